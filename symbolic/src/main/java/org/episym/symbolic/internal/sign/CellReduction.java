package org.episym.symbolic.internal.sign;

import java.util.List;
import java.util.function.Supplier;
import org.episym.symbolic.internal.proof.ProofMethod;

/**
 * A step of a proof: if none of the new cells has a point, neither has the old one.
 *
 * @param rank lower for a step that is surer to make progress
 * @param cost about the number of terms that it makes
 * @param exact whether a point of a new cell also gives one of the old
 */
record CellReduction(
    ProofMethod method, int rank, double cost, boolean exact, Supplier<List<Cell>> cells) {}
