package org.episym.verify.internal.diagnosis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.episym.core.internal.print.Binding;
import org.episym.core.internal.print.Latex;
import org.episym.core.internal.print.Text;
import org.episym.core.internal.syntax.Span;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.syntax.Syntax.Operator;

/** Makes edits in a claim's own text, plain or LaTeX, and leaves the rest of it as it was. */
final class Splicing {
  private static final Pattern FONT = Pattern.compile("\\\\(math|text|bold)[a-z]*$");
  private static final int LONGEST_FONT = 12;

  private final Span whole;
  private final List<Edit> pending;

  private Splicing(Span whole, List<Edit> edits) {
    this.whole = whole;
    this.pending = new ArrayList<>(edits);
    Collections.reverse(pending);
  }

  /** The text on one line; empty if an edit lies elsewhere, as in an abbreviation. */
  static Optional<String> of(Span whole, List<Edit> edits) {
    return edits.stream()
            .allMatch(
                edit -> edit.site().let().isEmpty() && whole.contains(edit.site().syntax().span()))
        ? Optional.of(oneLine(new Splicing(whole, edits).edited(whole)))
        : Optional.empty();
  }

  static String oneLine(String text) {
    return text.replaceAll("#[^\n]*", "").replaceAll("\\s*\n\\s*", " ").strip();
  }

  /** The text of a span with the outermost edits in it made; each is made once. */
  private String edited(Span span) {
    String source = span.source().text();
    StringBuilder text = new StringBuilder();
    int position = span.start();
    while (true) {
      Span rest = new Span(span.source(), position, span.end());
      Optional<Edit> next =
          pending.stream()
              .filter(edit -> rest.contains(place(edit)))
              .min(
                  Comparator.comparingInt((Edit edit) -> place(edit).start())
                      .thenComparingInt(edit -> -place(edit).end()));
      if (next.isEmpty()) {
        return text.append(rest.text()).toString();
      }
      pending.remove(next.get());
      text.append(source, position, place(next.get()).start()).append(replacement(next.get()));
      position = place(next.get()).end();
    }
  }

  private static Span place(Edit edit) {
    return balanced(edit.site().syntax().span());
  }

  /** A name's span may start or end inside braces that only set its font; this takes them in. */
  private static Span balanced(Span span) {
    String source = span.source().text();
    int depth = 0;
    int lowest = 0;
    for (int k = span.start(); k < span.end(); k++) {
      depth += brace(source, k);
      lowest = Math.min(lowest, depth);
    }
    int start = span.start();
    for (int open = lowest; open < 0 && start > 0; ) {
      open += brace(source, --start);
    }
    int end = span.end();
    for (int open = depth - lowest; open > 0 && end < source.length(); ) {
      open += brace(source, end++);
    }
    int wrapped =
        lowest == 0 && source.startsWith("{", start - 1) && source.startsWith("}", end) ? 1 : 0;
    Matcher font = FONT.matcher(source).region(Math.max(0, start - LONGEST_FONT), start - wrapped);
    return (lowest < 0 || wrapped > 0) && font.find()
        ? new Span(span.source(), font.start(), end + wrapped)
        : new Span(span.source(), start, end);
  }

  private static int brace(String text, int index) {
    boolean escaped = index > 0 && text.charAt(index - 1) == '\\';
    return escaped ? 0 : text.charAt(index) == '{' ? 1 : text.charAt(index) == '}' ? -1 : 0;
  }

  private String replacement(Edit edit) {
    Site site = edit.site();
    String source = whole.source().text();
    Span place = place(edit);
    boolean latex =
        StringUtils.countMatches(source.substring(whole.start(), place.start()), '$') % 2 == 1;
    if (Build.isSum(site.syntax())
        && Build.isSum(edit.replacement())
        && site.syntax().parts().get(1) == edit.replacement().parts().get(1)
        && site.syntax().parts().get(0) == edit.replacement().parts().get(0)) {
      return withOtherSign((Syntax.Binary) site.syntax());
    }
    boolean argument = latex && isMacroArgument(site);
    String text = operand(edit.replacement(), argument ? Binding.SUM : needed(site), latex);
    if (!latex) {
      return text;
    }
    String before = source.substring(whole.start(), place.start());
    if (argument && !before.stripTrailing().endsWith("{") && text.length() > 1) {
      return "{" + text + "}";
    }
    return (Character.isLetterOrDigit(before.charAt(before.length() - 1)) ? " " : "")
        + text
        + (Character.isLetterOrDigit(source.charAt(place.end())) ? " " : "");
  }

  private String withOtherSign(Syntax.Binary sum) {
    Span left = balanced(sum.left().span());
    Span right = balanced(sum.right().span());
    Span between = new Span(whole.source(), left.end(), Math.max(left.end(), right.start()));
    String sign = sum.operator() == Operator.PLUS ? "-" : "+";
    Span all = balanced(sum.span());
    String source = whole.source().text();
    return source.substring(all.start(), Math.max(all.start(), left.start()))
        + edited(left)
        + between.text().replaceFirst("[-+−–—]", sign)
        + edited(right)
        + source.substring(Math.min(right.end(), all.end()), all.end());
  }

