package org.episym.report.internal.typeset;

import java.awt.RenderingHints;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jfree.svg.SVGGraphics2D;
import org.jfree.svg.SVGHints;

/**
 * Typesets the formulas of one HTML page as inline SVG, which looks the same in every browser and
 * needs no font. Each glyph's outline is stored once.
 */
public final class MathSvg {
  /** The macro that marks its argument. */
  public static final String HIGHLIGHT = "\\bgcolor{#ffd966}";

  private static final int UNITS_PER_EM = 100;
  private static final double MARGIN = 0.06;
  private static final Pattern GLYPH =
      Pattern.compile(
          "<g style='([^']*)' transform='([^']*)'><path (?:fill-rule='\\w+' )?d='([^']*)'/></g>");

  private final Map<String, Integer> glyphs = new LinkedHashMap<>();

  /**
   * An {@code svg} element that sits on the text's baseline; empty if it cannot be typeset.
   *
   * @param title the formula as text, escaped, for screen readers and the pointer
   */
  public Optional<String> element(String latex, boolean displayed, String title) {
    return Typeset.of(latex, displayed).map(formula -> element(formula, title));
  }

  private String element(Typeset formula, String title) {
    double width = formula.width() + 2 * MARGIN;
    double height = formula.height() + formula.depth() + 2 * MARGIN;
    SVGGraphics2D graphics = canvas(width * UNITS_PER_EM, height * UNITS_PER_EM);
    formula.draw(
        graphics, MARGIN * UNITS_PER_EM, (MARGIN + formula.height()) * UNITS_PER_EM, UNITS_PER_EM);
    String whole = graphics.getSVGElement();
    String body = whole.substring(whole.indexOf('>') + 1, whole.lastIndexOf("</svg>"));
    return "<svg class='math' role='img' viewBox='0 0 %s %s' style='width:%sem;vertical-align:%sem'><title>%s</title>%s</svg>"
        .formatted(
            number(width * UNITS_PER_EM),
            number(height * UNITS_PER_EM),
            number(width),
            number(-formula.depth() - MARGIN),
            title,
            GLYPH.matcher(body).replaceAll(this::reference));
  }

  private String reference(java.util.regex.MatchResult glyph) {
    int id = glyphs.computeIfAbsent(glyph.group(3), outline -> glyphs.size());
    String style = glyph.group(1).contains("rgb(0,0,0)") ? "" : " style='" + glyph.group(1) + "'";
    return "<use href='#g" + id + "' transform='" + glyph.group(2) + "'" + style + "/>";
  }

  /** The outlines that the elements so far refer to. */
  public String definitions() {
    StringBuilder text = new StringBuilder("<svg style='display:none'><defs>\n");
    glyphs.forEach(
        (outline, id) ->
            text.append("<path id='g").append(id).append("' d='").append(outline).append("'/>\n"));
    return text.append("</defs></svg>").toString();
  }

  /** A canvas on which text becomes outlines. */
  static SVGGraphics2D canvas(double width, double height) {
    SVGGraphics2D graphics = new SVGGraphics2D(Math.max(width, 1), Math.max(height, 1));
    graphics.setRenderingHint(
        SVGHints.KEY_DRAW_STRING_TYPE, SVGHints.VALUE_DRAW_STRING_TYPE_VECTOR);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.setCheckStrokeControlHint(false);
    graphics.setGeomDoubleConverter(MathSvg::number);
    graphics.setTransformDoubleConverter(MathSvg::number);
    return graphics;
  }

  private static String number(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(5)).stripTrailingZeros().toPlainString();
  }
}
