package org.episym.symbolic.internal.solve;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.episym.core.internal.expr.Derivative;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Call;
import org.episym.core.internal.expr.Expr.Num;
import org.episym.core.internal.expr.Expr.Pow;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.sign.Signs;

/**
 * Puts a point on the boundary into formulas, at time 0. Unlike a plain substitution it knows that
 * 0^h is 0 for a positive h, and takes the branch of a kink that lies towards the interior.
 */
public final class AtPoint implements UnaryOperator<Expr> {
  private final Definition model;
  private final Map<Expr, Expr> done = new HashMap<>();
  private final Derivative inwards;

  public AtPoint(Definition model, Map<Sym, Expr> point) {
    this.model = model;
    Substitution start = Substitution.of(Map.of(Exprs.TIME, Exprs.ZERO));
    // Only a point that the file writes can hold the time.
    boolean timed = model.hints().diseaseFree().isPresent();
    done.put(Exprs.TIME, Exprs.ZERO);
    Map<Sym, Expr> direction = new HashMap<>();
    point.forEach(
        (symbol, value) -> {
          done.put(symbol, timed ? start.apply(value) : value);
          if (value.isZero()) {
            direction.put(symbol, Exprs.ONE);
          }
        });
    inwards = Derivative.along(direction);
  }

  @Override
  public Expr apply(Expr expr) {
    if (expr instanceof Num) {
      return expr;
    }
    Expr result = done.get(expr);
    if (result == null) {
      Work.spend(1);
      List<Expr> children = new ArrayList<>(expr.children().size());
      for (Expr child : expr.children()) {
        children.add(apply(child));
      }
      result = children.equals(expr.children()) ? expr : moved(expr, children);
      done.put(expr, result);
    }
    return result;
  }

  private Expr moved(Expr expr, List<Expr> children) {
    if (expr instanceof Pow && children.get(0).isZero() && sign(children.get(1)) > 0) {
      return Exprs.ZERO;
    } else if (expr instanceof Call call) {
      return switch (call.function()) {
        case CHOOSE -> branch(call, children);
        case MIN -> extreme(call, children, 1);
        case MAX -> extreme(call, children, -1);
        default -> Exprs.rebuild(expr, children);
      };
    }
    return Exprs.rebuild(expr, children);
  }

  private Expr branch(Call call, List<Expr> children) {
    Expr lead = children.get(0);
    if (lead.isZero() && !Walk.mentions(call.children().get(0), Exprs.TIME)) {
      lead = apply(inwards.apply(call.children().get(0)));
    }
    int sign = sign(lead);
    return sign == 0
        ? Exprs.rebuild(call, List.of(lead, children.get(1), children.get(2)))
        : children.get(sign > 0 ? 1 : 2);
  }

  private Expr extreme(Call call, List<Expr> children, int passedOver) {
    List<Expr> kept = new ArrayList<>(children);
    if (kept.contains(Exprs.ZERO)) {
      kept.removeIf(child -> sign(child) == passedOver);
    }
    return Exprs.call(call.function(), kept);
  }

  private int sign(Expr expr) {
    return expr instanceof Num number
        ? number.value().signum()
        : Signs.of(expr, model::range).orElse(0);
  }

  /** Whether the point gave a formula no value, as it does the slope of I^p at I = 0. */
  public static boolean isUndefined(Collection<Expr> exprs) {
    return Walk.nodes(exprs).stream().anyMatch(n -> n instanceof Pow p && p.base().isZero());
  }
}
