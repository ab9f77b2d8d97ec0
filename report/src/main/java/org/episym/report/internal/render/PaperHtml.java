package org.episym.report.internal.render;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import org.apache.commons.lang3.StringUtils;
import org.episym.core.internal.paper.Block.Kind;
import org.episym.core.internal.paper.Line;
import org.episym.core.internal.paper.Paper;
import org.episym.report.internal.document.Block;

/** A paper in rows, each a paragraph, a display or a table, with its notes beside it. */
final class PaperHtml {
  private static final int LONGEST_UNREAD = 600;
  private static final int MARKER_LENGTH = 12;

  private final Paper paper;
  private final Function<Block.Card, String> cards;
  private final NavigableMap<Integer, List<Block.Note>> notes = new TreeMap<>();
  private final Map<Integer, Line> displays = new HashMap<>();
  private final NavigableMap<Integer, org.episym.core.internal.paper.Block> roles = new TreeMap<>();
  private final Matcher markers;

  private PaperHtml(Block.Pages pages, Function<Block.Card, String> cards) {
    this.paper = pages.paper();
    this.cards = cards;
    this.markers = Paper.MARKER.matcher(paper.prose());
    for (Block.Note note : pages.notes()) {
      int position = Math.min(note.position(), paper.prose().length() - 1);
      while (position + 1 < paper.prose().length() && paper.prose().charAt(position) == ' ') {
        position++;
      }
      notes.computeIfAbsent(Math.max(0, position), first -> new ArrayList<>()).add(note);
    }
    paper.blocks().forEach(block -> roles.put(block.start(), block));
  }

  static String render(Block.Pages pages, Function<Block.Card, String> cards) {
    return new PaperHtml(pages, cards).rows();
  }

  private String rows() {
    StringBuilder html = new StringBuilder("<div class=\"paper\">\n");
    int start = 0;
    for (int end : breaks().tailSet(0, false)) {
      StringBuilder beside = new StringBuilder();
      notes.subMap(start, end).values().stream()
          .flatMap(List::stream)
          .forEach(note -> beside.append(cards.apply(note.card())));
      if (!beside.isEmpty() || !paper.prose().substring(start, end).matches("[\\s.,;]*")) {
        html.append("<div class=\"row\"><div class=\"page\">").append(row(start, end));
        html.append("</div>").append(beside.isEmpty() ? "" : "<aside>" + beside + "</aside>");
        html.append("</div>\n");
      }
      start = end;
    }
    return html.append("</div>").toString();
  }

  private NavigableSet<Integer> breaks() {
    NavigableSet<Integer> breaks = new TreeSet<>(paper.paragraphs());
    for (Line line : paper.lines()) {
      if (line.displayed() && role(line.position()).filter(Kind.TABLE::equals).isEmpty()) {
        displays.put(line.position(), line);
        int end = markerEnd(line.position());
        while (end < paper.prose().length()
            && !notes.containsKey(end)
            && " .,;".indexOf(paper.prose().charAt(end)) >= 0) {
          end++;
        }
        breaks.add(line.position());
        breaks.add(end);
      }
    }
    for (var block : paper.blocks()) {
      if (block.kind() == Kind.TABLE) {
        breaks.subSet(block.start(), block.end()).clear();
      }
      breaks.add(block.start());
      breaks.add(block.end());
    }
    breaks.add(paper.prose().length());
    return new TreeSet<>(breaks.headSet(paper.prose().length(), true));
  }

  private int markerEnd(int position) {
    return markers
            .region(position, Math.min(paper.prose().length(), position + MARKER_LENGTH))
            .lookingAt()
        ? markers.end()
        : position;
  }

  private Optional<Kind> role(int position) {
    return Optional.ofNullable(roles.floorEntry(position))
        .map(Map.Entry::getValue)
        .filter(block -> block.holds(position))
        .map(block -> block.kind());
  }

