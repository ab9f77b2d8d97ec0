package org.episym.exchange.internal.code;

import org.episym.core.internal.model.Definition;

/** A language that a model can be exported to. */
public enum Language {
  PYTHON,
  R,
  MATLAB,
  JULIA;

  /** A program that stands alone; {@code name} is its file's name without the ending. */
  public String export(Definition model, Derived derived, String name) {
    Dialect dialect =
        switch (this) {
          case PYTHON -> new Python();
          case R -> new Rscript();
          case MATLAB -> new Matlab(name);
          case JULIA -> new Julia();
        };
    return dialect.program(new Plan(model, derived, new Variables(dialect.reserved())));
  }
}
