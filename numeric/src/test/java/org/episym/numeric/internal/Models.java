package org.episym.numeric.internal;

import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Elaborator;
import org.episym.core.internal.read.ModelReader;

/** Models and expressions from text. */
public final class Models {
  private Models() {}

  public static Definition of(String... lines) {
    return ModelReader.parse("test.epi", String.join("\n", lines));
  }

  public static Expr expr(Definition model, String text) {
    return Elaborator.plain(model.scope()).scalar(ModelReader.query(model, text).expression());
  }
}
