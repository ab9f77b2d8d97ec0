package org.episym.cli.internal.command;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.episym.core.Model;
import org.episym.report.Format;
import org.episym.report.Outcome;
import org.episym.report.Report;
import org.episym.report.UsageException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The flags, limits and handling of failure that every command has. */
@Command(sortOptions = false, abbreviateSynopsis = true, usageHelpWidth = 100)
public abstract class Subcommand {
  private static final double MOST_SECONDS = 1e9;

  @Option(
      names = "--system",
      order = 90,
      paramLabel = "N",
      description = "Which system of a manuscript, or which model of a file, counted from 1.")
  private @Nullable Integer system;

  @Option(
      names = "--set",
      order = 91,
      paramLabel = "NAME=VALUE",
      description =
          "Override a parameter or an initial value, such as beta=0.3 or 'I(0)=10'; repeatable.")
  private List<String> settings = new ArrayList<>();

  @Option(
      names = "--scenario",
      order = 92,
      paramLabel = "NAME",
      description = "Use the values of this scenario of the file.")
  private List<String> scenarios = new ArrayList<>();

  @Option(
      names = "--infected",
      order = 93,
      paramLabel = "A,B",
      split = ",",
      hideParamSyntax = true,
      description = "The infected states, instead of the file's or the inferred ones.")
  private List<String> infected = new ArrayList<>();

  @Option(
      names = "--timeout",
      order = 94,
      paramLabel = "SECONDS",
      description = "Stop after this time, and print what was reached.")
  private @Nullable Double timeout;

  @Option(
      names = "--seed",
      order = 95,
      paramLabel = "N",
      description = "The seed of every random choice (default: 1).")
  private long seed = 1;

  @Option(names = "--debug", order = 96, description = "Show the stack trace of a failure.")
  private boolean debug;

  @Option(
      names = {"-h", "--help"},
      order = 97,
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private @Nullable Run run;

  private record Run(Terminal terminal, Workspace workspace) {}

  /** The empty report that the command fills. */
  protected Report open() {
    return Report.in(Format.TEXT);
  }

  /** Does the work, on a thread of its own that is abandoned if it outlasts the time limit. */
  protected abstract void run(Report out);

  /** Writes the results; after a failure other than bad input, those that were reached. */
  protected void print(Report out) {}

  /** Runs the command and returns its exit status. */
  public final int execute(Terminal terminal) {
    run = new Run(terminal, new Workspace(terminal));
    ProgressLine progress = new ProgressLine(terminal);
    Report report = open().seed(seed).colour(terminal.colour());
    if (terminal.live()) {
      report.onProgress(progress::show);
    }
    Optional<Failure> failure =
        attempt(() -> run(report), Objects.requireNonNullElse(timeout, MOST_SECONDS));
    progress.close();
    Optional<Failure> printing = attempt(() -> conclude(report, failure), MOST_SECONDS);
    terminal.out().flush();
    report.warnings().forEach(terminal::warning);
    report.mistakes().forEach(terminal::error);
    Optional<Failure> told = failure.or(() -> printing);
    told.ifPresent(cause -> terminal.error(cause.message()));
    return ExitStatus.of(report.outcome().or(told.map(Failure::outcome).orElse(Outcome.DONE)));
  }

  private void conclude(Report report, Optional<Failure> failure) {
    if (failure.isEmpty()) {
      print(report);
    } else if (failure.get().outcome() != Outcome.BAD_INPUT) {
      print(report.incomplete(failure.get().message()));
    }
  }

  private Optional<Failure> attempt(Runnable task, double seconds) {
    try {
      if (!(seconds > 0)) {
        throw new UsageException("--timeout needs a positive number of seconds");
      }
      Report.within(Duration.ofNanos((long) (Math.min(seconds, MOST_SECONDS) * 1e9)), task);
      return Optional.empty();
    } catch (RuntimeException | Error e) {
      return Optional.of(failure(e));
    }
  }

  /** Describes a failure, and under {@code --debug} shows its stack trace. */
  private Failure failure(Throwable cause) {
    if (debug) {
      cause.printStackTrace(terminal().err());
    }
    return Failure.of(cause);
  }

  /** Reads a model and applies {@code --scenario}, {@code --set} and {@code --infected}. */
  protected final Model load(Path file, Report out) {
    return loader().prepare(loader().read(file), out);
  }

  protected final Loader loader() {
    return new Loader(terminal(), workspace(), scenarios, settings, infected, system());
  }

  protected final OptionalInt system() {
    return system == null ? OptionalInt.empty() : OptionalInt.of(system);
  }

  protected final Terminal terminal() {
    return Objects.requireNonNull(run).terminal();
  }

  protected final Workspace workspace() {
    return Objects.requireNonNull(run).workspace();
  }
}
