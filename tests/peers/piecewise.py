"""Compares -m piecewise with SciPy, CVXOPT, mpmath and exhaustive search."""

import io
import os
import subprocess
import sys

import mpmath
import numpy as np
from cvxopt import matrix, solvers
from scipy import interpolate, optimize, stats

SPLFIT = os.environ["SPLFIT"]
rng = np.random.default_rng(1)
results = []
solvers.options.update(show_progress=False, abstol=1e-12, reltol=1e-9)


def listed(values):
    return ",".join(repr(float(x)) for x in values)


def splfit(options, columns, places):
    """The columns after t at the places, and the report."""
    text = "".join(listed(row) + "\n" for row in zip(*columns))
    command = [SPLFIT, "-m", "piecewise", "-v", "-q", "-f", "text", "--at=" + listed(places)] + options.split()
    done = subprocess.run(command, input=text, capture_output=True, text=True, check=True)
    report = dict(line.split(": ", 1) for line in done.stderr.splitlines())
    return np.loadtxt(io.StringIO(done.stdout), ndmin=2)[:, 1:], report


def check(name, error, tolerance):
    results.append(error <= tolerance)
    if not results[-1] or "-v" in sys.argv:
        print(f"{'ok' if results[-1] else 'FAIL'} {name}: error {error:.3g}, limit {tolerance:g}")


def design(t, breaks, degree, places, order=0):
    knots = np.r_[[t[0]] * (degree + 1), breaks, [t[-1]] * (degree + 1)]
    return interpolate.BSpline(knots, np.eye(len(knots) - degree - 1), degree)(places, order)


def bands(degree):
    """The textbook intervals of weighted regression, at the rows' own t."""
    t = np.repeat(np.sort(rng.uniform(0, 10, 40)), 2)
    w = np.repeat(rng.uniform(0.2, 5, 40), 2)
    y = np.sin(t) + 0.1 * rng.normal(size=80) / np.sqrt(w)
    a = design(t, [3, 6.5], degree, t)
    inverse = np.linalg.inv(a.T @ (w[:, None] * a))
    fit = a @ inverse @ a.T @ (w * y)
    residual_df = len(t) - a.shape[1]
    variance = w @ (y - fit) ** 2 / residual_df
    own = np.sum(a @ inverse * a, axis=1)
    reach = [stats.t.ppf(0.975, residual_df) * np.sqrt(variance * v) for v in (own, own + 1 / w)]
    expected = np.c_[fit, fit - reach[0], fit + reach[0], fit - reach[1], fit + reach[1]]
    options = f"--degree {degree} --breaks 6.5,3 -w 3 --confidence 95 --prediction 95"
    check(f"bands of degree {degree}", np.abs(splfit(options, (t, y, w), t)[0] - expected).max(), 1e-9)


def digits(name, t):
    """A polynomial of degree 7 and its slope, against the normal equations in 400 digits."""
    y = 300 + np.cos(np.linspace(0, 5, len(t))) + 0.01 * rng.normal(size=len(t))
    with mpmath.workdps(400):
        a = mpmath.matrix([[mpmath.mpf(x) ** k for k in range(7, -1, -1)] for x in t])
        powers = list(mpmath.lu_solve(a.T * a, a.T * mpmath.matrix(y.tolist())))
        exact = np.array([mpmath.polyval(powers, mpmath.mpf(x), derivative=True) for x in t], float)
    error = np.abs(splfit("--degree 7 --pieces 1 -d 0,1", (t, y), t)[0] - exact).max(axis=0)
    check(f"degree 7 on {name}", (error / np.abs(exact).max(axis=0)).max(), 1e-13)


