package org.episym.core.internal.number;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.episym.core.internal.number.Real.Ball;
import org.hipparchus.fraction.BigFraction;

/**
 * The largest real root, certified, of c0 + c1 x + ... + cn x^n. Between the roots of its
 * derivative a polynomial is monotone, so the roots are found from the highest derivative down.
 */
final class LargestRoot {
  private static final int MOST_ITERATIONS = 4000;

  /** A ball that may hold a root; together they hold all. */
  private record Place(Ball ball, boolean certain) {}

  private LargestRoot() {}

  static Real of(List<Real> coefficients, int digits) {
    List<Real> c = new ArrayList<>(coefficients);
    while (!c.isEmpty() && c.get(c.size() - 1).equals(Real.ZERO)) {
      c.remove(c.size() - 1);
    }
    if (c.size() == 2) {
      return c.get(0).over(c.get(1)).negate();
    }
    List<Place> places = places(c, digits);
    if (places.isEmpty() || !places.get(places.size() - 1).certain) {
      throw new Undefined("a polynomial has no largest simple real root");
    }
    return places.get(places.size() - 1).ball;
  }

  /** Beyond Fujiwara's bound on the roots. */
  private static double bound(double[] c) {
    int degree = c.length - 1;
    double largest = Double.MIN_NORMAL;
    for (int k = 0; k < degree; k++) {
      largest = Math.max(largest, Math.pow(Math.abs(c[k] / c[degree]), 1.0 / (degree - k)));
    }
    return 3 * largest;
  }

  private static List<Place> places(List<Real> c, int digits) {
    List<Place> places = new ArrayList<>();
    if (c.size() <= 1) {
      return places;
    }
    Real leading = c.get(c.size() - 1);
    double bound = 1 + bound(c.stream().mapToDouble(x -> x.over(leading).toDouble()).toArray());
    if (!Double.isFinite(bound)) {
      throw new Undefined("a number is too large or too small to compute with");
    }
    List<Real> slope =
        IntStream.range(1, c.size())
            .mapToObj(k -> c.get(k).times(Real.of(new BigFraction(k))))
            .toList();
    List<Ball> ends = new ArrayList<>(places(slope, digits).stream().map(Place::ball).toList());
    ends.add(point(BigDecimal.valueOf(bound), digits));
    Ball low = point(BigDecimal.valueOf(-bound), digits);
    for (Ball high : ends) {
      int above = sign(c, high);
      Ball end = above == 0 ? edge(nearby(c, high), -1) : high;
      if (sign(c, low) * sign(c, end) < 0) {
        places.add(new Place(root(c, slope, low, end, sign(c, end)), true));
      }
      if (above == 0) {
        // What lies this near a turning point may be a double root, or two roots, or none.
        places.add(new Place(nearby(c, high), false));
      }
      low = above == 0 ? edge(nearby(c, high), 1) : high;
    }
    return places;
  }

  /** A ball around this one whose ends the polynomial is clear of zero at. */
  private static Ball nearby(List<Real> c, Ball centre) {
    BigDecimal scale = centre.centre().abs().max(BigDecimal.ONE).round(Balls.UP);
    for (int places = centre.digits(); places > 2; places = places * 2 / 3) {
      Ball wider = Balls.widen(centre, scale.scaleByPowerOfTen(-places));
      if (sign(c, edge(wider, -1)) != 0 && sign(c, edge(wider, 1)) != 0) {
        return wider;
      }
    }
    throw new Undefined("a polynomial's roots could not be told apart");
  }

  private static Ball edge(Ball ball, int side) {
    return point(
        ball.centre().add(ball.radius().multiply(BigDecimal.valueOf(side))), ball.digits());
  }

  /** Newton's method inside the bracket, and then a sign change around what it found. */
  private static Ball root(List<Real> c, List<Real> slope, Ball from, Ball to, int above) {
    int digits = from.digits();
    MathContext context = new MathContext(digits);
    BigDecimal low = from.centre();
    BigDecimal high = to.centre();
    BigDecimal x =
        low.signum() < 0 && high.signum() > 0 ? BigDecimal.ZERO : middle(low, high, context);
    for (int round = 0; round < MOST_ITERATIONS && sign(c, point(x, digits)) != 0; round++) {
      Ball value = value(c, point(x, digits));
      BigDecimal rate = value(slope, point(x, digits)).centre();
      low = value.centre().signum() == above ? low : x;
      high = value.centre().signum() == above ? x : high;
      BigDecimal next =
          rate.signum() == 0 ? low : x.subtract(value.centre().divide(rate, context), context);
      x = next.compareTo(low) > 0 && next.compareTo(high) < 0 ? next : middle(low, high, context);
    }
    Ball found = nearby(c, point(x, digits));
    if (sign(c, edge(found, -1)) != -above || sign(c, edge(found, 1)) != above) {
      throw new Undefined("a polynomial's roots could not be told apart");
    }
    return found;
  }

  private static BigDecimal middle(BigDecimal low, BigDecimal high, MathContext context) {
    return low.add(high).divide(BigDecimal.valueOf(2), context);
  }

  private static Ball point(BigDecimal x, int digits) {
    return new Ball(x, BigDecimal.ZERO, digits);
  }

  private static int sign(List<Real> c, Ball x) {
    return value(c, x).sign().orElse(0);
  }

  private static Ball value(List<Real> c, Ball x) {
    Real value = Real.ZERO;
    for (int k = c.size() - 1; k >= 0; k--) {
      value = value.times(x).plus(c.get(k));
    }
    return Balls.of(value, x.digits());
  }
}
