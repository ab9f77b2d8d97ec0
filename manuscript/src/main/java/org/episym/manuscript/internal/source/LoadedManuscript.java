package org.episym.manuscript.internal.source;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.Validate;
import org.episym.core.Diagnostic;
import org.episym.core.Model;
import org.episym.core.internal.library.Bridge;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.system.Systems;
import org.episym.manuscript.Manuscript;

/**
 * A paper as a library's caller sees it.
 *
 * @param remarks what was assumed in opening it, or in replacing a system
 */
public record LoadedManuscript(Systems read, List<Path> files, List<Diagnostic> remarks)
    implements Manuscript {

  public static Manuscript open(Path path) {
    Sources.Opened opened = Sources.open(path);
    return new LoadedManuscript(new Systems(opened.paper()), opened.files(), opened.remarks());
  }

  public static LoadedManuscript of(Manuscript paper) {
    Validate.isInstanceOf(LoadedManuscript.class, paper, "a Manuscript must come from episym");
    return (LoadedManuscript) paper;
  }

  @Override
  public List<Model> systems() {
    return IntStream.rangeClosed(1, read.all().size()).mapToObj(this::system).toList();
  }

  @Override
  public Model model() {
    return chosen(OptionalInt.empty());
  }

  @Override
  public Model system(int number) {
    return chosen(OptionalInt.of(number));
  }

  private Model chosen(OptionalInt number) {
    return Bridge.model(Bridge.bounded(() -> read.model(number)), remarks);
  }

  @Override
  public Manuscript withModel(Model model) {
    return Bridge.bounded(
        () -> replaced(read.all().isEmpty() ? 0 : read.all().indexOf(read.main()), model));
  }

  @Override
  public Manuscript withSystem(int number, Model model) {
    if (number != 1) {
      system(number);
    }
    return Bridge.bounded(() -> replaced(number - 1, model));
  }

  private Manuscript replaced(int index, Model model) {
    Definition definition = Bridge.definition(model);
    List<Diagnostic> said = new ArrayList<>(remarks);
    Systems systems = read.replacing(index, Replacement.of(definition, read, index, said::add));
    return new LoadedManuscript(
        systems, Stream.concat(files.stream(), model.files().stream()).toList(), List.copyOf(said));
  }

  @Override
  public String toString() {
    return read.paper().root().name();
  }
}
