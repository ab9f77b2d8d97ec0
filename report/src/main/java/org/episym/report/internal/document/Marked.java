package org.episym.report.internal.document;

import java.util.BitSet;
import java.util.function.UnaryOperator;

/** A formula's source, and which of its characters are highlighted. */
public record Marked(String source, BitSet marks) {
  static Marked plain(String source) {
    return new Marked(source, new BitSet());
  }

  /** The source with each highlighted stretch changed. */
  public String map(UnaryOperator<String> highlight) {
    StringBuilder text = new StringBuilder();
    int done = 0;
    for (int start = marks.nextSetBit(0); start >= 0; start = marks.nextSetBit(done)) {
      text.append(source, done, start);
      done = marks.nextClearBit(start);
      text.append(highlight.apply(source.substring(start, done)));
    }
    return text.append(source, done, source.length()).toString();
  }
}
