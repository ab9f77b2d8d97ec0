package org.episym.core.internal.system;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.episym.core.internal.paper.Block;
import org.episym.core.internal.paper.Line;
import org.episym.core.internal.paper.Paper;

/** Gathers a paper's rates into systems, and leaves out those that are results about one. */
final class Groups {
  private static final int A_FEW_WORDS = 60;
  private static final int A_PARAGRAPH = 700;
  private static final int A_PAGE = 4_000;
  private static final int MOST_PARTS = 30;

  private final Paper paper;
  private final Definitions definitions;

  Groups(Paper paper, Definitions definitions) {
    this.paper = paper;
    this.definitions = definitions;
  }

  /** A lone equation, such as a law of growth, is a system only in a paper that has no other. */
  List<List<Rate>> systems() {
    List<List<Rate>> parts = adjacent();
    List<List<Rate>> systems = new ArrayList<>();
    List<List<Rate>> lone = new ArrayList<>();
    for (int start = 0; start < parts.size(); ) {
      List<Rate> first = parts.get(start);
      boolean total =
          !systems.isEmpty()
              && first.size() == 1
              && Definitions.stem(first.get(0).state()).equals("N");
      int end = total ? start + 1 : end(parts, start);
      List<Rate> group =
          statesOnly(parts.subList(start, end).stream().flatMap(List::stream).toList());
      if (group.size() == 1) {
        lone.add(group);
      } else if (!group.isEmpty()
          && (systems.isEmpty() || !isAbout(group, systems.get(systems.size() - 1)))) {
        systems.add(group);
      }
      start = end;
    }
    return systems.isEmpty() ? lone : systems;
  }

  private List<List<Rate>> adjacent() {
    List<List<Rate>> parts = new ArrayList<>();
    List<Rate> part = new ArrayList<>();
    for (Line line : paper.lines()) {
      if (paper.isIn(Block.Kind.CAPTION, line.position())) {
        continue;
      }
      for (Rate rate : Rate.of(line, paper)) {
        if (isVectorForm(rate)) {
          continue;
        }
        Line last = part.isEmpty() ? line : part.get(part.size() - 1).line();
        boolean apart =
            last.display() != line.display()
                && paper.lettersBetween(last.position(), line.position()) > "and".length();
        if (part.isEmpty() || apart || states(part).contains(rate.state())) {
          part = new ArrayList<>();
          parts.add(part);
        }
        part.add(rate);
      }
    }
    return parts;
  }

  /** x' = f(x) and x' = F(x) - V(x) stand for a whole system, and are no equation of one. */
  private static boolean isVectorForm(Rate rate) {
    String call = "\\w\\((t,)?" + rate.state() + "(\\(t\\))?(,\\\\?\\w+)?\\)";
    return rate.state().matches("[xXyz]")
        && rate.side().spelling().matches(call + "(-" + call + ")?");
  }

  /** The parts after this one belong to it as far as it needs their states, or they trail it. */
  private int end(List<List<Rate>> parts, int start) {
    List<Rate> group = new ArrayList<>(parts.get(start));
    Set<String> seen = states(group);
    int end = start + 1;
    for (int next = end; next < Math.min(parts.size(), start + MOST_PARTS); next++) {
      List<Rate> part = parts.get(next);
      List<Rate> before = parts.get(next - 1);
      int gap =
          paper.lettersBetween(
              before.get(before.size() - 1).line().position(), part.get(0).line().position());
      Set<String> own = states(part);
      if (gap > A_PAGE || !Collections.disjoint(seen, own)) {
        break;
      }
      seen.addAll(own);
      own.removeIf(state -> isTotal(state, seen) || (part.size() == 1 && isDefined(state)));
      boolean needed = !Collections.disjoint(uses(group), own);
      boolean trails =
          next == end
              && !own.isEmpty()
              && gap < (end > start + 1 ? A_PARAGRAPH : A_FEW_WORDS)
              && !sharesStem(part)
              && own.stream().noneMatch(state -> Definitions.stem(state).equals("N"))
              && !Collections.disjoint(uses(part), states(group))
              && own.stream().noneMatch(state -> isMarked(state, states(group)))
              && uses(part).stream().noneMatch(name -> isMarked(name, states(group)));
      if (needed || trails) {
        parts.subList(end, next + 1).forEach(group::addAll);
        end = next + 1;
      }
    }
    return end;
  }

  private boolean isDefined(String name) {
    return !definitions.of(name).isEmpty();
  }

  private boolean isTotal(String name, Set<String> states) {
    return definitions.of(name).stream()
        .flatMap(defined -> defined.body(Definitions.OPEN).stream())
        .map(Shapes::summands)
        .anyMatch(summands -> !summands.isEmpty() && states.containsAll(summands));
  }

  /** Without the totals and costates that stand among the states. */
  private List<Rate> statesOnly(List<Rate> group) {
    Set<String> states = states(group);
    List<Rate> rest = group.stream().filter(rate -> !isTotal(rate.state(), states)).toList();
    List<Rate> costates =
        rest.stream().filter(rate -> Definitions.stem(rate.state()).matches("lambda|psi")).toList();
    return rest.stream().filter(rate -> costates.size() < 2 || !costates.contains(rate)).toList();
  }

  /** Totals, adjoints and linearisations speak of the states of the system before them. */
  private boolean isAbout(List<Rate> group, List<Rate> earlier) {
    Set<String> parent = states(earlier);
    Set<String> own = states(group);
    Set<String> foreign = uses(group);
    foreign.removeIf(
        name -> own.contains(name) || !(parent.contains(name) || isMarked(name, parent)));
    foreign.removeIf(name -> parent.contains(name) && isEliminated(name, own));
    boolean totals =
        own.stream().allMatch(name -> isTotal(name, parent) || Definitions.stem(name).equals("N"));
    return totals
        || foreign.size() > 1
        || (foreign.size() == 1 && (sharesStem(group) || parent.containsAll(own)));
  }

  private boolean isEliminated(String name, Set<String> states) {
    return definitions.of(name).stream()
        .flatMap(defined -> defined.body(Definitions.OPEN).stream())
        .anyMatch(
            body ->
                Shapes.terms(body).size() > 1 && !Collections.disjoint(Shapes.names(body), states));
  }

  private static boolean isMarked(String name, Set<String> states) {
    String plain = name.replaceFirst("(_(star|dagger|bar|hat))+$", "");
    return !plain.equals(name) && states.contains(plain);
  }

  private static boolean sharesStem(List<Rate> group) {
    return group.size() > 1
        && states(group).stream().map(Definitions::stem).distinct().count() == 1;
  }

  private static Set<String> states(List<Rate> group) {
    return group.stream().map(Rate::state).collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** The names on the right sides, and those in the first definition of each. */
  private Set<String> uses(List<Rate> group) {
    Set<String> names = new HashSet<>();
    group.forEach(rate -> names.addAll(rate.uses()));
    Set<String> states = states(group);
    for (String name : List.copyOf(names)) {
      if (!states.contains(name) && Definitions.stem(name).matches("lambda|F|f")) {
        definitions.of(name).stream()
            .limit(1)
            .flatMap(defined -> defined.body(Definitions.OPEN).stream())
            .forEach(body -> names.addAll(Shapes.names(body)));
      }
    }
    return names;
  }
}
