package org.episym.symbolic.internal.sign;

import static org.episym.symbolic.internal.algebra.Sheet.expr;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Elaborator;
import org.episym.core.internal.syntax.Statement;
import org.episym.symbolic.internal.algebra.Sheet;
import org.episym.symbolic.internal.proof.Certificate;
import org.episym.symbolic.internal.proof.Fact;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each line is a goal and its premises; {@link Sheet#range} gives the ranges. */
class SignsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 - u*v > 0",
        "2*p - 1 > u",
        "b*(m + u*x)/(m + x) < b",
        "z^2 - 2*z*y + y^2 >= 0",
        "x^3 - 3*x + 3 > 0",
        "z^4 - z + 1 > 0",
        "A - d*N - a*Y <= 0 if N >= A/d",
        "(g + m)*(s + m) - b*s > 0 if b*s/((g + m)*(s + m)) < 1",
        "a*b < g*m if sqrt(a*b/(g*m)) < 1",
        "sqrt(a*b/(g*m)) <= 1 if a <= g and b <= m",
        "(a*b*c)^(1/3) > 1 if a*b*c > 1",
        "(-z + sqrt(z^2 + 4*a*c))/(2*a) > 0",
        "(-z - sqrt(z^2 + 4*a*c))/(2*a) < 0",
        "(a + d + sqrt((a - d)^2 + 4*b*c))/2 > max(a, d)",
        "(1 - a)*(1 - d) > b*c if (a + d + sqrt((a - d)^2 + 4*b*c))/2 < 1",
        "(a + d + sqrt((a - d)^2 + 4*b*c))/2 < 1 if a < 1 and (1 - a)*(1 - d) > b*c",
        "a < 1 if max(a, b) < 1",
        "min(1, max(0, z)) <= 1",
        "abs(z1 + z2) <= abs(z1) + abs(z2)",
        "x - 1 - log(x) >= 0",
        "x - 1 - log(x) > 0 if x > 1",
        "b*exp(-m*x)/g < b/g",
        "1 - exp(-a*x) < a*x",
        "x^a > 1 if x > 1",
        "b*exp(-m*x)/g < 1 if x > log(b/g)/m",
        "x > log(b/g)/m if b*exp(-m*x)/g < 1",
        "2 - x/y - y/x <= 0",
        "4 - a - b/a - c/b - 1/c <= 0",
        "a*z1^2 + b*z1*z2 + c*z2^2 >= 0 if b^2 < 4*a*c",
        "a*z1^2 + c*z2^2 + e*z3^2 + b*z1*z2 + d*z2*z3 >= 0 if b^2 < 2*a*c and d^2 < 2*c*e",
        "a1*a2 > a3 if a1 = a + b + c and a2 = a*b + b*c + a*c - q and a3 = a*b*c - q*c - r and a3 > 0",
        "b*S < g + m + b*I if b*S*I = (g + m)*I",
        "L/m > S if L = b*S*I + m*S",
        "b*L > m*(g + m) if L = b*S*I + m*S and b*S*I = (g + m)*I",
        "(1 - X/S)*(L - b*S*I - m*S) + (1 - W/E)*(b*S*I - (s + m)*E)"
            + " + (s + m)/s*(1 - Y/I)*(s*E - (g + m)*I) <= 0"
            + " if L = b*X*Y + m*X and b*X*Y = (s + m)*W and s*W = (g + m)*Y",
        "(b*I + g + m)*z1^2 + k*(l*Y + t)*z2^2 + c*z3^2 >= b*(N - Y)*z1*z2 + k*l*(M - I)*z1*z2 + k*l*Y*z2*z3"
            + " if 3*b^2*(N - Y)^2 < 2*k*(l*Y + t)*(b*I + g + m) and 3*k*l^2*Y^2 < 2*c*(l*Y + t)"
            + " and 3*k*l^2*(M - I)^2 < 2*(l*Y + t)*(b*I + g + m)",
        "x = y if x^2 = y^2",
        "1 < 0 if x > 2*y and y > x"
      })
  void provesWhatIsTrue(String statement) {
    assertTrue(prove(statement).isPresent());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "z^2 > 0",
        "2 - x/y - y/x < 0",
        "x^3 - 3*x + 2 > 0",
        "x^3 - 3*x + 1.99999999999999999999 >= 0",
        "sqrt(z^2) = z",
        "sqrt(a*b/(g*m)) < 1 if a <= g and b <= m",
        "x - 1 - log(x) > 0",
        "z^a >= 0",
        "b*exp(-m*x)/g < 1 if x >= log(b/g)/m",
        "(1 - X/S)*(L - b*S*I - m*S) + (1 - Y/I)*(b*S*I - g*I) <= 0 if L = b*X*Y + m*X and b*X > g",
        "z1 = z2 if z1^2 = z2^2",
        "a*z1^2 + b*z1*z2 + c*z2^2 > 0 if b^2 < 4*a*c",
        "a*z1^2 + c*z2^2 + e*z3^2 + b*z1*z2 + d*z2*z3 >= 0 if b^2 < 4*a*c and d^2 < 4*c*e",
        "(a + d + sqrt((a - d)^2 + 4*b*c))/2 < 1 if (1 - a)*(1 - d) > b*c",
        "ifelse(z > 0, sqrt(z), z) >= 0",
        "z1 > 0 if z1*z2 > 0"
      })
  void doesNotProveWhatIsFalse(String statement) {
    assertEquals(Optional.empty(), prove(statement));
  }

  @Test
  void plainSignsNeedNoExpansion() {
    assertEquals(OptionalInt.of(-1), Signs.of(expr("(u - 1)*(a + b + c)^900/p"), Sheet::range));
    assertEquals(OptionalInt.empty(), Signs.of(expr("a - b"), Sheet::range));
  }

  private static Optional<Certificate> prove(String statement) {
    List<Fact> facts = Arrays.stream(statement.split(" if | and ")).map(SignsTest::fact).toList();
    return Signs.prove(facts.get(0), facts.subList(1, facts.size()), Sheet::range);
  }

  private static Fact fact(String comparison) {
    Definition sheet = Sheet.assuming(comparison);
    Statement.Comparison read = (Statement.Comparison) sheet.assumptions().get(0);
    Elaborator meaning = Elaborator.plain(sheet.scope());
    Expr gap = meaning.scalar(read.left()).minus(meaning.scalar(read.right()));
    return switch (read.relation()) {
      case GREATER -> new Fact(gap, Fact.Sign.POSITIVE);
      case AT_LEAST -> new Fact(gap, Fact.Sign.NON_NEGATIVE);
      case LESS -> new Fact(gap.negate(), Fact.Sign.POSITIVE);
      case AT_MOST -> new Fact(gap.negate(), Fact.Sign.NON_NEGATIVE);
      default -> new Fact(gap, Fact.Sign.ZERO);
    };
  }
}
