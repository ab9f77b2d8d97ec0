package org.episym.verify;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.commons.lang3.Validate;
import org.episym.core.DerivationException;
import org.episym.core.InputException;
import org.episym.core.Model;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.library.Bridge;
import org.episym.core.internal.library.Overrides;
import org.episym.core.internal.model.Value;
import org.episym.core.internal.read.ModelReader;
import org.episym.core.internal.syntax.BadInput;
import org.episym.core.internal.syntax.Query;
import org.episym.core.internal.work.Underivable;
import org.episym.numeric.internal.sensitivity.Experiment;
import org.episym.numeric.internal.sensitivity.Factor;
import org.episym.numeric.internal.sensitivity.Index;
import org.episym.numeric.internal.sensitivity.Prcc;
import org.episym.numeric.internal.sensitivity.Sobol;
import org.episym.verify.internal.query.Queries;
import org.episym.verify.internal.sensitivity.LocalSensitivity;
import org.episym.verify.internal.sensitivity.ParameterBox;
import org.episym.verify.internal.sensitivity.Target;

/**
 * How a quantity depends on the parameters: near their values, and over their ranges. A parameter
 * is sampled over its declared range if that is finite, and else 20% either side of its value. It
 * is immutable, and safe to share between threads.
 */
public final class Sensitivity {
  /**
   * A sampled index.
   *
   * @param value the estimate
   * @param low the lower end of its 95% interval
   * @param high the upper end
   */
  public record Estimate(double value, double low, double high) {}

  /**
   * The shares of the variance that a parameter explains.
   *
   * @param first alone
   * @param total with its interactions
   */
  public record Shares(Estimate first, Estimate total) {}

  private static final int MOST_COORDINATES = 10_000_000;

  private final Model model;
  private final Query query;
  private final Expr quantity;
  private final Map<Sym, Factor> ranges;

  private Sensitivity(Model model, Query query, Expr quantity, Map<Sym, Factor> ranges) {
    this.model = model;
    this.query = query;
    this.quantity = quantity;
    this.ranges = ranges;
  }

  /**
   * Chooses the quantity.
   *
   * @param model the model
   * @param expression such as {@code "@R0"}, {@code "@endemic[I]"} or {@code "@value(I, 100)"}
   * @return its sensitivity
   * @throws InputException if it is no valid expression, or is a list or a matrix
   * @throws DerivationException if it cannot be derived
   */
  public static Sensitivity of(Model model, String expression) {
    return Bridge.bounded(
        model,
        () -> {
          Query query = ModelReader.query(Bridge.definition(model), expression);
          Value value = Queries.formula(Derived.subject(model), query);
          if (!(value instanceof Value.Scalar scalar)) {
            throw BadInput.at(
                query.expression().span(), "this is " + value.shape(), "Choose one entry.");
          }
          return new Sensitivity(model, query, scalar.expr(), Map.of());
        });
  }

  /**
   * Samples a parameter uniformly between other ends.
   *
   * @param name a parameter, or an initial value such as {@code "I(0)"}
   * @param low the lower end
   * @param high the upper end
   * @return the changed analysis
   * @throws InputException if there is no such name
   */
  public Sensitivity withRange(String name, double low, double high) {
    Validate.isTrue(low < high && Double.isFinite(high - low), "a range must be finite, and rise");
    Sym symbol =
        ParameterBox.variable(Bridge.definition(model), name)
            .orElseThrow(() -> Overrides.unknown("parameter", name, model.parameters()));
    Map<Sym, Factor> more = new LinkedHashMap<>(ranges);
    more.put(symbol, new Factor(symbol.toString(), low, high, false));
    return new Sensitivity(model, query, quantity, more);
  }

  /**
   * Gives (dq/dp) p/q at the model's values: exactly for a formula, and else by central
   * differences.
   *
   * @return the elasticities by parameter; NaN for one that has no number
   * @throws DerivationException if the quantity is 0 or has no value there
   */
  public Map<String, Double> elasticities() {
    return Bridge.bounded(
        model,
        () -> {
          Target target = target();
          target.formula().ifPresent(formula -> target.values().require(List.of(formula)));
          Map<String, Double> numbers = new LinkedHashMap<>();
          for (LocalSensitivity.Row row : new LocalSensitivity(target, parameters(target)).rows()) {
            numbers.put(row.parameter().toString(), row.number().orElse(Double.NaN));
          }
          return Collections.unmodifiableMap(numbers);
        });
  }

  /**
   * Estimates partial rank correlation coefficients from a Latin hypercube.
   *
   * @param samples at least 10
   * @param seed the same seed gives the same estimates
   * @return the coefficient of each parameter that has room to vary
   * @throws DerivationException if nothing varies, or there are too few samples
   */
  public Map<String, Estimate> prcc(int samples, long seed) {
    return Bridge.bounded(
        model,
        () -> {
          Experiment experiment = experiment(samples);
          Prcc prcc = Prcc.of(experiment, samples, seed);
          return byFactor(experiment, k -> estimate(prcc.coefficients().get(k).index()));
        });
  }

  /**
   * Estimates Sobol indices.
   *
   * @param samples at least 10; each takes two evaluations, and one more for each parameter
   * @param seed the same seed gives the same estimates
   * @return the indices of each parameter that has room to vary
   * @throws DerivationException if nothing varies, or the quantity has no value at a sample
   */
  public Map<String, Shares> sobol(int samples, long seed) {
    return Bridge.bounded(
        model,
        () -> {
          Experiment experiment = experiment(samples);
          Sobol sobol = Sobol.of(experiment, samples, seed);
          return byFactor(
              experiment,
              k -> new Shares(estimate(sobol.first().get(k)), estimate(sobol.total().get(k))));
        });
  }

  private Target target() {
    return new Target(Derived.subject(model), query, quantity);
  }

  private List<Sym> parameters(Target target) {
    return Stream.concat(target.parameters().stream(), ranges.keySet().stream())
        .distinct()
        .toList();
  }

  private Experiment experiment(int samples) {
    Target target = target();
    ParameterBox box =
        new ParameterBox(target.model(), target.values(), OptionalDouble.empty(), ranges);
    Map<Sym, Factor> varied = new LinkedHashMap<>();
    parameters(target)
        .forEach(symbol -> box.forSample(symbol).ifPresent(factor -> varied.put(symbol, factor)));
    if (varied.isEmpty()) {
      throw new Underivable("no parameter has room to vary; give one a range");
    }
    int most = MOST_COORDINATES / varied.size();
    Validate.inclusiveBetween(
        10, most, samples, "the number of samples must be from 10 to " + most);
    return new Experiment(List.copyOf(varied.values()), target.of(List.copyOf(varied.keySet())));
  }

  private static <T> Map<String, T> byFactor(Experiment experiment, IntFunction<T> result) {
    Map<String, T> results = new LinkedHashMap<>();
    experiment
        .factors()
        .forEach(factor -> results.put(factor.name(), result.apply(results.size())));
    return Collections.unmodifiableMap(results);
  }

  private static Estimate estimate(Index index) {
    return new Estimate(index.value(), index.low(), index.high());
  }
}
