package org.episym.core.internal.expr;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.episym.core.internal.work.Work;

/** The strongly connected components of a directed graph, by Tarjan's algorithm (1972). */
public final class Components {
  /** Tells whether an edge leads from one vertex to another. */
  @FunctionalInterface
  public interface Edges {
    boolean between(int from, int to);
  }

  private final Edges edges;
  private final int[] visit;
  private final Deque<Integer> open = new ArrayDeque<>();
  private final List<List<Integer>> found = new ArrayList<>();
  private int clock;

  private Components(int size, Edges edges) {
    this.edges = edges;
    this.visit = new int[size];
  }

  /** The components, each sorted; edges lead only within a component or to an earlier one. */
  public static List<List<Integer>> of(int size, Edges edges) {
    Components search = new Components(size, edges);
    for (int vertex = 0; vertex < size; vertex++) {
      if (search.visit[vertex] == 0) {
        search.lowest(vertex);
      }
    }
    return List.copyOf(search.found);
  }

  private int lowest(int vertex) {
    Work.spend(1 + visit.length / 16);
    visit[vertex] = ++clock;
    int lowest = clock;
    open.push(vertex);
    for (int next = 0; next < visit.length; next++) {
      if (edges.between(vertex, next)) {
        lowest = Math.min(lowest, visit[next] == 0 ? lowest(next) : visit[next]);
      }
    }
    if (lowest == visit[vertex]) {
      List<Integer> component = new ArrayList<>();
      while (visit[vertex] != Integer.MAX_VALUE) {
        int member = open.pop();
        visit[member] = Integer.MAX_VALUE;
        component.add(member);
      }
      Collections.sort(component);
      found.add(List.copyOf(component));
    }
    return lowest;
  }
}
