package org.episym.core.internal.latex;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.work.Work;

/** Walks syntax in a loop, since a long sum nests as deep as it has terms. */
public final class Subtrees {
  private Subtrees() {}

  /** The syntax and all its parts, parents first and from left to right. */
  public static List<Syntax> of(Syntax root) {
    List<Syntax> all = new ArrayList<>();
    Deque<Syntax> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Syntax next = pending.pop();
      all.add(next);
      List<Syntax> parts = next.parts();
      for (int i = parts.size() - 1; i >= 0; i--) {
        pending.push(parts.get(i));
      }
    }
    Work.spend(all.size());
    return all;
  }
}
