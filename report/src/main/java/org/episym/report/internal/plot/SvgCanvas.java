package org.episym.report.internal.plot;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.math.BigDecimal;
import java.util.Locale;
import org.jfree.svg.SVGGraphics2D;
import org.jfree.svg.SVGUtils;
import org.jfree.svg.ViewBox;

/** Vector output, in which each label is one text element that can be searched and edited. */
final class SvgCanvas extends Canvas {
  private static final String FONTS = "DejaVu Sans,Verdana,sans-serif";
  private static final String ID_PLACEHOLDER = "episym-id-";

  private final SVGGraphics2D graphics;
  private final StringBuilder labels = new StringBuilder();

  SvgCanvas(int width, int height) {
    graphics = new SVGGraphics2D(width, height);
    graphics.setDefsKeyPrefix(ID_PLACEHOLDER);
    graphics.setCheckStrokeControlHint(false);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.setFontFunction(family -> FONTS);
    graphics.setGeomDoubleConverter(SvgCanvas::number);
  }

  @Override
  Graphics2D graphics() {
    return graphics;
  }

  @Override
  void write(Label label, double x, double y, Anchor anchor, float size) {
    if (label.runs().isEmpty()) {
      return;
    }
    boolean upright = anchor == Anchor.UPRIGHT;
    labels.append(
        "<text transform='translate(%s %s)%s' font-size='%s' text-anchor='%s'>"
            .formatted(
                number(x),
                number(y),
                upright ? " rotate(-90)" : "",
                number(size),
                upright ? "middle" : anchor.name().toLowerCase(Locale.ROOT)));
    double level = 0;
    for (Label.Run run : label.runs()) {
      double next = run.subscript() ? size * Label.SUBSCRIPT_DROP : 0;
      labels.append(
          "<tspan dy='%s' font-size='%s'>%s</tspan>"
              .formatted(
                  number(next - level),
                  number(font(run, size).getSize2D()),
                  SVGUtils.escapeForXML(run.text())));
      level = next;
    }
    labels.append("</text>\n");
  }

  /** Ids are made from the content, so that different figures can share one HTML page. */
  String document() {
    ViewBox page = new ViewBox(0, 0, graphics.getWidth(), graphics.getHeight());
    String drawing = graphics.getSVGElement(null, true, page, null, null);
    String id = "p" + Integer.toHexString(drawing.hashCode()) + "-";
    return drawing.substring(0, drawing.lastIndexOf("</svg>")).replace(ID_PLACEHOLDER, id)
        + "\n<g font-family='%s' fill='#222222' xml:space='preserve'>\n%s</g></svg>\n"
            .formatted(FONTS, labels);
  }

  private static String number(double value) {
    return BigDecimal.valueOf(Math.round(value * 100), 2).stripTrailingZeros().toPlainString();
  }
}
