"""Compares the answers of $SPLFIT with SciPy's, on the pieces of its own tables."""
import math
import os
import subprocess
import sys

import numpy as np
from scipy.integrate import quad
from scipy.interpolate import CubicSpline, PPoly
from scipy.signal import find_peaks, peak_widths

METHODS = ["natural", "natural --degree 1", "natural --degree 2", "natural --degree 5",
           "natural --degree 7", "natural --norm 1.5", "monotone", "shape", "denoise",
           "smooth-cubic", "meanvalue", "smooth", "quartic", "han", "pchip", "akima", "previous",
           "nearest"]
results = []


def splfit(t, y, arguments):
    text = "".join(f"{a!r} {b!r}\n" for a, b in zip(t.tolist(), y.tolist()))
    run = subprocess.run([os.environ["SPLFIT"], "-q", *arguments.split()], input=text, text=True,
                         capture_output=True, check=True)
    return [line.split() for line in run.stdout.splitlines() if line[:1] not in ("", "#")]


def column(rows, k):
    return np.array([float(row[k]) for row in rows])


def expect(what, got, want, tolerance):
    good = len(got) == len(want) and np.allclose(got, want, rtol=0, atol=tolerance)
    results.append(good)
    if not good:
        print(f"FAIL {what}:\n  {got}\n  {want}", file=sys.stderr)


def pieces(t, y, method):
    table = np.array(splfit(t, y, f"-m {method} -t"), dtype=float)
    powers = [table[:-1, 1 + k] / math.factorial(k) for k in range(table.shape[1] - 1)]
    return PPoly(np.array(powers[::-1]), table[:, 0], extrapolate=False)


def compare_roots(t, y, method, random):
    curve = pieces(t, y, method)
    for order in (0, 1, -1):
        asked = curve.antiderivative() if order < 0 else curve.derivative(order)
        values = asked(np.linspace(curve.x[0], curve.x[-1], 999))
        # The value at the last t alone is in no piece.
        if np.ptp(values) == 0 or method == "previous" and order == 0:
            continue
        levels = random.uniform(values.min(), values.max(), 5).tolist()
        rows = splfit(t, y, f"-m {method} -d {order} --where " + ",".join(map(repr, levels)))
        want = np.concatenate([np.sort(asked.solve(level, extrapolate=False)) for level in levels])
        expect(f"roots of {method} -d {order}", column(rows, 0), want, 1e-8 * np.ptp(t))


def compare_peaks(t, y, method):
    curve = pieces(t, y, method)
    x = np.union1d(np.linspace(curve.x[0], curve.x[-1], 400001), curve.x)
    values, step = curve(x), np.ptp(curve.x) / 400000
    values[-1] = float(splfit(t, y, f"-m {method} -n 2")[1][1])
    tops, found = find_peaks(values, prominence=0.3137)
    _, _, left, right = peak_widths(values, tops)
    rows = splfit(t, y, f"-m {method} --peaks 0.3137")
    expect(f"peaks of {method}", column(rows, 0), x[tops], 2 * step)
    expect(f"prominences of {method}", column(rows, 2), found["prominences"], 1e-5 * np.ptp(values))
    index = np.arange(len(x))
    expect(f"widths of {method}", column(rows, 3),
           np.interp(right, index, x) - np.interp(left, index, x), 3 * step)
    rows = splfit(t, y, f"-m {method} --extrema")
    for kind, sign in ("max", 1), ("min", -1):
        expect(f"{kind} of {method}", column([row for row in rows if row[2] == kind], 0),
               x[find_peaks(sign * values, prominence=1e-12)[0]], 2 * step)


def compare_logarithms(t, y, log):
    forward = np.log if log != "y" else (lambda v: v)
    spline = CubicSpline(forward(t), np.log(y) if log != "t" else y, bc_type="natural")

    def curve(v):
        return np.exp(spline(forward(v))) if log != "t" else spline(forward(v))

    rows = splfit(t, y, f"--log={log} -n 8 --integrals")
    want = [quad(curve, a, b, points=t[(t > a) & (t < b)], epsabs=0, epsrel=1e-13)[0]
            for a, b in zip(column(rows, 0), column(rows, 1))]
    expect(f"integrals under log {log}", column(rows, 2) / want, np.ones(7), 1e-12)
    x = np.linspace(t[0], t[-1], 400001)
    slope = np.gradient(curve(x), x, edge_order=2)
    rows = [row for row in splfit(t, y, f"--log={log} -d 1 --extrema") if row[2] == "max"]
    tops = find_peaks(slope, prominence=1e-9)[0]
    expect(f"steepest under log {log}", column(rows, 0), x[tops], 1e-4 * np.ptp(t))
    expect(f"slopes under log {log}", column(rows, 1), slope[tops], 1e-4 * np.ptp(slope))


def main():
    random = np.random.default_rng(13)
    for method in METHODS:
        for _ in range(2):
            t = np.round(np.cumsum(random.uniform(0.3, 1.5, 30)), 2)
            y = 3 * np.sin(t) + random.normal(size=30)
            compare_roots(t, y, method, random)
            compare_peaks(t, y, method)
    for log in "t", "y", "both":
        t = np.round(np.cumsum(random.uniform(0.3, 1.5, 12)), 2)
        compare_logarithms(t, np.round(np.exp(random.normal(size=12)), 2), log)
    print(f"questions: {sum(results)} passed, {len(results) - sum(results)} failed")
    return not all(results)


if __name__ == "__main__":
    sys.exit(main())