  private static boolean isMacroArgument(Site site) {
    Syntax parent = site.parent();
    return site.isRightOf(Operator.POWER)
        || (parent != null && isFraction(parent))
        || (parent instanceof Syntax.Apply && parent.span().text().startsWith("\\sqrt"));
  }

  /** Whether it was printed with a fraction bar. */
  static boolean isFraction(Syntax syntax) {
    return Build.is(syntax, Operator.DIVIDE)
        && syntax.parts().get(0).span().start() > syntax.span().start();
  }

  private static Binding needed(Site site) {
    if (Build.is(site.parent(), Operator.POWER)) {
      return Binding.ATOM;
    } else if (site.isLeftOf(Operator.TIMES, Operator.DIVIDE)
        && site.syntax().span().text().startsWith("-")) {
      return Binding.NEGATION;
    } else if (site.isRightOf(Operator.DIVIDE)) {
      return Binding.POWER;
    }
    return site.standsAlone() || site.isLeftOf(Operator.PLUS, Operator.MINUS)
        ? Binding.SUM
        : Binding.PRODUCT;
  }

  private String operand(Syntax syntax, Binding needed, boolean latex) {
    boolean bracketed = Binding.of(syntax).looserThan(needed) || mayLoosen(syntax, needed);
    String text = Build.isFresh(syntax) ? fresh(syntax, latex) : edited(balanced(syntax.span()));
    return bracketed ? "(" + text + ")" : text;
  }

  /** Whether another edit is about to make this part looser than it was printed. */
  private boolean mayLoosen(Syntax syntax, Binding needed) {
    return pending.stream()
        .anyMatch(
            edit ->
                edit.site().syntax() == syntax
                    && Binding.of(edit.replacement()).looserThan(needed)
                    && !Binding.of(edit.replacement()).looserThan(needed(edit.site())));
  }

  private String fresh(Syntax syntax, boolean latex) {
    if (syntax instanceof Syntax.Binary binary) {
      return latex ? latex(binary) : plain(binary);
    } else if (syntax instanceof Syntax.Negation negation) {
      return "-" + operand(negation.operand(), Binding.PRODUCT, latex);
    } else if (syntax instanceof Syntax.Group group) {
      return "(" + operand(group.inner(), Binding.SUM, latex) + ")";
    } else if (syntax instanceof Syntax.Apply call && Arithmetic.knows(call.function())) {
      String arguments =
          call.parts().stream()
              .map(part -> operand(part, Binding.SUM, latex))
              .collect(Collectors.joining(", "));
      return latex && call.function().equals("sqrt")
          ? "\\sqrt{" + arguments + "}"
          : (latex ? "\\" : "") + call.function() + "(" + arguments + ")";
    }
    return latex ? Latex.of(syntax).replaceAll("([_^])\\{([\\w*])\\}", "$1$2") : Text.of(syntax);
  }

  private String plain(Syntax.Binary binary) {
    Syntax left = binary.left();
    Syntax right = binary.right();
    return switch (binary.operator()) {
      case PLUS, MINUS -> sum(binary, false);
      case TIMES ->
          operand(left, Binding.NEGATION, false) + "*" + operand(right, Binding.PRODUCT, false);
      case DIVIDE ->
          operand(left, Binding.NEGATION, false) + "/" + operand(right, Binding.POWER, false);
      case POWER -> operand(left, Binding.ATOM, false) + "^" + operand(right, Binding.ATOM, false);
    };
  }

  private String sum(Syntax.Binary sum, boolean latex) {
    return operand(sum.left(), Binding.SUM, latex)
        + (sum.operator() == Operator.PLUS ? " + " : " - ")
        + operand(sum.right(), Binding.PRODUCT, latex);
  }

  private String latex(Syntax.Binary binary) {
    if (Build.isSum(binary)) {
      return sum(binary, true);
    } else if (binary.operator() == Operator.DIVIDE && Build.is(binary.left(), Operator.DIVIDE)) {
      List<Syntax> inner = binary.left().parts();
      Syntax below = Build.binary(Operator.TIMES, inner.get(1), binary.right());
      return fresh(Build.binary(Operator.DIVIDE, inner.get(0), below), true);
    } else if (binary.operator() == Operator.DIVIDE) {
      return "\\frac{"
          + operand(unbracketed(binary.left()), Binding.SUM, true)
          + "}{"
          + operand(unbracketed(binary.right()), Binding.SUM, true)
          + "}";
    } else if (binary.operator() == Operator.TIMES) {
      String left = operand(binary.left(), Binding.NEGATION, true);
      String right = operand(binary.right(), Binding.PRODUCT, true);
      return left + (Character.isDigit(right.charAt(0)) ? " \\cdot " : " ") + right;
    }
    String base = operand(binary.left(), Binding.ATOM, true);
    String exponent = operand(unbracketed(binary.right()), Binding.SUM, true);
    return (base.contains("^") && !base.endsWith(")") ? "{" + base + "}" : base)
        + (exponent.length() == 1 ? "^" + exponent : "^{" + exponent + "}");
  }

  private static Syntax unbracketed(Syntax syntax) {
    return Build.isFresh(syntax) ? syntax.bare() : syntax;
  }
}
