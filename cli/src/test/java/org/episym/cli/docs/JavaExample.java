package org.episym.cli.docs;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;

/** Compiles and runs a class from the manual, or statements as the body of one. */
final class JavaExample {
  private static final Pattern CLASS = Pattern.compile("(?m)^public (?:final )?class (\\w+)");
  private static final String WRAPPER =
      """
      import java.nio.file.*; import java.time.*; import java.util.*; import java.util.function.*;
      import org.episym.core.*; import org.episym.symbolic.*; import org.episym.numeric.*;
      import org.episym.verify.*; import org.episym.exchange.*;
      import org.episym.manuscript.*; import org.episym.report.*;
      public class Snippet { public static void main(String[] arguments) throws Exception {
      %s}}
      """;

  private JavaExample() {}

  /** Returns what it prints. Its relative paths start from the folder. */
  static String run(String code, Path folder) throws Exception {
    String placed =
        code.replace("Path.of(\"", "Path.of(\"" + folder.toString().replace('\\', '/') + "/");
    Matcher named = CLASS.matcher(code);
    boolean whole = named.find();
    String name = whole ? named.group(1) : "Snippet";
    Path classes = Files.createTempDirectory(folder, "java");
    compile(
        Files.writeString(
            classes.resolve(name + ".java"), whole ? placed : WRAPPER.formatted(placed)));
    PrintStream before = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    try (URLClassLoader loader =
        new URLClassLoader(
            new URL[] {classes.toUri().toURL()}, JavaExample.class.getClassLoader())) {
      System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
      loader.loadClass(name).getMethod("main", String[].class).invoke(null, (Object) new String[0]);
    } finally {
      System.setOut(before);
    }
    return printed.toString(StandardCharsets.UTF_8);
  }

  private static void compile(Path source) {
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, messages, messages, "-proc:none", "-encoding", "UTF-8", source.toString());
    assertEquals(0, status, messages.toString(StandardCharsets.UTF_8));
  }
}
