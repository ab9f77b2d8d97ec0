package org.episym.symbolic.internal.sign;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.episym.core.internal.expr.Expr;
import org.episym.symbolic.internal.algebra.Poly;
import org.episym.symbolic.internal.algebra.PolyRing;
import org.episym.symbolic.internal.proof.ProofMethod;

/** The steps that are open in a cell, the most promising first. */
final class CellReductions {
  /** A constraint disappears. */
  private static final int CLEAN = 0;

  /** A constraint gives way to one in fewer variables. */
  private static final int SMALLER = 1;

  /** Cases that the constraints themselves make. */
  private static final int FACTOR_CASES = 2;

  /** Cases that open the way to another step. */
  private static final int PREPARING = 3;

  private static final int LAST_RESORT = 4;

  private static final double MOST_TERMS = 20_000;
  private static final int MOST_TERMS_TO_ANALYSE = 400;
  private static final int MOST_VARIABLES_TO_BISECT = 3;

  private final Cell cell;
  private final PolyRing ring;
  private final Map<Poly, SortedMap<Integer, Integer>> degrees = new LinkedHashMap<>();
  private final List<CellReduction> moves = new ArrayList<>();
  private final Set<Poly> splits = new HashSet<>();

  private CellReductions(Cell cell) {
    this.cell = cell;
    this.ring = cell.ring();
    cell.polynomials().forEach(poly -> degrees.put(poly, poly.degrees()));
  }

  static List<CellReduction> in(Cell cell) {
    CellReductions found = new CellReductions(cell);
    found.onVariables();
    cell.atoms().forEach(found::onAtom);
    cell.products().forEach(found::onProduct);
    found.bisect();
    return found.moves.stream()
        .filter(move -> move.cost() <= MOST_TERMS)
        .sorted(
            Comparator.comparingInt(CellReduction::rank).thenComparingDouble(CellReduction::cost))
        .toList();
  }

  private SortedSet<Integer> variables() {
    SortedSet<Integer> variables = new TreeSet<>();
    degrees.values().forEach(occurring -> variables.addAll(occurring.keySet()));
    return variables;
  }

  private Poly poly(int variable) {
    return ring.generator(ring.generatorAt(variable));
  }

  private void onVariables() {
    for (int x : variables()) {
      SignSet signs = cell.variable(x);
      if (signs.within(SignSet.NON_POSITIVE)) {
        Poly top = signs == SignSet.ZERO ? ring.zero() : poly(x).negate();
        substitute(CLEAN, 0, x, top, ring.one(), signs.negate());
      } else if (signs != SignSet.POSITIVE) {
        split(LAST_RESORT, 0, poly(x));
      }
    }
  }

  private void onAtom(Poly atom, SignSet signs) {
    if (!signs.isOneSided() || atom.size() > MOST_TERMS_TO_ANALYSE) {
      return;
    }
    Poly p = signs.has(-1) ? atom.negate() : atom;
    SignSet slack = signs.has(-1) ? signs.negate() : signs;
    atom.degrees()
        .forEach(
            (x, degree) -> {
              if (degree == 1) {
                onLinear(atom, p, slack, x);
              } else if (degree == 2) {
                onQuadratic(atom, p, slack, x);
              }
            });
  }

