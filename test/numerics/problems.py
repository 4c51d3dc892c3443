"""The problems of problems.js for SciPy. Run this file to print references.json."""

import json
from types import SimpleNamespace

import numpy as np
from scipy.integrate import solve_ivp


def robertson(_, y):
    a, b, c = y.tolist()
    first = -0.04 * a + 1e4 * b * c
    third = 3e7 * b * b
    return [first, -first - third, third]


def robertson_jacobian(_, y):
    _, b, c = y.tolist()
    return np.array([[-0.04, 1e4 * c, 1e4 * b], [0.04, -1e4 * c - 6e7 * b, -1e4 * b], [0, 6e7 * b, 0]])


HIRES_LINEAR_PART = np.array(
    [
        [-1.71, 0.43, 8.32, 0, 0, 0, 0, 0],
        [1.71, -8.75, 0, 0, 0, 0, 0, 0],
        [0, 0, -10.03, 0.43, 0.035, 0, 0, 0],
        [0, 8.32, 1.71, -1.12, 0, 0, 0, 0],
        [0, 0, 0, 0, -1.745, 0.43, 0.43, 0],
        [0, 0, 0, 0.69, 1.71, -0.43, 0.69, 0],
        [0, 0, 0, 0, 0, 0, -1.81, 0],
        [0, 0, 0, 0, 0, 0, 1.81, 0],
    ]
)
HIRES_BINDING = np.array([0, 0, 0, 0, 0, -280.0, 280.0, -280.0])


def hires(_, y):
    a, b, c, d, e, f, g, h = y.tolist()
    binding = 280 * f * h
    return [
        -1.71 * a + 0.43 * b + 8.32 * c + 0.0007,
        1.71 * a - 8.75 * b,
        -10.03 * c + 0.43 * d + 0.035 * e,
        8.32 * b + 1.71 * c - 1.12 * d,
        -1.745 * e + 0.43 * f + 0.43 * g,
        -binding + 0.69 * d + 1.71 * e - 0.43 * f + 0.69 * g,
        binding - 1.81 * g,
        1.81 * g - binding,
    ]


def hires_jacobian(_, y):
    jacobian = HIRES_LINEAR_PART.copy()
    jacobian[:, 5] += HIRES_BINDING * y[7]
    jacobian[:, 7] += HIRES_BINDING * y[5]
    return jacobian


def van_der_pol(_, y):
    x, v = y.tolist()
    return [v, 1e6 * ((1 - x * x) * v - x)]


def van_der_pol_jacobian(_, y):
    x, v = y.tolist()
    return np.array([[0, 1], [1e6 * (-2 * x * v - 1), 1e6 * (1 - x * x)]])


NODES = 40
DIFFUSION = (NODES + 1) ** 2 / 50
EDGE = np.array([1.0, 3.0])


def brusselator(_, y):
    padded = np.concatenate((EDGE, y, EDGE))
    rates = DIFFUSION * (padded[:-4] + padded[4:] - 2 * y)
    u, v = y[::2], y[1::2]
    conversion = u * (u * v - 3)
    rates[::2] += 1 - u + conversion
    rates[1::2] -= conversion
    return rates


def problem(rates, initial, end, floor, jacobian=None, bandwidth=None):
    return SimpleNamespace(
        rates=rates, initial=np.array(initial, float), end=end, floor=floor, jacobian=jacobian, bandwidth=bandwidth
    )


WAVE = [value for i in range(1, NODES + 1) for value in (1 + np.sin(2 * np.pi * i / (NODES + 1)), 3)]
PROBLEMS = {
    "robertson": problem(robertson, [1, 0, 0], 1e5, 1e-6, robertson_jacobian),
    "hires": problem(hires, [1, 0, 0, 0, 0, 0, 0, 0.0057], 321.8122, 1e-4, hires_jacobian),
    "vanDerPol": problem(van_der_pol, [2, 0], 2, 1, van_der_pol_jacobian),
    "brusselator": problem(brusselator, WAVE, 10, 1, bandwidth=2),
}


def reference(p):
    """The states at a third of the interval and at its end, by Radau IIA: another family of method than ours."""
    times = [p.end / 3, p.end]
    solution = solve_ivp(
        p.rates, (0, p.end), p.initial, "Radau", times, rtol=1e-12, atol=1e-12 * p.floor, jac=p.jacobian
    )
    return dict(zip(("third", "end"), solution.y.T.tolist()))


if __name__ == "__main__":
    print(json.dumps({name: reference(p) for name, p in PROBLEMS.items()}))
