package org.episym.symbolic.internal.symja;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Add;
import org.episym.core.internal.expr.Expr.Call;
import org.episym.core.internal.expr.Expr.Mul;
import org.episym.core.internal.expr.Expr.Named;
import org.episym.core.internal.expr.Expr.Num;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Function;
import org.episym.core.internal.work.TimedOut;
import org.episym.core.internal.work.Underivable;
import org.episym.core.internal.work.Work;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.matheclipse.core.basic.Config;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.IRational;
import org.matheclipse.core.interfaces.ISymbol;

/**
 * One conversation with Symja, for one thread. It sees each symbol as a numbered dummy and never a
 * user's text, so no name can meet a built-in.
 */
final class Symja {
  private static final int MOST_RECURSION = 256;
  private static final int MOST_ITERATIONS = 1000;
  private static final long MOST_EVALUATIONS = 2_000_000;

  static {
    Config.JAS_NO_THREADS = true;
    if (System.getProperty("log4j2.loggerContextFactory") == null) {
      System.setProperty(
          "log4j2.loggerContextFactory",
          "org.apache.logging.log4j.simple.SimpleLoggerContextFactory");
    }
    F.initSymbols();
  }

  private final Map<Expr, IExpr> sent = new HashMap<>();
  private final IdentityHashMap<IExpr, Expr> symbols = new IdentityHashMap<>();
  private final Map<Function, ISymbol> functions =
      new EnumMap<>(
          Map.of(
              Function.EXP, S.Exp,
              Function.LOG, S.Log,
              Function.SIN, S.Sin,
              Function.COS, S.Cos,
              Function.ATAN, S.ArcTan,
              Function.ABS, S.Abs,
              Function.MIN, S.Min,
              Function.MAX, S.Max));

  /** An engine that counts its evaluations, so that limits on work and time hold inside it. */
  private static final class Engine extends EvalEngine {
    private static final long serialVersionUID = 1;

    private @Nullable RuntimeException stop;

    Engine(PrintStream silence) {
      super("episym", MOST_RECURSION, MOST_ITERATIONS, silence, silence, false);
      setQuietMode(true);
    }

    @Override
    public int incRecursionCounter() {
      try {
        Work.spend(1);
      } catch (Underivable | TimedOut e) {
        // Symja swallows some exceptions, so the reason is kept.
        stop = e;
        throw e;
      }
      return super.incRecursionCounter();
    }
  }

  /** Builds a question and evaluates it. */
  IExpr ask(Supplier<IExpr> question) {
    Engine engine =
        new Engine(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
    EvalEngine.set(engine);
    try {
      IExpr asked = question.get();
      IExpr answer = Work.apart(MOST_EVALUATIONS, () -> engine.evaluate(asked));
      if (engine.stop == null) {
        return answer;
      }
      throw engine.stop;
    } catch (Underivable | TimedOut e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      throw engine.stop != null ? engine.stop : new Underivable("Symja could not evaluate it");
    } finally {
      EvalEngine.remove();
    }
  }

  IExpr there(Expr expr) {
    IExpr known = sent.get(expr);
    if (known == null) {
      Work.spend(1);
      known = convert(expr, expr.children().stream().map(this::there).toArray(IExpr[]::new));
      sent.put(expr, known);
    }
    return known;
  }

  private IExpr convert(Expr expr, IExpr[] children) {
    if (expr instanceof Num number) {
      return there(number.value());
    } else if (expr.equals(Exprs.INFINITY)) {
      return F.CInfinity;
    } else if (expr instanceof Sym) {
      ISymbol dummy = F.Dummy("v" + symbols.size());
      symbols.put(dummy, expr);
      return dummy;
    } else if (expr instanceof Named) {
      return children[0];
    } else if (expr instanceof Call call) {
      ISymbol head = functions.get(call.function());
      if (head == null) {
        throw new Underivable("Symja has no counterpart of a function in the formula");
      }
      return F.ast(children, head);
    }
    return F.ast(children, expr instanceof Add ? S.Plus : expr instanceof Mul ? S.Times : S.Power);
  }

  static IExpr there(BigFraction value) {
    return F.Divide(F.ZZ(value.getNumerator()), F.ZZ(value.getDenominator()));
  }

  /** The answer as an expression; {@link Underivable} if it holds anything that we lack. */
  Expr back(IExpr answer) {
    Work.spend(1);
    if (answer instanceof IRational number) {
      return Exprs.number(new BigFraction(number.toBigNumerator(), number.toBigDenominator()));
    } else if (symbols.containsKey(answer)) {
      return Objects.requireNonNull(symbols.get(answer));
    } else if (answer.isE()) {
      return Exprs.call(Function.EXP, Exprs.ONE);
    } else if (answer.isPi()) {
      return Exprs.number(4).times(Exprs.call(Function.ATAN, Exprs.ONE));
    } else if (answer.isInfinity() || answer.isNegativeInfinity()) {
      return answer.isInfinity() ? Exprs.INFINITY : Exprs.INFINITY.negate();
    } else if (answer.isPower()) {
      return answer.base().isE()
          ? Exprs.call(Function.EXP, back(answer.exponent()))
          : Exprs.power(back(answer.base()), back(answer.exponent()));
    } else if (answer.isPlus() || answer.isTimes()) {
      return answer.isPlus() ? Exprs.sum(items(answer)) : Exprs.product(items(answer));
    }
    for (Map.Entry<Function, ISymbol> function : functions.entrySet()) {
      if (answer.isAST(function.getValue())) {
        return Exprs.call(function.getKey(), items(answer));
      }
    }
    throw new Underivable("Symja found no closed form");
  }

  private List<Expr> items(IExpr answer) {
    return parts(answer).stream().map(this::back).toList();
  }

  static List<IExpr> parts(IExpr answer) {
    if (!(answer instanceof IAST list)) {
      throw new Underivable("Symja found no closed form");
    }
    return IntStream.range(1, list.size()).mapToObj(list::get).toList();
  }

  /** The limit from one side, with the symbols in the list taken as positive. */
  Expr limit(Expr expr, Sym symbol, Expr target, int side, List<Sym> positive) {
    return back(
        ask(
            () ->
                F.binaryAST2(
                    S.Assuming,
                    F.ast(
                        positive.stream().map(s -> F.Greater(there(s), F.C0)).toArray(IExpr[]::new),
                        S.List),
                    F.Limit(
                        there(expr),
                        F.Rule(there(symbol), there(target)),
                        F.Rule(S.Direction, F.ZZ(-side))))));
  }
}
