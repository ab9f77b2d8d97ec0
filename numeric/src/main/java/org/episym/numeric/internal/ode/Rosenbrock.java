package org.episym.numeric.internal.ode;

import java.util.function.UnaryOperator;

/**
 * RODAS, a stiffly accurate, L-stable Rosenbrock method of order 4 with an embedded one of order 3
 * and dense output (Hairer and Wanner, Solving Ordinary Differential Equations II, section VI.4).
 */
final class Rosenbrock extends LinearlyImplicit {
  private static final double GAMMA = 0.25;
  private static final double[] NODES = {0, 0.386, 0.21, 0.63, 1, 1};
  private static final double[] TIME_WEIGHTS = {0.25, -0.1043, 0.1035, -0.0362, 0, 0};

  /** The last row gives the solution, and the one before it the embedded solution. */
  private static final double[][] A = {
    {},
    {1.544},
    {0.9466785280815826, 0.2557011698983284},
    {3.314825187068521, 2.896124015972201, 0.9986419139977817},
    {1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895},
    {1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895, 1},
    {1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895, 1, 1}
  };

  private static final double[][] C = {
    {},
    {-5.6688},
    {-2.430093356833875, -0.2063599157091915},
    {-0.1073529058151375, -9.594562251023355, -20.47028614809616},
    {7.496443313967647, -10.24680431464352, -33.99990352819905, 11.7089089320616},
    {
      8.083246795921522,
      -7.981132988064893,
      -31.52159432874371,
      16.31930543123136,
      -6.058818238834054
    }
  };

  private static final double[][] DENSE = {
    {
      10.12623508344586,
      -7.487995877610167,
      -34.80091861555747,
      -7.992771707568823,
      1.025137723295662
    },
    {
      -0.6762803392801253,
      6.087714651680015,
      16.43084320892478,
      24.76722511418386,
      -6.594389125716872
    }
  };

  Rosenbrock() {
    super(4);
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
    UnaryOperator<double[]> solve = solver(jacobian, 1 / (GAMMA * h));
    double[][] k = new double[NODES.length][];
    for (int stage = 0; stage < k.length; stage++) {
      double[] rates = equations.rates(start + NODES[stage] * h, combine(y, 1, A[stage], k));
      double[] side = combine(rates, 1 / h, C[stage], k);
      for (int i = 0; i < n; i++) {
        side[i] += h * TIME_WEIGHTS[stage] * jacobian[i][n];
      }
      k[stage] = solve.apply(side);
    }
    System.arraycopy(k[k.length - 1], 0, error, 0, n);
    double[] last = combine(y, 1, A[k.length], k);
    return new Step(start, end, last, time -> between(y, k, (time - start) / h));
  }

  private static double[] between(double[] y, double[][] k, double s) {
    double[] weights = A[k.length].clone();
    for (int stage = 0; stage < DENSE[0].length; stage++) {
      weights[stage] += (1 - s) * (DENSE[0][stage] + s * DENSE[1][stage]);
    }
    return combine(y, s, weights, k);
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
