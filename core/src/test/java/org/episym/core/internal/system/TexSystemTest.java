package org.episym.core.internal.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.episym.core.Diagnostic;
import org.episym.core.InputException;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.print.ModelWriter;
import org.episym.core.internal.syntax.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TexSystemTest {
  private static final String SIR =
      """
      parameter beta, gamma

      let N = S + I + R

      S' = -beta*S*I/N
      I' = beta*S*I/N - gamma*I
      R' = gamma*I
      """;

  private static Definition read(String latex) {
    return TexSystem.read(new Source("model.tex", latex));
  }

  private static String refusal(String latex) {
    return assertThrows(InputException.class, () -> read(latex)).getMessage();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        \\begin{align}
          \\frac{dS}{dt} &= -\\frac{\\beta SI}{N}, \\label{eq:S} \\\\
          \\frac{\\mathrm{d}I(t)}{\\mathrm{d}t} &= \\frac{\\beta SI}{N} \\nonumber \\\\ % gain
            &\\quad - \\gamma I(t), \\\\[2mm]
          \\frac{d}{dt}R &= \\gamma I, \\qquad N = S + I + R.
        \\end{align}
        """,
        """
        \\documentclass{article}
        \\newcommand{\\dd}[1]{\\frac{{\\rm d}#1}{{\\rm d}t}} \\def\\ga{\\gamma}
        \\begin{document} It costs 5\\$. For $\\beta > 0$ and $x \\in \\mathbb{R}$,
        \\begin{equation}\\left\\{\\begin{array}{lcl}
          \\dd{S} &=& -\\beta SI/N \\\\ \\dd I &=& \\beta SI/N - \\ga I \\\\ \\dd{R} &=& \\ga I
        \\end{array}\\right.\\end{equation}
        where $N(t) = S(t) + I(t) + R(t)$ and $S(0) = S_0 > 0$. \\end{document}
        """,
        """
        \\[ \\begin{cases} \\dot S = -\\beta SI/N; \\\\ \\dot{I}(t) = \\beta SI/N - \\gamma I; \\\\
          R'(t) = \\gamma I, \\quad \\text{where } N := S + I + R \\end{cases} \\]
        """,
        """
        \\begin{subequations}
        \\begin{equation} S^{\\prime} = -\\beta SI/N \\end{equation}
        \\begin{equation} dI/dt = \\beta SI/N - \\gamma I \\end{equation}
        \\begin{eqnarray*} R' &=& \\gamma I \\\\ N &=& S+I+R \\end{eqnarray*}
        \\end{subequations}
        """,
        """
        \\begin{align*}
          S' &= -\\beta SI/N & I' &= \\beta SI/N - \\gamma I && \\text{(infected hosts)} \\\\
          R' &= \\gamma I \\quad \\mbox{recovered} & N &= S + I + R, \\quad S(0) > 0
        \\end{align*}
        """,
        "S' = -\\beta SI/N \\\\ I' = \\beta SI/N - \\gamma I \\\\ R' = \\gamma I \\\\ N = S+I+R"
      })
  void readsASystemAsPapersSetIt(String latex) {
    assertEquals(SIR, ModelWriter.write(read(latex)));
  }

  @Test
  void takesFunctionsValuesAndInitialValuesAndSaysSo() {
    Definition model =
        read(
            """
            \\begin{align} S' &= A - f(S, I) \\\\ I' &= f(S(t), I(t)) - dI \\end{align}
            with $f(S,I) = \\frac{bSI}{1 + I}$, $A = 2 \\times 10^{3}$, $d = 0.5$ and $I(0) = 3$.
            A variant is \\begin{align} S' &= -S \\\\ I' &= S \\end{align}
            """);
    assertEquals(
        """
        parameter A = 2000
        parameter b
        parameter d = 0.5

        let f = b*S*I/(1 + I)

        S' = A - f
        I' = f - d*I

        initial I = 3
        """,
        ModelWriter.write(model));
    assertEquals(
        List.of(
            "read the states S, I; the parameters A = 2e3, b, d = 0.5; f = b*S*I/(1 + I)",
            "this is system 1 of 2; `--system N` chooses another"),
        model.warnings().stream().map(Diagnostic::message).toList());
  }

  @Test
  void saysSoWhenItTakesTwoSpellingsForOneState() {
    Definition model = read("x' = A - dX \\\\ Y' = X - Y");
    assertEquals("[X, Y]", model.stateSymbols().toString());
    assertTrue(model.warnings().toString().contains("they are read as one state"));
  }

  @Test
  void refusesWhatItWouldHaveToGuess() {
    assertTrue(
        refusal("\\dot S = -S[AB] \\\\ \\dot{[AB]} = S \\\\ \\dot I = S").contains("an accent"));
    assertTrue(refusal("Only words.").contains("no differential equation"));
    assertTrue(refusal("S' = -\\unknown S \\\\ I' = S").contains("model.tex:1:7"));
    assertTrue(refusal("\\def\\a{\\a\\a} S' = \\a").contains("without end"));
  }
}
