package org.episym.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.episym.cli.internal.Dispatcher;
import org.episym.cli.internal.command.Terminal;

/** One run of the command line inside the test's own process, from the repository's root. */
public record Cli(int status, String out, String err) {
  public static final Path ROOT = Path.of("..");

  /** Arguments may be strings or paths. */
  public static Cli run(Object... arguments) {
    return piping("", arguments);
  }

  /** Runs with this text on standard input, which the argument "-" reads. */
  public static Cli piping(String input, Object... arguments) {
    return in(ROOT, input, arguments);
  }

  /** Runs from another folder. */
  public static Cli in(Path folder, String input, Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Terminal terminal =
        new Terminal(
            new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
            new PrintWriter(out),
            new PrintWriter(err),
            folder,
            false,
            false);
    int status = Dispatcher.run(Stream.of(arguments).map(String::valueOf).toList(), terminal);
    return new Cli(status, out.toString(), err.toString());
  }

  public JsonNode json() {
    try {
      return new ObjectMapper().readTree(out);
    } catch (IOException e) {
      throw new UncheckedIOException(toString(), e);
    }
  }
}
