package org.episym.manuscript.internal.meaning;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.episym.core.internal.paper.Block;
import org.episym.core.internal.paper.Line;
import org.episym.core.internal.paper.Paper;
import org.episym.core.internal.paper.Side;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.system.Shapes;

/** The special cases in which a line may be meant: what the prose sets, and what authors assume. */
public final class Suppositions {
  static final String UNIT_TOTAL = "a total of 1";
  private static final int MOST = 10;

  /** Settings of a claim's "with", and the same in words. */
  public record Supposed(List<String> settings, String convention) {
    public static final Supposed NOTHING = new Supposed(List.of(), "");

    static Supposed of(List<String> settings) {
      return settings.isEmpty()
          ? NOTHING
          : new Supposed(settings, "with " + String.join(", ", settings));
    }
  }

  private final Desk desk;
  private final Study study;
  private final Paper paper;

  public Suppositions(Desk desk) {
    this.desk = desk;
    this.study = desk.study();
    this.paper = desk.paper();
  }

  /** The likeliest first: what the line's own sentence sets, and then nothing. */
  public List<Supposed> all() {
    int position = desk.position();
    Set<Supposed> all = new LinkedHashSet<>();
    all.add(Supposed.of(own()));
    all.add(Supposed.NOTHING);
    int section =
        Math.max(paper.heading(paper.heading(position).start() - 1).start(), position - 6000);
    for (int end = paper.sentenceStart(position);
        end > section && all.size() < MOST / 2;
        end = paper.sentenceStart(end - 1)) {
      all.add(Supposed.of(settings(paper.sentenceStart(end - 1), end, true)));
    }
    all.add(Supposed.of(study.interventions().stream().map(name -> name + " = 0").toList()));
    List<String> sizes = new ArrayList<>(study.sizes());
    study.system().parameters().keySet().stream()
        .filter(name -> name.matches("N(_\\w+)?"))
        .forEach(sizes::add);
    all.add(
        sizes.isEmpty()
            ? Supposed.NOTHING
            : new Supposed(sizes.stream().map(name -> name + " = 1").toList(), UNIT_TOTAL));
    all.addAll(stated());
    return List.copyOf(all).subList(0, Math.min(all.size(), MOST + 4));
  }

  /** The parameters that the line's sentence sets to 0 or 1. */
  public List<String> own() {
    int position = desk.position();
    return settings(paper.sentenceStart(position), paper.sentenceEnd(position), false);
  }

  /** The relations between parameters that stand round the system, as sigma - a = theta. */
  private List<Supposed> stated() {
    List<Supposed> each = new ArrayList<>();
    Map<String, String> together = new LinkedHashMap<>();
    for (String name : study.system().parameters().keySet()) {
      desk.definitions().of(name).stream()
          .filter(
              defined ->
                  defined.position() != desk.position()
                      && !paper.isIn(Block.Kind.CAPTION, defined.position()))
          .filter(
              defined ->
                  defined.side().number().isEmpty()
                      && defined.line().sides().size() == 2
                      && !defined.side().has("."))
          .flatMap(defined -> defined.body(study.notation()).stream())
          .flatMap(body -> constant(body).stream())
          .limit(2)
          .forEach(
              value -> {
                each.add(Supposed.of(List.of(name + " = " + value)));
                together.putIfAbsent(name, name + " = " + value);
              });
    }
    each.add(0, Supposed.of(List.copyOf(together.values())));
    return each;
  }

  /** The text of a formula in the system's parameters alone. */
  private Optional<String> constant(Syntax formula) {
    return Shapes.names(formula).stream().allMatch(study::isParameter)
        ? desk.text(formula)
        : Optional.empty();
  }

  private List<String> settings(int start, int end, boolean formulas) {
    Map<String, String> settings = new LinkedHashMap<>();
    for (Line line : paper.linesIn(paper.text(start, end))) {
      Optional<Syntax> value =
          line.isEquation() && line.position() != desk.position()
              ? desk.formula(line.last())
              : Optional.empty();
      if (value.isEmpty() || line.equalSides().size() != line.signs().size()) {
        continue;
      }
      boolean special = line.last().spelling().matches("[01]");
      Optional<String> text =
          special || (formulas && !Shapes.names(value.get()).isEmpty())
              ? constant(value.get())
              : Optional.empty();
      for (Side side :
          text.isPresent() ? line.sides().subList(0, line.sides().size() - 1) : List.<Side>of()) {
        desk.formula(side)
            .flatMap(Shapes::name)
            .filter(name -> study.isParameter(name) && !Shapes.names(value.get()).contains(name))
            .ifPresent(name -> settings.putIfAbsent(name, name + " = " + text.get()));
      }
    }
    return List.copyOf(settings.values());
  }
}
