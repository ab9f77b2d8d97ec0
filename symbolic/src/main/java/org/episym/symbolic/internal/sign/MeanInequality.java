package org.episym.symbolic.internal.sign;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.algebra.Poly;
import org.hipparchus.fraction.BigFraction;

/**
 * Signs by the weighted inequality of arithmetic and geometric means. A negative term -c x^m is
 * outweighed by shares a_j of positive terms x^(m_j) if the a_j sum to c and the m_j, so weighted,
 * average to m. Sharing the positive terms out is a linear programme. This is how Volterra-type
 * Lyapunov derivatives such as 3 - x - y/x - 1/y are signed.
 */
final class MeanInequality {
  private static final int MOST_TERMS = 120;
  private static final long STEPS = 600_000;

  private final Map<Poly, Optional<boolean[]>> solved = new HashMap<>();

  /** Adds what the means show to the cell, and tells whether there was anything. */
  boolean narrow(Cell cell, Probe probe) {
    boolean any = false;
    for (Poly atom : cell.polynomials()) {
      for (int sign = -1; sign <= 1 && atom.size() <= MOST_TERMS; sign += 2) {
        if (atom.size() > 2
            && !cell.known(atom).within(SignSet.of(sign))
            && !probe.seesSign(atom, -sign)) {
          SignSet signs = signs(sign < 0 ? atom.negate() : atom, cell).times(SignSet.of(sign));
          if (!cell.known(atom).within(signs)) {
            cell.require(atom, signs);
            any = true;
          }
        }
      }
    }
    return any;
  }

  private SignSet signs(Poly poly, Cell cell) {
    BigInteger atOne = BigInteger.ZERO;
    for (int i = 0; i < poly.size(); i++) {
      atOne = atOne.add(poly.coefficientAt(i));
      // A negative term is bounded through the variables' absolute values.
      if (poly.coefficientAt(i).signum() > 0 && cell.signs(poly.monomial(i)).has(-1)) {
        return SignSet.ANY;
      }
    }
    if (atOne.signum() < 0) {
      return SignSet.ANY;
    }
    Optional<boolean[]> spare =
        solved.computeIfAbsent(poly, key -> Work.find(STEPS, () -> share(key)));
    if (spare.isEmpty()) {
      return SignSet.ANY;
    }
    boolean strict =
        IntStream.range(0, poly.size())
            .anyMatch(i -> spare.get()[i] && cell.signs(poly.monomial(i)) == SignSet.POSITIVE);
    return strict ? SignSet.POSITIVE : SignSet.NON_NEGATIVE;
  }

  /** For each term, whether some of it is left over once every negative term is outweighed. */
  private static Optional<boolean[]> share(Poly poly) {
    Simplex programme = new Simplex();
    List<Integer> variables = List.copyOf(poly.degrees().keySet());
    Map<Integer, Map<Integer, BigFraction>> supplies = new TreeMap<>();
    for (int j = 0; j < poly.size(); j++) {
      if (poly.coefficientAt(j).signum() > 0) {
        supplies.put(j, new TreeMap<>(Map.of(j, BigFraction.ONE)));
      }
    }
    int column = poly.size();
    for (int i = 0; i < poly.size(); i++) {
      if (supplies.containsKey(i)) {
        continue;
      }
      Map<Integer, BigFraction> demand = new TreeMap<>();
      Map<Integer, Map<Integer, BigFraction>> averages = new TreeMap<>();
      for (int j : helpers(poly, i, supplies.keySet(), variables)) {
        demand.put(column, BigFraction.ONE);
        Objects.requireNonNull(supplies.get(j)).put(column, BigFraction.ONE);
        for (int x : variables) {
          int gap = poly.monomial(j).degree(x) - poly.monomial(i).degree(x);
          if (gap != 0) {
            averages.computeIfAbsent(x, key -> new TreeMap<>()).put(column, new BigFraction(gap));
          }
        }
        column++;
      }
      if (demand.isEmpty()) {
        return Optional.empty();
      }
      programme.require(demand, poly.coefficientAt(i).negate());
      averages.values().forEach(row -> programme.require(row, BigInteger.ZERO));
    }
    supplies.forEach((j, row) -> programme.require(row, poly.coefficientAt(j)));
    return programme
        .solve()
        .map(
            used -> {
              boolean[] spare = new boolean[poly.size()];
              supplies.keySet().forEach(j -> spare[j] = used.containsKey(j));
              return spare;
            });
  }

  /** The positive terms that can average to term i: in no variable may all lie to one side. */
  private static List<Integer> helpers(
      Poly poly, int i, Set<Integer> positive, List<Integer> variables) {
    List<Integer> kept = new ArrayList<>(positive);
    boolean shrank = true;
    while (shrank) {
      shrank = false;
      for (int x : variables) {
        Work.spend(kept.size());
        int target = poly.monomial(i).degree(x);
        if (kept.stream().noneMatch(j -> poly.monomial(j).degree(x) < target)
            || kept.stream().noneMatch(j -> poly.monomial(j).degree(x) > target)) {
          shrank |= kept.removeIf(j -> poly.monomial(j).degree(x) != target);
        }
      }
    }
    return kept;
  }
}
