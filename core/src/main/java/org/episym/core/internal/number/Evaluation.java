package org.episym.core.internal.number;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Call;
import org.episym.core.internal.expr.Expr.Mul;
import org.episym.core.internal.expr.Expr.Num;
import org.episym.core.internal.expr.Expr.Pow;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Function;
import org.hipparchus.fraction.BigFraction;

/**
 * The walk that evaluates an expression, over the arithmetic that a subclass gives. One instance is
 * one point: it computes each shared part once, and serves one thread.
 */
public abstract class Evaluation<T> {
  private final Map<Expr, T> done;

  protected Evaluation() {
    this(Map.of());
  }

  /** With the values of some parts given. */
  protected Evaluation(Map<? extends Expr, T> given) {
    done = new HashMap<>(given);
  }

  protected abstract T number(BigFraction value);

  protected abstract T symbol(Sym symbol);

  protected abstract T plus(T left, T right);

  protected abstract T times(T left, T right);

  protected abstract T power(Pow power);

  /** It asks for the arguments that it needs, since a branch not taken may have no value. */
  protected abstract T call(Function function, List<Expr> arguments);

  public final T value(Expr expr) {
    T value = done.get(expr);
    if (value == null) {
      value = compute(expr);
      done.put(expr, value);
    }
    return value;
  }

  protected final List<T> values(List<Expr> exprs) {
    return exprs.stream().map(this::value).toList();
  }

  private T compute(Expr expr) {
    if (expr instanceof Num number) {
      return number(number.value());
    } else if (expr instanceof Sym symbol) {
      return symbol(symbol);
    } else if (expr instanceof Pow power) {
      return power(power);
    } else if (expr instanceof Call call) {
      return call(call.function(), call.children());
    }
    List<Expr> children = expr.children();
    T total = value(children.get(0));
    for (int k = 1; k < children.size(); k++) {
      T next = value(children.get(k));
      total = expr instanceof Mul ? times(total, next) : plus(total, next);
    }
    return total;
  }
}
