package org.episym.core.internal.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import org.episym.core.Diagnostic;
import org.episym.core.InputException;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Elaborator;
import org.episym.core.internal.model.Values;
import org.episym.core.internal.print.Text;
import org.junit.jupiter.api.function.Executable;

/** Short ways to read a model and to compare two. */
final class Models {
  private Models() {}

  static Definition of(String text) {
    return ModelReader.parse("m.epi", text);
  }

  /** The equations, values and claims, without their places. */
  static List<Object> meaning(Definition model) {
    List<Object> parts = new ArrayList<>();
    model
        .states()
        .forEach(state -> parts.add(List.of(state.symbol(), state.rate(), state.initial())));
    model
        .parameters()
        .forEach(
            p ->
                parts.add(List.of(p.symbol(), p.value(), p.range(), p.description(), p.control())));
    model.claims().forEach(claim -> parts.add(List.of(claim.label(), Text.of(claim))));
    parts.add(model.hints());
    return parts;
  }

  static void assertSameModel(String expected, String actual) {
    assertEquals(meaning(of(expected)), meaning(of(actual)));
  }

  static Diagnostic refusal(Executable reading) {
    return assertThrows(InputException.class, reading).diagnostics().get(0);
  }

  /** The number that an expression has at the model's values. */
  static double value(Definition model, String expression) {
    return Values.of(model)
        .number(
            Elaborator.plain(model.scope())
                .scalar(ModelReader.query(model, expression).expression()));
  }
}
