package org.episym.manuscript.internal.recognise;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.episym.core.internal.paper.Block;
import org.episym.manuscript.internal.meaning.Desk;
import org.episym.manuscript.internal.meaning.Edition;
import org.episym.manuscript.internal.meaning.Place;
import org.episym.manuscript.internal.meaning.Reading;
import org.episym.manuscript.internal.meaning.Result;
import org.episym.manuscript.internal.meaning.Stance;
import org.episym.manuscript.internal.meaning.Suppositions;
import org.episym.manuscript.internal.recognise.Clauses.Clause;

/** Statements in words: stability, existence, the direction of a bifurcation, and convexity. */
final class Theorems implements Recogniser {
  private static final Pattern HEDGED =
      Pattern.compile(
          "(?i)\\b(may|might|can|could|should|would|possib\\w+|not|cannot|conjectur\\w+|interval|some|near|close to|sufficiently|only if|necessary|whether|to (show|prove|establish|determine|investigate|study))\\b");
  private static final Pattern AT_VALUES =
      Pattern.compile(
          "(?i)(parameter|these|above|following|baseline) values|set of parameter|\\bfig(ure|s?\\.)|numerical|simulation");

  @Override
  public boolean sentence(int start, int end, Desk desk) {
    Optional<Block> theorem = desk.paper().block(Block.Kind.THEOREM, start);
    String text = desk.paper().text(start, end).replaceAll("(?i)if and only if", "iff");
    if (start < desk.study().system().position() || desk.paper().isIn(Block.Kind.REMARK, start)) {
      return false;
    }
    List<Clause> clauses =
        new Clauses(desk, start, end, theorem.map(Block::start).orElse(start)).all();
    boolean hedged =
        HEDGED.matcher(text).find() || (theorem.isEmpty() && AT_VALUES.matcher(text).find());
    for (Clause clause : hedged ? List.<Clause>of() : clauses) {
      Result.Origin origin = desk.origin(desk.paper().place(start), start, clause.kind().subject);
      Optional<Reading> reading =
          clause.understood()
                  && (theorem.isPresent()
                      || !clause.conditions().isEmpty()
                      || clause.kind() == Clauses.Kind.CONVEX)
              ? reading(clause, desk)
              : Optional.empty();
      if (reading.isPresent()) {
        desk.claim(
            origin,
            withAssumptions(reading.get(), desk),
            theorem.isPresent() ? stance(clause, desk) : Stance.OPTIONAL,
            false,
            clause.restsOn());
      } else if (theorem.isPresent()) {
        desk.results()
            .add(
                new Result.Skipped(
                    origin, "its subject or one of its conditions was not understood"));
      }
    }
    return !desk.results().isEmpty();
  }

  /**
   * A closed population has no isolated equilibrium, and a doubtful system may not be the one
   * meant.
   */
  private static Stance stance(Clause clause, Desk desk) {
    boolean closed =
        Edition.attempt(() -> !desk.study().printed().derivations().conservation().laws().isEmpty())
            .orElse(true);
    boolean stability =
        Set.of(Clauses.Kind.STABLE, Clauses.Kind.UNSTABLE, Clauses.Kind.GLOBALLY_STABLE)
            .contains(clause.kind());
    return !clause.sure() || (closed && stability) || !desk.study().doubts().isEmpty()
        ? Stance.UNSURE
        : Stance.ASSERTED;
  }

  /** The reading, and then the same under what the paper assumes of its parameters. */
  static List<Reading> withAssumptions(Reading reading, Desk desk) {
    List<String> assumed = Conditions.assumed(desk);
    if (assumed.isEmpty() || reading.claim().contains(" iff ")) {
      return List.of(reading);
    }
    String premise = String.join(" and ", assumed);
    String[] parts = reading.claim().split("(?= (at|with) )", 2);
    String claim =
        parts[0]
            + (parts[0].contains(" if ") ? " and " : " if ")
            + premise
            + (parts.length > 1 ? parts[1] : "");
    return List.of(
        reading,
        new Reading(
            reading.edition(), claim, "under the paper's assumption " + premise, List.of()));
  }

  private static Optional<Reading> reading(Clause clause, Desk desk) {
    Place place = clause.place().orElse(Place.Usual.UNKNOWN);
    boolean direction =
        clause.kind() == Clauses.Kind.BACKWARD || clause.kind() == Clauses.Kind.FORWARD;
    List<String> conditions = new ArrayList<>(clause.conditions());
    if (direction) {
      conditions.removeIf(condition -> condition.matches("@R0 [<>=]+ 1"));
    }
    Edition edition =
        place instanceof Place.Face face ? desk.study().on(face) : desk.study().printed();
    boolean located = !place.equals(Place.Usual.UNKNOWN) && !(place instanceof Place.Face);
    boolean positive = place.equals(Place.Usual.ENDEMIC) || place instanceof Place.Face;
    String region =
        desk.noted("region", Regions.Region.class, 0).map(own -> " in " + own.name()).orElse("");
    String statement =
        switch (clause.kind()) {
          case STABLE -> located ? desk.point(place) + " is stable" : "";
          case UNSTABLE -> located ? desk.point(place) + " is unstable" : "";
          case GLOBALLY_STABLE ->
              located && desk.noted("region", String.class, 0).isEmpty()
                  ? desk.point(place) + " is globally stable" + region
                  : "";
          case EXISTS -> positive ? "count(@endemic) >= 1" : "";
          case UNIQUE -> positive ? "count(@endemic) = 1" : "";
          case NONE -> "count(@endemic) = 0";
          case TWO -> "count(@endemic) = 2";
          case BACKWARD, FORWARD ->
              desk.study()
                  .bifurcation(Optional.empty())
                  .map(
                      name ->
                          "@a*@b " + (clause.kind() == Clauses.Kind.BACKWARD ? ">" : "<") + " 0")
                  .orElse("");
          case CONVEX ->
              desk.study().controls().stream()
                  .sorted()
                  .map(name -> "diff(@H, " + name + ", " + name + ") > 0")
                  .collect(Collectors.joining(" and "));
        };
    List<String> settings = new Suppositions(desk).own();
    boolean exactly = clause.iff() && !statement.contains(" is ");
    if (statement.isEmpty() || (clause.kind() == Clauses.Kind.BACKWARD && conditions.isEmpty())) {
      return Optional.empty();
    }
    String claim =
        statement
            + (conditions.isEmpty()
                ? ""
                : (exactly ? " iff " : " if ") + String.join(" and ", conditions))
            + (direction ? " at @threshold" : "")
            + (settings.isEmpty() ? "" : " with " + String.join(", ", settings));
    return Optional.of(new Reading(edition, claim, edition.convention(), List.of()));
  }
}
