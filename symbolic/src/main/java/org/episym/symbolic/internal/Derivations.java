package org.episym.symbolic.internal;

import org.episym.core.internal.expr.Matrix;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.work.Lazy;
import org.episym.core.internal.work.Underivable;
import org.episym.symbolic.internal.reproduction.Conservation;

/**
 * Everything that is derived from one model. Each part is made on first use, fails on its own with
 * {@link Underivable}, and may be shared between threads. Formulas are exact but not tidied.
 */
public final class Derivations {
  private final Definition definition;
  private final Lazy<Matrix> jacobian;
  private final Lazy<Conservation> conservation;

  private Derivations(Definition definition) {
    this.definition = definition;
    jacobian = new Lazy<>(() -> definition.field().jacobian());
    conservation = new Lazy<>(() -> new Conservation(definition));
  }

  public static Derivations of(Definition definition) {
    return new Derivations(definition);
  }

  public Definition definition() {
    return definition;
  }

  public Matrix jacobian() {
    return jacobian.get();
  }

  public Conservation conservation() {
    return conservation.get();
  }
}
