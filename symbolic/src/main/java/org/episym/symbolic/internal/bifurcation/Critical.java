package org.episym.symbolic.internal.bifurcation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.episym.core.internal.expr.Derivative;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Call;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Function;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Sampler;
import org.episym.core.internal.work.Underivable;
import org.episym.symbolic.internal.algebra.Modular;
import org.episym.symbolic.internal.reproduction.Block;
import org.episym.symbolic.internal.reproduction.Reproduction;
import org.episym.symbolic.internal.sign.Signs;
import org.episym.symbolic.internal.solve.ClosedFormRoots;

/** The value of a parameter at which R0 = 1. */
public record Critical(Sym parameter, Expr value) {
  private static final int POINTS_TRIED = 24;

  /**
   * Solves R0 = 1. Where R0 is the largest of several blocks' numbers, those that the parameter
   * does not move are taken to be less than 1.
   */
  public static Critical of(Definition model, Reproduction reproduction, Sym parameter) {
    List<Block> moved = blocksMovedBy(reproduction, parameter);
    if (moved.isEmpty()) {
      throw new Underivable("R0 does not depend on `" + parameter + "`");
    }
    Sampler trials = Sampler.of(model);
    List<Expr> values = new ArrayList<>();
    Set<Boolean> rising = new HashSet<>();
    for (Block block : moved) {
      Expr value = solve(block, parameter, trials);
      values.add(value);
      if (moved.size() > 1) {
        Expr slope =
            Substitution.replace(Derivative.of(block.number(), parameter), parameter, value);
        int sign = Signs.of(slope, model::range).orElse(0);
        rising.addAll(sign == 0 ? List.of(true, false) : List.of(sign > 0));
      }
    }
    if (rising.size() > 1) {
      throw new Underivable(
          "`"
              + parameter
              + "` moves several blocks' numbers, and not plainly in the same direction");
    }
    return new Critical(
        parameter, Exprs.call(rising.contains(true) ? Function.MIN : Function.MAX, values));
  }

  static List<Block> blocksMovedBy(Reproduction reproduction, Sym parameter) {
    return reproduction.blocks().stream()
        .filter(block -> Walk.mentions(block.number(), parameter))
        .filter(block -> !Modular.equal(block.number(), scaled(block.number(), parameter)))
        .toList();
  }

  private static Expr scaled(Expr expr, Sym parameter) {
    return Substitution.replace(expr, parameter, parameter.times(Exprs.number(2)));
  }

  private static Expr solve(Block block, Sym parameter, Sampler trials) {
    List<Expr> threshold = block.radius().threshold();
    Expr margin = threshold.get(threshold.size() - 1);
    // The number itself, or for a cycle its power: what one round of infection multiplies by.
    Expr gain = block.number();
    if (threshold.size() == 1) {
      gain = Exprs.sum(Exprs.terms(margin.minus(Exprs.ONE)).stream().map(Expr::negate).toList());
    }
    for (int degree : new int[] {1, 2, -1, -2}) {
      if (isHomogeneous(gain, block, parameter, degree)) {
        Expr unit = Substitution.replace(gain, parameter, Exprs.ONE);
        return Exprs.power(
            unit.pow(-Integer.signum(degree)), Exprs.number(Math.abs(degree)).pow(-1));
      }
    }
    List<Expr> roots =
        ClosedFormRoots.nonZero(margin, parameter).stream()
            .flatMap(Critical::withSmallest)
            .toList();
    boolean plain =
        threshold.size() == 1
            && Walk.isRational(margin)
            && roots.stream().allMatch(Walk::isRational);
    return plain && roots.size() == 1
        ? roots.get(0)
        : pick(roots, block.number(), parameter, trials);
  }

  /** R0 may reach 1 at a polynomial's least positive root: one over its reverse's largest. */
  private static Stream<Expr> withSmallest(Expr root) {
    if (!(root instanceof Call call) || call.function() != Function.LARGEST_ROOT) {
      return Stream.of(root);
    }
    List<Expr> reversed = new ArrayList<>(call.children());
    Collections.reverse(reversed);
    return Stream.of(root, Exprs.call(Function.LARGEST_ROOT, reversed).pow(-1));
  }

  /** Whether the gain is the parameter to this power, times what does not depend on it. */
  private static boolean isHomogeneous(Expr gain, Block block, Sym parameter, int degree) {
    List<Expr> parts = List.of(gain);
    if (gain instanceof Call radius && radius.function() == Function.RADIUS) {
      int square = radius.children().size() / 2;
      parts = radius.children().subList(0, square);
      if (Walk.symbols(radius.children().subList(square, 2 * square)).contains(parameter)) {
        return false;
      }
    } else if (gain.equals(block.number()) && block.k().isPresent() && !Walk.isRational(gain)) {
      parts = block.k().get().entries();
    }
    Substitution doubled = Substitution.of(Map.of(parameter, parameter.times(Exprs.number(2))));
    Expr factor = Exprs.number(2).pow(degree);
    List<Expr> gaps =
        parts.stream().map(part -> doubled.apply(part).minus(factor.times(part))).toList();
    return Modular.withPlainZeros(gaps).stream().allMatch(Expr::isZero);
  }

  /** The one candidate that makes the number 1 at the first sample where any does. */
  private static Expr pick(List<Expr> roots, Expr number, Sym parameter, Sampler trials) {
    List<Expr> misses =
        roots.stream()
            .map(root -> Substitution.replace(number, parameter, root).minus(Exprs.ONE))
            .toList();
    for (int point = 0; point < POINTS_TRIED; point++) {
      List<Expr> valid = new ArrayList<>();
      for (int k = 0; k < roots.size(); k++) {
        if (trials.inRange(roots.get(k), parameter, point)
            && trials.hasSign(misses.get(k), 0, point)) {
          valid.add(roots.get(k));
        }
      }
      if (valid.size() > 1
          && !trials.hasSign(valid.get(0).minus(valid.get(valid.size() - 1)), 0, point)) {
        throw new Underivable("R0 is 1 at more than one value of `" + parameter + "`");
      } else if (!valid.isEmpty()) {
        // Where both ends of a polynomial agree, the least root is the one that lasts.
        return valid.get(valid.size() - 1);
      }
    }
    throw new Underivable("R0 = 1 has no solution for `" + parameter + "` in closed form");
  }
}
