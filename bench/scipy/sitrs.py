"""papers/sitrs-four-controls/control.epi in lambdified SymPy, solved with SciPy."""
import numpy as np
from scipy.integrate import odeint, solve_ivp
from scipy.optimize import minimize
from sympy import diff, lambdify, symbols

X = S_h, I_h, T_h, R_h, S_v, I_v = symbols("S_h I_h T_h R_h S_v I_v")
U = u1, u2, u3, u4 = symbols("u1:5")
COSTATES = symbols("z1:7")
START = [800.0, 60.0, 10.0, 10.0, 5000.0, 100.0]
HORIZON = 90

mu_h, mu_v, delta_h, delta_v, gamma, pi_1, theta = 0.00005447, 0.0714, 0.05, 0.01, 0.005, 0.023, 0.01672
N_h = S_h + I_h + T_h + R_h
on_humans = (1 - u2) * 0.6 * 0.2 * 0.8333 * I_v / N_h
on_vectors = (1 - u2) * 0.6 * 0.2 * 0.48 * (I_h + 0.1 * R_h) / N_h
cure = 0.9 + 1 - 0.5 * u3
killing = mu_v + 0.25 * u2 + 0.25 * u4
RATES = [
    (1 - u1) * 0.00099 + cure * T_h + theta * R_h - (on_humans + mu_h) * S_h,
    on_humans * S_h - (mu_h + delta_h + gamma + 0.5 * u3) * I_h,
    gamma * (1 - pi_1) * I_h - (delta_h + mu_h + cure) * T_h,
    (gamma * pi_1 + 0.5 * u3) * I_h - (theta + mu_h) * R_h,
    50 - (on_vectors + killing) * S_v,
    on_vectors * S_v - (killing + delta_v) * I_v,
]
COST = 3 * I_h + 2 * T_h + 4 * I_v + 2 * sum(u**2 for u in U)
HAMILTONIAN = COST + sum(z * f for z, f in zip(COSTATES, RATES))

# With no control the human population collapses, and the force of infection makes the system stiff.
CASES = {"mild": [0, 0.5, 0.5, 0.5], "stiff": [0, 0, 0, 0]}
right_sides = {case: lambdify(X, [f.subs(zip(U, levels)) for f in RATES], "math", cse=True)
               for case, levels in CASES.items()}
flow = lambdify(X + U, RATES + [COST], "math", cse=True)
slopes = lambdify(X + COSTATES + U, [diff(HAMILTONIAN, v) for v in X + U], "math", cse=True)


def year(case, method, tolerance):
    """The states after 365 days of constant controls."""
    rates = right_sides[case]
    if method == "odeint":
        return odeint(lambda y, t: rates(*y.tolist()), START, [0, 365],
                      rtol=tolerance, atol=1e-100, mxstep=10**6)[-1]
    return solve_ivp(lambda t, y: rates(*y.tolist()), [0, 365], START, method,
                     rtol=tolerance, atol=1e-100).y[:, -1]


def objective_and_gradient(flat):
    """The classical Runge-Kutta method and its exact adjoint, for piecewise linear controls."""
    u = flat.reshape(-1, len(U))
    h = HORIZON / (len(u) - 1)
    shares, weights = [0, 0.5, 0.5, 1], [h / 6, h / 3, h / 3, h / 6]
    x, total, stages = START, 0, []
    for left, right in zip(u.tolist(), u[1:].tolist()):
        slope, end = [0] * len(X), x
        for share, weight in zip(shares, weights):
            point = [a + share * h * b for a, b in zip(x, slope)]
            control = [a + share * (b - a) for a, b in zip(left, right)]
            *slope, cost = flow(*point, *control)
            end = [a + weight * b for a, b in zip(end, slope)]
            total += weight * cost
            stages.append((point, control))
        x = end
    costate, by_control = [0] * len(X), []
    for _ in range(len(u) - 1):
        slope, start = [0] * len(X), costate
        for share, weight in zip(shares, weights):
            point, control = stages.pop()
            slope = slopes(*point, *(a + share * h * b for a, b in zip(costate, slope)), *control)
            start = [a + weight * b for a, b in zip(start, slope)]
            by_control.append(slope[len(X):])
        costate = start
    weighted = np.array(by_control[::-1]).reshape(-1, 4, len(U)) * np.array(weights)[:, None]
    later = np.array(shares)[:, None]
    gradient = np.zeros_like(u)
    gradient[:-1] += (weighted * (1 - later)).sum(axis=1)
    gradient[1:] += (weighted * later).sum(axis=1)
    return total, gradient.ravel()


def optimum(intervals, tolerance):
    """L-BFGS-B from one first guess on one grid."""
    guess = np.full((intervals + 1) * len(U), 0.5)
    return minimize(objective_and_gradient, guess, jac=True, method="L-BFGS-B",
                    bounds=[(0, 1)] * len(guess), options={"ftol": tolerance, "gtol": 0}).fun
