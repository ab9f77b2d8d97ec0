package org.episym.numeric.internal.ode;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.episym.core.internal.expr.Derivative;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Call;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Function;
import org.episym.core.internal.expr.Walk;

/**
 * Makes expressions smooth between their switches. Each {@code ifelse} and {@code floor}, and each
 * kink in time, is decided by a mode, which stays fixed during a step and changes only where the
 * integrator has located the switch.
 */
final class Switches {
  private final Set<Sym> moving;
  private final Map<Expr, Sym> modes = new LinkedHashMap<>();
  private final List<Expr> smooth;

  /** The moving symbols are those other than time that change during a step. */
  Switches(List<Expr> exprs, Collection<Sym> moving) {
    this.moving = new HashSet<>(moving);
    Map<Expr, Expr> done = new HashMap<>();
    for (Expr node : Walk.nodes(exprs)) {
      Expr rebuilt = Exprs.rebuild(node, node.children().stream().map(done::get).toList());
      done.put(node, rebuilt instanceof Call call ? freeze(call) : rebuilt);
    }
    smooth = exprs.stream().map(done::get).toList();
  }

  List<Expr> smooth() {
    return smooth;
  }

  List<Sym> modes() {
    return List.copyOf(modes.values());
  }

  /** What each mode should be, given the modes before it. */
  List<Expr> verdicts() {
    return List.copyOf(modes.keySet());
  }

  /** For each mode, what is positive where it is 1; a floor has no such thing, and gets 0. */
  List<Expr> guards() {
    return modes.keySet().stream()
        .map(
            verdict ->
                verdict instanceof Call call && call.function() == Function.CHOOSE
                    ? call.children().get(0)
                    : Exprs.ZERO)
        .toList();
  }

  private Expr freeze(Call call) {
    List<Expr> arguments = call.children();
    Expr x = arguments.get(0);
    return switch (call.function()) {
      case CHOOSE -> varies(x) ? choose(x, arguments.get(1), arguments.get(2)) : call;
      case FLOOR -> varies(x) ? mode(call, x) : call;
      case ABS -> timeAlone(x) ? choose(x, x, x.negate()) : call;
      case MIN, MAX -> timeAlone(call) ? extremum(call) : call;
      default -> call;
    };
  }

  private Expr extremum(Call call) {
    Expr best = call.children().get(0);
    for (Expr next : call.children().subList(1, call.children().size())) {
      best =
          choose(call.function() == Function.MAX ? next.minus(best) : best.minus(next), next, best);
    }
    return best;
  }

  private Expr choose(Expr guard, Expr yes, Expr no) {
    return Exprs.call(Function.CHOOSE, mode(positive(guard), guard), yes, no);
  }

  /** A guard in time is also cut where it turns, so that it cannot cross and return unseen. */
  private Sym mode(Expr verdict, Expr guard) {
    if (timeAlone(guard)) {
      Expr slope = Derivative.of(guard, Exprs.TIME);
      if (Walk.mentions(slope, Exprs.TIME)) {
        register(positive(slope));
      }
    }
    return register(verdict);
  }

  private Sym register(Expr verdict) {
    return modes.computeIfAbsent(
        verdict, unused -> new Sym("mode " + modes.size(), Sym.Kind.INTERNAL));
  }

  private static Expr positive(Expr guard) {
    return Exprs.call(Function.CHOOSE, guard, Exprs.ONE, Exprs.ZERO);
  }

  private boolean varies(Expr expr) {
    return Walk.mentions(expr, Exprs.TIME) || Walk.mentionsAny(expr, moving);
  }

  private boolean timeAlone(Expr expr) {
    return Walk.mentions(expr, Exprs.TIME) && !Walk.mentionsAny(expr, moving);
  }
}
