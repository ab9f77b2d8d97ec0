"""SymPy's fastest route to three results for papers/sitrs-four-controls/model.epi.

Usage: sitrs.py r0|bifurcation|equilibria [--warm]
With --warm it prints the seconds that the derivation takes a second time, without the imports.
All arithmetic is in a fraction field, and matrices are DomainMatrix; nothing is simplified as Expr.
"""
import sys
import time

from sympy import ZZ, factor, field, sqrt
from sympy.polys.matrices import DomainMatrix

(FIELD, S_h, I_h, T_h, R_h, S_v, I_v, force, Lambda_h, Lambda_v, phi, omega, beta_h, beta_v,
 sigma_h, epsilon, theta, mu_h, mu_v, delta_h, delta_v, gamma, pi_1) = field(
    "S_h I_h T_h R_h S_v I_v force Lambda_h Lambda_v phi omega beta_h beta_v "
    "sigma_h epsilon theta mu_h mu_v delta_h delta_v gamma pi_1", ZZ)

STATES = [S_h, I_h, T_h, R_h, S_v, I_v]
INFECTED = [1, 2, 3, 5]
N_h = S_h + I_h + T_h + R_h
lambda_h = phi * omega * beta_h * I_v / N_h
lambda_v = phi * omega * beta_v * (I_h + sigma_h * R_h) / N_h
# Each rate is an incidence plus a linear part; keeping them apart spares SymPy common denominators.
INCIDENCE = [lambda_h * S_h, lambda_v * S_v]
GAINS = [(-1, 0), (1, 0), (0, 0), (0, 0), (0, -1), (0, 1)]
LINEAR = [
    Lambda_h + epsilon * T_h + theta * R_h - mu_h * S_h,
    -(mu_h + delta_h + gamma) * I_h,
    gamma * (1 - pi_1) * I_h - (delta_h + mu_h + epsilon) * T_h,
    gamma * pi_1 * I_h - (theta + mu_h) * R_h,
    Lambda_v - mu_v * S_v,
    -(mu_v + delta_v) * I_v,
]
DISEASE_FREE = [Lambda_h / mu_h, 0, 0, 0, Lambda_v / mu_v, 0]


def at_disease_free(fraction):
    def value(polynomial):
        total = FIELD.zero
        for powers, coefficient in polynomial.terms():
            if not any(powers[i] for i in INFECTED):
                rest = FIELD(FIELD.ring({(0,) * 6 + powers[6:]: coefficient}))
                total += rest * DISEASE_FREE[0] ** powers[0] * DISEASE_FREE[4] ** powers[4]
        return total
    return value(fraction.numer) / value(fraction.denom)


def matrix(rows):
    return DomainMatrix(rows, (len(rows), len(rows[0])), FIELD.to_domain())


def linearise():
    slopes = [[at_disease_free(term.diff(x)) for x in STATES] for term in INCIDENCE]
    new = matrix([[h * slopes[0][j] + v * slopes[1][j] for j in range(6)] for h, v in GAINS])
    return new, matrix([[rate.diff(x) for x in STATES] for rate in LINEAR])


def r0_squared(new, linear):
    k = new.extract(INFECTED, INFECTED) * (-linear.extract(INFECTED, INFECTED)).inv()
    return k[0, 3].element * k[3, 0].element


def r0():
    return sqrt(factor(r0_squared(*linearise()).as_expr()))


def bifurcation():
    """The coefficient a of Castillo-Chavez and Song, with w[I_v] = v[I_v] = 1."""
    new, linear = linearise()
    scale = 1 / r0_squared(new, linear)  # of beta_h, at the threshold
    rows = new.to_list()
    rows[0], rows[1] = ([scale * entry for entry in row] for row in rows[:2])
    jacobian = matrix(rows) + linear

    def null_vector(square):
        rest = list(range(5))
        solved = square.extract(rest, rest).lu_solve(-square.extract(rest, [5]))
        return [row[0] for row in solved.to_list()] + [FIELD.one]

    w, v = null_vector(jacobian), null_vector(jacobian.transpose())
    a = FIELD.zero
    for term, weight in zip(INCIDENCE, [scale * (v[1] - v[0]), v[5] - v[4]]):
        # Every sum and product costs a greatest common divisor, so the sums are nested.
        curvature = FIELD.zero
        for i, x in enumerate(STATES):
            slope = term.diff(x)
            row = sum(((1 if i == j else 2) * at_disease_free(slope.diff(STATES[j])) * w[j]
                       for j in range(i, 6)), FIELD.zero)
            curvature += w[i] * row
        a += weight * curvature
    return a.as_expr()


def equilibria():
    """The endemic polynomial in the force of infection on humans, by linear substitution."""
    infected = force / (mu_h + delta_h + gamma)  # this and the next two are per susceptible
    treated = gamma * (1 - pi_1) * infected / (delta_h + mu_h + epsilon)
    recovered = gamma * pi_1 * infected / (theta + mu_h)
    susceptible = Lambda_h / (force + mu_h - epsilon * treated - theta * recovered)
    total = 1 + infected + treated + recovered
    on_vectors = phi * omega * beta_v * (infected + sigma_h * recovered) / total
    vectors = on_vectors * Lambda_v / ((on_vectors + mu_v) * (mu_v + delta_v))
    return (1 - phi * omega * beta_h * vectors / (force * susceptible * total)).numer


if __name__ == "__main__":
    task = {"r0": r0, "bifurcation": bifurcation, "equilibria": equilibria}[sys.argv[1]]
    result = str(task())
    if "--warm" in sys.argv:
        start = time.perf_counter()
        str(task())
        result = time.perf_counter() - start
    print(result)
