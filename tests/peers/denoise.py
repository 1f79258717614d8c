"""Compares denoise, at a stiffness set by --cutoff, with a dense quadratic programme in CVXOPT.

The programme has its own basis and its own form of the demands: SciPy's B-splines on many even
knots, and inequalities at the places of a grid.
"""

import os
import subprocess
import sys

import cvxopt
import numpy as np
from scipy.interpolate import BSpline

SPLFIT = os.environ["SPLFIT"]
PIECES = 240
cvxopt.solvers.options.update(show_progress=False, abstol=1e-9, reltol=1e-9, feastol=1e-9)
rng = np.random.default_rng(12)
results = []

KNOTS = np.arange(-3, PIECES + 4) / PIECES
BASIS = BSpline(KNOTS, np.eye(PIECES + 3), 3)
GRID = np.linspace(0, 1, 2 * PIECES + 1)
SIGNS = {"increasing": (1, 1), "decreasing": (1, -1), "convex": (2, 1), "concave": (2, -1)}


def normal_matrix(t, weights, cutoff, periodic=False):
    """Two Gauss points in each piece give the integral of f''^2 exactly."""
    gauss = (np.arange(PIECES)[:, None] + 0.5 + np.array([-1, 1]) / 12**0.5).ravel() / PIECES
    bends, rows = BASIS(gauss, 2), BASIS(t)
    stiffness = weights.sum() * (1 if periodic else 1 - 1 / len(t)) * (cutoff / (2 * np.pi)) ** 4
    return rows.T @ (weights[:, None] * rows) + stiffness * bends.T @ bends / (2 * PIECES)


def unit_rows(pairs):
    rows, sides = np.vstack([row for row, _ in pairs]), np.concatenate([np.full(len(r), s) for r, s in pairs])
    lengths = np.linalg.norm(rows, axis=1)
    return cvxopt.matrix(rows / lengths[:, None]), cvxopt.matrix(sides / lengths)


def programme(t, y, weights, cutoff, keep="", within=None, left=None, right=None, periodic=False):
    # CVXOPT needs some inequality, and stalls on one that a prescribed end makes an equation.
    at_most = [(BASIS([0.0]), 10)]
    places = GRID[2 * bool(left) : len(GRID) - 2 * bool(right)]
    for order, sign in (SIGNS[word] for word in keep.split(",") if word):
        at_most.append((-sign * BASIS(places[::order], order), 0))
    if within and keep:
        at_most += [(BASIS([1.0]), within[1])]  # the one such case is increasing from its lower bound
    elif within:
        at_most += [(-BASIS(places), -within[0]), (BASIS(places), within[1])]
    equal = [(BASIS([place], k), value) for place, end in ((0.0, left), (1.0, right)) for k, value in (end or {}).items()]
    equal += [(BASIS([1.0], k) - BASIS([0.0], k), 0) for k in range(3 * periodic)]
    quadratic, linear = normal_matrix(t, weights, cutoff, periodic), -BASIS(t).T @ (weights * y)
    answer = cvxopt.solvers.qp(cvxopt.matrix(quadratic), cvxopt.matrix(linear), *unit_rows(at_most),
                               *(unit_rows(equal) if equal else ()))
    return BASIS(GRID) @ np.array(answer["x"]).ravel()


def splfit(t, y, weights, cutoff, keep="", within=None, left=None, right=None, periodic=False, more=""):
    options = f"-q -m denoise -w 3 -n {len(GRID)} --cutoff {cutoff} {more}" + " --period 1" * periodic
    options += f" --keep {keep}" if keep else ""
    options += f" --within={within[0]},{within[1]}" if within else ""
    for name, end in (("left", left), ("right", right)):
        options += f" --{name} " + ",".join(f"d{k}={value}" for k, value in end.items()) if end else ""
    text = "".join(f"{a!r} {b!r} {c!r}\n" for a, b, c in zip(t.tolist(), y.tolist(), weights.tolist()))
    done = subprocess.run([SPLFIT] + options.split(), input=text, capture_output=True, text=True, check=True)
    return np.array(done.stdout.split(), float).reshape(len(GRID), -1)[:, 1:]


def check(name, error, tolerance):
    results.append(error <= tolerance)
    if not results[-1]:
        print(f"FAIL {name}: error {error:.3g} exceeds {tolerance:g}")


def sample(count):
    t = np.concatenate([[0], np.sort(rng.random(count - 2)), [1]])
    return t, np.tanh(12 * (t - 0.4)) / 2 + 0.5 + 0.1 * np.sin(20 * t) + 0.1 * rng.normal(size=count), rng.uniform(0.5, 2, count)


DEMANDS = [
    {},
    {"keep": "increasing"},
    {"keep": "decreasing"},
    {"keep": "convex"},
    {"keep": "increasing,concave", "left": {0: 0}},
    {"within": (0.1, 0.9)},
    {"keep": "increasing", "within": (0, 1), "left": {0: 0, 1: 0}, "right": {1: 0}},
    {"periodic": True},
    {"periodic": True, "within": (0.1, 0.9)},
]
for points, period in ((6, 0.5), (40, 0.1), (3000, 0.15)):
    data = sample(points)
    for demands in DEMANDS:
        apart = splfit(*data, period, **demands)[:, 0] - programme(*data, period, **demands)
        check(f"{demands} on {points} points", np.max(np.abs(apart)) / np.ptp(data[1]), 0.005)

# The band is t * sqrt(variance * b' H^-1 b) (Wahba 1983); with 3000 points t is 1.9608.
rows, inverse = BASIS(data[0]), np.linalg.inv(normal_matrix(data[0], data[2], period))
residuals = data[1] - rows @ inverse @ rows.T @ (data[2] * data[1])
variance = data[2] @ residuals**2 / (points - data[2] @ np.sum(rows @ inverse * rows, axis=1))
# That of the slope depends a little on the knots, which differ.
for order, tolerance in ((0, 0.005), (1, 0.05)):
    band = splfit(*data, period, more=f"--noise=white --confidence 95 -d {order}")
    expected = 1.9608 * np.sqrt(variance * np.sum(BASIS(GRID, order) @ inverse * BASIS(GRID, order), axis=1))
    check(f"the band of derivative {order}", np.max(np.abs((band[:, 2] - band[:, 0]) / expected - 1)), tolerance)

print(f"denoise: {sum(results)} passed, {len(results) - sum(results)} failed")
sys.exit(not all(results))
