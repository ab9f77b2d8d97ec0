package org.episym.cli.internal.verify;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.episym.cli.internal.command.Loader;
import org.episym.cli.internal.command.Progress;
import org.episym.cli.internal.document.Document;
import org.episym.numeric.internal.parallel.Parallel;
import org.episym.symbolic.internal.Derivations;
import org.episym.verify.internal.audit.Audit;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The files to judge. A mistake in one does not cost the others their verdicts. */
public final class Docket {
  static final String PATHS =
      "Model files, folders to search for .epi files, or - for standard input.";

  @Parameters(arity = "1..*", paramLabel = "PATH", description = PATHS)
  private List<Path> paths = new ArrayList<>();

  @Option(
      names = "--second-opinion",
      description = "Have Symja repeat the derivations that the verdicts rest on (slower).")
  private boolean secondOpinion;

  private final List<Case> cases = new CopyOnWriteArrayList<>();

  public List<Case> cases() {
    return List.copyOf(cases);
  }

  /** The last part of each path. */
  public String name() {
    return paths.stream()
        .map(path -> String.valueOf(path.toAbsolutePath().normalize().getFileName()))
        .collect(Collectors.joining(", "));
  }

  /** Reads the files. */
  public void open(Loader loader, long seed, Document out) {
    Selection.of(paths, loader, out)
        .forEach(
            (path, model) -> {
              Derivations derivations = Derivations.of(model);
              cases.add(new Case(path, derivations, new Audit(derivations, seed, secondOpinion)));
            });
  }

  public void judge(Progress progress, Document out) {
    int claims = cases.stream().mapToInt(file -> file.model().claims().size()).sum();
    AtomicInteger done = new AtomicInteger();
    // Files overlap, so that no core waits for another's last slow claim.
    Parallel.map(
            cases(),
            file ->
                file.audit().run(judged -> progress.show(name(), done.incrementAndGet(), claims)))
        .stream()
        .flatMap(List::stream)
        .flatMap(review -> review.mistake().stream())
        .forEach(mistake -> out.mistake(String.valueOf(mistake.getMessage())));
    cases.forEach(file -> CheckCommand.warn(file.derivations(), out));
  }

  /** The verdicts as they stand, in the order of the files. */
  public List<Finding> findings(boolean tidy) {
    String[] names =
        cases.stream()
            .flatMap(file -> file.model().claims().stream())
            .map(claim -> claim.span().source().name())
            .toArray(String[]::new);
    String folder = StringUtils.getCommonPrefix(names).replaceFirst("[^/\\\\]*$", "");
    return cases.stream()
        .flatMap(
            file ->
                file.audit().soFar().stream()
                    .map(review -> new Finding(file, review, folder, tidy)))
        .toList();
  }
}
