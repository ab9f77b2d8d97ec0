package org.episym.report.internal.plot;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.apache.commons.lang3.StringUtils;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.TickType;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/** The ends and ticks of axes: round numbers, written the same in every locale. */
final class Scales {
  private static final double MARGIN = 0.04;

  /** A range narrower than this share of its size is rounding noise, and is drawn as flat. */
  private static final double FLAT = 1e-6;

  private Scales() {}

  /** An axis that holds the data, with a margin if asked. */
  static ValueAxis of(Axis axis, DoubleStream data, boolean margin) {
    DoubleUnaryOperator scale = v -> axis.logarithmic() ? Math.log10(v) : v;
    DoubleUnaryOperator back = v -> axis.logarithmic() ? Math.pow(10, v) : v;
    DoubleSummaryStatistics seen = data.filter(axis::shows).map(scale).summaryStatistics();
    double low = seen.getCount() == 0 ? 0 : seen.getMin();
    double high = seen.getCount() == 0 ? 1 : seen.getMax();
    double pad = margin ? MARGIN * (high - low) : 0;
    if (high - low <= FLAT * Math.abs(high) + 1e-290) {
      pad = axis.logarithmic() || Math.abs(high) < 1e-290 ? 1 : Math.abs(high) / 10;
    }
    double from = back.applyAsDouble(low - pad);
    double to = back.applyAsDouble(high + pad);
    double first = axis.low().stream().filter(axis::shows).findFirst().orElse(from);
    double last = axis.high().stream().filter(axis::shows).findFirst().orElse(to);
    ValueAxis result = axis.logarithmic() ? new Logarithmic() : new Linear();
    result.setRange(first < last ? first : from, first < last ? last : to);
    result.setTickLabelFont(Canvas.font(Canvas.TEXT - 1));
    result.setTickLabelPaint(Canvas.INK);
    result.setTickMarkPaint(Canvas.INK);
    result.setTickMarkOutsideLength(4);
    result.setMinorTickMarksVisible(true);
    result.setAxisLineVisible(false);
    return result;
  }

  /** The multiples of 1, 2 or 5 times a power of ten that cut a range into about so many parts. */
  static List<Double> round(double low, double high, int parts) {
    double rough = (high - low) / parts;
    int power = (int) Math.floor(Math.log10(rough));
    double leading = rough / Math.pow(10, power);
    BigDecimal step =
        BigDecimal.valueOf(leading < 1.42 ? 1 : leading < 3.2 ? 2 : leading < 7.1 ? 5 : 10, -power);
    long first = (long) Math.ceil(low / step.doubleValue() - 1e-9);
    long last = (long) Math.floor(high / step.doubleValue() + 1e-9);
    return LongStream.rangeClosed(first, last)
        .mapToObj(i -> step.multiply(BigDecimal.valueOf(i)).doubleValue())
        .toList();
  }

  /** The number, with a power of ten if others of this size would need one. */
  static String text(double value, double size) {
    BigDecimal exact = BigDecimal.valueOf(value).round(new MathContext(10)).stripTrailingZeros();
    if (value == 0 || (size >= 2e-3 && size < 1e6)) {
      return exact.toPlainString().replace('-', '−');
    }
    int power = exact.precision() - exact.scale() - 1;
    String digits = exact.movePointLeft(power).stripTrailingZeros().toPlainString();
    return (digits.equals("1") ? "" : digits.replace('-', '−') + "×") + power(power);
  }

  private static String power(int exponent) {
    return "10" + StringUtils.replaceChars(String.valueOf(exponent), "-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹");
  }

  private static NumberTick tick(TickType type, double value, String text, RectangleEdge edge) {
    TextAnchor anchor =
        RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
    return new NumberTick(type, value, text, anchor, anchor, 0);
  }

  private static List<NumberTick> evenTicks(ValueAxis axis, Rectangle2D area, RectangleEdge edge) {
    double low = axis.getLowerBound();
    double high = axis.getUpperBound();
    double size = Math.max(Math.abs(low), Math.abs(high));
    double widest =
        round(low, high, 6).stream().mapToDouble(v -> Canvas.width(text(v, size))).max().orElse(0);
    double room =
        RectangleEdge.isTopOrBottom(edge)
            ? area.getWidth() / Math.max(65, 1.6 * widest)
            : area.getHeight() / 45;
    return round(low, high, (int) Math.max(3, room)).stream()
        .map(value -> tick(TickType.MAJOR, value, text(value, size), edge))
        .toList();
  }

  private static final class Linear extends NumberAxis {
    @Override
    public List<NumberTick> refreshTicks(
        Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
      return evenTicks(this, area, edge);
    }
  }

  private static final class Logarithmic extends LogAxis {
    Logarithmic() {
      setSmallestValue(Double.MIN_NORMAL);
    }

    @Override
    public List<NumberTick> refreshTicks(
        Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
      double low = Math.log10(getLowerBound());
      double high = Math.log10(getUpperBound());
      if (high - low < 0.8) {
        return evenTicks(this, area, edge);
      }
      int stride = (int) Math.ceil((high - low) / 8);
      List<NumberTick> ticks = new ArrayList<>();
      for (int power = (int) Math.floor(low); power <= high + 1e-9; power++) {
        for (int digit = 1; digit < (stride == 1 ? 10 : 2); digit++) {
          double value = BigDecimal.valueOf(digit, -power).doubleValue();
          boolean few = high - low < 2;
          boolean major = digit == 1 ? power % stride == 0 : few && (digit == 2 || digit == 5);
          String text = !major ? "" : few ? text(value, getUpperBound()) : power(power);
          if (Math.log10(value) >= low - 1e-9 && Math.log10(value) <= high + 1e-9) {
            ticks.add(tick(major ? TickType.MAJOR : TickType.MINOR, value, text, edge));
          }
        }
      }
      return ticks;
    }
  }
}
