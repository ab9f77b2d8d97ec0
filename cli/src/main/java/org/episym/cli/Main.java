package org.episym.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.episym.cli.internal.Dispatcher;
import org.episym.cli.internal.command.Terminal;

/** The {@code episym} command. */
public final class Main {
  private Main() {}

  /**
   * Runs a command and exits with its status.
   *
   * @param arguments the command's name and its arguments
   */
  public static void main(String[] arguments) {
    Dispatcher.configureLibraries();
    // A library's stray printing must not spoil the results.
    System.setOut(System.err);
    boolean colour =
        isTerminal("episym.stdout") && System.getenv().getOrDefault("NO_COLOR", "").isEmpty();
    Terminal terminal =
        new Terminal(
            System.in,
            writer(FileDescriptor.out),
            writer(FileDescriptor.err),
            Path.of(""),
            colour,
            isTerminal("episym.stderr"));
    System.exit(Dispatcher.run(List.of(arguments), terminal));
  }

  /** Java cannot ask this of one stream, so the launcher says it. */
  private static boolean isTerminal(String stream) {
    return "terminal".equals(System.getProperty(stream));
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(
        new BufferedWriter(
            new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8)));
  }
}
