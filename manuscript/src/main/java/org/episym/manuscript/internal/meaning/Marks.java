package org.episym.manuscript.internal.meaning;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Pattern;

/** Takes a name such as S_h_star or M_3 apart into a state and the mark on it. */
public final class Marks {
  private static final Pattern MARK =
      Pattern.compile("\\d?(star|dagger|bar|hat|tilde)+\\d?|\\d|o|e|E|ee|eq|end|dfe|DFE|inf");

  /** The mark has no underscores. */
  public record Marked(String base, String mark) {
    /** Whether the mark alone shows that a state is meant, as a star does and a digit does not. */
    public boolean isPlain() {
      return mark.matches("(star|dagger|bar|hat|tilde)+|0|o|ee|eq|end|dfe|DFE");
    }

    /** What papers usually mean by it. */
    public Place usualPlace() {
      return mark.matches("0\\w*|\\w+0|o|dfe|DFE")
          ? Place.Usual.DISEASE_FREE
          : mark.equals("inf") ? Place.Usual.UNKNOWN : Place.Usual.ENDEMIC;
    }
  }

  private Marks() {}

  public static Optional<Marked> of(String name, Collection<String> bases) {
    String flat = name.replace("_", "");
    return bases.stream()
        .filter(base -> name.startsWith(base) && flat.length() > base.replace("_", "").length())
        .map(base -> new Marked(base, flat.substring(base.replace("_", "").length())))
        .filter(marked -> MARK.matcher(marked.mark).matches())
        .filter(
            marked ->
                marked.base.contains("_") || !Character.isLetter(name.charAt(marked.base.length())))
        .max(Comparator.comparingInt(marked -> marked.base.length()));
  }
}
