package org.episym.cli.internal.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.episym.cli.Cli;
import org.episym.core.Model;
import org.episym.report.Outcome;
import org.episym.report.Report;
import org.episym.report.Section;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class SubcommandTest {
  private static Cli run(Consumer<Report> work, String... flags) {
    DocumentCommand command =
        new DocumentCommand() {
          @Override
          protected void fill(Report out) {
            work.accept(out);
          }
        };
    new CommandLine(command).parseArgs(flags);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Terminal terminal =
        new Terminal(
            InputStream.nullInputStream(),
            new PrintWriter(out),
            new PrintWriter(err),
            Path.of(""),
            false,
            false);
    return new Cli(command.execute(terminal), out.toString(), err.toString());
  }

  @Test
  void theTimeLimitHoldsAgainstWorkThatIgnoresInterrupts() {
    Semaphore never = new Semaphore(0);
    Cli run = run(out -> never.acquireUninterruptibly(), "--timeout", "0.01");
    never.release();
    assertEquals(3, run.status());
    assertTrue(run.err().contains("time limit"), run.err());
  }

  @Test
  void whatWasReachedIsPrintedAfterAFailure() {
    for (Error cause :
        List.of(new StackOverflowError(), new OutOfMemoryError(), new AssertionError())) {
      Cli run =
          run(
              out -> {
                out.add(Section.eval(Model.parse("parameter a = 2"), "a + 1"));
                throw cause;
              });
      assertEquals(3, run.status());
      assertTrue(run.out().endsWith("= 3\n"), run.out());
      assertFalse(run.err().contains("\tat "), run.err());
    }
  }

  @Test
  void debugShowsTheTrace() {
    assertTrue(run(out -> List.of().get(0).notify(), "--debug").err().contains("\tat "));
  }

  @Test
  void badInputOutranksARefutationWhichOutranksAGap() {
    assertEquals(
        1, run(out -> out.warn("false", Outcome.REFUTED).warn("open", Outcome.UNDECIDED)).status());
    assertEquals(2, run(out -> out.mistake("bad").warn("false", Outcome.REFUTED)).status());
  }
}
