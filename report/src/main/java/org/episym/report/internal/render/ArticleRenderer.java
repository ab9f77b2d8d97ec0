package org.episym.report.internal.render;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.episym.core.internal.print.Latex;
import org.episym.report.internal.document.Block;
import org.episym.report.internal.document.Table;
import org.episym.report.internal.document.Tone;

/** A whole document for pdflatex, in one file, with nothing wider than the page. */
public final class ArticleRenderer extends LatexRenderer {
  private static final String PAGE =
      """
      \\documentclass[10pt,a4paper]{article}
      \\usepackage[margin=2.2cm]{geometry}
      \\usepackage{amsmath,amssymb,graphicx,xcolor,longtable,array}
      \\setcounter{MaxMatrixCols}{100}
      \\setcounter{LTchunksize}{1000}
      \\setlength{\\parindent}{0pt}
      \\setlength{\\parskip}{4pt}
      \\setlength{\\emergencystretch}{6em}
      \\definecolor{good}{HTML}{1B6E3C}
      \\definecolor{bad}{HTML}{B3261E}
      \\definecolor{doubtful}{HTML}{8A5A00}
      \\definecolor{quiet}{HTML}{5B6570}
      \\definecolor{strong}{HTML}{000000}
      \\definecolor{mark}{HTML}{FFE08A}
      %% Highlights part of a formula.
      \\newcommand{\\markin}[2]{{\\setlength{\\fboxsep}{1pt}\\colorbox{mark}{$#1#2$}}}
      \\newcommand{\\differs}[1]{\\mathpalette\\markin{#1}}
      %% Shrinks what could not be broken, if it is wider than the line.
      \\newsavebox{\\fitbox}
      \\newcommand{\\fit}[1]{\\sbox{\\fitbox}{#1}\\ifdim\\wd\\fitbox>\\linewidth
        \\resizebox{\\linewidth}{!}{\\usebox{\\fitbox}}\\else\\usebox{\\fitbox}\\fi}
      \\newcommand{\\shown}[1]{\\par\\fit{\\qquad$\\displaystyle #1$}\\par}
      \\setlength{\\lineskip}{3pt}
      \\begin{document}
      {\\LARGE\\bfseries\\raggedright %s\\par}
      \\medskip

      %s
      \\end{document}
      """;

  /** More rows than this are shown one by one, so that a page may break between them. */
  private static final int MOST_ROWS_TOGETHER = 12;

  private static final int LETTERS_ACROSS = 92;
  private static final int NARROW_COLUMN = 16;

  private ArticleRenderer() {}

  public static String render(String title, List<Block> blocks) {
    return PAGE.formatted(Latex.escape(title), new ArticleRenderer().blocks(blocks));
  }

  @Override
  String toned(Tone tone, String latex) {
    return "\\textcolor{"
        + tone.name().toLowerCase(Locale.ROOT)
        + "}{"
        + super.toned(tone, latex)
        + "}";
  }

  @Override
  String highlight() {
    return "\\differs";
  }

  @Override
  String aligned(List<String> rows) {
    Stream<List<String>> groups =
        rows.size() > MOST_ROWS_TOGETHER ? rows.stream().map(List::of) : Stream.of(rows);
    return groups
        .map(group -> "\\shown{" + Formulas.joined(group) + "}")
        .collect(Collectors.joining("\n"));
  }

  @Override
  String illustration(Block.Illustration illustration) {
    return drawn(illustration.picture()::png)
        .map(
            png ->
                "\\begin{center}\\begin{minipage}{\\linewidth}\\centering\n\\fit{"
                    + InlineImage.of(png)
                    + "}\\par\\small "
                    + phrase(illustration.caption())
                    + "\n\\end{minipage}\\end{center}")
        .orElseGet(() -> paragraph(NO_FIGURE));
  }

  /** Wide columns share the width that the narrow ones leave, and their text is wrapped. */
  @Override
  String table(Table table) {
    int[] letters = IntStream.range(0, table.header().size()).map(j -> letters(table, j)).toArray();
    int narrow = IntStream.of(letters).map(n -> (n <= NARROW_COLUMN ? n : 0) + 3).sum();
    int wide = IntStream.of(letters).filter(n -> n > NARROW_COLUMN).sum();
    boolean crowded = narrow > (wide == 0 ? LETTERS_ACROSS : LETTERS_ACROSS - 2 * NARROW_COLUMN);
    StringBuilder columns = new StringBuilder();
    for (int j = 0; j < letters.length; j++) {
      if (!crowded && letters[j] > NARROW_COLUMN && narrow + wide > LETTERS_ACROSS) {
        double share = (1 - (double) narrow / LETTERS_ACROSS) * letters[j] / wide;
        columns.append(
            String.format(
                Locale.ROOT, ">{\\raggedright\\arraybackslash}p{%.2f\\linewidth}", share));
      } else {
        columns.append(table.isNumeric(j) ? 'r' : 'l');
      }
    }
    String header = "{" + columns + "}\n\\hline\n" + row(table.header()) + "\\hline";
    String rows = table.rows().stream().map(this::row).collect(Collectors.joining());
    return "{\\renewcommand{\\arraystretch}{1.35}"
        + (crowded
            ? "\\fit{\\begin{tabular}" + header + "\n" + rows + "\\hline\\end{tabular}}}"
            : "\\begin{longtable}[l]" + header + "\n" + rows + "\\hline\\end{longtable}}");
  }

  private static int letters(Table table, int column) {
    return Stream.concat(Stream.of(table.header()), table.rows().stream())
        .mapToInt(row -> Math.min(TextRenderer.plain(row.get(column)).length(), LETTERS_ACROSS))
        .max()
        .orElse(0);
  }
}
