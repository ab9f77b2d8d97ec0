package org.episym.core.internal.number;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.episym.core.internal.number.Real.Ball;

/**
 * The Perron root of F V^-1 and its derivative, for a non-negative F and an M-matrix V. Matrices
 * come by rows, one after the other. The methods on doubles give NaN where there is no value.
 */
public final class Perron {
  private static final double TIE = 1e-11;

  private Perron() {}

  static Real root(List<Real> matrices, int digits) {
    int size = size(matrices.size(), 2);
    List<Ball> roots = new ArrayList<>();
    for (Pencil block : leading(doubles(matrices), size)) {
      roots.add(new RefinedPencil(block, matrices, size, false, digits).certified());
    }
    if (roots.isEmpty()) {
      return Real.ZERO;
    }
    Ball largest = Collections.max(roots, Comparator.comparing(Ball::centre));
    return Balls.widen(
        largest, Collections.max(roots, Comparator.comparing(Ball::radius)).radius());
  }

  /** The vectors are not certified, so the ball keeps only half of the root's digits. */
  static Real slope(List<Real> matrices, int digits) {
    int size = size(matrices.size(), 3);
    Pencil block = simple(doubles(matrices), size);
    RefinedPencil right = new RefinedPencil(block, matrices, size, false, digits);
    RefinedPencil left = new RefinedPencil(block.transposed(), matrices, size, true, digits);
    Ball root = right.certified();
    BigDecimal error = root.radius().divide(root.centre(), Balls.UP).sqrt(Balls.UP);
    Real[] forms = {Real.ZERO, Real.ZERO};
    List<Integer> indices = block.indices;
    for (int i = 0; i < indices.size(); i++) {
      for (int j = 0; j < indices.size(); j++) {
        for (int m = 0; m < forms.length; m++) {
          Real entry = matrices.get(((m + 1) * size + indices.get(i)) * size + indices.get(j));
          if (entry.times(left.entry(i)).times(right.entry(j)) instanceof Ball term) {
            forms[m] =
                forms[m].plus(Balls.widen(term, term.centre().abs().multiply(error, Balls.UP)));
          }
        }
      }
    }
    return forms[1].over(forms[0]);
  }

  public static double root(double[] matrices) {
    try {
      List<Pencil> blocks = leading(matrices, size(matrices.length, 2));
      return blocks.stream().mapToDouble(block -> block.root).max().orElse(0);
    } catch (Undefined e) {
      return Double.NaN;
    }
  }

  /** Of F, V and P: the root's derivative when F moves along P. */
  public static double slope(double[] matrices) {
    int square = matrices.length / 3;
    double[] gradient = gradient(Arrays.copyOf(matrices, 2 * square));
    return IntStream.range(0, square)
        .mapToDouble(k -> gradient[k] * matrices[2 * square + k])
        .sum();
  }

  /** The root's partial derivatives by the entries of F and V. */
  public static double[] gradient(double[] matrices) {
    int size = size(matrices.length, 2);
    double[] gradient = new double[matrices.length];
    try {
      Pencil block = simple(matrices, size);
      double[] left = block.transposed().right;
      double[] moved = Pencil.times(block.v, block.right);
      double scale = IntStream.range(0, left.length).mapToDouble(i -> left[i] * moved[i]).sum();
      for (int i = 0; i < left.length; i++) {
        for (int j = 0; j < left.length; j++) {
          int k = block.indices.get(i) * size + block.indices.get(j);
          gradient[k] = left[i] * block.right[j] / scale;
          gradient[size * size + k] = -block.root * gradient[k];
        }
      }
    } catch (Undefined e) {
      Arrays.fill(gradient, Double.NaN);
    }
    return gradient;
  }

  private static int size(int entries, int matrices) {
    return (int) Math.round(Math.sqrt((double) entries / matrices));
  }

  private static double[] doubles(List<Real> matrices) {
    return matrices.stream().mapToDouble(Real::toDouble).toArray();
  }

  /** The blocks whose roots doubles cannot tell from the largest. */
  private static List<Pencil> leading(double[] matrices, int size) {
    List<Pencil> blocks = Pencil.blocks(matrices, size);
    double largest = blocks.stream().mapToDouble(block -> block.root).max().orElse(0);
    return blocks.stream().filter(block -> !(block.root < largest * (1 - TIE))).toList();
  }

  private static Pencil simple(double[] matrices, int size) {
    List<Pencil> leading = leading(matrices, size);
    if (leading.size() != 1) {
      throw new Undefined("a spectral radius that is not a simple eigenvalue has no derivative");
    }
    return leading.get(0);
  }
}
