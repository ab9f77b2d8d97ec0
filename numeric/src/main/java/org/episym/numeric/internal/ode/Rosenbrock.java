package org.episym.numeric.internal.ode;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Rodas5P (Steinebach 2023), a stiffly accurate Rosenbrock method of order 5 with an embedded one
 * of order 4 and dense output.
 */
final class Rosenbrock extends LinearlyImplicit {
  private static final double GAMMA = 0.21193756319429014;
  private static final double[] NODES = {
    0, 0.6358126895828704, 0.4095798393397535, 0.9769306725060716, 0.4288403609558664, 1, 1, 1
  };
  private static final double[] TIME_WEIGHTS = {
    GAMMA, -0.42387512638858027, -0.3384627126235924, 1.8046452872882734, 2.325825639765069, 0, 0, 0
  };

  /** The weights of the solution. The last three stages start from its partial sums. */
  private static final double[] B = {
    -7.502846399306121,
    2.561846144803919,
    -11.627539656261098,
    -0.18268767659942256,
    0.030198172008377946,
    1,
    1,
    1
  };

  private static final double[][] A = {
    {},
    {3},
    {2.849394379747939, 0.45842242204463923},
    {-6.954028509809101, 2.489845061869568, -10.358996098473584},
    {2.8029986275628964, 0.5072464736228206, -0.3988312541770524, -0.04721187230404641},
    Arrays.copyOf(B, 5),
    Arrays.copyOf(B, 6),
    Arrays.copyOf(B, 7)
  };

  private static final double[][] C = {
    {},
    {-14.155112264123755},
    {-17.97296035885952, -2.859693295451294},
    {147.12150275711716, -1.41221402718213, 71.68940251302358},
    {165.43517024871676, -0.4592823456491126, 42.90938336958603, -5.961986721573306},
    {
      24.854864614690072,
      -3.0009227002832186,
      47.4931110020768,
      5.5814197821558125,
      -0.6610691825249471
    },
    {
      30.91273214028599,
      -3.1208243349937974,
      77.79954646070892,
      34.28646028294783,
      -19.097331116725623,
      -28.087943162872662
    },
    {
      37.80277123390563,
      -3.2571969029072276,
      112.26918849496327,
      66.9347231244047,
      -40.06618937091002,
      -54.66780262877968,
      -9.48861652309627
    }
  };

  /** For each stage, the coefficients of its weight's departure from a straight line. */
  private static final double[][] DENSE = {
    {25.948786856663858, -9.91568850695171, 11.419903575922262},
    {-2.5579724845846235, -0.9689944594115154, 2.8879645146136994},
    {10.433815404888879, 3.0438037242978453, 72.92137995996029},
    {-2.3679251022685204, -24.495224566215796, 80.12511834622643},
    {0.524948541321073, 20.176138334709044, -52.072871366152654},
    {1.1241088310450404, 15.98066361424651, -59.78993625266729},
    {0.4272876194431874, -6.789040303419874, -0.15582684282751913},
    {-0.17202221070155493, -6.710236069923372, 4.883087185713722}
  };

  private static final double[] MIDDLE = weights(0.5);
  private static final double[] MIDDLE_SLOPE =
      IntStream.range(0, B.length)
          .mapToDouble(i -> B[i] + (DENSE[i][1] + DENSE[i][2]) / 4)
          .toArray();

  Rosenbrock() {
    super(5);
  }

  @Override
  Step attempt(
      Equations equations,
      double[][] jacobian,
      double start,
      double end,
      double[] y,
      double[] error) {
    int n = y.length;
    double h = end - start;
    ShiftedSystem system = new ShiftedSystem(jacobian, 1 / (GAMMA * h));
    double[][] k = new double[NODES.length][];
    for (int stage = 0; stage < k.length; stage++) {
      double[] rates = equations.rates(start + NODES[stage] * h, combine(y, 1, A[stage], k));
      double[] side = combine(rates, 1 / h, C[stage], k);
      for (int i = 0; i < n; i++) {
        side[i] += h * TIME_WEIGHTS[stage] * jacobian[i][n];
      }
      k[stage] = system.solve(side);
    }
    double[] midway = system.solve(defect(equations, start, h, y, k));
    for (int i = 0; i < n; i++) {
      error[i] = Math.max(Math.abs(k[k.length - 1][i]), Math.abs(midway[i]));
    }
    double[] last = combine(y, 1, B, k);
    return new Step(start, end, last, time -> combine(y, 1, weights((time - start) / h), k));
  }

  /**
   * How far the dense output is from obeying the equations in the middle of the step. The embedded
   * method does not see this error: a fast state is right at the end of a step of any length.
   */
  private static double[] defect(
      Equations equations, double start, double h, double[] y, double[][] k) {
    double[] rates = equations.rates(start + h / 2, combine(y, 1, MIDDLE, k));
    return combine(rates, -1 / h, MIDDLE_SLOPE, k);
  }

  /** The stages' weights in the solution at a share of the step. */
  private static double[] weights(double s) {
    double[] weights = new double[B.length];
    for (int stage = 0; stage < weights.length; stage++) {
      double[] bend = DENSE[stage];
      weights[stage] = s * (B[stage] + (1 - s) * (bend[0] + s * (bend[1] + s * bend[2])));
    }
    return weights;
  }

  private static double[] combine(double[] base, double factor, double[] weights, double[][] k) {
    double[] sum = new double[base.length];
    for (int i = 0; i < sum.length; i++) {
      double change = 0;
      for (int stage = 0; stage < weights.length; stage++) {
        change += weights[stage] * k[stage][i];
      }
      sum[i] = base[i] + factor * change;
    }
    return sum;
  }
}
