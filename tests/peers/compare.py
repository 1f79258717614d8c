"""Compares splfit with SciPy, GNU spline and dense linear algebra, on seeded data."""

import io
import os
import subprocess
import sys

import numpy as np
from scipy import interpolate as si
from scipy import optimize

SPLFIT = os.environ["SPLFIT"]
rng = np.random.default_rng(1)
results = []


def run(command, *columns):
    text = "".join(" ".join(repr(float(v)) for v in row) + "\n" for row in zip(*columns))
    done = subprocess.run(command, input=text, capture_output=True, text=True, check=True)
    return np.loadtxt(io.StringIO(done.stdout), ndmin=2), done.stderr


def splfit(options, *columns):
    return run([SPLFIT, "-q"] + options.split(), *columns)[0]


def check(name, ours, theirs, tolerance):
    error = np.max(np.abs(ours - theirs)) / np.max(np.abs(theirs))
    results.append(error <= tolerance)
    if not results[-1]:
        print(f"FAIL {name}: relative error {error:.3g} exceeds {tolerance:g}")


def against(curve, options, t, *columns, tolerance=1e-10):
    rows = splfit(f"{options} -n 501 -d 0,1", t, *columns)
    name = f"{options} on {len(t)} points"
    check(name, rows[:, 1], curve(rows[:, 0]), tolerance)
    check(name + ", slope", rows[:, 2], curve.derivative()(rows[:, 0]), tolerance)


def sample(count):
    t = np.cumsum(rng.uniform(0.2, 2, count))
    return t, np.sin(t / 3) + 0.3 * rng.normal(size=count)


def cubics(t, y):
    ends = {
        "": "natural",
        "--ends=not-a-knot": "not-a-knot",
        "--left d1=0.5 --right d1=-2": ((1, 0.5), (1, -2)),
        "--left d2=3 --right d1=1": ((2, 3), (1, 1)),
        "--right d2=-1": ((2, 0), (2, -1)),
    }
    if len(t) > 2:
        ends["--ends=not-a-knot --left d1=2"] = ((1, 2), "not-a-knot")
    for options, kind in ends.items():
        against(si.CubicSpline(t, y, bc_type=kind), options, t, y)
    gnu = ["spline", "-P", "17", "-n", "200"]
    check("GNU spline", splfit("", t, y), run(gnu + ["-k", "0"], t, y)[0], 1e-10)
    against(si.PchipInterpolator(t, y), "-m pchip", t, y, tolerance=1e-9)
    if len(t) > 2:
        against(si.Akima1DInterpolator(t, y), "-m akima", t, y, tolerance=1e-9)
        y = np.append(y[:-1], y[0])
        against(si.CubicSpline(t, y, bc_type="periodic"), "--ends=periodic", t, y)
        check("GNU spline -p", splfit("--ends=periodic", t, y), run(gnu + ["-p"], t, y)[0], 1e-10)


def higher_degrees(t, y):
    closed = np.append(y[:-1], y[0])
    for k in (5, 7):
        natural = [(order, 0) for order in range((k + 1) // 2, k)]
        clamped = natural[:-1] + [(1, 0.5)]
        for options, values, kind in (
            ("", y, (natural, natural)),
            ("--left d1=0.5", y, (clamped, natural)),
            ("--ends=not-a-knot", y, "not-a-knot"),
            ("--ends=periodic", closed, "periodic"),
        ):
            curve = si.make_interp_spline(t, values, k, bc_type=kind)
            against(curve, f"--degree {k} {options}", t, values, tolerance=1e-9)
    knots = np.r_[[t[0]] * 5, (t[2:-3] + t[3:-2]) / 2, [t[-1]] * 5]
    against(si.make_interp_spline(t, y, 4, knots), "-m quartic --knots=midpoints", t, y)


def smoothing_cubics(t, y):
    w = rng.uniform(0.5, 2, len(t))
    for lam in (1e-3, 1, 100):
        curve = si.make_smoothing_spline(t, y, w, lam)
        against(curve, f"-m smooth-cubic -w 3 --lambda {lam}", t, y, w, tolerance=1e-9)


def cross_validated_means(edges, g):
    """Equations (37) and (38) of Kobza and Zapalka (1991), with dense matrices."""
    h, n = np.diff(edges), len(g)
    r = np.diag(2 * (h[:-1] + h[1:])) + np.diag(h[1:-1], 1) + np.diag(h[1:-1], -1)
    q = np.diff(np.eye(n), axis=0)

    def hat(log_alpha):
        spread = np.diag(1 / (10**log_alpha * h**2)) @ q.T
        return np.eye(n) - spread @ np.linalg.solve(r + 6 * q @ spread, 6 * q)

    def score(log_alpha):
        a = hat(log_alpha)
        return np.sum((g - a @ g) ** 2) / (n - np.trace(a)) ** 2

    start = min(np.arange(-4, 3, 0.1), key=score)
    best = optimize.minimize_scalar(score, (start - 0.1, start, start + 0.1), tol=1e-10).x
    rows = splfit("-m smooth --bins=bounds -a data --means", edges[:-1], edges[1:], g)
    check("smooth by GCV", rows[:, 2], hat(best) @ g, 1e-5)


def least_bending_by_brute_force(t, y):
    """No curve with f'' >= 0, constant on each of 60 cells per interval, may bend less."""
    cells = np.concatenate([np.linspace(a, b, 61)[:-1] for a, b in zip(t, t[1:])] + [t[-1:]])
    width, middle = np.diff(cells), (cells[:-1] + cells[1:]) / 2
    hats = np.array([np.interp(middle, t, unit) * width for unit in np.eye(len(t))[1:-1]])
    change = np.diff(np.diff(y) / np.diff(t))
    matrix = np.vstack([1e5 * hats, np.diag(np.sqrt(width))])
    bends = optimize.nnls(matrix, np.r_[1e5 * change, np.zeros(len(width))])[0]
    report = run([SPLFIT, "-m", "convex", "-v"], t, y)[1]
    energy = float(dict(line.split(": ") for line in report.splitlines())["energy"])
    check("convex energy", energy, np.sum(width * bends**2), 5e-3)
    results.append(energy <= np.sum(width * bends**2) * (1 + 1e-6))


for count in (2, 3, 4, 5, 12, 200):
    cubics(*sample(count))
for count in (9, 40):
    higher_degrees(*sample(count))
    smoothing_cubics(*sample(count))
for _ in range(3):
    edges, means = sample(61)
    cross_validated_means(edges, means[1:])
    places = sample(7)[0]
    slopes = np.cumsum(10 ** rng.uniform(-1, 1, 6))
    least_bending_by_brute_force(places, np.r_[0, np.cumsum(slopes * np.diff(places))])

print(f"peers: {sum(results)} passed, {len(results) - sum(results)} failed")
sys.exit(not all(results))
