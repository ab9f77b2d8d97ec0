package org.episym.numeric.internal.ode;

/**
 * Chooses between the explicit and the stiff method. Where the explicit steps are no longer than
 * the fastest decay allows, the stiff method gets a trial, and it stays while its longer steps pay
 * for its linear algebra. Each failed trial doubles the wait for the next.
 */
final class Stiffness {
  private static final int FIRST_WAIT = 200;
  private static final int TRIAL = 40;

  private final Equations equations;
  private boolean stiff;
  private int wait = FIRST_WAIT;
  private int steps;
  private double covered;
  private double explicitReach = 3;

  Stiffness(Equations equations) {
    this.equations = equations;
  }

  boolean stiff() {
    return stiff;
  }

  void force() {
    stiff = true;
    steps = 0;
    covered = 0;
  }

  /** Notes a step, and says whether the method is to change after it. */
  boolean changesAfter(Step step, double timeLeft) {
    covered += step.end() - step.start();
    if (++steps < (stiff ? TRIAL : wait)) {
      return false;
    }
    double meanStep = covered / steps;
    steps = 0;
    covered = 0;
    double cost = 1 + equations.size() * (double) equations.size() / 800;
    if (!stiff && timeLeft / meanStep < 5 * TRIAL * cost) {
      return false;
    }
    double reach = meanStep * equations.fastestDecay(step.end(), step.at(step.end()));
    boolean before = stiff;
    stiff = stiff ? reach > cost * explicitReach : reach > 0.5;
    if (!before) {
      explicitReach = Math.min(reach, 6);
    } else if (!stiff) {
      wait = Math.min(2 * wait, 100 * FIRST_WAIT);
    }
    return stiff != before;
  }
}
