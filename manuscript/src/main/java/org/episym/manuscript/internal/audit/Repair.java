package org.episym.manuscript.internal.audit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.episym.core.internal.print.Latex;
import org.episym.core.internal.print.Text;
import org.episym.core.internal.syntax.Span;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.syntax.Syntax.Operator;
import org.episym.core.internal.syntax.Trees;
import org.episym.core.internal.system.Shapes;
import org.episym.manuscript.internal.meaning.Part;
import org.episym.manuscript.internal.meaning.Study;

/**
 * A proved fix, carried back to the page. Only the smallest part that differs is written anew, and
 * with the paper's own spelling of each name.
 *
 * @param printed the formula as it stands in the source
 * @param latex what should stand there
 * @param part the named formula in which the slip lies, if it is not in the result's own line
 * @param changes how many names, numbers and signs differ
 */
public record Repair(Span printed, String latex, Optional<Part> part, int changes) {
  private static final Pattern WORD = Pattern.compile("@\\w+\\[[^\\]]*\\]|[\\w.@]+|[^\\s()*]");

  /**
   * The repair of whichever of the printed formulas differs from the fix's operand in its place.
   */
  static Optional<Repair> of(
      List<Syntax> printed, List<Syntax> judged, List<Syntax> fixed, Study study) {
    for (int i = 0; i < Math.min(judged.size(), fixed.size()); i++) {
      Syntax before = judged.get(i);
      Syntax after = fixed.get(i);
      Optional<Syntax> own = printed.stream().filter(formula -> same(formula, before)).findFirst();
      if (!same(before, after) && own.isPresent()) {
        return Optional.of(narrowed(own.get(), own.get(), after, Optional.empty(), study));
      }
    }
    return Optional.empty();
  }

  private static boolean same(Syntax one, Syntax other) {
    return Text.of(one.bare())
            .replaceAll("[()]", "")
            .equals(Text.of(other.bare()).replaceAll("[()]", ""))
        && (Text.of(one.bare()).equals(Text.of(other.bare()))
            || (one.bare().parts().size() == other.bare().parts().size()
                && one.bare().getClass() == other.bare().getClass()
                && differing(one.bare(), other.bare()).isEmpty()));
  }

  private static List<Integer> differing(Syntax one, Syntax other) {
    List<Integer> indices = new ArrayList<>();
    for (int i = 0; i < one.parts().size(); i++) {
      if (!same(one.parts().get(i), other.parts().get(i))) {
        indices.add(i);
      }
    }
    return indices;
  }

  private static Repair narrowed(
      Syntax whole, Syntax node, Syntax fix, Optional<Part> part, Study study) {
    Syntax old = node.bare();
    Syntax mended = fix.bare();
    Optional<Part> named =
        Shapes.name(old)
            .flatMap(study::source)
            .filter(
                own ->
                    !(mended instanceof Syntax.Name)
                        && !Shapes.names(mended).contains(Text.of(old)));
    if (named.isPresent() && distance(named.get().body(), mended) < distance(old, mended)) {
      return narrowed(named.get().body(), named.get().body(), mended, named, study);
    }
    List<Integer> changed = isAlike(old, mended) ? differing(old, mended) : List.of();
    if (changed.size() == 1) {
      Repair inner =
          narrowed(
              whole,
              old.parts().get(changed.get(0)),
              mended.parts().get(changed.get(0)),
              part,
              study);
      if (!inner.part.equals(part)
          || canReplace(old, changed.get(0), mended.parts().get(changed.get(0)))) {
        return inner;
      }
    }
    Span all = whole.span();
    Span own = isApart(old.span(), all) ? old.span() : all;
    String text = all.source().text();
    String latex =
        text.substring(all.start(), own.start())
            + spelt(mended, whole, study)
            + text.substring(own.end(), all.end());
    return new Repair(
        all,
        own.equals(old.span()) ? latex : spelt(replaced(whole, old, mended), whole, study),
        part,
        distance(old, mended));
  }

  private static Syntax replaced(Syntax whole, Syntax old, Syntax mended) {
    return Shapes.replaced(whole, own -> Optional.of(mended).filter(any -> own.equals(old)));
  }

  private static boolean isAlike(Syntax one, Syntax other) {
    return one.getClass() == other.getClass()
        && one.parts().size() == other.parts().size()
        && !(one instanceof Syntax.Binary binary
            && binary.operator() != ((Syntax.Binary) other).operator())
        && !(one instanceof Syntax.Apply call
            && !call.function().equals(((Syntax.Apply) other).function()));
  }

