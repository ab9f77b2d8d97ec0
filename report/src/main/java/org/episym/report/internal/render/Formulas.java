package org.episym.report.internal.render;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.print.Latex;
import org.episym.core.internal.print.Numbers;
import org.episym.report.internal.document.Block;
import org.episym.report.internal.document.Inline;
import org.episym.report.internal.document.Marked;
import org.episym.report.internal.document.Phrase;
import org.episym.report.internal.document.Version;

/** The LaTeX of displayed mathematics, which LaTeX, Markdown and HTML output share. */
final class Formulas {
  /** The characters that fit across a page. */
  private static final int WIDTH = 70;

  private Formulas() {}

  /** The LaTeX of mathematics; empty for prose. */
  static Optional<String> of(Inline part) {
    if (part instanceof Inline.Term term) {
      return Optional.of(Latex.of(term.expr()));
    } else if (part instanceof Inline.Notation notation) {
      return Optional.of(notation.latex());
    } else if (part instanceof Inline.Quantity quantity) {
      return Optional.of(Numbers.latex(quantity.value()));
    }
    return Optional.empty();
  }

  /** A phrase in mathematics mode. */
  static String of(Phrase phrase) {
    StringJoiner latex = new StringJoiner(" ");
    for (Inline part : phrase.parts()) {
      latex.add(
          part instanceof Inline.Toned toned
              ? of(toned.phrase())
              : of(part).orElseGet(() -> words(TextRenderer.plain(Phrase.of(part)))));
    }
    return latex.toString();
  }

  private static String words(String text) {
    return text.matches("[-+=<>,.()\\[\\]/'\\d ]*")
        ? text.replace("<=", "\\le ").replace(">=", "\\ge ").strip()
        : "\\text{" + Latex.escape(text) + "}";
  }

  /** The rows of an equation, each with one alignment mark. */
  static List<String> rows(Block.Equation equation) {
    List<String> rows = new ArrayList<>();
    for (String line : Latex.lines(equation.right().expr(), WIDTH)) {
      rows.add((rows.isEmpty() ? lead(equation.left()) : "&\\quad ") + line);
    }
    if (Renderer.showsValue(equation.right())) {
      String value = "= " + Numbers.latex(equation.right().value().getAsDouble());
      if (rows.size() == 1 && Walk.printedSize(equation.right().expr()) < WIDTH / 4) {
        rows.set(0, rows.get(0) + " " + value);
      } else {
        rows.add("&" + value);
      }
    }
    return rows;
  }

  static List<String> rows(Block.Array array) {
    String formulas = lead(array.left()) + Latex.of(array.matrix());
    if (!Renderer.showsValues(array)) {
      return List.of(formulas);
    }
    StringBuilder values = new StringBuilder("\\begin{pmatrix} ");
    for (int i = 0; i < array.values().size(); i++) {
      values.append(i == 0 ? "" : i % array.matrix().columns() == 0 ? " \\\\ " : " & ");
      values.append(Numbers.latex(array.values().get(i)));
    }
    values.append(" \\end{pmatrix}");
    return array.matrix().columns() <= 2
        ? List.of(formulas + " = " + values)
        : List.of(formulas, "&= " + values);
  }

  /** The rows of a formula whose highlighted stretches become the argument of a macro. */
  static List<String> rows(Version version, String macro) {
    List<String> rows = new ArrayList<>();
    for (Marked line : version.latex()) {
      rows.add(
          (rows.isEmpty() ? "&" : "&\\quad ") + line.map(stretch -> highlighted(stretch, macro)));
    }
    return rows;
  }

  /** Several versions under each other, each after its label. */
  static List<String> rows(List<Version> versions, String macro) {
    List<String> rows = new ArrayList<>();
    for (Version version : versions) {
      List<String> own = rows(version, macro);
      rows.add("\\text{" + Latex.escape(version.label()) + ":}\\quad " + own.get(0));
      rows.addAll(own.subList(1, own.size()));
    }
    return rows;
  }

  /** A line of mathematics, broken inside its long formulas. */
  static List<String> rows(Phrase line) {
    StringJoiner rows = new StringJoiner(" ", "&", "");
    for (Inline part : line.parts()) {
      rows.add(
          part instanceof Inline.Term term
              ? String.join("\n&\\quad ", Latex.lines(term.expr(), WIDTH))
              : of(Phrase.of(part)));
    }
    return rows.toString().replace(" , ", ", ").lines().toList();
  }

  private static String highlighted(String stretch, String macro) {
    String spacing =
        stretch.matches("[-+]")
            ? "\\mathbin"
            : stretch.matches("[<>]|\\\\[lg]eq?") ? "\\mathrel" : "";
    return spacing + "{" + macro + "{" + stretch + "}}";
  }

  /** One row alone, or several in an alignment. */
  static String joined(List<String> rows) {
    return rows.size() == 1
        ? rows.get(0).replaceFirst("&", "")
        : "\\begin{aligned}" + String.join(" \\\\ ", rows) + "\\end{aligned}";
  }

  private static String lead(Phrase left) {
    return left.parts().isEmpty() ? "&" : of(left) + " &= ";
  }
}
