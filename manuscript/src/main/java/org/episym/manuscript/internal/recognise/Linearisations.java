package org.episym.manuscript.internal.recognise;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.episym.core.internal.paper.Line;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.system.Shapes;
import org.episym.manuscript.internal.meaning.Desk;
import org.episym.manuscript.internal.meaning.Place;

/** "S = S* + s" names a displacement, whose rate from there on is that of the linearised system. */
final class Linearisations implements Recogniser {
  @Override
  public boolean line(Line line, Desk desk) {
    String state = line.isEquation() ? desk.head(line.left()) : "";
    List<String> summands =
        desk.study().isState(state)
            ? desk.formula(line.last()).map(Shapes::summands).orElse(List.of())
            : List.of();
    if (summands.size() != 2
        || desk.marked(summands.get(0)).filter(marked -> marked.base().equals(state)).isEmpty()
        || desk.study().system().declares(summands.get(1))) {
      return false;
    }
    Place place = desk.placeOf(desk.marked(summands.get(0)).orElseThrow());
    Optional<Desk.Displacements> earlier =
        desk.noted(
            "displacements", Desk.Displacements.class, desk.paper().sentenceStart(line.position()));
    Map<String, String> names =
        new LinkedHashMap<>(earlier.map(Desk.Displacements::byState).orElse(Map.of()));
    Syntax small = Shapes.terms(desk.formula(line.last()).orElseThrow()).get(1);
    String name = Shapes.name(small).orElseThrow();
    names.put(state, desk.study().variable(name, true));
    desk.meanAfter(name, names.getOrDefault(state, name), line.position());
    desk.note("displacements", new Desk.Displacements(names, place));
    return true;
  }
}
