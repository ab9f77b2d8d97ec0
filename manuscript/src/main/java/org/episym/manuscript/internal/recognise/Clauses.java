package org.episym.manuscript.internal.recognise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.episym.core.internal.paper.Line;
import org.episym.core.internal.paper.Paper;
import org.episym.manuscript.internal.meaning.Desk;
import org.episym.manuscript.internal.meaning.Meanings;
import org.episym.manuscript.internal.meaning.Place;

/**
 * Takes a sentence apart into what it asserts, of which equilibrium, and under which conditions.
 */
final class Clauses {
  private static final String KIND =
      "(?:(?:positive|endemic|interior|infected|chronic[- ]infection|biologically|feasible|meaningful|distinct|different|and|\\(\\w+\\)) ){1,4}(?:equilibri|steady)";
  private static final Pattern KEYWORD =
      Pattern.compile(
          "(?i)\\b(iff|if|when|whenever|provided|for|let|suppose|assume|assuming|under)\\b");
  private static final Pattern IN_WORDS =
      Pattern.compile(
          "(?i)(?:reproduc\\w+ (?:number|ratio)|\\bit\\b|\uE001)[^,.;a-z]{0,16}(?:\uE000\\d+\uE001\\W*)?(?:is |remains? )?(?:strictly )?"
              + "(less|smaller|lower|below|greater|larger|bigger|higher|exceeds|above|more)(?: than)?( or equal to)? (?:unity|one|1)\\b");
  private static final Pattern EXISTING =
      Pattern.compile("(?i)(if|when|whenever|wherever)( it)? (exists|is feasible)");

  /** What can be asserted. */
  enum Kind {
    GLOBALLY_STABLE(
        "global stability",
        "\\b(globally[- ]+(asymptotically[- ]+)?stable|asymptotically globally stable|GAS\\b)"),
    UNSTABLE("instability", "\\bunstable\\b"),
    STABLE(
        "local stability",
        "\\b(is|and|are|be|remains) ((locally|linearly|always)[- ]+)*(asymptotically[- ]+)?stable|\\bLAS\\b"),
    UNIQUE(
        "the number of endemic equilibria",
        "\\b(has|admits|possesses|exists|is|have) (a unique|exactly one|only one|one and only one|precisely one) "
            + KIND
            + "|\\b[Aa] unique "
            + KIND
            + "\\w* (point )?(\uE000\\d+\uE001 )?exists|exists and is unique"),
    NONE("the number of endemic equilibria", "\\bno " + KIND),
    TWO(
        "the number of endemic equilibria",
        "\\b(has|admits|exist|are|have) (exactly )?two " + KIND),
    EXISTS(
        "the existence of an equilibrium",
        "\\b(has|admits|possesses|exists|is) (an?|at least one) "
            + KIND
            + "|(?<=\uE001|equilibrium|point),? (always )?exists\\b(?! and is unique)"),
    BACKWARD(
        "the direction of the bifurcation",
        "((undergo\\w*|exhibits?|has|there is)( an?)?|and a) backward bifurcation|backward bifurcation (will )?occurs?|bifurcation\\b.{0,40} is (always )?backward"),
    FORWARD(
        "the direction of the bifurcation",
        "((undergo\\w*|exhibits?|has|there is)( an?)?|and a) forward bifurcation|forward bifurcation (will )?occurs?|bifurcation\\b.{0,40} is (always )?forward"),
    CONVEX(
        "the convexity of the Hamiltonian",
        "Hamiltonian\\b.{0,20} is (strictly )?convex in (each|the) control");

    final String subject;
    private final String pattern;

    Kind(String subject, String pattern) {
      this.subject = subject;
      this.pattern = pattern;
    }
  }

  private static final Map<Kind, Pattern> PATTERNS =
      Arrays.stream(Kind.values())
          .collect(Collectors.toMap(kind -> kind, kind -> Pattern.compile(kind.pattern)));

  /**
   * One assertion of a sentence.
   *
   * @param understood whether every condition was
   * @param sure whether every reproduction number in them is known to be one
   */
  record Clause(
      Kind kind,
      Optional<Place> place,
      List<String> conditions,
      boolean iff,
      boolean understood,
      boolean sure,
      Set<String> restsOn) {}

  private record Predicate(Kind kind, int start, int end) {}

  /** Conditions that follow one "if"; one that is not understood is empty. */
  private record Group(int start, String keyword, List<Optional<String>> conditions) {}

  private final Desk desk;
  private final String text;
  private final int own;
  private final Set<String> restsOn = new LinkedHashSet<>();
  private boolean sure = true;

