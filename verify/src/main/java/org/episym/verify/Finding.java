package org.episym.verify;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.episym.core.Formula;

/** The verdict on one claim. The interface is not meant to be implemented elsewhere. */
public interface Finding {
  /** {@return the claim's label} */
  String label();

  /** {@return the line of its file on which the claim's statement starts} */
  int line();

  /** {@return the verdict} */
  Verdict verdict();

  /** {@return how the verdict was reached or, if it is undecided, why} */
  String method();

  /**
   * {@return the entries, by rows, of the side that episym derived; none if there is no such side}
   */
  List<Formula> derived();

  /** {@return the values at which a refuted claim fails, by name; none for any other verdict} */
  Map<String, Double> counterexample();

  /**
   * {@return the counterexample's rational values, exactly} They suit {@link
   * Formula#substitute(Map)}. A value that is computed from them and is known only to some digits,
   * as an equilibrium may be, is left out.
   */
  default Map<String, Formula> exactCounterexample() {
    return ((ReviewedClaim) this).exactPoint();
  }

  /**
   * {@return what came of repeating, by another route, the derivations that the verdict rests on}
   */
  default CrossCheck secondRoute() {
    return ((ReviewedClaim) this).crossCheck();
  }

  /** {@return what the slip is, in words; none if it was not found} */
  List<String> diagnosis();

  /** {@return the claim's statement, repaired and proved, in the model language} */
  Optional<String> fix();
}
