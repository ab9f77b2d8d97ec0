package org.episym.report.internal.plot;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;

class PlotsTest {
  private static Figure line(String label, Axis y, double... heights) {
    double[] x = IntStream.range(0, heights.length).asDoubleStream().toArray();
    return Figure.of(
        new Panel.Curves(label, Axis.linear("t"), y, List.of(Series.solid(label, x, heights))));
  }

  private static Element parse(String svg) throws Exception {
    return DocumentBuilderFactory.newDefaultInstance()
        .newDocumentBuilder()
        .parse(new ByteArrayInputStream(svg.getBytes(StandardCharsets.UTF_8)))
        .getDocumentElement();
  }

  @Test
  void namesGetGreekLettersAndSubscripts() {
    assertEquals(
        List.of(
            new Label.Run("late_start: β", false), new Label.Run("h,μ", true),
            new Label.Run(" = Λ/R", false), new Label.Run("0", true)),
        Label.of("late_start: beta_h_mu = Lambda/R0").runs());
  }

  @Test
  void aLabelStaysText() throws Exception {
    String label = "</text><script>'&\"\u0001";
    Element svg = parse(Plots.svg(line(label, Axis.linear("y"), 1, 2)));
    assertEquals(0, svg.getElementsByTagName("script").getLength());
    assertTrue(svg.getTextContent().contains("</text><script>'&\""));
  }

  @Test
  void aLegendThatPanelsShareIsDrawnOnce() {
    Panel panel =
        new Panel.Curves(
            "",
            Axis.linear("t"),
            Axis.linear("y"),
            List.of(Series.solid("lockdown", new double[] {0, 1}, new double[] {0, 1})));
    assertEquals(
        1, StringUtils.countMatches(Plots.svg(Figure.of(panel, panel, panel)), "lockdown"));
  }

  @Test
  void theSameFigureGivesTheSameBytes() {
    assertEquals(
        Plots.svg(line("I", Axis.log("y"), 1, 200)), Plots.svg(line("I", Axis.log("y"), 1, 200)));
    assertArrayEquals(
        Plots.png(line("I", Axis.log("y"), 1, 200)), Plots.png(line("I", Axis.log("y"), 1, 200)));
  }

  @Property(seed = "1", tries = 25)
  void anyNumbersCanBeDrawn(@ForAll @Size(max = 4) double[] heights, @ForAll boolean logarithmic)
      throws Exception {
    String svg = Plots.svg(line("I", logarithmic ? Axis.log("y") : Axis.linear("y"), heights));
    assertEquals("svg", parse(svg).getTagName());
    assertFalse(svg.contains("NaN"));
  }

  @Test
  void oppositeBarsHaveEqualAreas() throws IOException {
    Panel bars =
        new Panel.Bars(
            "",
            "index",
            List.of("a", "b"),
            List.of(new Panel.BarSet("", List.of(Panel.Bar.of(1), Panel.Bar.of(-1)))));
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(Plots.png(Figure.of(bars))));
    int[] filled = new int[2];
    for (int y = 0; y < image.getHeight(); y++) {
      for (int x = 0; x < image.getWidth(); x += 3) {
        filled[y < 0.45 * image.getHeight() ? 0 : 1] +=
            image.getRGB(x, y) == Palette.distinct(0).getRGB() ? 1 : 0;
      }
    }
    assertEquals(1, filled[1] / (double) filled[0], 0.02);
  }

  @Test
  void aLevelSetOfAPlaneIsItsHalfPlane() {
    double[] steps = {0, 0.25, 0.5, 0.75, 1};
    double[][] sums =
        Arrays.stream(steps)
            .mapToObj(x -> Arrays.stream(steps).map(y -> x + 2 * y).toArray())
            .toArray(double[][]::new);
    Frame frame =
        new Frame(
            new Rectangle2D.Double(0, 0, 100, 100),
            Scales.of(Axis.linear(""), DoubleStream.of(0, 1), false),
            Scales.of(Axis.linear(""), DoubleStream.of(0, 1), false));
    LevelSet set = new LevelSet(new Grid(steps, steps, sums), frame, 1.1);
    for (double x = 0.013; x < 1; x += 0.07) {
      for (double y = 0.021; y < 1; y += 0.07) {
        assertEquals(x + 2 * y > 1.1, set.region.contains(frame.across(x), frame.up(y)));
      }
    }
  }
}
