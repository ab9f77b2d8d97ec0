package org.episym.report.internal.sensitivity;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.work.Underivable;
import org.episym.core.internal.work.Work;
import org.episym.numeric.internal.parallel.Parallel;
import org.episym.numeric.internal.sensitivity.Factor;
import org.episym.report.internal.document.Document;
import org.episym.report.internal.document.Json;
import org.episym.report.internal.document.Phrase;
import org.episym.report.internal.plot.Axis;
import org.episym.report.internal.plot.Grid;
import org.episym.report.internal.plot.Panel;
import org.episym.report.internal.section.Context;
import org.episym.verify.internal.sensitivity.Target;

/** The quantity over two parameters, with the others at their values. */
record ContourMap(Target target, List<Sym> axes, OptionalDouble level) {
  private static final int FINE = 121;
  private static final int COARSE = 25;

  Panel write(Ranges ranges, Context context, Document out) {
    Factor across = ranges.forMap(axes.get(0));
    Factor up = ranges.forMap(axes.get(1));
    int size = target.isCheap() ? FINE : COARSE;
    double[] x = steps(across, size);
    double[] y = steps(up, size);
    ToDoubleFunction<double[]> quantity = target.of(axes);
    AtomicLong done = new AtomicLong();
    List<double[]> columns =
        Parallel.map(
            Arrays.stream(x).boxed().toList(),
            at -> {
              context.progress().show("contours", done.incrementAndGet(), size);
              return Arrays.stream(y).map(height -> valueAt(quantity, at, height)).toArray();
            });
    describe(across, up, columns, out);
    out.put(
        "contour",
        new Json()
            .put("parameters", Json.names(axes))
            .put("x", x)
            .put("y", y)
            .put("values", columns));
    out.csv(
        List.of(across.name(), up.name(), target.label()),
        IntStream.range(0, size * size)
            .mapToObj(k -> List.of(x[k / size], y[k % size], columns.get(k / size)[k % size]))
            .toList());
    return new Panel.Contours(
        "",
        axis(across),
        axis(up),
        target.label(),
        new Grid(x, y, columns.toArray(double[][]::new)),
        level);
  }

  private static double valueAt(ToDoubleFunction<double[]> quantity, double x, double y) {
    Work.spend(1);
    return quantity.applyAsDouble(new double[] {x, y});
  }

  private void describe(Factor across, Factor up, List<double[]> columns, Document out) {
    DoubleSummaryStatistics seen =
        columns.stream()
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .summaryStatistics();
    if (seen.getCount() == 0) {
      throw new Underivable("the quantity has no value anywhere in these ranges");
    }
    out.heading("Contours");
    out.paragraph(
        "For ",
        axes.get(0),
        " from ",
        across.low(),
        " to ",
        across.high(),
        " and ",
        axes.get(1),
        " from ",
        up.low(),
        " to ",
        up.high(),
        ", ",
        SensitivitySection.name(target),
        " runs from ",
        seen.getMin(),
        " to ",
        seen.getMax(),
        " on a grid of " + columns.size() + " by " + columns.size() + ".");
    level.ifPresent(
        marked -> {
          if (marked < seen.getMin() || marked > seen.getMax()) {
            out.paragraph(
                "It does not cross ",
                marked,
                " here; ",
                Phrase.code("--range"),
                " sets other ends.");
          }
        });
  }

  private static double[] steps(Factor factor, int size) {
    return IntStream.range(0, size).mapToDouble(i -> factor.at(i / (size - 1.0))).toArray();
  }

  private static Axis axis(Factor factor) {
    return factor.logarithmic() ? Axis.log(factor.name()) : Axis.linear(factor.name());
  }
}
