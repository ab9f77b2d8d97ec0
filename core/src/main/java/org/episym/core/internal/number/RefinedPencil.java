package org.episym.core.internal.number;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.episym.core.internal.number.Real.Ball;
import org.episym.core.internal.work.Work;

/**
 * A {@link Pencil}'s root and vector to many digits, by Newton's method with residuals in decimals.
 */
final class RefinedPencil {
  private record Entry(int row, int column, Ball f, Ball v) {}

  private final Pencil pencil;
  private final int digits;
  private final MathContext context;
  private final List<Entry> entries = new ArrayList<>();
  private final UnaryOperator<double[]> corrector;
  private final BigDecimal[] vector;
  private BigDecimal root;

  RefinedPencil(Pencil pencil, List<Real> matrices, int size, boolean transposed, int digits) {
    this.pencil = pencil;
    this.digits = digits;
    context = new MathContext(digits);
    List<Integer> indices = pencil.indices;
    for (int i = 0; i < indices.size(); i++) {
      for (int j = 0; j < indices.size(); j++) {
        int k = indices.get(transposed ? j : i) * size + indices.get(transposed ? i : j);
        Real f = matrices.get(k);
        Real v = matrices.get(size * size + k);
        if (!f.equals(Real.ZERO) || !v.equals(Real.ZERO)) {
          entries.add(new Entry(i, j, Balls.of(f, digits), Balls.of(v, digits)));
        }
      }
    }
    corrector = pencil.corrector();
    root = BigDecimal.valueOf(pencil.root);
    vector = Arrays.stream(pencil.right).mapToObj(BigDecimal::valueOf).toArray(BigDecimal[]::new);
    refine();
  }

  private void refine() {
    int gained = 0;
    for (int round = 0; round < digits / 3 && gained < digits - 6; round++) {
      int shift = gained;
      double[] step =
          corrector.apply(
              Arrays.stream(residual())
                  .mapToDouble(r -> r.scaleByPowerOfTen(shift).doubleValue())
                  .toArray());
      double largest = Math.abs(step[vector.length] / pencil.root);
      for (int i = 0; i < vector.length; i++) {
        vector[i] = vector[i].subtract(decimal(step[i]).scaleByPowerOfTen(-shift), context);
        largest = Math.max(largest, Math.abs(step[i] / pencil.right[i]));
      }
      root = root.subtract(decimal(step[vector.length]).scaleByPowerOfTen(-shift), context);
      gained = largest == 0 ? digits : shift - (int) Math.log10(largest);
    }
  }

  private static BigDecimal decimal(double value) {
    if (!Double.isFinite(value)) {
      throw new Undefined("a spectral radius could not be computed");
    }
    return BigDecimal.valueOf(value);
  }

  private BigDecimal[] residual() {
    Work.spend(4L * entries.size());
    BigDecimal[] residual = new BigDecimal[vector.length];
    Arrays.fill(residual, BigDecimal.ZERO);
    for (Entry entry : entries) {
      BigDecimal shifted =
          root.multiply(entry.v.centre(), context).subtract(entry.f.centre(), context);
      residual[entry.row] =
          residual[entry.row].add(shifted.multiply(vector[entry.column], context), context);
    }
    return residual;
  }

  Real entry(int index) {
    return new Ball(vector[index], BigDecimal.ZERO, digits);
  }

  /**
   * A ball that is proved to hold the root. For a positive x, (s V - F) x &gt; 0 shows that the
   * root is below s and V an M-matrix, and (s V - F) x &lt; 0 that it is above (Collatz and
   * Wielandt).
   */
  Ball certified() {
    double[] direction = direction();
    for (int places = digits - 12; places >= 4; places = places * 2 / 3) {
      BigDecimal margin = root.round(Balls.UP).scaleByPowerOfTen(-places);
      if (bounds(margin, direction) && bounds(margin.negate(), direction)) {
        return new Ball(root, margin, digits);
      }
    }
    throw new Undefined("a spectral radius could not be certified");
  }

  /**
   * The change in the vector, per change in s, that moves every row of (s V - F) x the same way.
   */
  private double[] direction() {
    double[] push = new double[vector.length];
    Arrays.setAll(push, i -> pencil.v[i][i] * pencil.right[i]);
    double[] step = corrector.apply(push);
    return Arrays.stream(step).map(entry -> entry / step[vector.length]).toArray();
  }

  private boolean bounds(BigDecimal margin, double[] direction) {
    Real shift = new Ball(root.add(margin), BigDecimal.ZERO, digits);
    Real[] x = new Real[vector.length];
    Arrays.setAll(
        x,
        i ->
            new Ball(
                vector[i].add(margin.multiply(decimal(direction[i])), context),
                BigDecimal.ZERO,
                digits));
    Real[] rows = new Real[vector.length];
    Arrays.fill(rows, Real.ZERO);
    for (Entry entry : entries) {
      rows[entry.row] =
          rows[entry.row].plus(shift.times(entry.v).minus(entry.f).times(x[entry.column]));
    }
    return Arrays.stream(x).allMatch(entry -> entry.sign().orElse(0) > 0)
        && Arrays.stream(rows).allMatch(row -> row.sign().orElse(0) == margin.signum());
  }
}
