package org.episym.manuscript.internal.recognise;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.episym.core.internal.paper.Block;
import org.episym.core.internal.paper.Line;
import org.episym.core.internal.paper.Paper;
import org.episym.manuscript.internal.meaning.Desk;
import org.episym.manuscript.internal.meaning.Reading;
import org.episym.manuscript.internal.meaning.Stance;

/**
 * A table of Descartes' rule: the signs of the endemic polynomial's coefficients, and its roots.
 */
final class SignTables implements Recogniser {
  private static final Pattern COUNT = Pattern.compile("\\d");

  @Override
  public boolean table(Block table, Desk desk) {
    Paper paper = desk.paper();
    List<List<String>> rows = paper.cells(table);
    if (rows.size() < 2
        || !rows.get(0).get(rows.get(0).size() - 1).matches("(?is).*(root|equilibri).*")) {
      return false;
    }
    List<String> header = rows.get(0);
    for (List<String> row : rows.subList(1, rows.size())) {
      List<String> signs = new ArrayList<>();
      for (int i = 0; i < header.size() - 1 && row.size() == header.size(); i++) {
        String sign = plain(row.get(i), paper);
        Optional<String> coefficient =
            paper.linesIn(header.get(i)).stream()
                .findFirst()
                .flatMap(line -> desk.formula(line.left()))
                .flatMap(desk::text);
        if (sign.matches("[-+−]") && coefficient.isPresent()) {
          signs.add(coefficient.get() + (sign.equals("+") ? " > 0" : " < 0"));
        }
      }
      List<Line> lines = paper.linesIn(String.join("", row));
      String counts =
          COUNT
              .matcher(plain(row.get(row.size() - 1), paper))
              .results()
              .map(MatchResult::group)
              .map(count -> "count(@endemic) = " + count)
              .collect(Collectors.joining(" or "));
      if (signs.size() > 1 && !counts.isEmpty() && !lines.isEmpty()) {
        // A positive root need not be an equilibrium, so the table is never refuted this way.
        Reading reading =
            new Reading(
                desk.study().printed(),
                counts + " if " + String.join(" and ", signs),
                "positive roots as endemic equilibria",
                List.of());
        desk.claim(
            desk.origin(lines.get(0), "a case of Descartes' rule"),
            List.of(reading),
            Stance.UNSURE,
            false,
            Set.of());
      }
    }
    return !desk.results().isEmpty();
  }

  private static String plain(String cell, Paper paper) {
    return Paper.MARKER
        .matcher(cell)
        .replaceAll(match -> Matcher.quoteReplacement(paper.line(match.group(1)).toString()))
        .strip();
  }
}
