package org.episym.core.internal.number;

import org.episym.core.internal.work.Obstacle;
import org.episym.core.internal.work.Underivable;

/** An expression has no real value at a point, or none that the working precision can settle. */
public final class Undefined extends Underivable {
  public Undefined(String reason) {
    super(Obstacle.Kind.UNDEFINED, reason);
  }
}
