package org.episym.cli.docs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.episym.cli.Cli;
import org.episym.core.internal.read.ModelReader;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the examples of the README, the manual and the papers' pages, in order, in a folder with
 * copies of examples/ and papers/. An "epi" block is a valid file. A "java" block runs, and prints
 * the "text" block that follows it. In a "console" block each "$ ./episym" line prints what follows
 * it. A block with a name after its language is saved under that name.
 */
class ManualTest {
  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> examplesRunAsShown() throws IOException {
    for (Path file : files("examples", "papers")) {
      Path copy = folder.resolve(Cli.ROOT.relativize(file));
      Files.createDirectories(copy.getParent());
      Files.copy(file, copy);
    }
    List<DynamicTest> tests = new ArrayList<>();
    for (Path page : pages()) {
      for (Example example : Example.of(Files.readString(page))) {
        String place = Cli.ROOT.relativize(page) + ":" + example.line();
        tests.add(DynamicTest.dynamicTest(place, () -> run(example, place)));
      }
    }
    return tests.stream();
  }

  @Test
  void linksLeadToFiles() throws IOException {
    List<String> broken = new ArrayList<>();
    for (Path page : pages()) {
      String prose = Files.readString(page).replaceAll("(?s)```.*?```|`[^`]*`", "");
      Pattern.compile("]\\(([\\w./-]+)(?:#[^)]*)?\\)")
          .matcher(prose)
          .results()
          .filter(link -> !Files.exists(page.resolveSibling(link.group(1))))
          .forEach(link -> broken.add(page + ": " + link.group(1)));
    }
    assertEquals(List.of(), broken);
  }

  @Test
  void outputThatDiffersIsNoticed() {
    assertTrue(Transcript.matches("a\n...\n  d = 1.2...\n...\n", "a\nb\n\nd =  1.25\n"));
    assertFalse(Transcript.matches("a\n...\nd = 1.2\n...\n", "a\nd = 1.25\n"));
    assertFalse(Transcript.matches("b\n...\n", "a\nb\n"));
    assertFalse(Transcript.matches("a\n", "a\nb\n"));
  }

  private static List<Path> pages() throws IOException {
    return files("README.md", "docs", "papers", "examples", "bench").stream()
        .filter(file -> file.toString().endsWith(".md"))
        .filter(file -> file.toString().contains(System.getenv().getOrDefault("PAGE", "")))
        .toList();
  }

  private static List<Path> files(String... roots) throws IOException {
    List<Path> files = new ArrayList<>();
    for (Path root : Stream.of(roots).map(Cli.ROOT::resolve).filter(Files::exists).toList()) {
      try (Stream<Path> walk = Files.walk(root)) {
        walk.filter(Files::isRegularFile).sorted().forEach(files::add);
      }
    }
    return files;
  }

  private void run(Example example, String place) throws Exception {
    Path file = folder.resolve(example.file().isEmpty() ? "unnamed" : example.file());
    Files.writeString(file, example.text());
    switch (example.language()) {
      case "epi" -> ModelReader.read(file);
      case "java" -> {
        String printed = JavaExample.run(example.text(), folder);
        example.output().ifPresent(shown -> assertPrints(shown, printed, place));
      }
      case "console" ->
          Pattern.compile("(?m)^\\$ ")
              .splitAsStream(example.text().replace("\\\n", " "))
              .filter(step -> !step.isEmpty())
              .forEach(step -> runCommand(step, place));
      default -> {}
    }
  }

  private void runCommand(String step, String place) {
    List<String> words = Transcript.words(StringUtils.substringBefore(step, "\n"));
    String shown = StringUtils.substringAfter(step, "\n");
    assertTrue(words.get(0).endsWith("episym"), place + ": other commands belong in an sh block");
    Cli run = Cli.in(folder, "", words.subList(1, words.size()).toArray());
    if (shown.isBlank()) {
      assertTrue(run.status() <= 1, place + ": " + words + " says " + run.err());
    } else {
      assertPrints(shown, run.out() + run.err(), place);
    }
  }

  private void assertPrints(String shown, String printed, String place) {
    String actual = printed.replace(folder + folder.getFileSystem().getSeparator(), "");
    assertTrue(
        Transcript.matches(shown, actual), place + " shows\n" + shown + "but it prints\n" + actual);
  }
}
