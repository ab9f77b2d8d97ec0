package org.episym.cli.internal.verify;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.episym.cli.internal.command.Loader;
import org.episym.cli.internal.command.UsageError;
import org.episym.cli.internal.command.Workspace;
import org.episym.cli.internal.document.Document;
import org.episym.core.InputException;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Values;
import org.episym.core.internal.syntax.Claim;

/** Which models a list of files and folders stands for, so that each claim is counted once. */
final class Selection {
  private final Loader loader;
  private final Document out;
  private final Map<Path, Definition> models = new LinkedHashMap<>();
  private final Map<Path, RuntimeException> unread = new LinkedHashMap<>();
  private final Set<Path> named = new HashSet<>();
  private final Set<Path> seen = new HashSet<>();

  private Selection(Loader loader, Document out) {
    this.loader = loader;
    this.out = out;
  }

  static Map<Path, Definition> of(List<Path> paths, Loader loader, Document out) {
    Selection selection = new Selection(loader, out);
    paths.forEach(selection::add);
    return selection.chosen();
  }

  private void add(Path path) {
    Path place = loader.workspace().resolve(path);
    if (!Files.isDirectory(place)) {
      named.add(path);
      read(path);
      return;
    }
    try (Stream<Path> walk = Files.walk(place.toRealPath())) {
      List<Path> files =
          walk.filter(Files::isRegularFile)
              .map(place.toRealPath()::relativize)
              .filter(Selection::isModel)
              .sorted()
              .toList();
      if (files.isEmpty()) {
        out.mistake(path + ": there is no .epi file in this folder");
      }
      files.forEach(file -> read(path.resolve(file)));
    } catch (IOException | UncheckedIOException e) {
      out.mistake(path + ": a folder cannot be read: " + e.getMessage());
    }
  }

  private static boolean isModel(Path file) {
    for (Path part : file) {
      if (part.toString().startsWith(".")) {
        return false;
      }
    }
    return Workspace.extension(file).equals("epi");
  }

  private void read(Path file) {
    if (seen.add(place(file))) {
      try {
        models.put(file, loader.read(file));
      } catch (InputException | UsageError e) {
        unread.put(file, e);
      }
    }
  }

  private Map<Path, Definition> chosen() {
    unread.forEach(
        (file, mistake) -> {
          if (!isFragment(file)) {
            out.mistake(String.valueOf(mistake.getMessage()));
          }
        });
    Map<Path, Definition> chosen = new LinkedHashMap<>();
    models.forEach(
        (file, model) -> {
          try {
            if (!model.states().isEmpty() || !isFragment(file)) {
              chosen.put(file, loader.prepare(withOwnClaims(file, model), out));
            }
          } catch (InputException e) {
            out.mistake(
                models.size() > 1
                    ? "for " + file + ", " + e.getMessage()
                    : String.valueOf(e.getMessage()));
          }
        });
    return chosen;
  }

  /** Whether it was only found in a folder, and is part of another file's model. */
  private boolean isFragment(Path file) {
    return !named.contains(file)
        && models.keySet().stream().anyMatch(other -> includes(other, file));
  }

  private boolean includes(Path whole, Path part) {
    return !whole.equals(part)
        && Objects.requireNonNull(models.get(whole)).files().stream()
            .anyMatch(file -> real(file).equals(place(part)));
  }

  /** Leaves out the claims of an included file that is judged itself, about the same model. */
  private Definition withOwnClaims(Path file, Definition model) {
    Set<String> judgedElsewhere = new HashSet<>();
    models.forEach(
        (other, base) -> {
          if (includes(file, other) && keeps(model, base)) {
            base.claims().forEach(claim -> judgedElsewhere.add(claim.label()));
          }
        });
    List<Claim> own =
        model.claims().stream().filter(claim -> !judgedElsewhere.contains(claim.label())).toList();
    return model.withClaims(own);
  }

  private static boolean keeps(Definition model, Definition base) {
    List<Sym> symbols = List.copyOf(base.scope().symbols().values());
    return !base.states().isEmpty()
        && model.field().equals(base.field())
        && model.hints().equals(base.hints())
        && model.control().equals(base.control())
        && model.assumptions().size() == base.assumptions().size()
        && model.events().size() == base.events().size()
        && symbols.stream().allMatch(symbol -> model.range(symbol).equals(base.range(symbol)))
        && Values.of(model).resolved(symbols).equals(Values.of(base).resolved(symbols));
  }

  private Path place(Path file) {
    return real(loader.workspace().resolve(file));
  }

  private static Path real(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException e) {
      return file.toAbsolutePath();
    }
  }
}
