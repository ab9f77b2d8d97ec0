package org.episym.manuscript.internal.source;

import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.io.FilenameUtils;
import org.episym.core.internal.work.Work;

/** Finds the file from which a paper starts, among those of a folder or an archive. */
final class Roots {
  private static final Pattern COMMENT = Pattern.compile("(?<!\\\\)%.*");
  private static final Pattern CLASS =
      Pattern.compile(
          "\\\\document(?:class|style)\\s*+(?:\\[[^\\]]{0,2000}+\\]\\s*+)?\\{([^}]{0,200}+)");
  private static final Pattern INPUT =
      Pattern.compile("\\\\(?:input|include|subfile)\\b\\s*+\\{?([^{}\\s\\\\]{1,200}+)");
  private static final Pattern NOTES = Pattern.compile("(?i)\\d*(readme|licen[cs]e|changelog).*");
  private static final Set<String> NO_PAPERS = Set.of("subfiles", "standalone", "beamer", "letter");

  private final Map<String, byte[]> entries;
  private final Map<String, List<String>> inputs = new HashMap<>();
  private final Map<String, Long> lengths = new HashMap<>();

  private Roots(Bundle bundle) {
    this.entries = bundle.entries();
  }

  /** The files that could be the root, the likeliest first: a main.tex, or else the longest. */
  static List<String> of(Bundle bundle) {
    Roots roots = new Roots(bundle);
    List<Predicate<String>> ranks =
        List.of(
            path -> roots.kind(path) == Kind.TEX && roots.isDocument(path),
            path -> roots.kind(path) == Kind.TEX,
            path -> roots.kind(path) == Kind.JATS || roots.kind(path) == Kind.DOCX,
            path ->
                roots.kind(path) == Kind.TEXT
                    && !NOTES.matcher(FilenameUtils.getName(path)).matches());
    return ranks.stream()
        .map(rank -> roots.entries.keySet().stream().filter(rank).toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of())
        .stream()
        .sorted(
            Comparator.comparing((String path) -> !path.matches("([^/]+/)?main\\.\\w+"))
                .thenComparingLong(path -> -roots.lengths.computeIfAbsent(path, roots::length)))
        .toList();
  }

  private Kind kind(String path) {
    return path.indexOf('\0') < 0 ? Kind.of(path, bytes(path)) : Kind.OTHER;
  }

  private byte[] bytes(String path) {
    return entries.getOrDefault(path, new byte[0]);
  }

  /** Macros' names are ASCII in every encoding, once the zeros of the wide ones are gone. */
  private String code(String path) {
    Work.spend(1);
    String text = new String(bytes(path), StandardCharsets.UTF_8).replace("\0", "");
    return COMMENT.matcher(text).replaceAll("");
  }

  private boolean isDocument(String path) {
    String code = code(path);
    return CLASS
        .matcher(code)
        .results()
        .findFirst()
        .map(match -> !NO_PAPERS.contains(match.group(1).strip()))
        .orElseGet(() -> code.contains("\\begin{document}"));
  }

  /** The size of a file with all that it inputs. */
  private long length(String root) {
    Set<String> seen = new HashSet<>(Set.of(root));
    Deque<String> pending = new ArrayDeque<>(seen);
    long length = 0;
    while (!pending.isEmpty()) {
      String path = pending.pop();
      length += bytes(path).length;
      for (String name : inputs.computeIfAbsent(path, this::named)) {
        Work.spend(1);
        for (String ending : List.of("", ".tex")) {
          String input = FilenameUtils.normalize(FilenameUtils.getPath(root) + name + ending, true);
          if (input != null && entries.containsKey(input) && seen.add(input)) {
            pending.push(input);
          }
        }
      }
    }
    return length;
  }

  private List<String> named(String path) {
    return kind(path) == Kind.TEX
        ? INPUT.matcher(code(path)).results().map(match -> match.group(1)).distinct().toList()
        : List.of();
  }
}
