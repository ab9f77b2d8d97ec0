package org.episym.report.internal.render;

import java.util.List;
import java.util.stream.Collectors;
import org.episym.core.internal.print.Latex;
import org.episym.report.internal.document.Block;
import org.episym.report.internal.document.Inline;
import org.episym.report.internal.document.Phrase;
import org.episym.report.internal.document.Table;
import org.episym.report.internal.document.Tone;
import org.episym.report.internal.document.Version;

/** LaTeX to paste into a paper; it needs only amsmath and amssymb. */
public class LatexRenderer extends Renderer {
  private static final String BEGIN = "\\begin{align*}";
  private static final String END = "\\end{align*}";

  LatexRenderer() {}

  public static String render(List<Block> blocks) {
    // Displays that follow each other share one alignment, as an author would set them.
    return new LatexRenderer()
        .blocks(blocks)
        .replace("\n" + END + "\n" + BEGIN + "\n", " \\displaybreak[0]\\\\\n");
  }

  final String phrase(Phrase phrase) {
    StringBuilder text = new StringBuilder();
    for (Inline part : phrase.parts()) {
      if (part instanceof Inline.Words words) {
        text.append(Latex.escape(words.text()));
      } else if (part instanceof Inline.Link link) {
        text.append(Latex.escape(link.text()));
      } else if (part instanceof Inline.Code code) {
        text.append("\\texttt{").append(Latex.escape(code.text())).append('}');
      } else if (part instanceof Inline.Toned toned) {
        text.append(toned(toned.tone(), phrase(toned.phrase())));
      } else {
        text.append("\\(").append(Formulas.of(part).orElseThrow()).append("\\)");
      }
    }
    return text.toString();
  }

  String toned(Tone tone, String latex) {
    return tone == Tone.QUIET ? latex : "\\textbf{" + latex + "}";
  }

  @Override
  String gap(Block previous, Block next) {
    boolean displayed =
        next instanceof Block.Equation
            || next instanceof Block.Array
            || next instanceof Block.Display
            || next instanceof Block.Versions;
    return displayed ? "" : "\n";
  }

  @Override
  String heading(Block.Heading heading) {
    return "\\" + "sub".repeat(heading.level()) + "section*{" + phrase(heading.title()) + "}";
  }

  @Override
  String paragraph(Phrase text) {
    return "\\noindent " + phrase(text);
  }

  /** Displays rows that have one alignment mark each. */
  String aligned(List<String> rows) {
    return BEGIN + "\n" + String.join(" \\\\\n", rows) + "\n" + END;
  }

  @Override
  String equation(Block.Equation equation) {
    return aligned(Formulas.rows(equation));
  }

  @Override
  String display(Phrase line) {
    return aligned(Formulas.rows(line));
  }

  @Override
  String array(Block.Array array) {
    return aligned(Formulas.rows(array));
  }

  @Override
  String bullets(List<Phrase> items) {
    return items.stream()
        .map(item -> "\\item{} " + phrase(item) + "\n")
        .collect(Collectors.joining("", "\\begin{itemize}\n", "\\end{itemize}"));
  }

  @Override
  String verbatim(String text) {
    return text.lines()
        .map(line -> "\\mbox{}" + Latex.escape(line).replace(" ", "\\ "))
        .collect(
            Collectors.joining(
                "\\par\n", "\\begin{flushleft}\\small\\ttfamily\n", "\n\\end{flushleft}"));
  }

  @Override
  String illustration(Block.Illustration illustration) {
    return "";
  }

  @Override
  String card(Block.Card card) {
    return "\\medskip\\noindent "
        + toned(card.tone(), Latex.escape(card.tag()))
        + "\\quad\\textbf{"
        + phrase(card.title())
        + "}\n\n"
        + blocks(card.body()).stripTrailing();
  }

  @Override
  String versions(List<Version> versions) {
    return aligned(Formulas.rows(versions, highlight()));
  }

  /** The macro that marks a difference. */
  String highlight() {
    return "\\boxed";
  }

  @Override
  String table(Table table) {
    StringBuilder text = new StringBuilder("\\begin{center}\n\\begin{tabular}{");
    for (int j = 0; j < table.header().size(); j++) {
      text.append(table.isNumeric(j) ? 'r' : 'l');
    }
    text.append("}\n").append(row(table.header())).append("\\hline\n");
    table.rows().forEach(row -> text.append(row(row)));
    return text.append("\\end{tabular}\n\\end{center}").toString();
  }

  /** The braces keep a leading bracket or star from the previous row's end. */
  final String row(List<Phrase> cells) {
    return cells.stream().map(this::phrase).collect(Collectors.joining(" & ", "{}", " \\\\\n"));
  }
}
