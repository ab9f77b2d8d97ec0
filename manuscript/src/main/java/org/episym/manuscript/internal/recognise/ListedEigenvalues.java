package org.episym.manuscript.internal.recognise;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.episym.core.internal.paper.Line;
import org.episym.manuscript.internal.meaning.Desk;
import org.episym.manuscript.internal.meaning.Edition;
import org.episym.manuscript.internal.meaning.Place;
import org.episym.manuscript.internal.meaning.Reading;
import org.episym.manuscript.internal.meaning.Stance;
import org.episym.manuscript.internal.recognise.Valuing.Values;

/** A sentence that lists all the eigenvalues at an equilibrium, as numbers. */
final class ListedEigenvalues implements Recogniser {
  @Override
  public boolean sentence(int start, int end, Desk desk) {
    String text = desk.paper().text(start, end);
    if (!text.matches("(?is).*eigen ?-?values.*")) {
      return false;
    }
    List<Line> lines =
        desk.paper().linesIn(text).stream()
            .filter(
                line ->
                    line.last()
                        .spelling()
                        .matches("[-+]?\\d*\\.\\d+([-+]\\d*\\.\\d+i|\\\\pm\\d*\\.\\d+i)?"))
            .toList();
    List<String> values = new ArrayList<>();
    lines.forEach(
        line ->
            values.addAll(
                line.last().has("\\pm")
                    ? List.of(
                        line.last().signed(true).spelling(), line.last().signed(false).spelling())
                    : List.of(line.last().spelling())));
    if (values.size() != desk.study().states().size()) {
      return false;
    }
    Place place = desk.equilibria().get(0);
    Edition edition = desk.study().printed();
    Valuing valuing = new Valuing(desk);
    List<String> needed = List.copyOf(desk.study().system().parameters().keySet());
    Values given = valuing.all(Map.of()).get(0);
    List<String> missing =
        needed.stream().filter(name -> !given.byName().containsKey(name)).toList();
    Optional<Values> chosen =
        missing.isEmpty()
            ? Optional.of(given)
            : missing.size() == 1 ? valuing.withMisnamed(given, missing.get(0)) : Optional.empty();
    if (chosen.isEmpty()) {
      desk.skip(lines.get(0), "the eigenvalues", "no value was found for " + Desk.listed(missing));
      return true;
    }
    List<Reading> readings = new ArrayList<>();
    for (Place at :
        place.equals(Place.Usual.ENDEMIC)
            ? List.of(place, Place.Usual.DISEASE_FREE)
            : List.of(place, Place.Usual.ENDEMIC)) {
      for (String tolerance : List.of("", " within 1%")) {
        String claim =
            "@eigenvalues ~ ["
                + String.join(", ", values)
                + "]"
                + tolerance
                + desk.at(at)
                + valuing.clause(chosen.get(), needed, false);
        readings.add(
            new Reading(
                edition,
                claim,
                Valuing.join(chosen.get().convention(), at.words() + tolerance),
                List.of()));
      }
    }
    boolean sure =
        missing.isEmpty() && given.guessed().isEmpty() && !Figures.VAGUE.matcher(text).find();
    desk.claim(
        desk.origin(lines.get(0), "the eigenvalues"),
        readings,
        sure ? Stance.ASSERTED : Stance.UNSURE,
        false,
        Set.of());
    return true;
  }
}
