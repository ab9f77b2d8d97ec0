package org.episym.cli.internal.command;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.episym.cli.internal.document.Content;
import org.episym.cli.internal.document.Document;
import org.episym.cli.internal.document.Outcome;
import org.episym.cli.internal.document.Tone;
import org.episym.core.internal.library.Overrides;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Values;
import org.episym.core.internal.work.Bounded;
import org.episym.core.internal.work.Work;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The flags, limits and handling of failure that every command has. */
@Command(sortOptions = false, abbreviateSynopsis = true, usageHelpWidth = 100)
public abstract class Subcommand {
  private static final double MOST_SECONDS = 1e9;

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

  private final Document document = new Document();
  private @Nullable Run run;

  private record Run(Terminal terminal, Workspace workspace, Progress progress) {}

  /** Does the work, on a thread of its own that is abandoned if it outlasts the time limit. */
  protected abstract void run(Document out);

  /** Writes the results to standard output; after a failure, those that were reached. */
  protected void print(Document out, Optional<Failure> failure) {}

  /** Runs the command and returns its exit status. */
  public final int execute(Terminal terminal) {
    run = new Run(terminal, new Workspace(terminal), new Progress(terminal));
    Optional<Failure> failure =
        attempt(() -> Work.separately(() -> run(document)), this::timeLimit);
    progress().close();
    Optional<Failure> printing =
        attempt(() -> Work.separately(() -> print(document, failure)), Optional::empty);
    terminal.out().flush();
    Content content = document.content();
    content.warnings().forEach(warning -> terminal.tell(Tone.DOUBTFUL, "warning", warning));
    content.mistakes().forEach(mistake -> terminal.tell(Tone.BAD, "error", mistake));
    Optional<Failure> told = failure.or(() -> printing);
    told.ifPresent(cause -> terminal.tell(Tone.BAD, "error", cause.message()));
    return content.outcome().or(told.map(Failure::outcome).orElse(Outcome.DONE)).exitStatus();
  }

  private Optional<Failure> attempt(Runnable task, Supplier<Optional<Duration>> limit) {
    try {
      Bounded.abandoning(limit.get(), task);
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

  private Optional<Duration> timeLimit() {
    if (timeout != null && !(timeout > 0)) {
      throw new UsageError("--timeout needs a positive number of seconds");
    }
    return Optional.ofNullable(timeout)
        .map(seconds -> Duration.ofNanos((long) (Math.min(seconds, MOST_SECONDS) * 1e9)));
  }

  /** Reads a model and applies {@code --scenario}, {@code --set} and {@code --infected}. */
  protected final Definition load(Path file, Document out) {
    Definition model = loader().prepare(loader().read(file), out);
    out.values(Values.of(model));
    return model;
  }

  protected final Loader loader() {
    return new Loader(terminal(), workspace(), new Overrides(scenarios, settings, infected));
  }

  protected final long seed() {
    return seed;
  }

  protected final Terminal terminal() {
    return Objects.requireNonNull(run).terminal();
  }

  protected final Workspace workspace() {
    return Objects.requireNonNull(run).workspace();
  }

  protected final Progress progress() {
    return Objects.requireNonNull(run).progress();
  }
}
