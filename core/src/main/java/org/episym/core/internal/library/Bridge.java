package org.episym.core.internal.library;

import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.lang3.Validate;
import org.episym.core.DerivationException;
import org.episym.core.Diagnostic;
import org.episym.core.Formula;
import org.episym.core.Model;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Matrix;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.work.Bounded;
import org.episym.core.internal.work.TimedOut;
import org.episym.core.internal.work.Underivable;
import org.episym.core.internal.work.Work;

/** How a module's public classes reach the internals of a model or a formula, and wrap results. */
public final class Bridge {
  /** The deepest formula that any thread's stack has room for. */
  private static final int SHALLOW = 32;

  /** Whether this thread was started here, and so has a deep stack already. */
  private static final ThreadLocal<Boolean> DEEP = ThreadLocal.withInitial(() -> false);

  private Bridge() {}

  public static Model model(Definition definition) {
    return model(definition, List.of());
  }

  /** With warnings that are not the definition's own, and come before those. */
  public static Model model(Definition definition, List<Diagnostic> remarks) {
    return new LoadedModel(definition, remarks);
  }

  public static Definition definition(Model model) {
    return loaded(model).definition();
  }

  public static Optional<Duration> timeLimit(Model model) {
    return loaded(model).timeLimit();
  }

  /** The model's one instance of a type, such as its derivations, made on first use. */
  public static <T> T shared(
      Model model, Class<T> type, java.util.function.Function<Definition, T> maker) {
    return loaded(model).shared(type, maker);
  }

  public static Formula formula(Model model, Expr expr) {
    return new ModelFormula(model, expr);
  }

  public static List<Formula> formulas(Model model, List<Expr> exprs) {
    return exprs.stream().map(expr -> formula(model, expr)).toList();
  }

  public static List<List<Formula>> formulas(Model model, Matrix matrix) {
    return IntStream.range(0, matrix.rows()).mapToObj(i -> formulas(model, matrix.row(i))).toList();
  }

  /** By the symbols' names, in their order. */
  public static Map<String, Formula> formulas(Model model, Map<Sym, Expr> exprs) {
    Map<String, Formula> named = new LinkedHashMap<>();
    exprs.forEach((symbol, expr) -> named.put(symbol.toString(), formula(model, expr)));
    return Collections.unmodifiableMap(named);
  }

  public static Expr expr(Formula formula) {
    return ours(formula).expr();
  }

  public static Model model(Formula formula) {
    return ours(formula).model();
  }

  /** Runs a public method's work on a deep stack, within the model's time, with public failures. */
  public static <T> T bounded(Model model, Supplier<T> task) {
    return bounded(timeLimit(model), task);
  }

  public static <T> T bounded(Supplier<T> task) {
    return bounded(Optional.empty(), task);
  }

  private static <T> T bounded(Optional<Duration> limit, Supplier<T> task) {
    return DEEP.get() ? here(limit, task) : publicly(() -> Bounded.call(limit, () -> deep(task)));
  }

  /** As {@link #bounded}, but on the caller's thread if the formulas need no deep stack. */
  public static <T> T brief(Model model, List<Expr> formulas, Supplier<T> task) {
    return publicly(() -> isShallow(formulas))
        ? here(timeLimit(model), task)
        : bounded(model, task);
  }

  /** Returns on time whatever the task does; for a process that is about to exit. */
  public static void abandoning(Duration limit, Runnable task) {
    Supplier<Boolean> work =
        () -> {
          Work.separately(task);
          return true;
        };
    publicly(
        () -> {
          Bounded.abandoning(Optional.of(limit), () -> deep(work));
          return true;
        });
  }

  private static boolean isShallow(List<Expr> formulas) {
    Map<Expr, Integer> depths = new HashMap<>();
    for (Expr node : Walk.nodes(formulas)) {
      int depth = 1;
      for (Expr child : node.children()) {
        depth = Math.max(depth, 1 + depths.getOrDefault(child, 0));
      }
      if (depth > SHALLOW) {
        return false;
      }
      depths.put(node, depth);
    }
    return true;
  }

  private static <T> T deep(Supplier<T> task) {
    DEEP.set(true);
    return task.get();
  }

  private static <T> T here(Optional<Duration> limit, Supplier<T> task) {
    return publicly(() -> limit.isPresent() ? Work.timed(limit.get(), task) : task.get());
  }

  private static <T> T publicly(Supplier<T> task) {
    try {
      return task.get();
    } catch (Underivable e) {
      throw failure(e.reason(), e);
    } catch (TimedOut e) {
      throw failure("the time limit was reached", e);
    } catch (StackOverflowError e) {
      throw failure("a formula is nested too deeply to work on", e);
    }
  }

  private static DerivationException failure(String reason, Throwable cause) {
    DerivationException failure = new DerivationException(reason, cause instanceof TimedOut);
    failure.initCause(cause);
    return failure;
  }

  public static LoadedModel loaded(Model model) {
    Validate.isInstanceOf(LoadedModel.class, model, "a Model must come from episym");
    return (LoadedModel) model;
  }

  public static ModelFormula ours(Formula formula) {
    Validate.isInstanceOf(ModelFormula.class, formula, "a Formula must come from episym");
    return (ModelFormula) formula;
  }
}