  /**
   * Whether an operand has source text of its own, in whose place the new one needs no brackets.
   */
  private static boolean canReplace(Syntax parent, int index, Syntax mended) {
    Syntax operand = parent.parts().get(index);
    Span place = operand.bare().span();
    boolean own =
        parent.parts().stream()
                .filter(
                    other ->
                        other.span().end() > place.start() && other.span().start() < place.end())
                .count()
            == 1;
    boolean fraction =
        parent instanceof Syntax.Binary binary
            && binary.operator() == Operator.DIVIDE
            && parent.span().text().matches("(?s)\\\\[dt]?frac.*");
    boolean enclosed =
        fraction
            || operand instanceof Syntax.Group
            || !(parent instanceof Syntax.Binary || parent instanceof Syntax.Negation);
    boolean power = parent instanceof Syntax.Binary binary && binary.operator() == Operator.POWER;
    boolean loose = Shapes.terms(mended).size() > 1 || mended.bare() instanceof Syntax.Negation;
    boolean leading = index == 0 && Shapes.terms(parent).size() > 1;
    return own && (enclosed || leading || (!loose && !power));
  }

  private static boolean isApart(Span part, Span whole) {
    return whole.contains(part) && part.start() <= part.end() && isBalanced(part.text());
  }

  private static boolean isBalanced(String latex) {
    int depth = 0;
    for (int i = 0; i < latex.length() && depth >= 0; i++) {
      depth += latex.charAt(i) == '{' ? 1 : latex.charAt(i) == '}' ? -1 : 0;
    }
    return depth == 0
        && StringUtils.countMatches(latex, "\\left") == StringUtils.countMatches(latex, "\\right");
  }

  /** LaTeX in which each name is spelt as the formula, or else the system, spells it. */
  private static String spelt(Syntax formula, Syntax page, Study study) {
    Map<String, String> spellings = new HashMap<>();
    List<Syntax> sources = new ArrayList<>(List.of(page));
    sources.addAll(study.system().rates().values());
    sources.addAll(study.system().abbreviations().values());
    for (Syntax source : sources) {
      Map<Span, Long> uses = new HashMap<>();
      List<Syntax.Name> names = Trees.names(source);
      names.forEach(name -> uses.merge(name.span(), 1L, Long::sum));
      names.stream()
          .filter(
              name ->
                  uses.getOrDefault(name.span(), 0L) == 1
                      && name.span().start() < name.span().end())
          .filter(
              name ->
                  name.span().text().length() < 40
                      && isBalanced(name.span().text())
                      && !name.span().text().matches("(?s).*(frac|\\^[{]?[2-9]).*"))
          .forEach(
              name -> spellings.putIfAbsent(name.name(), name.span().text().replace("(t)", "")));
    }
    List<String> used = new ArrayList<>();
    Syntax marked =
        Shapes.replaced(
            formula,
            part -> {
              String text =
                  part instanceof Syntax.Name || part instanceof Syntax.Derived
                      ? Text.of(part)
                      : "";
              if (!spellings.containsKey(text)) {
                return Shapes.name(part)
                    .filter(name -> part instanceof Syntax.Name)
                    .map(name -> new Syntax.Name(study.printedName(name), part.span()));
              }
              used.add(spellings.get(text));
              return Optional.of(new Syntax.Name("spelt_" + (used.size() - 1), part.span()));
            });
    String latex = Latex.of(marked).replace("\\, ", " ");
    for (int i = 0; i < used.size(); i++) {
      String own = used.get(i);
      String stand = Latex.name("spelt_" + i);
      latex =
          latex
              .replace(stand + "^", (own.contains("^") ? "{" + own + "}" : own) + "^")
              .replace(stand, own);
    }
    return latex;
  }

  /** The edit distance in names, numbers and signs. */
  static int distance(Syntax one, Syntax other) {
    List<String> from = words(one);
    List<String> to = words(other);
    int[] row = IntStream.rangeClosed(0, to.size()).toArray();
    for (String word : from) {
      int diagonal = row[0]++;
      for (int j = 1; j <= to.size(); j++) {
        int replaced = diagonal + (word.equals(to.get(j - 1)) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    // A fix that brings in a derived quantity explains a difference; it is no slip of the pen.
    return row[to.size()]
        + (to.stream().anyMatch(word -> word.startsWith("@R0") && !from.contains(word))
            ? from.size()
            : 0);
  }

  static List<String> words(Syntax formula) {
    return WORD.matcher(Text.of(formula)).results().map(MatchResult::group).toList();
  }
}
