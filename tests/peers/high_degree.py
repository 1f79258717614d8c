"""Compares degrees 5 and 7 and the midpoint quartic with exact rational solutions, on uneven t."""

import os
import random
import subprocess
import sys
from fractions import Fraction
from math import exp, log10, perm, sin

SPLFIT = os.environ["SPLFIT"]
random.seed(1)


def solve(rows):
    for k in range(len(rows)):
        pivot = next(i for i in range(k, len(rows)) if rows[i][k])
        rows[k], rows[pivot] = rows[pivot], rows[k]
        rows[k] = [v / rows[k][k] for v in rows[k]]
        for i, row in enumerate(rows):
            if i != k and row[k]:
                rows[i] = [v - row[k] * w for v, w in zip(row, rows[k])]
    return [row[-1] for row in rows]


def exact(t, y, degree, ends):
    """The spline of the decimal data, in the truncated power basis."""
    half = (degree + 1) // 2
    knots = t[half:-half] if ends == "--ends=not-a-knot" else t[1:-1]
    if degree == 4:
        knots = [(a + b) / 2 for a, b in zip(t[2:-3], t[3:-2])]

    def basis(x, k=0):
        powers = [perm(j, k) * x ** max(j - k, 0) for j in range(degree + 1)]
        return powers + [perm(degree, k) * max(x - knot, Fraction(0)) ** (degree - k) for knot in knots]

    rows = [basis(x) + [v] for x, v in zip(t, y)]
    if ends == "--ends=periodic":
        rows += [[a - b for a, b in zip(basis(t[0], k), basis(t[-1], k))] + [0] for k in range(1, degree)]
    elif degree != 4 and ends != "--ends=not-a-knot":
        for x, side in ((t[0], "--left"), (t[-1], "--right")):
            given = int(ends[-3]) if ends.startswith(side) else 0
            rows += [basis(x, k) + [0] for k in range(half, degree) if k != degree - given]
            rows += [basis(x, given) + [1]] if given else []
    coefficients = solve(rows)
    return lambda x: float(sum(c * b for c, b in zip(coefficients, basis(x))))


MESHES = {
    "even": [str(i) for i in range(10)],
    "1-2-5": [f"{m}e{e}" for e in range(-2, 2) for m in (1, 2, 5)],
    "decades": [f"1e{e}" for e in range(-3, 7)],
    "falling decades": [f"-1e{e}" for e in range(6, -4, -1)],
    "hundredfold": [f"1e{e}" for e in range(-10, 10, 2)],
    "pair": "0 1 2 3 3.000001 4 5 6 7 8".split(),
    "clusters": "0 0.001 0.002 0.003 5 5.001 5.002 10 10.001 10.002".split(),
    "epoch": [str(1700000000 + i * i) for i in range(10)],
}
SHAPES = {
    "constant": lambda x, i: Fraction("21.3"),
    "line": lambda x, i: Fraction("21.3") + Fraction("0.7") * x,
    "parabola": lambda x, i: x * x,
    "logarithm": lambda x, i: Fraction(f"{log10(abs(x) + 1e-4):.2f}"),
    "step": lambda x, i: Fraction("21.3") + (i > 6),
    "early step": lambda x, i: Fraction("21.3") + (i > 1),
    "sigmoid": lambda x, i: Fraction(f"{100 / (1 + exp(5 - i)):.1f}"),
    "noise": lambda x, i: Fraction(f"{sin(i) + random.random():.2f}"),
}
ENDS = ["", "--ends=not-a-knot", "--ends=periodic", "--left d1=1", "--right d2=1"]
FITS = [(4, "-m quartic --knots=midpoints")] + [(d, ends) for d in (5, 7) for ends in ENDS]


def error_of(t, y, degree, ends):
    """Relative to the data's size or the curve's in each interval; None if the fit is refused."""
    places = [[float(a + (b - a) * k / 4) for k in (1, 2, 3)] for a, b in zip(t, t[1:])]
    command = [SPLFIT, "-q", "-P", "17", "--at=" + ",".join(map(repr, sum(places, [])))]
    command += ends.split() + ([] if degree == 4 else ["--degree", str(degree)])
    text = "".join(f"{float(a)!r} {float(b)!r}\n" for a, b in zip(t, y))
    done = subprocess.run(command, input=text, capture_output=True, text=True)
    if done.returncode:
        return None
    ours = iter(float(line.split()[1]) for line in done.stdout.splitlines())
    curve, worst = exact(t, y, degree, ends), 0
    for group in places:
        true = [curve(Fraction(x)) for x in group]
        size = float(max(map(abs, y + true)))
        worst = max([worst] + [abs(next(ours) - value) / size for value in true])
    return worst


errors, failed = [], 0
for mesh, texts in MESHES.items():
    t = [Fraction(text) for text in texts]
    for shape, function in SHAPES.items():
        for degree, ends in FITS:
            y = [function(x, i) for i, x in enumerate(t)]
            y[-1] = y[0] if ends == "--ends=periodic" else y[-1]
            error = error_of(t, y, degree, ends)
            errors.append(error)
            must_fit = shape == "constant" and "=1" not in ends or mesh in ("even", "1-2-5")
            if must_fit if error is None else error > 1e-6:
                failed += 1
                print(f"FAIL {shape} on {mesh}, degree {degree} {ends}: {error}")
            elif "-v" in sys.argv and (error is None or error > 1e-9):
                print(f"{shape} on {mesh}, degree {degree} {ends}: {error}")
fitted = [error for error in errors if error is not None]
print(f"{len(errors) - len(fitted)} fits were refused; the largest error is {max(fitted):.2g}")
print(f"high-degree: {len(errors) - failed} passed, {failed} failed")
sys.exit(failed > 0)