  /** Solves p = ax + b = s for x, where the slack s is positive, zero or either. */
  private void onLinear(Poly atom, Poly p, SignSet slack, int x) {
    List<Poly> parts = p.coefficients(ring.generatorAt(x));
    Poly b = parts.get(0);
    Poly a = parts.get(1);
    SignSet ofA = cell.signs(a);
    SignSet ofB = cell.signs(b);
    SignSet ofX = cell.variable(x);
    SignSet implied = ofA.times(ofX).plus(ofB);
    double cost = growth(atom, x);
    if (implied.within(slack) || implied.and(slack) == SignSet.NONE) {
      List<Cell> rest = implied.within(slack) ? List.of(cell.without(atom)) : List.of();
      moves.add(new CellReduction(ProofMethod.SUBSTITUTION, CLEAN, -1, true, () -> rest));
    } else if (!ofA.isStrict()) {
      split(PREPARING, 4 * cost + a.size(), a);
    } else if (slack == SignSet.ZERO || ofX == SignSet.ANY || ofX == SignSet.NON_ZERO) {
      boolean clean = !ofX.isOneSided() || ofB.times(ofA).negate().within(ofX);
      shift(clean ? CLEAN : SMALLER, cost, x, a, b, slack);
    } else if (ofA == SignSet.POSITIVE && ofB.within(SignSet.NON_POSITIVE)) {
      shift(CLEAN, cost, x, a, b, slack);
    } else if (ofA == SignSet.POSITIVE) {
      moves.add(
          new CellReduction(
              ProofMethod.CASES,
              PREPARING,
              2 * cost + b.size(),
              true,
              () -> List.of(cell.with(b, SignSet.NON_POSITIVE), cell.with(b, SignSet.POSITIVE))));
    } else if (ofX == SignSet.POSITIVE) {
      // 0 < x < b/|a| is swept by x = b/(|a| + s).
      int rank = ofB == SignSet.POSITIVE ? CLEAN : SMALLER;
      substitute(rank, 1.1 * cost, x, b, poly(x).minus(a), slack);
    } else {
      split(PREPARING, 2 * cost, poly(x));
    }
  }

  private void shift(int rank, double cost, int x, Poly a, Poly b, SignSet slack) {
    Poly top = slack == SignSet.ZERO ? b.negate() : poly(x).minus(b);
    boolean positive = cell.signs(a) == SignSet.POSITIVE;
    substitute(rank, cost, x, positive ? top : top.negate(), positive ? a : a.negate(), slack);
  }

  private void substitute(int rank, double cost, int x, Poly top, Poly bottom, SignSet slack) {
    moves.add(
        new CellReduction(
            ProofMethod.SUBSTITUTION,
            rank,
            cost,
            true,
            () -> List.of(cell.substituting(x, top, bottom, slack))));
  }

  /** About how many terms the other polynomials have once this one is solved for x. */
  private double growth(Poly atom, int x) {
    double terms = 0;
    for (Map.Entry<Poly, SortedMap<Integer, Integer>> other : degrees.entrySet()) {
      int degree = other.getValue().getOrDefault(x, 0);
      if (degree > 0 && !other.getKey().equals(atom)) {
        terms += other.getKey().size() * StrictMath.pow(atom.size() / 2.0 + 0.25, degree);
      }
    }
    return terms;
  }

  /** A quadratic that opens downwards reaches zero only if its discriminant is not negative. */
  private void onQuadratic(Poly atom, Poly p, SignSet slack, int x) {
    Expr variable = ring.generatorAt(x);
    List<Poly> parts = p.coefficients(variable);
    if (slack == SignSet.ZERO && parts.get(1).isZero()) {
      onRoot(p, variable, parts.get(2));
      if (growth(atom, x) == 0 && cell.signs(parts.get(2)).isStrict()) {
        // Nothing else uses the root, so all that is left of it is that it exists.
        SignSet ofConstant = cell.variable(x).pow(2).times(cell.signs(parts.get(2))).negate();
        moves.add(
            new CellReduction(
                ProofMethod.SQUARING,
                CLEAN,
                0,
                true,
                () -> List.of(cell.without(atom).with(parts.get(0), ofConstant))));
      }
      return;
    }
    SignSet ofA = cell.signs(parts.get(2));
    boolean alone = growth(atom, x) == 0;
    boolean real = cell.variable(x) == SignSet.ANY;
    double cost =
        parts.get(1).size() * (double) parts.get(1).size()
            + parts.get(0).size() * (double) parts.get(2).size();
    if (ofA == SignSet.NEGATIVE || (slack == SignSet.ZERO && ofA.isStrict())) {
      boolean rises =
          ofA == SignSet.NEGATIVE
              && cell.variable(x) == SignSet.POSITIVE
              && cell.signs(parts.get(0)).within(SignSet.NON_POSITIVE);
      SignSet ofDiscriminant = slack == SignSet.POSITIVE ? slack : SignSet.NON_NEGATIVE;
      moves.add(
          new CellReduction(
              ProofMethod.DISCRIMINANT,
              alone && (real || rises) ? SMALLER : alone ? PREPARING : LAST_RESORT,
              cost,
              alone && (real || rises),
              () ->
                  List.of(
                      cell.without(atom)
                          .with(p.discriminant(variable), ofDiscriminant)
                          .with(parts.get(1), rises ? SignSet.POSITIVE : SignSet.ANY))));
    } else if (alone && ofA.has(-1)) {
      split(real ? PREPARING : LAST_RESORT, 4 * cost, parts.get(2));
    }
  }

