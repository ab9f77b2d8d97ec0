package org.episym.symbolic.internal.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.episym.core.internal.expr.Derivative;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Call;
import org.episym.core.internal.expr.Expr.Mul;
import org.episym.core.internal.expr.Expr.Num;
import org.episym.core.internal.expr.Expr.Pow;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Function;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Values;
import org.episym.core.internal.number.Evaluator;
import org.episym.core.internal.number.LargestRoot;
import org.episym.core.internal.number.Perron;
import org.episym.core.internal.number.Rationals;
import org.episym.core.internal.number.Real;
import org.episym.core.internal.number.Undefined;
import org.episym.core.internal.work.Work;

/**
 * Evaluates very large formulas at the file's values in floating point, and differentiates them by
 * all symbols in one reverse sweep. It serves displays; no verdict rests on it.
 */
public final class Doubles {
  private static final int WIDE_DIGITS = 30;

  private final Values values;
  private final Evaluator exact;
  private final Evaluator wide;
  private final Map<Expr, Double> known = new HashMap<>();

  /** The parts that overflowed or underflowed, and all that use them. */
  private final Set<Expr> spoilt = new HashSet<>();

  public Doubles(Values values) {
    this.values = values;
    this.exact = values.evaluator();
    this.wide = new Evaluator(this::rounded, WIDE_DIGITS);
  }

  /** Exact fractions would grow to thousands of digits in the formulas that overflow. */
  private Real rounded(Sym symbol) {
    Real value = exact.value(symbol);
    return value.equals(Real.ZERO)
        ? value
        : Real.between(value.rational(), value.rational(), WIDE_DIGITS);
  }

  /** The value, unless one that it needs is missing or it is undefined. */
  public OptionalDouble of(Expr expr) {
    double value = value(expr);
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  /** As {@link #of}, but in long arithmetic where a part left the range of doubles on the way. */
  public OptionalDouble safely(Expr expr) {
    OptionalDouble plain = of(expr);
    if (!spoilt.contains(expr)) {
      return plain;
    }
    return Work.attempt(Work.DEFAULT_STEPS, () -> wide.value(expr).toShownDouble()).stream()
        .mapToDouble(Double::doubleValue)
        .findFirst();
  }

  /** Overrides a value, before anything that uses it has been evaluated. */
  void set(Sym symbol, double value) {
    known.put(symbol, value);
  }

  private double value(Expr expr) {
    Double value = known.get(expr);
    if (value == null) {
      Work.spend(1);
      value = compute(expr);
      known.put(expr, value);
      if (isSpoilt(expr, value)) {
        spoilt.add(expr);
      }
    }
    return value;
  }

  private boolean isSpoilt(Expr expr, double value) {
    boolean underflow =
        Math.abs(value) < Double.MIN_NORMAL
            && (expr instanceof Mul || expr instanceof Pow)
            && expr.children().stream().allMatch(child -> value(child) != 0);
    return underflow
        || Double.isInfinite(value)
        || (!spoilt.isEmpty() && expr.children().stream().anyMatch(spoilt::contains));
  }

  private double compute(Expr expr) {
    if (expr instanceof Num number) {
      return Rationals.toDouble(number.value());
    } else if (expr instanceof Sym symbol) {
      return values.missing(List.of(symbol)).isEmpty() ? exactly(symbol) : Double.NaN;
    }
    double[] x = arguments(expr);
    if (expr instanceof Pow) {
      return Math.pow(x[0], x[1]);
    } else if (expr instanceof Call call) {
      return switch (call.function()) {
        case RADIUS -> Perron.root(x);
        case RADIUS_SLOPE -> Perron.slope(x);
        case LARGEST_ROOT -> LargestRoot.of(x);
        case CHOOSE -> Double.isNaN(x[0]) ? x[0] : x[x[0] > 0 ? 1 : 2];
        default ->
            Arrays.stream(x).allMatch(Double::isFinite)
                ? exactly(withNumbers(call, x))
                : Double.NaN;
      };
    }
    double result = x[0];
    for (int k = 1; k < x.length; k++) {
      result = expr instanceof Mul ? result * x[k] : result + x[k];
    }
    return result;
  }

  private double[] arguments(Expr expr) {
    double[] x = new double[expr.children().size()];
    for (int k = 0; k < x.length; k++) {
      x[k] = value(expr.children().get(k));
    }
    return x;
  }

  private static Expr withNumbers(Call call, double[] x) {
    List<Expr> numbers = new ArrayList<>();
    Arrays.stream(x).forEach(value -> numbers.add(Exprs.number(Rationals.rounded(value, 17))));
    return Exprs.call(call.function(), numbers);
  }

  private double exactly(Expr small) {
    try {
      return exact.value(small).toDouble();
    } catch (Undefined e) {
      return Double.NaN;
    }
  }

  /** The partial derivative by each symbol that occurs; NaN where there is none. */
  public Map<Sym, Double> gradient(Expr expr) {
    List<Expr> nodes = Walk.nodes(expr);
    nodes.forEach(this::value);
    Map<Expr, Double> weights = new HashMap<>(Map.of(expr, 1.0));
    Map<Sym, Double> gradient = new HashMap<>();
    for (int n = nodes.size() - 1; n >= 0; n--) {
      Expr node = nodes.get(n);
      double weight = weights.getOrDefault(node, 0.0);
      if (node instanceof Sym symbol) {
        gradient.put(symbol, weight);
      } else if (weight != 0 && !node.isConstant()) {
        double[] slopes = slopes(node, arguments(node));
        for (int k = 0; k < slopes.length; k++) {
          if (!node.children().get(k).isConstant()) {
            weights.merge(node.children().get(k), weight * slopes[k], Double::sum);
          }
        }
      }
    }
    return gradient;
  }

  private double[] slopes(Expr node, double[] x) {
    double[] slopes = new double[x.length];
    Arrays.fill(slopes, 1);
    if (node instanceof Pow) {
      return new double[] {
        x[1] * Math.pow(x[0], x[1] - 1), x[0] == 0 ? 0 : value(node) * Math.log(x[0])
      };
    } else if (node instanceof Call call) {
      return call.function() == Function.RADIUS ? Perron.gradient(x) : callSlopes(call, x);
    } else if (node instanceof Mul) {
      double before = 1;
      double after = 1;
      for (int k = 0, last = x.length - 1; k <= last; k++) {
        slopes[k] *= before;
        slopes[last - k] *= after;
        before *= x[k];
        after *= x[last - k];
      }
    }
    return slopes;
  }

  /** By the rules of {@link Derivative}, on the function of stand-ins that have these values. */
  private double[] callSlopes(Call call, double[] x) {
    Doubles inner = new Doubles(values);
    List<Expr> standIns = new ArrayList<>();
    for (int k = 0; k < x.length; k++) {
      standIns.add(new Sym("x" + k, Sym.Kind.INTERNAL));
      inner.known.put(standIns.get(k), x[k]);
    }
    Expr function = Exprs.call(call.function(), standIns);
    return standIns.stream()
        .mapToDouble(s -> inner.value(Derivative.of(function, (Sym) s)))
        .toArray();
  }
}
