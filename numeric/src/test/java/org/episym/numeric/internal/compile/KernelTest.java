package org.episym.numeric.internal.compile;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.episym.core.internal.expr.Derivative;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Function;
import org.episym.core.internal.expr.Matrix;
import org.episym.core.internal.tape.Lowering;
import org.episym.core.internal.tape.Operation;
import org.episym.core.internal.tape.Reverse;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;

class KernelTest {
  private static final Sym X = Exprs.symbol("x");
  private static final Sym Y = Exprs.symbol("y");
  private static final List<Sym> INPUTS = List.of(X, Y);

  private static Expr random(Random random, int depth) {
    if (depth == 0) {
      return random.nextInt(4) > 0
          ? INPUTS.get(random.nextInt(2))
          : Exprs.number(new BigFraction(1 + random.nextInt(5), 1 + random.nextInt(7)));
    }
    Expr a = random(random, depth - 1);
    Expr b = random(random, depth - 1);
    Expr positive = Exprs.ONE.plus(b.pow(2));
    return switch (random.nextInt(10)) {
      case 0 -> a.plus(b);
      case 1 -> a.minus(b);
      case 2 -> a.times(b);
      case 3 -> a.over(positive);
      case 4 -> Exprs.sqrt(positive).minus(a.pow(3));
      case 5 -> Exprs.power(positive, Exprs.call(Function.SIN, a));
      case 6 -> Exprs.call(Function.LOG, positive).times(Exprs.call(Function.COS, a));
      case 7 -> Exprs.call(Function.MAX, a, b).minus(Exprs.call(Function.MIN, X, Y));
      case 8 -> Exprs.call(Function.CHOOSE, X.minus(Y), a, Exprs.call(Function.ABS, b));
      default -> Exprs.named("k", Exprs.call(Function.EXP, Exprs.call(Function.ATAN, a)));
    };
  }

  private static double[] both(List<Expr> outputs, double... in) {
    double[] interpreted = new double[outputs.size()];
    double[] compiled = new double[outputs.size()];
    Tape.compile(outputs, INPUTS).evaluate(in, interpreted);
    Bytecode.compile(outputs, INPUTS).evaluate(in, compiled);
    assertArrayEquals(interpreted, compiled);
    return compiled;
  }

  @Property(seed = "1", tries = 60)
  void kernelsAgreeWithAutomaticDifferentiation(@ForAll long seed) {
    Random random = new Random(seed);
    Expr f = random(random, 3);
    double x = 0.1 + random.nextDouble();
    double y = 0.1 + random.nextDouble();
    Expr slope = Derivative.of(f, X);
    double[] reverse = new double[1];
    Reverse.gradient(f, INPUTS, List.of(X)).evaluate(new double[] {x, y}, reverse);
    assertArrayEquals(both(List.of(slope), x, y), reverse, 1e-9);
    Dual dual = Dual.at(Map.of(X, x, Y, y), INPUTS, 2);
    assertArrayEquals(
        new double[] {dual.derivative(f), dual.derivative(f, 0), dual.derivative(f, 0, 1)},
        both(List.of(f, slope, Derivative.of(slope, Y)), x, y),
        1e-9);
  }

  @Test
  void denominatorsAreInvertedOnceButNotUnderASwitch() {
    List<Expr> rational = List.of(X.over(Y), X.plus(Exprs.ONE).over(Y).over(Exprs.number(3)));
    double[] out = new double[2];
    Tiered.withReciprocals(rational, INPUTS).evaluate(new double[] {5, 4}, out);
    assertArrayEquals(new double[] {1.25, 0.5}, out, 1e-15);
    assertEquals(
        1,
        Lowering.withReciprocals(rational, INPUTS).instructions().stream()
            .filter(step -> step.operation() == Operation.DIVIDE)
            .count());

    Tiered.withReciprocals(List.of(Exprs.call(Function.FLOOR, X.over(Y))), INPUTS)
        .evaluate(new double[] {49, 49}, out);
    assertEquals(1, out[0]);
  }

  @Test
  void onlyTheBranchTakenNeedsAValue() {
    Expr log = Exprs.call(Function.LOG, X);
    List<Expr> outputs =
        List.of(
            Exprs.call(Function.CHOOSE, X, log, Y),
            log,
            Exprs.call(Function.CHOOSE, log, X, Y),
            X.over(Y));
    assertArrayEquals(new double[] {0, Double.NaN, Double.NaN, Double.NaN}, both(outputs, -1, 0));
  }

  @Test
  void kernelsThatShareAClassKeepTheirOwnConstants() {
    Kernel twice = Bytecode.compile(List.of(X.times(Exprs.number(2))), INPUTS);
    assertEquals(15, both(List.of(X.times(Exprs.number(3))), 5, 0)[0]);
    double[] out = new double[1];
    twice.evaluate(new double[] {5, 0}, out);
    assertEquals(10, out[0]);
  }

  /** Both the radius of [[0, x], [y, 0]] and the largest root of r^2 - x y are sqrt(x y). */
  @Test
  void rootsHaveTheirDerivatives() {
    Expr radius =
        Exprs.radius(new Matrix(2, 2, List.of(Exprs.ZERO, X, Y, Exprs.ZERO)), Matrix.identity(2));
    Expr root = Exprs.call(Function.LARGEST_ROOT, X.times(Y).negate(), Exprs.ZERO, Exprs.ONE);
    for (Expr f : List.of(radius, root)) {
      Dual dual = Dual.at(Map.of(X, 4.0, Y, 9.0), INPUTS, 2);
      assertArrayEquals(new double[] {6, 0.75}, both(List.of(f, Derivative.of(f, X)), 4, 9), 1e-12);
      assertEquals(0.75, dual.derivative(f, 0), 1e-12);
      assertEquals(1.0 / 24, dual.derivative(f, 0, 1), 1e-12);
    }
  }

  @Test
  void aQuotientIsExactWhereItCanBe() {
    Expr weeks = Exprs.call(Function.FLOOR, X.over(Exprs.number(49)));
    assertEquals(1, both(List.of(weeks), 49, 0)[0]);
  }

  @Test
  void aLargeProgramIsCutIntoMethodsThatTheJitCompiles() {
    List<Expr> outputs = new ArrayList<>();
    for (int k = 1; k <= 3000; k++) {
      outputs.add(X.times(Exprs.number(k)).over(X.plus(Y)));
    }
    outputs.add(Exprs.sum(outputs));
    assertEquals(3000 * 3001 / 8.0, both(outputs, 1, 3)[3000]);
    assertFalse(Bytecode.compile(outputs, INPUTS) instanceof Tape.Interpreted);
    assertTrue(longestMethod(Bytecode.bytes(Lowering.of(outputs, INPUTS))) < 8000);
  }

  /** Reads the lengths of the Code attributes (JVM specification, sections 4.1 and 4.7.3). */
  private static int longestMethod(byte[] bytes) {
    ClassReader reader = new ClassReader(bytes);
    int methods = reader.header + 12;
    int longest = 0;
    for (int m = 0, at = methods + 2; m < reader.readUnsignedShort(methods); m++) {
      longest = Math.max(longest, reader.readInt(at + 18));
      at += 14 + reader.readInt(at + 10);
    }
    return longest;
  }
}