  /** Given c r^2 + d = 0, a factor a + br is multiplied by a - br, which leaves no r. */
  private void onRoot(Poly equation, Expr root, Poly c) {
    if (!cell.signs(c).isStrict()) {
      return;
    }
    Poly divisor = cell.signs(c) == SignSet.POSITIVE ? equation : equation.negate();
    for (Poly atom : degrees.keySet()) {
      if (atom.degree(root) != 1 || atom.size() == 1 || atom.size() > MOST_TERMS_TO_ANALYSE) {
        continue;
      }
      List<Poly> parts = atom.coefficients(root);
      Poly rooted = parts.get(1).times(ring.generator(root));
      SignSet ofA = cell.signs(parts.get(0));
      SignSet ofConjugate = ofA.plus(cell.signs(rooted).negate());
      SignSet implied = ofA.plus(cell.signs(rooted));
      double cost = atom.size() * (double) (atom.size() + equation.size());
      if (!cell.known(atom).within(implied)) {
        moves.add(
            new CellReduction(
                ProofMethod.SQUARING, CLEAN, 0, true, () -> List.of(cell.with(atom, implied))));
      } else if (ofConjugate.isStrict()) {
        Poly conjugate = parts.get(0).minus(rooted);
        moves.add(
            new CellReduction(
                ProofMethod.SQUARING,
                cell.atoms().containsKey(atom) ? CLEAN : FACTOR_CASES,
                atom.size() == 2 ? 0 : cost,
                true,
                () ->
                    squared(
                        atom, atom.times(conjugate).pseudoRemainder(divisor, root), ofConjugate)));
      } else if (!implied.isOneSided()) {
        split(FACTOR_CASES, cost, ofA.isStrict() || ofA == SignSet.ZERO ? rooted : parts.get(0));
      }
    }
  }

  private List<Cell> squared(Poly atom, Poly norm, SignSet ofConjugate) {
    List<Cell> cells = new ArrayList<>();
    boolean isFactor = cell.products().stream().anyMatch(p -> p.powers().containsKey(atom));
    if (!isFactor) {
      return List.of(cell.without(atom).with(norm, cell.known(atom).times(ofConjugate)));
    }
    for (int sign = -1; sign <= 1; sign++) {
      Cell part = cell.with(atom, SignSet.of(sign));
      if (!part.isPlainlyEmpty()) {
        cells.add(part);
      }
    }
    return cells;
  }

  private void onProduct(Cell.Product product) {
    for (Poly factor : product.powers().keySet()) {
      split(FACTOR_CASES, factor.size(), factor);
    }
  }

  /**
   * Cutting at x = 1 or x = y, again and again, ends in coefficients of one sign (Vincent, Pólya).
   */
  private void bisect() {
    List<Integer> variables = List.copyOf(variables());
    if (variables.size() <= MOST_VARIABLES_TO_BISECT) {
      for (int i = 0; i < variables.size(); i++) {
        Poly x = poly(variables.get(i));
        split(LAST_RESORT, 2, x.minus(ring.one()));
        variables.subList(0, i).forEach(y -> split(LAST_RESORT, 1, x.minus(poly(y))));
      }
    }
  }

  /** One case for each sign that a polynomial, or its first unsure factor, may have. */
  private void split(int rank, double cost, Poly poly) {
    Optional<Poly> unsure = cell.unsureFactor(poly);
    if (unsure.isEmpty()) {
      return;
    }
    Poly factor = unsure.get();
    CellReduction move =
        new CellReduction(
            ProofMethod.CASES,
            rank,
            cost,
            true,
            () ->
                Stream.of(SignSet.POSITIVE, SignSet.NEGATIVE, SignSet.ZERO)
                    .map(sign -> cell.with(factor, sign))
                    .toList());
    if (splits.add(factor) || rank <= FACTOR_CASES) {
      moves.add(move);
    }
  }
}
