package org.episym.manuscript;

import java.nio.file.Path;
import java.util.List;
import org.episym.core.InputException;
import org.episym.core.Model;
import org.episym.core.internal.library.Bridge;
import org.episym.manuscript.internal.source.LoadedManuscript;
import org.episym.manuscript.internal.source.Sources;

/**
 * A whole paper, with the systems of equations that it prints. Get one from {@link #read}; the
 * interface is not meant to be implemented elsewhere. Nothing in a paper is executed, and nothing
 * outside its folder or archive is read.
 */
public interface Manuscript {
  /**
   * Reads a paper as its authors keep it.
   *
   * @param path a root {@code .tex} file; a folder, or a zip, tar or gzip archive of one; Markdown
   *     or text; or, if pandoc is installed, {@code .docx} or JATS
   * @return the paper, which may hold no system
   * @throws InputException if it cannot be read, or passes a limit
   */
  static Manuscript read(Path path) {
    return Bridge.bounded(() -> LoadedManuscript.open(path));
  }

  /**
   * Tells a paper from a model.
   *
   * @param path any file or folder
   * @return false for the model language, whatever the file's name, and for SBML
   * @throws InputException if it cannot be looked at
   */
  static boolean isManuscript(Path path) {
    return Bridge.bounded(() -> Sources.isManuscript(path));
  }

  /** {@return each system that could be read, in the paper's order} */
  List<Model> systems();

  /**
   * Chooses the main system.
   *
   * @return the first system that has an infection, or else the first
   * @throws InputException if none could be read
   */
  Model model();

  /**
   * Chooses a system, as {@code --system} does.
   *
   * @param number counted from 1
   * @return its model
   * @throws InputException if there is no such system
   */
  Model system(int number);

  /**
   * Replaces the main system, as {@code --model} does, or supplies one if none was read.
   *
   * @param model its equations and values are taken, and its names should be the paper's
   * @return the changed paper
   */
  Manuscript withModel(Model model);

  /**
   * Replaces any system.
   *
   * @param number counted from 1
   * @param model as for {@link #withModel}
   * @return the changed paper
   * @throws InputException if there is no such system
   */
  Manuscript withSystem(int number, Model model);

  /** {@return the files that it was read from} */
  List<Path> files();

  /** {@return the verdict on every printed result that is recognised} */
  default Audit audit() {
    return audit(org.episym.verify.internal.audit.Audit.DEFAULT_SEED);
  }

  /**
   * Audits with other random points.
   *
   * @param seed the same paper and seed give the same verdicts
   * @return the verdict on every printed result that is recognised
   */
  default Audit audit(long seed) {
    return Bridge.bounded(() -> Audit.of(LoadedManuscript.of(this), seed));
  }
}