  /** The sentences of a theorem before this one may hold its hypotheses. */
  Clauses(Desk desk, int start, int end, int theorem) {
    this.desk = desk;
    String earlier = desk.paper().text(theorem, start);
    String lead =
        PATTERNS.values().stream().anyMatch(pattern -> pattern.matcher(earlier).find())
            ? ""
            : earlier;
    this.own = lead.length();
    this.text =
        EXISTING
            .matcher(lead + desk.paper().text(start, end))
            .replaceAll(match -> " ".repeat(match.group().length()))
            .replace("if and only if", "iff           ")
            .replaceAll(
                "(if|when) the (inequality is reversed|(reverse|opposite) inequality holds)",
                "otherwise");
  }

  List<Clause> all() {
    List<Predicate> predicates = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      Objects.requireNonNull(PATTERNS.get(kind))
          .matcher(text)
          .results()
          .filter(
              match ->
                  match.start() >= own
                      && predicates.stream()
                          .noneMatch(
                              other -> other.start < match.end() && match.start() < other.end))
          .forEach(match -> predicates.add(new Predicate(kind, match.start(), match.end())));
    }
    predicates.sort(Comparator.comparingInt(Predicate::start));
    List<Group> groups = predicates.isEmpty() ? List.of() : groups();
    List<Clause> clauses = new ArrayList<>();
    List<Group> leading =
        predicates.isEmpty() ? List.of() : between(groups, 0, predicates.get(0).start);
    List<Group> previous = List.of();
    for (int i = 0; i < predicates.size(); i++) {
      Predicate predicate = predicates.get(i);
      boolean last = i + 1 == predicates.size();
      int next = last ? text.length() : predicates.get(i + 1).start;
      List<Group> following = between(groups, predicate.start, next);
      List<Group> mine = new ArrayList<>(leading);
      boolean otherwise =
          text.substring(i == 0 ? 0 : predicates.get(i - 1).end, next)
                  .matches("(?is).*\\botherwise\\b.*")
              && i > 0
              && following.isEmpty();
      // "If A, then P, and if B, then Q" hands the last condition between two statements on.
      int kept =
          last
              ? following.size()
              : leading.isEmpty() ? Math.max(1, following.size() - 1) : following.size() - 1;
      mine.addAll(following.subList(0, Math.max(0, Math.min(kept, following.size()))));
      leading =
          kept < following.size() && kept >= 0
              ? following.subList(kept, following.size())
              : following.isEmpty() ? leading : List.of();
      if (mine.isEmpty()
          && !last
          && text.substring(predicate.end, next)
              .matches("(?s)\\w*\\W*(\uE000\\d+\uE001\\W*)?(and|which|that)?\\W*(it )?(is )?")) {
        mine.addAll(
            between(
                groups,
                next,
                i + 2 < predicates.size() ? predicates.get(i + 2).start : text.length()));
      }
      clauses.add(otherwise ? opposite(predicate, previous) : clause(predicate, mine));
      previous = mine;
    }
    return clauses;
  }

  private static List<Group> between(List<Group> groups, int start, int end) {
    return groups.stream().filter(group -> group.start >= start && group.start < end).toList();
  }

  private Clause clause(Predicate predicate, List<Group> groups) {
    List<Optional<String>> all =
        groups.stream().flatMap(group -> group.conditions.stream()).toList();
    return new Clause(
        predicate.kind,
        subject(predicate),
        all.stream().flatMap(Optional::stream).toList(),
        groups.stream().anyMatch(group -> group.keyword.equals("iff")),
        all.stream().allMatch(Optional::isPresent),
        sure,
        restsOn);
  }

  /** "Otherwise" is taken strictly, since authors do not mean the threshold itself. */
  private Clause opposite(Predicate predicate, List<Group> groups) {
    Clause first = clause(predicate, groups);
    boolean simple =
        first.conditions.size() == 1 && first.conditions.get(0).matches("[^<>]*[<>]=?[^<>]*");
    String condition = simple ? first.conditions.get(0) : "";
    String reversed = condition.replaceFirst("[<>]=?", condition.contains("<") ? ">" : "<");
    return new Clause(
        first.kind,
        first.place,
        List.of(reversed),
        false,
        simple && first.understood,
        sure,
        restsOn);
  }

  /** The equilibrium that is named last before a predicate ends, or else first after it. */
  private Optional<Place> subject(Predicate predicate) {
    record Mention(int position, Place place) {}
    List<Mention> mentions = new ArrayList<>();
    Desk.DISEASE_FREE
        .matcher(text)
        .results()
        .forEach(match -> mentions.add(new Mention(match.start(), Place.Usual.DISEASE_FREE)));
    Desk.ENDEMIC
        .matcher(text)
        .results()
        .forEach(match -> mentions.add(new Mention(match.start(), Place.Usual.ENDEMIC)));
    for (MatchResult marker : Paper.MARKER.matcher(text).results().toList()) {
      Line line = desk.paper().line(marker.group(1));
      String name = desk.head(line.left());
      Optional<Place> place =
          desk.meanings().located(name, desk.study().states()).map(Meanings.Located::place);
      boolean unknown =
          place.isEmpty()
              && line.signs().isEmpty()
              && name.matches("[EP]_?\\d.*")
              && !name.matches("[EP]_?0")
              && !desk.study().boundary().isEmpty();
      place
          .or(() -> Optional.<Place>of(Place.Usual.UNKNOWN).filter(none -> unknown))
          .ifPresent(found -> mentions.add(new Mention(marker.start(), found)));
    }
    mentions.sort(Comparator.comparingInt(Mention::position));
    sure &=
        desk.study().boundary().isEmpty()
            || !text.matches("(?is).*\\b(boundary|only|strain|semi|axial|sub-?model)\\b.*");
    sure &=
        !text.matches(
                "(?is).*\\b(sub-?model|reduced|limit\\w*|special case|absence|without|delay)\\b.*")
            || text.contains("=");
    return mentions.stream()
        .filter(mention -> mention.position < predicate.end + 12)
        .reduce((first, second) -> second)
        .map(Mention::place);
  }

  private List<Group> groups() {
    List<MatchResult> keywords = KEYWORD.matcher(text).results().toList();
    List<Group> groups = new ArrayList<>();
    for (int i = 0; i < keywords.size(); i++) {
      MatchResult keyword = keywords.get(i);
      int end = i + 1 < keywords.size() ? keywords.get(i + 1).start() : text.length();
      String word = keyword.group().toLowerCase(Locale.ROOT);
      String scope = text.substring(keyword.start(), end);
      List<Optional<String>> conditions = new ArrayList<>();
      boolean settings = false;
      for (Line line : desk.paper().linesIn(scope)) {
        settings |= line.isEquation();
        if (line.signs().stream().anyMatch(sign -> Conditions.sign(sign).isPresent())
            && !line.toString().matches("t .*")) {
          conditions.add(condition(line));
        } else if (line.isEquation() && !isSetting(line)) {
          conditions.add(Optional.empty());
        }
      }
      Conditions.cited(scope, desk).forEach(line -> conditions.add(condition(line)));
      IN_WORDS.matcher(scope).results().forEach(match -> conditions.add(inWords(match)));
      if (conditions.size() > 1 && scope.matches("(?s).*\uE001\\W*or\\b.*")) {
        conditions.add(Optional.empty());
      }
      boolean binding =
          word.matches("iff|if|when|whenever|provided|suppose|assume|assuming")
              || (word.equals("under")
                  && scope.matches("(?is)under .{0,20}(condition|assum|hypoth).*"));
      if (!conditions.isEmpty() || (binding && !settings)) {
        groups.add(
            new Group(
                keyword.start(),
                word,
                conditions.isEmpty() ? List.of(Optional.empty()) : conditions));
      }
    }
    return groups;
  }

  /** A parameter set to 0 or 1, a point's coordinates, an abbreviation, or the threshold itself. */
  private boolean isSetting(Line line) {
    String name = desk.head(line.left());
    boolean special = line.last().spelling().matches("[01]");
    return desk.study().isParameter(name)
        ? special
        : !name.isEmpty()
            && (!special || (ReproductionNumbers.isNamedSo(name) && text.contains("bifurcation")));
  }

  private Optional<String> condition(Line line) {
    line.sides().stream()
        .map(desk::head)
        .filter(name -> !name.isEmpty() && !desk.study().system().declares(name))
        .forEach(
            name -> {
              restsOn.add(name);
              sure &=
                  !ReproductionNumbers.isNamedSo(name)
                      || ReproductionNumbers.isThreshold(name, desk);
            });
    return Conditions.of(line, desk);
  }

  private Optional<String> inWords(MatchResult match) {
    boolean named =
        text.matches("(?is).*reproduc.*")
            || desk.paper().linesIn(text).stream()
                .anyMatch(line -> ReproductionNumbers.isThreshold(desk.head(line.left()), desk));
    desk.noted("reproduction number", String.class, 0).ifPresent(restsOn::add);
    sure &=
        desk.noted("reproduction number", String.class, 0)
            .map(name -> ReproductionNumbers.isThreshold(name, desk) || !text.contains("basic"))
            .orElse(true);
    String sign = match.group(1).matches("less|smaller|lower|below") ? "<" : ">";
    return named
        ? Optional.of("@R0 " + sign + (match.group(2) == null ? "" : "=") + " 1")
        : Optional.empty();
  }
}
