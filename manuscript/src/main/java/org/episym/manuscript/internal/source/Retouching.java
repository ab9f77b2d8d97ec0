package org.episym.manuscript.internal.source;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.ObjectUtils;
import org.apache.commons.lang3.StringUtils;

/** Keeps what a conversion by pandoc would lose: equation numbers, and the rows of tables. */
final class Retouching {
  /** An invisible separator, which carries an equation's number through pandoc. */
  private static final String FENCE = "\u2063";

  private static final Pattern LABEL =
      Pattern.compile("<label>\\s*+\\(?([\\w.]{1,10})\\)?\\s*+</label>");
  private static final Pattern FENCED =
      Pattern.compile("\\$\\$ ?" + FENCE + "([\\w.]{1,10})" + FENCE);
  private static final Pattern NUMBER = Pattern.compile("\\(([A-Z]?[\\d.]{1,8}[a-z]?)\\)");

  /**
   * Mathematics, which stays; an escaped sign; or a symbol in italics, whose stars are no marks.
   */
  private static final Pattern ESCAPE =
      Pattern.compile(
          "\\$\\$[^$]*+\\$\\$|\\$[^$]*+\\$|\\\\([\\[\\]<>_*#])|\\\\\\$|(?<!\\*)\\*([^*\\s$\\\\]{1,3})\\*(?!\\*)");

  private Retouching() {}

  /** The markup is ASCII, so any encoding that extends ASCII passes through unchanged. */
  static byte[] jats(byte[] content) {
    String xml =
        new String(content, StandardCharsets.ISO_8859_1)
            .replace("<disp-formula-group", "<p")
            .replace("</disp-formula-group", "</p");
    xml = each(xml, "<tex-math", "</tex-math>", Retouching::withoutPreamble);
    xml = each(xml, "<disp-formula", "</disp-formula>", Retouching::numbered);
    return xml.getBytes(StandardCharsets.ISO_8859_1);
  }

  /** PubMed Central wraps each formula in a whole LaTeX document. */
  private static String withoutPreamble(String element) {
    String body = StringUtils.substringBetween(element, "\\begin{document}", "\\end{document}");
    if (body == null) {
      return element;
    }
    String formula = StringUtils.strip(body, "$ \t\r\n");
    return "<tex-math>"
        + (element.contains("<![CDATA[") ? "<![CDATA[" + formula + "]]>" : formula)
        + "</tex-math>";
  }

  private static String numbered(String element) {
    Matcher label = LABEL.matcher(element);
    return "<p>"
        + element
        + (label.find() ? "&#x2063;" + label.group(1) + "&#x2063;" : "")
        + "</p>";
  }

  static String markdown(String text) {
    String plain =
        ESCAPE
            .matcher(each(text, "<table", "</table>", Retouching::rows))
            .replaceAll(
                match ->
                    Matcher.quoteReplacement(
                        ObjectUtils.firstNonNull(match.group(1), match.group(2), match.group())));
    String tagged = FENCED.matcher(plain).replaceAll(" \\\\tag{$1}\\$\\$").replace(FENCE, " ");
    return String.join("\n", tagged.lines().map(Retouching::display).toList());
  }

  /** A table that pandoc left as HTML becomes a row on each line. */
  private static String rows(String table) {
    return StringUtils.normalizeSpace(table)
        .replace("\\(", "$")
        .replace("\\)", "$")
        .replaceAll("(?<!\\\\)\\\\[\\[\\]]", "\\$\\$")
        .replaceAll("</t[dh]>", " |")
        .replaceAll("<tr\\b[^<>]*+>", "\n| ")
        .replaceAll("</?(?:t[a-z]*+|col|colgroup|caption|span|p)\\b[^<>]*+>", " ")
        .replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&#39;", "'")
        .replace("&amp;", "&");
  }

  /** Word has no numbered equations, so authors put a formula and its number in a table's row. */
  private static String display(String line) {
    List<String> cells =
        Stream.of(StringUtils.split(line, '|'))
            .map(String::strip)
            .filter(cell -> !cell.isEmpty())
            .toList();
    if (line.startsWith("|")
        && cells.size() == 2
        && cells.get(0).matches("\\$++[^$]++\\$++[.,]?")) {
      Matcher number = NUMBER.matcher(cells.get(1));
      if (number.matches()) {
        return "\n$$" + cells.get(0).replace("$", "") + " \\tag{" + number.group(1) + "}$$\n";
      }
    }
    return line;
  }

  /** Changes each stretch from an opening to the next closing, in one pass over the text. */
  private static String each(
      String text, String opening, String closing, UnaryOperator<String> change) {
    StringBuilder changed = new StringBuilder();
    int done = 0;
    for (int start = text.indexOf(opening); start >= 0; start = text.indexOf(opening, done)) {
      int close = text.indexOf(closing, start);
      if (close < 0) {
        break;
      }
      changed.append(text, done, start);
      done = close + closing.length();
      changed.append(change.apply(text.substring(start, done)));
    }
    return changed.append(text, done, text.length()).toString();
  }
}
