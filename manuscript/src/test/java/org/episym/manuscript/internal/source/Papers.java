package org.episym.manuscript.internal.source;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** A small paper whose R0 has one wrong sign, and ways to pack it. */
final class Papers {
  static final String BODY =
      """
      The model is
      $$\\frac{dS}{dt} = A - \\beta S I - \\mu S, \\quad \\frac{dI}{dt} = \\beta S I - (\\gamma + \\mu) I.$$

      Its basic reproduction number is
      $$R_0 = \\frac{\\beta A}{\\mu (\\gamma - \\mu)}.$$
      """;

  static final Map<String, String> PROJECT =
      Map.of(
          "work/paper.tex",
          document("\\input{parts/body}"),
          "work/parts/body.tex",
          BODY,
          "work/reply.tex",
          document("We thank the referees, and have done all that they asked."),
          "work/figure.tex",
          "\\documentclass{standalone}" + " ".repeat(2000),
          "README.md",
          "Notes");

  private Papers() {}

  static String document(String body) {
    return "\\documentclass{article}\n\\begin{document}\n" + body + "\n\\end{document}\n";
  }

  static Path folder(Path folder, Map<String, String> files) throws IOException {
    for (Map.Entry<String, String> file : files.entrySet()) {
      Path path = folder.resolve(file.getKey());
      Files.createDirectories(path.getParent());
      Files.writeString(path, file.getValue());
    }
    return folder;
  }

  static Path zip(Path archive, Map<String, String> files) throws IOException {
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(archive))) {
      for (Map.Entry<String, String> file : files.entrySet()) {
        out.putNextEntry(new ZipEntry(file.getKey()));
        out.write(file.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return archive;
  }

  static Path tarGz(Path archive, Map<String, String> files) throws IOException {
    try (TarArchiveOutputStream out = new TarArchiveOutputStream(gzip(archive))) {
      out.setLongFileMode(TarArchiveOutputStream.LONGFILE_GNU);
      for (Map.Entry<String, String> file : files.entrySet()) {
        byte[] bytes = file.getValue().getBytes(StandardCharsets.UTF_8);
        TarArchiveEntry entry = new TarArchiveEntry(file.getKey(), true);
        entry.setSize(bytes.length);
        out.putArchiveEntry(entry);
        out.write(bytes);
        out.closeArchiveEntry();
      }
    }
    return archive;
  }

  static OutputStream gzip(Path file) throws IOException {
    return new GZIPOutputStream(Files.newOutputStream(file));
  }
}
