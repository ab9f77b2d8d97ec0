package org.episym.verify.internal.diagnosis;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.syntax.Syntax.Operator;
import org.episym.core.internal.syntax.Trees;
import org.episym.core.internal.work.Work;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;

/**
 * Recognises values as a product of powers of the atoms. Its logarithm is linear in theirs, so
 * least squares finds the exponents of any such product, however many factors it has.
 */
final class Monomials {
  private static final int SPARE_POINTS = 4;
  private static final int HIGHEST_POWER = 6;
  private static final int LARGEST_DENOMINATOR = 1000;
  private static final double INDEPENDENT = 1e-4;
  private static final double PRECISION = 1e-6;

  /** A signed product; {@code size} counts the parts with which it is printed. */
  record Monomial(boolean negative, List<Syntax> above, List<Syntax> below) {
    Syntax unsigned() {
      return below.isEmpty()
          ? product(above)
          : Build.binary(Operator.DIVIDE, product(above), product(below));
    }

    Syntax signed() {
      return negative ? Build.minus(unsigned()) : unsigned();
    }

    int size() {
      return Trees.parts(unsigned()).size();
    }

    static Syntax product(List<Syntax> factors) {
      return factors.stream()
          .reduce((left, right) -> Build.binary(Operator.TIMES, left, right))
          .orElse(Build.ONE);
    }
  }

  private final List<Syntax> atoms = new ArrayList<>();
  private final List<double[]> values = new ArrayList<>();
  private final RealMatrix fit;

  /** Keeps the atoms, in order, that are no product of earlier ones. */
  Monomials(List<Syntax> candidates, Leaves leaves) {
    int points = leaves.points().count();
    List<double[]> logarithms = new ArrayList<>();
    List<double[]> basis = new ArrayList<>();
    double[] ones = new double[points];
    Arrays.fill(ones, 1);
    extend(basis, ones);
    logarithms.add(ones);
    for (Syntax atom : candidates) {
      double[] own = leaves.values(atom, 0);
      double[] logarithm = logarithms(own);
      if (basis.size() + SPARE_POINTS < points && extend(basis, logarithm)) {
        atoms.add(atom);
        values.add(own);
        logarithms.add(logarithm);
      }
    }
    Work.spend((long) points * basis.size() * basis.size() / 16);
    DecompositionSolver solver =
        new QRDecomposition(
                MatrixUtils.createRealMatrix(logarithms.toArray(double[][]::new)).transpose())
            .getSolver();
    fit = solver.getInverse();
  }

  private static double[] logarithms(double[] values) {
    return Arrays.stream(values).map(value -> Math.log(Math.abs(value))).toArray();
  }

  /** One step of Gram-Schmidt; false if the vector adds no direction. */
  private static boolean extend(List<double[]> basis, double[] vector) {
    double[] rest = vector.clone();
    for (double[] unit : basis) {
      double share = dot(unit, rest);
      Arrays.setAll(rest, k -> rest[k] - share * unit[k]);
    }
    double length = Math.sqrt(dot(rest, rest));
    Arrays.setAll(rest, k -> rest[k] / length);
    return Double.isFinite(length) && length > INDEPENDENT && basis.add(rest);
  }

  private static double dot(double[] one, double[] other) {
    double sum = 0;
    for (int k = 0; k < one.length; k++) {
      sum += one[k] * other[k];
    }
    return sum;
  }

  Optional<Monomial> recognise(double[] target) {
    Work.spend((long) target.length * atoms.size() / 16);
    double[] exponents = fit.operate(logarithms(target));
    double[] rest = target.clone();
    List<Syntax> above = new ArrayList<>();
    List<Syntax> below = new ArrayList<>();
    for (int i = 0; i < atoms.size(); i++) {
      double power = Math.rint(exponents[i + 1]);
      if (!(Math.abs(exponents[i + 1] - power) < 0.01) || Math.abs(power) > HIGHEST_POWER) {
        return Optional.empty();
      } else if (power != 0) {
        double[] own = values.get(i);
        Arrays.setAll(rest, k -> rest[k] / Math.pow(own[k], power));
        (power > 0 ? above : below)
            .add(
                Math.abs(power) == 1
                    ? atoms.get(i)
                    : Build.binary(
                        Operator.POWER, atoms.get(i), Build.number((long) Math.abs(power))));
      }
    }
    Arrays.sort(rest);
    double constant = rest[rest.length / 2];
    double spread = rest[rest.length * 3 / 4] - rest[rest.length / 4];
    return spread < PRECISION * Math.abs(constant)
            && withCoefficient(Math.abs(constant), above, below)
        ? Optional.of(new Monomial(constant < 0, above, below))
        : Optional.empty();
  }

  /** Puts a simple fraction in front, or else a short decimal. */
  private static boolean withCoefficient(double constant, List<Syntax> above, List<Syntax> below) {
    for (int bottom = 1; bottom <= LARGEST_DENOMINATOR; bottom++) {
      long top = Math.round(constant * bottom);
      if (top > 0 && Math.abs(constant * bottom / top - 1) < 1e-9 && top < 1_000_000) {
        boolean decimal = bottom >= 10 && bottom % 5 == 0 && 1000 % bottom == 0;
        if (decimal) {
          above.add(0, Build.number(BigDecimal.valueOf(top).divide(BigDecimal.valueOf(bottom))));
        } else {
          above.addAll(0, top == 1 ? List.of() : List.of(Build.number(top)));
          below.addAll(0, bottom == 1 ? List.of() : List.of(Build.number(bottom)));
        }
        return true;
      }
    }
    return false;
  }
}
