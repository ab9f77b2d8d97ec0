package org.episym.report.internal.findings;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.episym.core.internal.print.Text;
import org.episym.core.internal.syntax.Statement;
import org.episym.core.internal.syntax.Syntax;
import org.episym.report.internal.document.Document;
import org.episym.report.internal.document.Phrase;
import org.episym.report.internal.document.Tone;
import org.episym.verify.Verdict;

/**
 * The refuted claims that fail for one reason.
 *
 * @param dependants how many later claims use what the first of them states
 */
public record Cause(List<Finding> claims, int dependants) {
  private static final int FEW = 3;
  private static final Pattern WORD = Pattern.compile("@?[\\p{L}_][\\p{L}\\w]*");

  /** The worst is the one that the most other claims share or rest on; equals keep their order. */
  static List<Cause> worstFirst(List<Finding> findings) {
    Map<Object, List<Finding>> groups = new LinkedHashMap<>();
    IdentityHashMap<Finding, Integer> order = new IdentityHashMap<>();
    for (Finding finding : findings) {
      order.put(finding, order.size());
      if (finding.verdict() == Verdict.REFUTED) {
        Object key = finding.cause().<Object>map(cause -> cause).orElse(groups.size());
        groups.computeIfAbsent(key, first -> new ArrayList<>()).add(finding);
      }
    }
    IdentityHashMap<Finding, Set<String>> uses = new IdentityHashMap<>();
    List<Cause> causes = new ArrayList<>();
    for (List<Finding> group : groups.values()) {
      Finding first = group.get(0);
      Set<String> stated = stated(first);
      long later =
          findings.subList(order.getOrDefault(first, 0), findings.size()).stream()
              .filter(other -> !stated.isEmpty() && other.model().equals(first.model()))
              .filter(other -> other.cause().isEmpty() || !other.cause().equals(first.cause()))
              .skip(first.cause().isEmpty() ? 1 : 0)
              .filter(
                  other ->
                      uses.computeIfAbsent(other, Cause::words).stream().anyMatch(stated::contains))
              .count();
      causes.add(new Cause(group, (int) later));
    }
    causes.sort(Comparator.comparingInt(cause -> -(cause.dependants + cause.claims.size())));
    return causes;
  }

  /** The quantity, name or point for which a claim gives a formula that holds in general. */
  private static Set<String> stated(Finding finding) {
    Statement statement = finding.claim().statement();
    boolean formula =
        finding.equated().isPresent()
            && statement instanceof Statement.Comparison
            && finding.claim().clauses().settings().isEmpty()
            && !finding.claim().givenValues();
    boolean point = Text.of(statement).matches("\\S+ is (an )?equilibrium");
    Set<String> names = new HashSet<>();
    for (Syntax side : formula || point ? statement.operands() : List.<Syntax>of()) {
      String name = Text.of(side.bare());
      if (WORD.matcher(name).matches() && !finding.model().scope().symbols().containsKey(name)) {
        names.add(name);
      }
    }
    return names;
  }

  /** The names in a claim, and in the abbreviations that it uses. */
  private static Set<String> words(Finding finding) {
    Set<String> words = new HashSet<>();
    Deque<String> pending = new ArrayDeque<>(List.of(Text.of(finding.claim())));
    while (!pending.isEmpty()) {
      for (String word :
          WORD.matcher(pending.pop()).results().map(match -> match.group()).toList()) {
        if (words.add(word)) {
          Optional.ofNullable(finding.model().scope().abbreviations().get(word))
              .ifPresent(body -> pending.push(Text.of(body)));
        }
      }
    }
    return words;
  }

  /** Names the worst few, where there are several to choose from. */
  public static void headlines(List<Cause> causes, Document out) {
    if (causes.size() > 1) {
      out.paragraph(
          causes.size() > FEW
              ? "The worst " + FEW + " of " + causes.size() + " findings:"
              : "The " + causes.size() + " findings, worst first:");
      out.list(causes.stream().limit(FEW).map(Cause::headline).toList());
    }
  }

  private Phrase headline() {
    Finding first = claims.get(0);
    return Phrase.of(
        Phrase.toned(Tone.STRONG, first.label()),
        " ",
        Phrase.toned(Tone.QUIET, "(" + first.place() + ")"),
        ". ",
        first.slips().stream().findFirst().orElse(Phrase.of("It has a counterexample.")),
        reach().map(words -> " " + words));
  }

  /** How far the slip reaches, as a sentence; empty if it touches nothing else. */
  public Optional<String> reach() {
    List<String> parts = new ArrayList<>();
    String noun = claims.get(0).isPrinted() ? "result" : "claim";
    int others = claims.size() - 1;
    if (others > 0) {
      parts.add(
          Summary.counted(others, "more " + noun)
              + (others == 1 ? " has" : " have")
              + " the same cause");
    }
    if (dependants > 0) {
      parts.add(
          Summary.counted(dependants, "later " + noun)
              + (dependants == 1 ? " rests" : " rest")
              + " on it");
    }
    return parts.isEmpty() ? Optional.empty() : Optional.of(String.join(", and ", parts) + ".");
  }
}
