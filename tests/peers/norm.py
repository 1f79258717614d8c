"""Compares --norm with quadrature and linear programming, and --degree 2 with SciPy."""

import io
import os
import subprocess
import sys

import numpy as np
from scipy import integrate, interpolate, optimize

SPLFIT = os.environ["SPLFIT"]
rng = np.random.default_rng(1)
results = []


def splfit(options, t, y, places):
    """The values at the places, and the reported norm."""
    text = "".join(f"{float(a)!r} {float(b)!r}\n" for a, b in zip(t, y))
    at = ",".join(repr(float(x)) for x in places)
    command = [SPLFIT, "-v", "-P", "17", "--at=" + at] + options.split()
    done = subprocess.run(command, input=text, capture_output=True, text=True, check=True)
    report = dict(line.split(": ", 1) for line in done.stderr.splitlines())
    return np.loadtxt(io.StringIO(done.stdout), ndmin=2)[:, 1], float(report.get("norm", "nan"))


def check(name, error, tolerance):
    results.append(error <= tolerance)
    if not results[-1] or "-v" in sys.argv:
        print(f"{'ok' if results[-1] else 'FAIL'} {name}: error {error:.3g}, limit {tolerance:g}")


def changes(t, y):
    return np.diff(np.diff(y) / np.diff(t))


def limits(method, t, y):
    """The least and greatest sign of f'' on each interval."""
    signs = np.sign(changes(t, y)) * (method == "shape")
    signs = np.r_[signs[0], signs, signs[-1]]
    return [(0, 1) if a + b == 2 else (-1, 0) if a + b == -2 else (-1, 1) for a, b in zip(signs, signs[1:])]


def finite_norm(method, p, t, y):
    """Solves Irvine's dual equations with QUADPACK and MINPACK, from p = 2 in small steps."""
    cone, h = limits(method, t, y), np.diff(t)

    def integral(a, r, i, weight, *cuts):
        def second(s):
            u = a[i] + (a[i + 1] - a[i]) * s
            return np.clip(np.sign(u), *cone[i]) * abs(u) ** r * weight(s)

        zero = [a[i] / (a[i] - a[i + 1])] if a[i] * a[i + 1] < 0 else []
        ends = sorted([0, 1, *zero, *cuts])
        return h[i] * sum(
            integrate.quad(second, lo, hi, epsabs=1e-14, epsrel=1e-13, full_output=True)[0]
            for lo, hi in zip(ends, ends[1:])
        )

    def residuals(inner, r):
        a = np.r_[0, inner, 0]
        return [
            integral(a, r, i, lambda s: s) + integral(a, r, i + 1, lambda s: 1 - s) - change
            for i, change in enumerate(changes(t, y))
        ]

    inner, before = changes(t, y), 1
    for r in np.geomspace(1, 1 / (p - 1), 6):
        start = np.sign(inner) * abs(inner) ** (before / r)
        inner, before = optimize.root(residuals, start, (r,), tol=1e-14).x, r
    a, shares = np.r_[0, inner, 0], np.linspace(0.02, 0.98, 25)
    places = [t[i] + x * h[i] for i in range(len(h)) for x in shares]
    true = np.interp(places, t, y) - [
        h[i] * integral(a, r, i, lambda s: min(s * (1 - x), x * (1 - s)), x)
        for i in range(len(h))
        for x in shares
    ]
    values, norm = splfit(f"-m {method} --norm {p}", t, y, places)
    check(f"{method} {p}, curve", np.max(abs(values - true)) / np.ptp(y), 1e-10)
    check(f"{method} {p}, norm", abs(norm / (inner @ changes(t, y)) ** (1 / p) - 1), 1e-11)


def least_peak(method, t, y):
    """f'' is constant on each of 200 cells of an interval, which can only raise the peak."""
    cells = np.concatenate([np.linspace(a, b, 201)[:-1] for a, b in zip(t, t[1:])] + [t[-1:]])
    width, middle = np.diff(cells), (cells[:-1] + cells[1:]) / 2
    hats = np.array([np.interp(middle, t, unit) * width for unit in np.eye(len(t))[1:-1]])
    bounds = [pair for pair in limits(method, t, y) for _ in range(200)] + [(0, None)]
    cost = np.r_[np.zeros(len(width)), -1]  # the greatest multiple of the data with |f''| <= 1
    equations = np.c_[hats, -changes(t, y)]
    peak = -1 / optimize.linprog(cost, A_eq=equations, b_eq=np.zeros(len(hats)), bounds=bounds).fun
    norm = splfit(f"-m {method} --norm inf", t, y, t)[1]
    check(f"{method} inf", 1 - norm / peak, 1e-4)
    check(f"{method} inf is no higher", norm / peak - 1, 1e-7)


def quadratics(t, y):
    places, middles = np.linspace(t[0], t[-1], 101), (t[1:] + t[:-1]) / 2

    def compare(options, values, curve):
        ours, true = splfit(f"--degree 2 {options}", t, values, places)[0], curve(places)
        check(f"--degree 2 {options} on {len(t)}", np.max(abs(ours - true)) / np.ptp(true), 1e-12)

    compare("", y, interpolate.make_interp_spline(t, y, 2))
    for options, knots, ends in (
        ("--ends=natural", middles, ([(2, 0)], [(2, 0)])),
        ("--left d1=0.5 --right d2=-1", middles, ([(1, 0.5)], [(2, -1)])),
        ("--right d1=2", middles[1:], (None, [(1, 2)])),
    ):
        knots = np.r_[[t[0]] * 3, knots, [t[-1]] * 3]
        compare(options, y, interpolate.make_interp_spline(t, y, 2, knots, ends))
    # SciPy's periodic quadratic moves the last knot to the seam, so it gets many periods instead.
    repeated = np.concatenate([t[:-1] + turn * np.ptp(t) for turn in range(-12, 13)])
    curve = interpolate.make_interp_spline(repeated, np.tile(y[:-1], 25), 2)
    compare("--ends=periodic", np.r_[y[:-1], y[0]], curve)


def sample(count):
    t = np.cumsum(rng.uniform(0.5, 2, count))
    return t, np.sin(t / 2) + 0.2 * rng.normal(size=count)


for count in (3, 4, 5, 12, 200):
    quadratics(*sample(count))
for method in ("natural", "shape"):
    for p in (1.1, 1.3, 1.7, 3, 6):
        finite_norm(method, p, *sample(7))
    for count in (4, 9, 20):
        least_peak(method, *sample(count))

print(f"norms: {sum(results)} passed, {len(results) - sum(results)} failed")
sys.exit(not all(results))
