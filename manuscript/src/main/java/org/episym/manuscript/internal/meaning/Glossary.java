package org.episym.manuscript.internal.meaning;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The lines that a system's results add to its model. Every edition of the system shares them. */
final class Glossary {
  private static final Pattern NAME = Pattern.compile("(?<![@\\w])\\p{L}[\\p{L}\\w]*");

  enum Kind {
    POSITIVE,
    REAL,
    LET,
    POINT,
    REGION
  }

  record Entry(Kind kind, String name, String body) {
    String line() {
      return switch (kind) {
        case POSITIVE -> "parameter " + name;
        case REAL -> "parameter " + name + " in [-inf, inf]";
        case LET -> "let " + name + " = " + body;
        case POINT -> "point " + name + ": " + body;
        case REGION -> "region " + name + ": " + body;
      };
    }
  }

  private final Predicate<String> taken;
  private final List<Entry> entries = new ArrayList<>();
  private final Map<String, Entry> byName = new HashMap<>();
  private final Map<String, Part> sources = new HashMap<>();
  private final Map<String, String> printedNames = new HashMap<>();
  private final List<String> statements = new ArrayList<>();
  private final Set<String> controls = new HashSet<>();
  private final Set<String> reserved = new HashSet<>();

  Glossary(Predicate<String> taken) {
    this.taken = taken;
  }

  /**
   * The name under which this stands: the printed one, with a letter if that means another thing.
   */
  String add(Kind kind, String printed, String body) {
    for (int version = 0; ; version++) {
      String name =
          version == 0
              ? printed
              : printed + "_" + (version < 26 ? "" + (char) ('a' + version) : "v" + version);
      Entry entry = new Entry(kind, name, body);
      if (entry.equals(byName.get(name))) {
        return name;
      } else if (!byName.containsKey(name) && !taken.test(name) && !reserved.contains(name)) {
        entries.add(entry);
        byName.put(name, entry);
        printedNames.put(name, printed);
        return name;
      }
    }
  }

  /** A name for a statement to declare, as a line of costates does. */
  String reserve(String printed) {
    String name = printed;
    while (byName.containsKey(name) || taken.test(name) || !reserved.add(name)) {
      name += "_c";
    }
    printedNames.put(name, printed);
    return name;
  }

  void definedBy(String name, Part source) {
    sources.putIfAbsent(name, source);
  }

  Optional<Part> source(String name) {
    return Optional.ofNullable(sources.get(name));
  }

  String printed(String name) {
    return printedNames.getOrDefault(name, name);
  }

  List<Entry> entries() {
    return entries;
  }

  /** Lines that change what is derived, such as an objective. */
  List<String> statements() {
    return statements;
  }

  Set<String> controls() {
    return controls;
  }

  /** The entries that some texts need, directly or not, in the order in which they were added. */
  List<Entry> neededBy(Collection<String> texts) {
    Set<String> needed = new HashSet<>();
    Deque<String> pending = new ArrayDeque<>(texts);
    while (!pending.isEmpty()) {
      for (String name : names(pending.pop())) {
        Entry entry = byName.get(name);
        if (entry != null && needed.add(name)) {
          pending.push(entry.body);
        }
      }
    }
    return entries.stream().filter(entry -> needed.contains(entry.name)).toList();
  }

  static List<String> names(String text) {
    return NAME.matcher(text).results().map(MatchResult::group).toList();
  }
}
