package org.episym.cli.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.episym.core.Model;
import org.episym.report.Outcome;
import org.episym.report.Report;
import org.episym.report.Section;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The files to judge, and how. A mistake in one does not cost the others their verdicts. */
public final class ClaimFlags {
  @Parameters(arity = "1..*", paramLabel = "PATH", description = Selection.PATHS)
  private List<Path> paths = new ArrayList<>();

  @Option(
      names = "--second-opinion",
      description = "Have Symja repeat the derivations that the verdicts rest on (slower).")
  private boolean secondOpinion;

  public Map<Path, Model> load(Loader loader, Report out) {
    Map<Path, Model> files = Selection.of(paths, loader, out);
    files.forEach(
        (path, model) -> {
          if (paths.contains(path) && model.claims().isEmpty() && loader.isManuscript(path)) {
            out.warn(
                path
                    + " is a manuscript, and none of its results was checked; `episym audit "
                    + path
                    + "` checks them",
                Outcome.DONE);
          }
        });
    return files;
  }

  public Section applyTo(Section section) {
    String name =
        paths.stream()
            .map(path -> String.valueOf(path.toAbsolutePath().normalize().getFileName()))
            .collect(Collectors.joining(", "));
    return section.with("second-opinion", secondOpinion).with("name", name);
  }
}
