package org.episym.manuscript.internal.meaning;

import java.util.Map;
import java.util.Set;

/** Where states are put: what a mark on a state stands for, or where a formula is evaluated. */
public sealed interface Place {
  /** The places that every system has. */
  enum Usual implements Place {
    /** Nowhere in particular; a marked state is the state itself. */
    ANYWHERE,
    /** A marked state is a constant of its own, as an initial value is. */
    UNKNOWN,
    DISEASE_FREE,
    THRESHOLD,
    ENDEMIC
  }

  /** The equilibrium at which these states are 0 and the others positive. */
  record Face(Set<String> empty) implements Place {}

  /** A point whose coordinates are printed, as text of the model language. */
  record Point(Map<String, String> coordinates) implements Place {}

  /** In words that finish "it is read ...". */
  default String words() {
    if (this instanceof Face face) {
      return "at the equilibrium with " + String.join(" = ", face.empty) + " = 0";
    } else if (this instanceof Point point) {
      return "at (" + String.join(", ", point.coordinates.values()) + ")";
    }
    return switch ((Usual) this) {
      case ANYWHERE -> "at any state";
      case UNKNOWN -> "as a constant";
      case DISEASE_FREE -> "at the disease-free point";
      case THRESHOLD -> "at the disease-free point where R0 = 1";
      case ENDEMIC -> "at an endemic equilibrium";
    };
  }
}
