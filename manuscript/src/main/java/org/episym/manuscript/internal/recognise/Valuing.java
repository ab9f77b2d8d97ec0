package org.episym.manuscript.internal.recognise;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.episym.core.internal.print.Text;
import org.episym.core.internal.system.Given;
import org.episym.core.internal.system.Givens;
import org.episym.core.internal.system.Shapes;
import org.episym.manuscript.internal.meaning.Desk;
import org.episym.manuscript.internal.meaning.Study;

/** The sets of parameter values for which a printed number may have been computed. */
final class Valuing {
  private static final int MOST_SETS = 8;
  private static final int A_PAGE = 3_000;

  /**
   * @param guessed the names whose values come from nowhere near the number, nor from the main list
   */
  record Values(Map<String, String> byName, Set<String> guessed, String convention) {
    Values with(Map<String, String> others, String words) {
      Map<String, String> all = new LinkedHashMap<>(byName);
      all.putAll(others);
      Set<String> unsure = new LinkedHashSet<>(guessed);
      unsure.removeAll(others.keySet());
      return new Values(all, unsure, words.isEmpty() ? convention : words);
    }
  }

  private final Desk desk;
  private final Study study;
  private final Map<Integer, List<Given>> sets;

  Valuing(Desk desk) {
    this.desk = desk;
    this.study = desk.study();
    this.sets =
        desk.systems().givens().all().stream()
            .map(given -> Givens.respelt(given, study.notation()))
            .collect(Collectors.groupingBy(Given::set, LinkedHashMap::new, Collectors.toList()));
  }

  /** The likeliest first: the main list under what the number's own sentence sets. */
  List<Values> all(Map<String, String> own) {
    int sentence = desk.paper().sentenceStart(desk.position());
    Map<String, String> local = new LinkedHashMap<>(texts(sets.getOrDefault(sentence, List.of())));
    local.putAll(own);
    Values base = base();
    Set<Values> all = new LinkedHashSet<>();
    int paragraph =
        Math.max(
            Optional.ofNullable(desk.paper().paragraphs().floor(sentence)).orElse(0),
            sentence - 700);
    Values recent = base;
    for (int set : desk.paper().sentences().subSet(paragraph, sentence)) {
      recent = recent.with(texts(sets.getOrDefault(set, List.of())), "");
    }
    all.add(recent.with(local, ""));
    all.add(base.with(local, ""));
    all.add(base.with(own, ""));
    sets.values().stream()
        .filter(set -> !texts(set).isEmpty())
        .filter(
            set ->
                set.get(0).origin() == Given.Origin.TABLE
                    || texts(set).size() > 2
                    || Math.abs(set.get(0).line().position() - desk.position()) < A_PAGE)
        .sorted(
            Comparator.comparingInt(
                set ->
                    set.get(0).origin() == Given.Origin.TABLE
                        ? 0
                        : Math.abs(set.get(0).line().position() - desk.position())))
        .limit(MOST_SETS)
        .forEach(
            set ->
                all.add(
                    base.with(
                            texts(set),
                            "the values "
                                + (set.get(0).heading().matches("[\\p{L} ]+")
                                    ? "under \"" + set.get(0).heading() + "\" "
                                    : "")
                                + "of line "
                                + set.get(0).line().span().line())
                        .with(local, "")));
    return List.copyOf(all);
  }

  /** Whether tables give a parameter several values, so that a number may belong to any. */
  boolean hasScenarios() {
    List<Map<String, String>> columns =
        sets.values().stream()
            .filter(set -> set.get(0).origin() == Given.Origin.TABLE)
            .map(this::texts)
            .toList();
    return columns.stream().flatMap(column -> column.entrySet().stream()).distinct().count()
        > columns.stream().flatMap(column -> column.keySet().stream()).distinct().count();
  }

  /** Whether the number's own sentence gives a parameter a value. */
  boolean hasOwn() {
    return !texts(sets.getOrDefault(desk.paper().sentenceStart(desk.position()), List.of()))
        .isEmpty();
  }

  private Values base() {
    Map<String, Given> values = study.system().values();
    Map<Integer, Long> shares =
        values.values().stream().collect(Collectors.groupingBy(Given::set, Collectors.counting()));
    long columns =
        values.values().stream()
            .filter(given -> given.origin() == Given.Origin.TABLE)
            .map(Given::set)
            .distinct()
            .count();
    Set<String> guessed = new LinkedHashSet<>();
    values.forEach(
        (name, given) -> {
          if ((given.origin() != Given.Origin.TABLE || columns > 1)
              && 2 * shares.getOrDefault(given.set(), 0L) < values.size()) {
            guessed.add(name);
          }
        });
    return new Values(texts(List.copyOf(values.values())), guessed, "");
  }

  /** A closed population's size goes by the name of its first state's initial value. */
  private Map<String, String> texts(List<Given> givens) {
    Map<String, String> texts = new LinkedHashMap<>();
    for (Given given : givens) {
      String name = given.name().replace("(0)", "_0");
      if ((study.isParameter(name) || study.sizes().contains(name))
          && Shapes.names(given.value()).stream().allMatch(study::isParameter)) {
        texts.putIfAbsent(name, Text.of(given.value()));
      }
    }
    return texts;
  }

  /** The values with the interventions that have none switched off. */
  Values uncontrolled(Values values, List<String> needed) {
    Map<String, String> zeros = new LinkedHashMap<>();
    study.interventions().stream()
        .filter(name -> needed.contains(name) && !values.byName.containsKey(name))
        .forEach(name -> zeros.put(name, "0"));
    Values off = values.with(zeros, "");
    off.guessed.addAll(zeros.keySet());
    return zeros.isEmpty()
        ? values
        : new Values(
            off.byName,
            off.guessed,
            join(
                values.convention,
                "with "
                    + String.join(" = ", zeros.keySet())
                    + " = 0, for which no value is given"));
  }

  /**
   * The one name of a list of values that the system lacks, for the one parameter that the list
   * lacks.
   */
  Optional<Values> withMisnamed(Values values, String missing) {
    List<Given> strays =
        sets.values().stream()
            .filter(set -> 2 * texts(set).size() > study.system().parameters().size())
            .flatMap(List::stream)
            .filter(
                given ->
                    !study.system().declares(given.name())
                        && !given.name().endsWith("(0)")
                        && Shapes.names(given.value()).isEmpty())
            .toList();
    return strays.size() == 1
        ? Optional.of(
            values.with(
                Map.of(missing, Text.of(strays.get(0).value())),
                "with the value of `"
                    + strays.get(0).name()
                    + "` for `"
                    + missing
                    + "`, which has none"))
        : Optional.empty();
  }

  static String join(String one, String other) {
    return one.isEmpty() || other.isEmpty() ? one + other : one + "; " + other;
  }

  /** The "with" of a claim: the needed values, where they are not the model file's own. */
  String clause(Values values, List<String> needed, boolean all) {
    List<String> settings = new ArrayList<>();
    values.byName.forEach(
        (name, value) -> {
          Given own = study.system().values().get(name);
          boolean used =
              needed.contains(name)
                  || needed.stream()
                      .anyMatch(other -> values.byName.getOrDefault(other, "").contains(name));
          if (used
              && (all
                  || own == null
                  || !Text.of(own.value()).equals(value)
                  || study.controls().contains(name))) {
            settings.add(name + " = " + value);
          }
        });
    return settings.isEmpty() ? "" : " with " + String.join(", ", settings);
  }
}