def shaped(degree, option, order, sign):
    """A quadratic programme that keeps the shape at 1500 places can only do a little better."""
    t = np.linspace(0, 1, 60)
    y = np.maximum(t - 0.4, 0) ** 2 * 3 + 0.05 * rng.normal(size=60)
    a, g = design(t, [0.3, 0.5, 0.8], degree, t), design(t, [0.3, 0.5, 0.8], degree, np.linspace(0, 1, 1500), order)
    c = solvers.qp(matrix(a.T @ a), matrix(-a.T @ y), matrix(-sign * g / np.abs(g).max()), matrix(np.zeros(1500)))["x"]
    least = np.sum((a @ np.ravel(c) - y) ** 2)
    report = splfit(f"--degree {degree} --breaks 0.3,0.5,0.8 {option}", (t, y), [0])[1]
    check(f"{option} of degree {degree}", abs(float(report["residual"]) / least - 1), 1e-4)


def free_breaks(degree, pieces):
    """SciPy's least_squares on the logarithms of the widths, from 12 random starts."""
    t = np.linspace(0, 1, 70)
    y = np.exp(-60 * (t - rng.uniform(0.3, 0.7)) ** 2) + np.sin(9 * t) / 3 + 0.03 * rng.normal(size=70)

    def residuals(logs):
        ends = np.cumsum(np.exp(np.r_[0, np.clip(logs, -12, 12)]))
        a = design(t, ends[:-1] / ends[-1], degree, t)
        return a @ np.linalg.lstsq(a, y, rcond=None)[0] - y

    least = min(2 * optimize.least_squares(residuals, rng.normal(size=pieces - 1), max_nfev=30).cost for _ in range(12))
    report = splfit(f"--degree {degree} --pieces {pieces}", (t, y), [0])[1]
    check(f"{pieces} pieces of degree {degree}", float(report["residual"]) / least - 1, 1e-3)


def lines_pass(t, y, tolerance, stretches):
    """Each stretch (first, end, turn) has a line of its own. It crosses the one before between the
    two stretches, upwards if turn is 1 and downwards if it is -1; 0 leaves them unjoined."""
    rows, limits = [], []
    for k, (first, end, turn) in enumerate(stretches):

        def at(line, i):
            return np.r_[np.zeros(2 * line), 1, t[i], np.zeros(2 * (len(stretches) - line - 1))]

        for i in range(first, end):
            rows += [at(k, i), -at(k, i)]
            limits += [y[i] + tolerance, tolerance - y[i]]
        if turn:
            rows += [turn * (at(k, first - 1) - at(k - 1, first - 1)), turn * (at(k - 1, first) - at(k, first))]
            limits += [0, 0]
    return optimize.linprog(np.zeros(len(rows[0])), rows, limits, bounds=(None, None)).status == 0


def links_pass(t, y, tolerance, links, stretches=()):
    """Tries every way to share the points out. To join two unjoined lines takes a link more."""
    first = stretches[-1][1] if stretches else 0
    if first == len(t):
        return True
    for turn in (1, -1, 0) if stretches else (0,):
        left = links - 1 - (first > 0 and turn == 0)
        for end in range(first + 1 if left > 0 else len(t), len(t) + 1 if left >= 0 else 0):
            longer = (*stretches, (first, end, turn))
            if not lines_pass(t, y, tolerance, longer):
                break
            if links_pass(t, y, tolerance, left, longer):
                return True
    return False


def fewest_links():
    t = np.cumsum(rng.uniform(0.1, 2, 9))
    y = np.cumsum(rng.normal(size=9))
    values, report = splfit("--degree 1 --tolerance 0.3", (t, y), t)
    check("lines within the tolerance", np.abs(values[:, 0] - y).max(), 0.3)
    check("fewer lines are possible", links_pass(t, y, 0.3, int(report["pieces"]) - 1), 0)


for d in range(1, 8):
    bands(d)
digits("years", np.arange(1950.0, 2024))
digits("Unix times", 1.7e9 + np.cumsum(rng.integers(1, 600, 50)))
for d in (2, 3, 5):
    shaped(d, "--keep increasing", 1, 1)
    shaped(d, "--keep convex", 2, 1)
    shaped(d, "--nonnegative", 0, 1)
for d, n in ((1, 3), (1, 6), (2, 4), (3, 5)):
    free_breaks(d, n)
for _ in range(20):
    fewest_links()

print(f"piecewise: {sum(results)} passed, {len(results) - sum(results)} failed")
sys.exit(not all(results))
