package org.episym.core.internal.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the sentences of prose, and the theorems and captions that no markup announces. */
final class Outline {
  private static final Pattern END = Pattern.compile("\n|[.?!] +(?=[\\p{Lu}\uE000(])|□");
  private static final Pattern ABBREVIATION =
      Pattern.compile(
          "(?i)(\\b(eqs?|eqns?|figs?|tab|sec|ref|cf|al|vs|i\\.e|e\\.g|w\\.r\\.t|resp|no)"
              + "|\\b(theorem|lemma|proposition|corollary) [\\d.]*)$");
  private static final Pattern OPENING =
      Pattern.compile(
          " ?(?:(?<theorem>Theorem|THEOREM|Lemma|Proposition|Corollary|Teorema)"
              + "|(?<remark>Remark|Definition|Example)"
              + "|(?<caption>Fig(?:ure|\\.)|FIGURE|Table|TABLE))"
              + " ?[A-Z]?[\\d.]*(?<![a-z]) ?(?:[.:(]|\\p{Lu})");
  private static final Pattern PROOF = Pattern.compile("\\b(Proof|PROOF)\\b");

  private Outline() {}

  static NavigableSet<Integer> sentences(String prose, List<Block> blocks) {
    NavigableSet<Integer> starts = new TreeSet<>(List.of(0));
    Matcher end = END.matcher(prose);
    while (end.find()) {
      String before = prose.substring(Math.max(0, end.start() - 24), end.start());
      if (!end.group().startsWith(".") || !ABBREVIATION.matcher(before).find()) {
        starts.add(end.end());
      }
    }
    blocks.forEach(block -> starts.addAll(List.of(block.start(), block.end())));
    return starts;
  }

  /** The blocks that paragraphs such as "Theorem 2. The ..." start. */
  static List<Block> unmarkedBlocks(
      String prose, NavigableSet<Integer> paragraphs, List<Block> marked) {
    List<Block> found = new ArrayList<>();
    for (int start : paragraphs) {
      Matcher opening = OPENING.matcher(prose).region(start, prose.length());
      if (opening.lookingAt() && marked.stream().noneMatch(block -> block.holds(start))) {
        boolean caption = opening.group("caption") != null;
        Block.Kind kind =
            caption
                ? Block.Kind.CAPTION
                : opening.group("theorem") != null ? Block.Kind.THEOREM : Block.Kind.REMARK;
        found.add(new Block(kind, start, end(prose, paragraphs, start, caption)));
      }
    }
    return found;
  }

  /** A statement runs on, past its displays and items, until a paragraph ends a sentence. */
  private static int end(String prose, NavigableSet<Integer> paragraphs, int start, boolean brief) {
    int end = Objects.requireNonNullElse(paragraphs.higher(start), prose.length());
    while (!brief && end < prose.length() && goesOn(prose, end)) {
      end = Objects.requireNonNullElse(paragraphs.higher(end), prose.length());
    }
    Matcher proof = PROOF.matcher(prose).region(start, end);
    return proof.find() ? proof.start() : end;
  }

  private static boolean goesOn(String prose, int paragraph) {
    String before = prose.substring(Math.max(0, paragraph - 4), paragraph);
    String after = prose.substring(paragraph, Math.min(prose.length(), paragraph + 6)).strip();
    return !before.endsWith("\n")
        && (!before.strip().endsWith(".") || after.matches("(?s)(\\(\\w+\\)|\\p{Ll}).*"));
  }
}
