package org.episym.symbolic.internal.sign;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.algebra.Poly;
import org.episym.symbolic.internal.proof.ProofMethod;

/**
 * Shows that a cell has no point. It follows the best move, then allows itself one and two
 * departures from that order (limited discrepancy search, Harvey and Ginsberg 1995).
 */
final class DiscrepancySearch {
  private static final int MOST_DEPTH = 40;
  private static final int MOST_DEPARTURES = 3;
  private static final int MOVES_TRIED = 6;

  private enum Outcome {
    EMPTY,
    /** A point was seen, so no other move can help. */
    INHABITED,
    OPEN
  }

  private final Deque<ProofMethod> used = new ArrayDeque<>();
  private final MeanInequality means = new MeanInequality();
  private boolean cutShort;

  private DiscrepancySearch() {}

  /** The methods of a proof that the cell is empty, found within about this many steps. */
  static Optional<Set<ProofMethod>> refute(Cell cell, long steps) {
    DiscrepancySearch search = new DiscrepancySearch();
    return Work.attempt(steps, () -> search.deepen(cell, steps))
        .filter(outcome -> outcome == Outcome.EMPTY)
        .map(outcome -> Set.copyOf(search.used));
  }

  private Outcome deepen(Cell cell, long steps) {
    if (isEmptyByFactors(cell, 4)) {
      return Outcome.EMPTY;
    }
    cutShort = true;
    for (int departures = 0; departures <= MOST_DEPARTURES && cutShort; departures++) {
      int allowed = departures;
      cutShort = false;
      used.clear();
      Optional<Outcome> outcome = Work.attempt(steps / 2, () -> explore(cell, 0, allowed));
      cutShort |= outcome.isEmpty();
      if (outcome.orElse(Outcome.OPEN) != Outcome.OPEN) {
        return outcome.orElseThrow();
      }
    }
    return Outcome.OPEN;
  }

  /** Whether no choice of signs for the factors fits all the products. */
  private static boolean isEmptyByFactors(Cell cell, int depth) {
    if (cell.isPlainlyEmpty()) {
      return true;
    } else if (depth == 0 || cell.products().isEmpty()) {
      return false;
    }
    Poly factor = cell.products().get(0).powers().firstKey();
    return Stream.of(SignSet.POSITIVE, SignSet.NEGATIVE, SignSet.ZERO)
        .allMatch(sign -> isEmptyByFactors(cell.with(factor, sign), depth - 1));
  }

  private Outcome explore(Cell cell, int depth, int departures) {
    if (cell.isPlainlyEmpty()) {
      return Outcome.EMPTY;
    }
    Probe probe = new Probe(cell);
    if (probe.seesPoint()) {
      return Outcome.INHABITED;
    }
    if (means.narrow(cell, probe) && cell.isPlainlyEmpty()) {
      used.push(ProofMethod.MEANS);
      return Outcome.EMPTY;
    }
    List<CellReduction> moves = depth < MOST_DEPTH ? CellReductions.in(cell) : List.of();
    for (int i = 0; i < Math.min(moves.size(), MOVES_TRIED); i++) {
      if (i > 0 && departures == 0) {
        cutShort = true;
        break;
      }
      Outcome outcome = follow(moves.get(i), depth, i > 0 ? departures - 1 : departures);
      if (outcome != Outcome.OPEN) {
        return outcome;
      }
    }
    return Outcome.OPEN;
  }

  private Outcome follow(CellReduction move, int depth, int departures) {
    int mark = used.size();
    used.push(move.method());
    for (Cell next : move.cells().get()) {
      Outcome outcome = explore(next, depth + 1, departures);
      if (outcome != Outcome.EMPTY) {
        while (used.size() > mark) {
          used.pop();
        }
        return move.exact() ? outcome : Outcome.OPEN;
      }
    }
    return Outcome.EMPTY;
  }
}
