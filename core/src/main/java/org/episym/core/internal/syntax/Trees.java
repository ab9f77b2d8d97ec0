package org.episym.core.internal.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.episym.core.internal.work.Work;

/** Walks syntax without recursion, since a long sum nests as deep as it has terms. */
public final class Trees {
  private Trees() {}

  /** Every part of an expression, wholes before their parts and from left to right. */
  public static void visit(Syntax root, Consumer<Syntax> visitor) {
    Deque<Syntax> pending = new ArrayDeque<>();
    pending.push(root);
    while (!pending.isEmpty()) {
      Syntax node = pending.pop();
      visitor.accept(node);
      List<Syntax> parts = node.parts();
      for (int i = parts.size() - 1; i >= 0; i--) {
        pending.push(parts.get(i));
      }
    }
  }

  /** The expression and all its parts, in the order of {@link #visit}. */
  public static List<Syntax> parts(Syntax root) {
    List<Syntax> parts = new ArrayList<>();
    visit(root, parts::add);
    Work.spend(parts.size());
    return parts;
  }

  /** The names in an expression, from left to right. */
  public static List<Syntax.Name> names(Syntax root) {
    List<Syntax.Name> names = new ArrayList<>();
    visit(
        root,
        node -> {
          if (node instanceof Syntax.Name name) {
            names.add(name);
          }
        });
    return names;
  }

  /** How deep an expression nests, given that of its names; a sum or a product is one level. */
  public static int depth(Syntax root, ToIntFunction<String> ofName) {
    int depth = 0;
    Syntax node = root;
    while (node instanceof Syntax.Binary binary) {
      depth =
          Math.max(
              depth,
              depth(binary.right(), ofName) + (binary.operator() == Syntax.Operator.POWER ? 1 : 0));
      node = binary.left();
    }
    for (Syntax part : node.parts()) {
      depth = Math.max(depth, 1 + depth(part, ofName));
    }
    return node instanceof Syntax.Name name
        ? Math.max(depth, ofName.applyAsInt(name.name()))
        : depth;
  }
}
