package org.episym.manuscript.internal.source;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.episym.core.InputException;
import org.episym.core.Model;
import org.episym.manuscript.Audit;
import org.episym.manuscript.Manuscript;
import org.episym.verify.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourcesTest {
  @TempDir Path folder;

  private static void assertRefused(Path path, String reason) {
    String message = assertThrows(InputException.class, () -> Manuscript.read(path)).getMessage();
    assertTrue(message.contains(reason), message);
  }

  @Test
  void aFolderAndItsArchivesGiveTheSameFinding() throws IOException {
    for (Path path :
        List.of(
            Papers.folder(folder.resolve("project"), Papers.PROJECT),
            Papers.zip(folder.resolve("project.zip"), Papers.PROJECT),
            Papers.tarGz(folder.resolve("project.tar.gz"), Papers.PROJECT),
            Papers.tarGz(folder.resolve("2101.00001v2"), Papers.PROJECT))) {
      assertTrue(Manuscript.isManuscript(path), path.toString());
      Audit audit = Manuscript.read(path).audit();
      Audit.Result slip = audit.findings().get(0).get(0);
      assertEquals(path.resolve("work/parts/body.tex"), Path.of(slip.file()));
      assertEquals(5, slip.line());
      assertEquals(Optional.of("\\frac{\\beta A}{\\mu (\\gamma + \\mu)}"), slip.repair());
      assertTrue(audit.warnings().get(0).message().endsWith("not from work/reply.tex"));
    }
  }

  @Test
  void oneCompressedFileIsAPaper() throws IOException {
    Path file = folder.resolve("2101.00001.gz");
    try (OutputStream out = Papers.gzip(file)) {
      out.write(Papers.document(Papers.BODY).getBytes(StandardCharsets.UTF_8));
    }
    assertEquals(List.of("S", "I"), Manuscript.read(file).model().states());
    assertEquals(List.of(file), Manuscript.read(file).files());
  }

  @Test
  void modelsAreToldFromPapers() throws IOException {
    Papers.folder(
        folder,
        Map.of(
            "paper.txt", Papers.BODY,
            "model.txt", "S' = -beta*S*I\nI' = beta*S*I - gamma*I\n",
            "matrix.md", "# Heading\nlet M = [\n[1, 2],\n[3, 4]\n]\nx' = -x\n",
            "mistaken.txt", "parameter beta\nS' = -beta*S*I\nI' = beta*S*I -* I\n",
            "model.xml", "<?xml version=\"1.0\"?><!-- <article> --><sbml/>",
            "paper.xml", "<?xml version=\"1.0\"?><!DOCTYPE article><article/>"));
    for (String name : List.of("model.txt", "matrix.md", "mistaken.txt", "model.xml")) {
      assertFalse(Manuscript.isManuscript(folder.resolve(name)), name);
    }
    assertTrue(Manuscript.isManuscript(folder.resolve("paper.txt")));
    assertTrue(Manuscript.isManuscript(folder.resolve("paper.xml")));
    assertRefused(folder.resolve("model.xml"), "episym verify");
  }

  @Test
  void aModelReplacesTheSystemThatWasRead() throws IOException {
    Manuscript paper = Manuscript.read(Files.writeString(folder.resolve("paper.md"), Papers.BODY));
    Model other = Model.parse("let k = gamma - mu\nS' = A - beta*S*I - mu*S\nI' = beta*S*I - k*I");
    assertEquals(Verdict.REFUTED, paper.audit().results().get(0).verdict());
    assertEquals(Verdict.CONFIRMED, paper.withModel(other).audit().results().get(0).verdict());
    assertThrows(InputException.class, () -> paper.withSystem(2, other));
  }

  @Test
  void whatIsNoPaperIsToldWhy() throws IOException {
    assertRefused(Files.writeString(folder.resolve("paper.pdf"), "%PDF-1.5"), "LaTeX source");
    assertRefused(Papers.zip(folder.resolve("empty.zip"), Map.of("a.png", "")), "holds no paper");
    assertRefused(folder.resolve("missing.zip"), "there is no such file");
  }

  @Test
  void aLinkOutOfTheFolderIsNotFollowed() throws IOException {
    Path outside = Files.writeString(folder.resolve("outside.tex"), Papers.document(Papers.BODY));
    Path project =
        Papers.folder(folder.resolve("project"), Map.of("a.tex", Papers.document("\\input{main}")));
    Files.createSymbolicLink(project.resolve("main.tex"), outside);
    assertEquals(List.of(), Manuscript.read(project).systems());
  }

  @ParameterizedTest
  @ValueSource(strings = {"../evil.tex", "a/../../evil.tex", "/evil.tex", "..\\evil.tex"})
  void anArchiveThatLeavesItsFolderIsRefused(String name) throws IOException {
    Map<String, String> files = Map.of("main.tex", Papers.BODY, name, "");
    assertRefused(Papers.zip(folder.resolve("a.zip"), files), "leads outside");
    assertRefused(Papers.tarGz(folder.resolve("a.tgz"), files), "leads outside");
  }

  @Test
  void aZipThatUnpacksPastTheLimitIsRefused() throws IOException {
    Path archive = folder.resolve("large.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(archive))) {
      out.setLevel(Deflater.BEST_SPEED);
      out.putNextEntry(new ZipEntry("main.tex"));
      byte[] megabyte = new byte[1 << 20];
      for (long size = 0; size <= Archive.MOST_UNPACKED; size += megabyte.length) {
        out.write(megabyte);
      }
    }
    assertRefused(archive, "unpacks to more than 400 MB");
    assertRefused(Files.move(archive, folder.resolve("large.docx")), "unpacks to more than");
  }

  @Test
  void aTarIsRefusedByItsHeaders() throws IOException {
    TarArchiveEntry large = new TarArchiveEntry("main.tex");
    large.setSize(1L << 32);
    assertRefused(headed(large), "unpacks to more than 400 MB");
    TarArchiveEntry name = new TarArchiveEntry("name", TarConstants.LF_GNUTYPE_LONGNAME);
    name.setSize(1L << 30);
    assertRefused(headed(name), "a header in the archive");
    TarArchiveEntry link = new TarArchiveEntry("main.tex", TarConstants.LF_SYMLINK);
    link.setLinkName("../outside.tex");
    assertRefused(headed(link), "leads outside");
  }

  private Path headed(TarArchiveEntry entry) throws IOException {
    byte[] bytes = new byte[2 << 20];
    entry.writeEntryHeader(bytes);
    return Files.write(folder.resolve("headed.tar"), bytes);
  }

  @Test
  void aDamagedArchiveIsReadOrRefused() throws IOException {
    Random random = new Random(1);
    Path packed = Papers.tarGz(folder.resolve("a.tgz"), Papers.PROJECT);
    byte[] tar;
    try (var in = new GZIPInputStream(Files.newInputStream(packed))) {
      tar = in.readAllBytes();
    }
    byte[] zip = Files.readAllBytes(Papers.zip(folder.resolve("a.zip"), Papers.PROJECT));
    int refused = 0;
    for (byte[] whole : List.of(tar, zip, Files.readAllBytes(packed))) {
      for (int round = 0; round < 200; round++) {
        byte[] bytes =
            Arrays.copyOf(whole, round % 5 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
        for (int i = 0; i < 4; i++) {
          bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        }
        try {
          Manuscript.read(Files.write(folder.resolve("damaged"), bytes));
        } catch (InputException e) {
          refused++;
        }
      }
    }
    assertTrue(refused > 200, "only " + refused + " were refused");
  }
}
