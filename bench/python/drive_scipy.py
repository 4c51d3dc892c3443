"""Runs the standard stiff problems in SciPy, by its fastest routes to LSODA and BDF."""

import sys
from pathlib import Path

import numpy as np
from scipy.integrate import ode, odeint, solve_ivp
from scipy.sparse import dia_array
from serving import serve, solver_functions

sys.path.append(str(Path(__file__).parents[2] / "test" / "numerics"))
from problems import DIFFUSION, NODES, PROBLEMS  # noqa: E402

MOST_STEPS = 20_000
DIFFUSION_BANDS = np.outer([1, 0, -2, 0, 1], np.full(2 * NODES, DIFFUSION))


def brusselator_bands(_, y):
    """Entry (i, j) of the Jacobian is at [2 + i - j, j]."""
    u, v = y[::2], y[1::2]
    cross, square = 2 * u * v, u * u
    bands = DIFFUSION_BANDS.copy()
    bands[1, 1::2] = square
    bands[2, ::2] += cross - 4
    bands[2, 1::2] -= square
    bands[3, ::2] = 3 - cross
    return bands


def brusselator_matrix(t, y):
    return dia_array((brusselator_bands(t, y), [2, 1, 0, -1, -2]), shape=(y.size, y.size)).toarray()


def prepare(tolerance, problem, method, jacobian):
    p = PROBLEMS[problem]
    times, band = [p.end / 3, p.end], p.bandwidth
    tolerances = {"rtol": tolerance, "atol": tolerance * p.floor}
    packed, full = (brusselator_bands, brusselator_matrix) if band else (p.jacobian, p.jacobian)
    if jacobian == "differences":
        packed = full = None

    def with_odeint():
        return odeint(
            p.rates, p.initial, [0, *times], Dfun=packed, ml=band, mu=band, mxstep=MOST_STEPS, tfirst=True, **tolerances
        )[1:]

    def with_vode():
        solver = ode(p.rates, packed).set_integrator(
            "vode", method="bdf", with_jacobian=True, lband=band, uband=band, nsteps=MOST_STEPS, **tolerances
        )
        solver.set_initial_value(p.initial)
        return np.array([solver.integrate(time).copy() for time in times])

    def with_solve_ivp():
        options = {"jac": full} if method == "BDF" else {"jac": packed, "lband": band, "uband": band}
        solution = solve_ivp(p.rates, (0, p.end), p.initial, method, times, **options, **tolerances)
        if not solution.success:
            raise RuntimeError(solution.message)
        return solution.y.T

    return {"odeint": with_odeint, "vode": with_vode, "BDF": with_solve_ivp, "LSODA": with_solve_ivp}[method]


serve(*solver_functions(prepare))
