package org.episym.symbolic.internal.equilibria;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.model.Values;
import org.episym.core.internal.number.Evaluator;
import org.episym.core.internal.number.Real;
import org.episym.core.internal.read.ModelReader;
import org.episym.symbolic.internal.Derivations;
import org.episym.symbolic.internal.elimination.Solutions;

/** Small models whose equilibria are known, and ways to ask about them. */
final class Models {
  static final String SIR =
      """
      parameter L = 1, beta = 1, mu = 1, gamma = 1
      S' = L - beta*S*I - mu*S
      I' = beta*S*I - (gamma + mu)*I
      R' = gamma*I - mu*R
      """;

  /** Its endemic equilibria are the roots of (1 - I)(1 + a I) beta = gamma (1 + a I) + r. */
  static final String TREATED =
      """
      parameter beta = 3, gamma = 1, r = 3, a = 8
      I' = beta*(1 - I)*I - gamma*I - r*I/(1 + a*I)
      bifurcation beta
      """;

  static final String STRAINS =
      """
      parameter b1 = 2, b2 = 3
      S' = 1 - b1*S*I - b2*S*J - S
      I' = b1*S*I - I
      J' = b2*S*J - J
      """;

  static final String MEDIA =
      """
      parameter beta = 4, m = 1
      I' = beta*exp(-m*I)*I - 2*I
      """;

  private Models() {}

  static Derivations parse(String text) {
    return Derivations.of(ModelReader.parse("test.epi", text));
  }

  static Derivations paper(String file) {
    return Derivations.of(ModelReader.read(Path.of("..", "papers", file)));
  }

  static EquilibriumSystem system(Derivations model) {
    return EquilibriumSystem.of(model, Map.of());
  }

  /** The file's values, with settings such as {@code "beta = 2"}. */
  static Map<Sym, Real> values(Derivations model, String... settings) {
    Map<Sym, Expr> changed = new HashMap<>();
    for (String setting : settings) {
      String[] sides = setting.split(" = ", 2);
      changed.put(Exprs.symbol(sides[0]), formula(sides[1]));
    }
    Evaluator evaluator = Values.of(model.definition()).with(changed).evaluator();
    Map<Sym, Real> values = new LinkedHashMap<>();
    system(model).parameters().forEach(symbol -> values.put(symbol, evaluator.value(symbol)));
    return values;
  }

  static Expr formula(String text) {
    return ModelReader.parse("formula.epi", "unused' = " + text).states().get(0).rate();
  }

  static Solutions endemic(String text, String... settings) {
    Derivations model = parse(text);
    return system(model).endemic(values(model, settings), Real.DIGITS);
  }

  static double[] column(List<Map<Sym, Real>> points, String name) {
    return points.stream()
        .map(Evaluator::at)
        .mapToDouble(at -> at.value(Exprs.symbol(name)).toDouble())
        .toArray();
  }
}
