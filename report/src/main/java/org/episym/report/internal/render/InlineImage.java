package org.episym.report.internal.render;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.ImageIO;

/** A picture inside a .tex file, as a PDF inline image (ISO 32000-1, section 8.9.7). */
final class InlineImage {
  private static final double POINTS_PER_PIXEL = 0.2;
  private static final int BYTES_PER_LINE = 100;

  private InlineImage() {}

  static String of(byte[] png) {
    try {
      BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
      long width = Math.round(image.getWidth() * POINTS_PER_PIXEL);
      long height = Math.round(image.getHeight() * POINTS_PER_PIXEL);
      return """
          \\makebox[%1$sbp][l]{\\rule{0pt}{%2$sbp}\\pdfliteral{q %1$s 0 0 %2$s 0 0 cm
          BI /W %3$s /H %4$s /BPC 8 /CS /RGB /F [/AHx /Fl] ID
          %5$s> EI Q}}"""
          .formatted(width, height, image.getWidth(), image.getHeight(), lines(compressed(image)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static byte[] compressed(BufferedImage image) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream deflated = new DeflaterOutputStream(bytes)) {
      for (int y = 0; y < image.getHeight(); y++) {
        ByteBuffer row = ByteBuffer.allocate(3 * image.getWidth());
        for (int colour : image.getRGB(0, y, image.getWidth(), 1, null, 0, image.getWidth())) {
          row.put((byte) (colour >> 16)).putShort((short) colour);
        }
        deflated.write(row.array());
      }
    }
    return bytes.toByteArray();
  }

  private static String lines(byte[] bytes) {
    StringBuilder text = new StringBuilder();
    for (int start = 0; start < bytes.length; start += BYTES_PER_LINE) {
      int end = Math.min(bytes.length, start + BYTES_PER_LINE);
      text.append(HexFormat.of().formatHex(bytes, start, end)).append('\n');
    }
    return text.toString();
  }
}
