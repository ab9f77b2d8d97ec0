package org.episym.report.internal.typeset;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.flow.Transfers.Arrow;
import org.episym.core.internal.print.Latex;
import org.episym.core.internal.work.Underivable;
import org.episym.report.internal.document.Picture;
import org.jfree.svg.SVGGraphics2D;
import org.jfree.svg.ViewBox;

/** Compartments as boxes and flows as labelled arrows. */
public final class FlowDiagram implements Picture {
  private static final double EM = 15;
  private static final double BOX_HEIGHT = 40;
  private static final double ROW = 165;
  private static final double STUB = 50;
  private static final double GAP = 5;
  private static final int STEPS = 60;
  private static final int PIXELS_PER_POINT = 3;
  private static final Color LINE = new Color(0x44505c);
  private static final Color HEALTHY = new Color(0xe6eff8);
  private static final Color INFECTED = new Color(0xfbe3dc);

  private final Map<Sym, Rectangle2D> boxes = new LinkedHashMap<>();
  private final List<Rectangle2D> taken = new ArrayList<>();
  private final List<Consumer<Graphics2D>> strokes = new ArrayList<>();
  private final Rectangle2D bounds = new Rectangle2D.Double();

  /** Each arrow's rate is its label, and should be short. */
  public FlowDiagram(List<Sym> states, Collection<Sym> infected, List<Arrow> arrows) {
    double widestName = states.stream().mapToDouble(state -> set(state).width()).max().orElse(0);
    double widestRate = arrows.stream().mapToDouble(a -> set(a.rate()).width()).max().orElse(0);
    double width = Math.max(56, widestName * EM * 1.2 + 16);
    double column = width + Math.max(70, widestRate * EM + 30);
    FlowLayout.of(states, arrows)
        .forEach(
            (state, place) ->
                box(
                    state,
                    new Rectangle2D.Double(
                        place.getX() * column, place.getY() * ROW, width, BOX_HEIGHT),
                    infected.contains(state) ? INFECTED : HEALTHY));
    List<List<Point2D>> routes = arrows.stream().map(arrow -> route(arrow, arrows)).toList();
    routes.forEach(this::line);
    for (int i = 0; i < arrows.size(); i++) {
      label(arrows.get(i), routes.get(i));
    }
    bounds.setRect(
        bounds.getX() - EM,
        bounds.getY() - EM,
        bounds.getWidth() + 2 * EM,
        bounds.getHeight() + 2 * EM);
  }

  private static Typeset set(Expr expr) {
    return Typeset.of(Latex.of(expr), true)
        .orElseThrow(() -> new Underivable("Java found no fonts to draw with"));
  }

  private void box(Sym state, Rectangle2D place, Color fill) {
    boxes.put(state, place);
    taken.add(place);
    bounds.add(place);
    Shape outline =
        new RoundRectangle2D.Double(
            place.getX(), place.getY(), place.getWidth(), place.getHeight(), 12, 12);
    Typeset name = set(state);
    strokes.add(
        graphics -> {
          graphics.setColor(fill);
          graphics.fill(outline);
          graphics.setColor(LINE);
          graphics.draw(outline);
          name.draw(
              graphics,
              place.getCenterX() - name.width() * EM * 0.6,
              place.getCenterY() + 6,
              EM * 1.2);
        });
  }

  /** The points of an arrow outside its boxes, on the least bent curve that meets no other box. */
  private List<Point2D> route(Arrow arrow, List<Arrow> all) {
    if (arrow.from().isEmpty() || arrow.to().isEmpty()) {
      return stub(arrow);
    }
    Rectangle2D from = place(arrow.from());
    Rectangle2D to = place(arrow.to());
    boolean twoWay =
        all.stream().anyMatch(a -> a.from().equals(arrow.to()) && a.to().equals(arrow.from()));
    double span = Math.abs(from.getX() - to.getX());
    double far = 100 + span / 5;
    for (double bend : new double[] {twoWay ? 24 : 0, far, -far, 2 * far}) {
      List<Point2D> points = curve(from, to, from.getX() > to.getX() && bend == far ? -bend : bend);
      if (points.stream()
          .noneMatch(
              point ->
                  boxes.values().stream()
                      .anyMatch(
                          box -> near(box, point, 14) && !box.equals(from) && !box.equals(to)))) {
        return points;
      }
    }
    return curve(from, to, far);
  }

  private static boolean near(Rectangle2D box, Point2D point, double margin) {
    return box.intersects(point.getX() - margin, point.getY() - margin, 2 * margin, 2 * margin);
  }