  private String row(int start, int end) {
    Line display = displays.get(start);
    if (display != null) {
      boolean repeats =
          Optional.ofNullable(displays.get(previous(start)))
              .filter(before -> before.number().equals(display.number()))
              .isPresent();
      String number = display.number().isEmpty() || repeats ? "" : "(" + display.number() + ")";
      return "<div class=\"shown\"><div>%s</div><span>%s</span></div>"
          .formatted(run(start, markerEnd(start)), HtmlRenderer.escape(number));
    }
    Optional<Kind> role = role(start);
    if (role.isEmpty()) {
      return "<p>" + run(start, end) + "</p>";
    }
    return switch (role.get()) {
      case TABLE -> table(start, end);
      case HEADING -> "<h4>" + run(start, end) + "</h4>";
      case THEOREM, REMARK -> "<p class=\"theorem\">" + run(start, end) + "</p>";
      case CAPTION -> "<p class=\"caption\">" + run(start, end) + "</p>";
    };
  }

  /** The position of the formula before the one that stands here. */
  private int previous(int position) {
    markerEnd(position);
    int index = Integer.parseInt(markers.group(1));
    return index == 0 ? -1 : paper.lines().get(index - 1).position();
  }

  private String table(int start, int end) {
    StringBuilder html = new StringBuilder("<div class=\"table\"><table>");
    StringBuilder cells = new StringBuilder();
    int from = start;
    for (int i = start; i < end; i++) {
      char mark = i + 1 == end ? '\n' : paper.prose().charAt(i);
      if (mark == '\t' || mark == '\n') {
        cells.append("<td>").append(run(from, i + 1).strip()).append("</td>");
        from = i + 1;
      }
      if (mark == '\n') {
        boolean empty = cells.toString().replace("<td></td>", "").isEmpty();
        html.append(empty ? "" : "<tr>" + cells + "</tr>\n");
        cells.setLength(0);
      }
    }
    return html.append("</table></div>").toString();
  }

  /** Prose and formulas, with a mark round each formula that has a note, or before its sentence. */
  private String run(int start, int end) {
    StringBuilder html = new StringBuilder();
    int from = start;
    int lastDisplay = -1;
    for (int i = start; i < end; i++) {
      int after = markerEnd(i);
      Paper.Unread unread = paper.unread().get(i);
      if (after == i && unread == null && !notes.containsKey(i)) {
        continue;
      }
      String words = words(from, i);
      String formula = "";
      if (after > i) {
        Line line = paper.line(markers.group(1));
        // The commas between the relations of one formula are not in the prose.
        words = words.isBlank() && line.display() == lastDisplay ? ", " : words;
        lastDisplay = line.display();
        formula = MathMl.of(line);
      } else if (unread != null) {
        String source = StringUtils.abbreviate(unread.span().text(), LONGEST_UNREAD);
        formula = "<code class=\"formula\">" + HtmlRenderer.escape(source) + "</code>";
        after = i + 1;
      }
      html.append(words).append(marked(formula, notes.getOrDefault(i, List.of())));
      from = after;
    }
    return html.append(words(from, end)).toString();
  }

  /** The reader puts a space before each formula, and brackets round each reference. */
  private String words(int start, int end) {
    return HtmlRenderer.escape(
        paper
            .text(start, end)
            .replaceAll("[\n\t]", " ")
            .replace("( ", "(")
            .replaceAll("\\((\\([\\w.?]++\\))\\)", "$1"));
  }

  private static String marked(String formula, List<Block.Note> own) {
    return own.stream()
        .filter(note -> !note.sign().isEmpty())
        .min(Comparator.comparingInt(note -> severity(note.card())))
        .map(
            note ->
                "<span class=\"result %s\" title=\"%s\">%s<b>%s</b></span> "
                    .formatted(
                        HtmlRenderer.name(note.card().tone()),
                        HtmlRenderer.escape(note.card().tag()),
                        formula,
                        note.sign()))
        .map(html -> formula.isEmpty() ? html : html.strip())
        .orElse(formula);
  }

  private static int severity(Block.Card card) {
    return switch (card.tone()) {
      case BAD -> 0;
      case DOUBTFUL -> 1;
      case GOOD -> 2;
      case STRONG, QUIET -> 3;
    };
  }
}
