package org.episym.core.internal.print;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.read.ModelReader;
import org.episym.core.internal.work.Underivable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrintersTest {
  private static Expr formula(String text) {
    Definition model = ModelReader.parse("test", "parameter a, b, beta, mu, kill\nS' = " + text);
    return model.states().get(0).rate();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          -mu*S + beta; beta - mu*S; \\beta - \\mu S
          -a - b; -a - b; -a - b
          a/b*beta/2; a*beta/(2*b); \\frac{a \\beta}{2 b}
          0.3*a - (a + b); 0.3*a - (a + b); 0.3 a - (a + b)
          (a/b + 1)^2; (a/b + 1)^2; \\left(\\frac{a}{b} + 1\\right)^{2}
          a^(-1/2)*b^(1/3); b^(1/3)/sqrt(a); \\frac{b^{1/3}}{\\sqrt{a}}
          2*2^a; 2*2^a; 2 \\cdot 2^{a}
          0.00000025*kill*S(0); 2.5e-7*kill*S(0); 2.5 \\times 10^{-7}\\, \\mathit{kill}\\, S(0)
          min(a, exp(-b)); min(a, exp(-b)); \\min\\{a, \\exp(-b)\\}
          """)
  void printsAsAnAuthorWould(String written, String text, String latex) {
    assertEquals(text, Text.of(formula(written)));
    assertEquals(latex, Latex.of(formula(written)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          beta_hv; \\beta_{hv}
          u1; u_{1}
          J26; J_{26}
          betaH; \\beta_{H}
          beta_h_star; \\beta_{h}^{\\star}
          C_1_2; C_{1,2}
          C_max; C_{\\mathrm{max}}
          lambda_S_h; \\lambda_{S_{h}}
          V_dot; \\dot{V}
          number; \\mathit{number}
          a__b; \\mathit{a\\_\\_b}
          @R0; \\mathcal{R}_0
          @endemic[I_h]; I_{h}^{*}
          """)
  void spellsNames(String name, String latex) {
    assertEquals(latex, Latex.name(name));
  }

  @Test
  void keepsNamesApartThatWouldLookAlike() {
    assertEquals("\\mathit{u1} + u_{1}", Latex.of(Exprs.symbol("u1").plus(Exprs.symbol("u_1"))));
  }

  @ParameterizedTest
  @CsvSource({
    "2.9980512, 2.99805",
    "1306142.3, 1306142",
    "1200, 1200",
    "1.5e-7, 1.5e-7",
    "-0.0, 0"
  })
  void roundsNumbers(double value, String text) {
    assertEquals(text, Numbers.text(value));
  }

  @Test
  void aUsersWordsStayWords() {
    assertEquals(
        "\\textbackslash{}input\\{x\\} 5\\% \\ensuremath{\\beta} é (U+4E2D)",
        Latex.escape("\\input{x} 5% β é 中"));
  }

  @Test
  void listsAbbreviationsInnerFirstAndNotThoseInsideAQuantity() {
    Expr inner = Exprs.named("k", formula("a + b"));
    Expr outer = Exprs.named("m", inner.times(formula("mu")));
    Expr quantity = Exprs.named("@R0", Exprs.named("hidden", formula("beta")));
    assertEquals(List.of(inner, outer), Where.of(List.of(outer.plus(quantity).plus(inner))));
  }

  @Test
  void refusesAFormulaThatWouldFillTheMemory() {
    Expr doubling = formula("a");
    for (int i = 0; i < 40; i++) {
      doubling = Exprs.sqrt(doubling.plus(Exprs.ONE)).plus(doubling.times(formula("b")));
    }
    Expr huge = doubling;
    assertTrue(assertThrows(Underivable.class, () -> Text.of(huge)).getMessage().contains("long"));
  }
}