  /** A parabola whose control point lies this far to the left of the straight way. */
  private static List<Point2D> curve(Rectangle2D from, Rectangle2D to, double bend) {
    double dx = to.getCenterX() - from.getCenterX();
    double dy = to.getCenterY() - from.getCenterY();
    double length = Math.hypot(dx, dy);
    List<Point2D> points = new ArrayList<>();
    for (double along = 0; along <= length; along += 2) {
      double s = along / length;
      double aside = 2 * s * (1 - s) * bend / length;
      points.add(
          new Point2D.Double(
              from.getCenterX() + s * dx + aside * dy, from.getCenterY() + s * dy - aside * dx));
    }
    points.removeIf(point -> near(from, point, 1) || near(to, point, 2));
    return points;
  }

  private List<Point2D> stub(Arrow arrow) {
    boolean enters = arrow.from().isEmpty();
    Rectangle2D box = place(enters ? arrow.to() : arrow.from());
    double length = STUB * 0.7;
    boolean fromLeft = enters && box.getX() == 0;
    List<Point2D> points = new ArrayList<>();
    for (int i = 0; i <= STEPS; i++) {
      double gone = length * i / STEPS;
      points.add(
          fromLeft
              ? new Point2D.Double(box.getX() - 2 - length + gone, box.getCenterY())
              : new Point2D.Double(
                  box.getCenterX(), gone + (enters ? box.getY() - 2 - length : box.getMaxY())));
    }
    return points;
  }

  private Rectangle2D place(Optional<Sym> state) {
    return Objects.requireNonNull(boxes.get(state.orElseThrow()));
  }

  private void line(List<Point2D> points) {
    Point2D tip = points.get(points.size() - 1);
    Point2D before = points.get(points.size() - 4);
    Path2D line = new Path2D.Double();
    line.moveTo(points.get(0).getX(), points.get(0).getY());
    points.subList(1, points.size() - 3).forEach(point -> line.lineTo(point.getX(), point.getY()));
    Path2D head = new Path2D.Double();
    head.moveTo(0, 0);
    head.lineTo(-9, 3.5);
    head.lineTo(-9, -3.5);
    head.closePath();
    head.transform(
        AffineTransform.getRotateInstance(tip.getX() - before.getX(), tip.getY() - before.getY()));
    head.transform(AffineTransform.getTranslateInstance(tip.getX(), tip.getY()));
    bounds.add(line.getBounds2D());
    points.forEach(
        point -> taken.add(new Rectangle2D.Double(point.getX(), point.getY(), 0.1, 0.1)));
    strokes.add(
        graphics -> {
          graphics.setColor(LINE);
          graphics.draw(line);
          graphics.fill(head);
        });
  }

  /** Puts the label beside its arrow, where it covers least. */
  private void label(Arrow arrow, List<Point2D> points) {
    Typeset rate = set(arrow.rate());
    double width = rate.width() * EM;
    double height = (rate.height() + rate.depth()) * EM;
    List<Rectangle2D> places = new ArrayList<>();
    for (double share : new double[] {0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.99, 0}) {
      Point2D at = points.get((int) (share * points.size()));
      for (int[] side :
          new int[][] {{0, -1}, {0, 1}, {1, 0}, {-1, 0}, {1, -1}, {-1, -1}, {-1, 1}, {1, 1}}) {
        double x = at.getX() + side[0] * (width / 2 + GAP) - width / 2;
        double y = at.getY() + side[1] * (height / 2 + GAP) - height / 2;
        places.add(new Rectangle2D.Double(x, y, width, height));
      }
    }
    Rectangle2D best = Collections.min(places, Comparator.comparingDouble(this::covered));
    taken.add(best);
    bounds.add(best);
    strokes.add(graphics -> rate.draw(graphics, best.getX(), best.getY() + rate.height() * EM, EM));
  }

  private double covered(Rectangle2D place) {
    return taken.stream()
        .filter(
            other ->
                other.intersects(
                    place.getX() - 2,
                    place.getY() - 2,
                    place.getWidth() + 4,
                    place.getHeight() + 4))
        .mapToDouble(other -> 1 + other.getWidth())
        .sum();
  }

  private void draw(Graphics2D graphics) {
    graphics.translate(-bounds.getX(), -bounds.getY());
    graphics.setStroke(new BasicStroke(1.2f));
    strokes.forEach(stroke -> stroke.accept(graphics));
  }

  @Override
  public String svg() {
    SVGGraphics2D graphics =
        MathSvg.canvas(Math.ceil(bounds.getWidth()), Math.ceil(bounds.getHeight()));
    draw(graphics);
    ViewBox page = new ViewBox(0, 0, graphics.getWidth(), graphics.getHeight());
    return graphics.getSVGElement(null, true, page, null, null);
  }

  @Override
  public byte[] png() {
    BufferedImage image =
        new BufferedImage(
            (int) (bounds.getWidth() * PIXELS_PER_POINT),
            (int) (bounds.getHeight() * PIXELS_PER_POINT),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
    draw(graphics);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      ImageIO.write(image, "png", bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
