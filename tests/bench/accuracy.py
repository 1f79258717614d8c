"""Measures how near denoise comes to known curves, and how often its bands hold them.

The error of a method on a signal is the root mean square of (fit - truth) at the points, over
several seeded draws of the noise. The table divides it by that of smooth-cubic on the same data,
and gives the geometric mean over the signals. R's smoothers stand beside it if R is installed.

Arguments pick rows, without R: "growing", or "independent 400." for one number of points.
"""

import os
import shutil
import subprocess
import sys
import zlib

import numpy as np
from numpy import cos, exp, log, pi, sign, sin, sqrt, tanh

SPLFIT = os.environ["SPLFIT"]
NOISE = 0.05
WANTED = sys.argv[1:]


def bell(t, middle, width):
    return exp(-(((t - middle) / width) ** 2))


def lorentz(t, middle, width):
    return 1 / (1 + ((t - middle) / width) ** 2)


# The first six have a column of their own. All have had a part in setting denoise's constants.
SIGNALS = {
    "sine": lambda t: sin(4 * pi * t) / 2,
    "decay": lambda t: exp(-8 * t),
    "doppler": lambda t: sqrt(t * (1 - t)) * sin(2.1 * pi / (t + 0.15)),
    "two peaks": lambda t: bell(t, 0.3, 0.02) + bell(t, 0.7, 0.08) / 2,
    "logistic": lambda t: 1 / (1 + exp(-60 * (t - 0.5))),
    "doublet": lambda t: lorentz(t, 0.4, 0.01) + 0.6 * lorentz(t, 0.45, 0.01) + 0.2 * t,
    "line": lambda t: t,
    "parabola": lambda t: 4 * (t - 0.4) ** 2,
    "root": sqrt,
    "kink": lambda t: 2 * abs(t - 0.4),
    "step": lambda t: (t > 0.4) + 0.3 * t,
    "chirp": lambda t: sin(30 * t * t) / 2,
    "ringing": lambda t: exp(-4 * t) * cos(30 * t),
    "heavisine": lambda t: (4 * sin(4 * pi * t) - sign(t - 0.3) - sign(0.72 - t)) / 8,
    "seasons": lambda t: t + 0.15 * sin(16 * pi * t),
    "dose": lambda t: 2 * (exp(-4 * t) - exp(-25 * t)),
    "pulse": lambda t: (tanh(80 * (t - 0.3)) - tanh(80 * (t - 0.6))) / 2,
    "heartbeat": lambda t: bell(t, 0.45, 0.012) - 0.3 * bell(t, 0.48, 0.015) + 0.25 * bell(t, 0.7, 0.06),
    "logarithm": lambda t: log(1 + 100 * t) / 4,
    "resonance": lambda t: (t - 0.6) / 0.03 * lorentz(t, 0.6, 0.03),
    "sinc": lambda t: np.sinc(12 * (t - 0.4)),
    "tail": lambda t: exp(-(log((t + 1e-9) / 0.15) ** 2) / 0.3),
}
SHAPES = {
    "decay": "decreasing,convex", "logistic": "increasing", "parabola": "convex", "kink": "convex",
    "root": "increasing,concave", "logarithm": "increasing,concave", "step": "increasing",
    "hinge": "increasing", "cube": "increasing", "stairs": "increasing", "sigmoid": "increasing",
}
# Features of a few points, and weak waves, which can pass for noise. The first two are from Donoho
# and Johnstone (1994).
PLACES = [0.1, 0.13, 0.15, 0.23, 0.25, 0.4, 0.44, 0.65, 0.76, 0.78, 0.81]
HEIGHTS = [4, 5, 3, 4, 5, 4.2, 2.1, 4.3, 3.1, 5.1, 4.2]
JUMPS = [4, -5, 3, -4, 5, -4.2, 2.1, 4.3, -3.1, 2.1, -4.2]
WIDTHS = np.array([5, 5, 6, 10, 10, 30, 10, 10, 5, 8, 5]) / 1000
FINE = {
    "bumps": lambda t: sum(h / 5 / (1 + abs(t - p) / w) ** 4 for p, h, w in zip(PLACES, HEIGHTS, WIDTHS)),
    "blocks": lambda t: sum(jump / 6 * (t > p) for p, jump in zip(PLACES, JUMPS)),
    "spike": lambda t: bell(t, 0.631, 0.003) + 0.3 * t,
    "comb": lambda t: sum(bell(t, middle, 0.004) for middle in np.arange(0.05, 1, 0.1)),
    "square": lambda t: sign(sin(10 * pi * t + 0.1)) / 2,
    "burst": lambda t: bell(t, 0.5, 0.08) * sin(150 * t),
    "ripple": lambda t: t + 0.07 * sin(50 * pi * t),
    "chord": lambda t: (sin(9 * t) + 0.6 * sin(31 * t + 1) + 0.3 * sin(77 * t + 2)) / 3,
}
CURVES = SIGNALS | FINE | {
    "hinge": lambda t: 2 * np.maximum(t - 0.5, 0),
    "cube": lambda t: t**3,
    "stairs": lambda t: (tanh(30 * (t - 0.3)) + tanh(30 * (t - 0.7))) / 4,
    "sigmoid": lambda t: 1 / (1 + exp(-12 * (t - 0.5))),
}


def independent(rng, t):
    return rng.normal(size=len(t))


def correlated(rho):
    def draw(rng, t):
        noise = independent(rng, t)
        for i in range(1, len(t)):
            noise[i] = rho * noise[i - 1] + sqrt(1 - rho * rho) * noise[i]
        return noise

    return draw


def growing(rng, t):
    return independent(rng, t) * (0.1 + 2 * t * t)


def outliers(signs):
    def draw(rng, t):
        noise, count = independent(rng, t), round(0.03 * len(t))
        noise[rng.choice(len(t), count, replace=False)] += rng.choice(signs, count) * rng.uniform(10, 40, count)
        return noise

    return draw


# Name, numbers of points, noise, what is special, and the greatest ratio that is aimed at.
ROWS = [
    ("independent", (400, 1000), independent, "", 0.72),
    ("AR(1), 0.5", (400, 1000), correlated(0.5), "", 0.45),
    ("growing", (400, 1000), growing, "", 0.65),
    ("3% outliers, both ways", (400, 1000), outliers([-1, 1]), "robust", 0.17),
    ("3% outliers, upward", (400, 1000), outliers([1]), "robust", 0.17),
    ("a shape, kept", (400, 1000), independent, "shape", 0.65),
    ("a shape, random t", (30, 200), independent, "shape random", None),
    ("random t", (400,), independent, "random", None),
    ("fine detail", (100, 400), independent, "fine", None),
    ("few points", (15, 40), independent, "", 1),
    ("AR(1), 0.9", (400, 1000), correlated(0.9), "", None),
]

R_PROGRAM = """
rows <- matrix(scan(file("stdin"), quiet = TRUE), nrow = 2)
n <- as.integer(commandArgs(TRUE)[1])
for (first in seq(1, ncol(rows), n)) {
    t <- rows[1, first:(first + n - 1)]; y <- rows[2, first:(first + n - 1)]
    gam <- mgcv::gam(y ~ s(t, bs = "cr", k = min(50, n - 3)))
    cat(rbind(predict(smooth.spline(t, y), t)$y, fitted(gam)), "\\n")
}
"""
HAS_R = not WANTED and shutil.which("Rscript") and not subprocess.run(["Rscript", "-e", "library(mgcv)"], capture_output=True).returncode


def run(command, t, y):
    """t and y have a row for each dataset. The result has a third index, for its columns."""
    text = "\n".join("".join(f"{a!r} {b:.8g}\n" for a, b in zip(*pair)) for pair in zip(t.tolist(), y.tolist()))
    done = subprocess.run(command, input=text, capture_output=True, text=True, check=True)
    return np.array(done.stdout.split(), float).reshape(*t.shape, -1)


def splfit(options, t, y):
    return run([SPLFIT, "-q", "--at", "data", "-P", "8"] + options.split(), t, y)[..., 1:]


def share_within(values, band):
    return np.mean((band[..., 0] <= values) & (values <= band[..., 1]))


def draw(row, count, signal):
    """The places, the truth, the data, and new measurements at the same places."""
    name, _, noise, special, _ = row
    rng = np.random.default_rng(zlib.crc32(f"{name} {count} {signal}".encode()))
    draws = 8 if count > 200 else 24
    t = np.sort(rng.random((draws, count))) if "random" in special else np.tile(np.linspace(0, 1, count), (draws, 1))
    truth = CURVES[signal](t)
    fresh = independent if "robust" in special else noise
    return t, truth, *(truth + NOISE * np.array([kind(rng, places) for places in t]) for kind in (noise, fresh))


def measure(row, count):
    name, _, _, special, target = row
    signals = list(SHAPES if "shape" in special else FINE if "fine" in special else SIGNALS)
    t, truth, y, fresh = np.array([draw(row, count, signal) for signal in signals]).swapaxes(0, 1)
    options = "-m denoise --confidence 95 --prediction 95" + " --robust" * ("robust" in special)
    ours = np.array([splfit(options + (f" --keep {SHAPES[signal]}" if "shape" in special else ""), t[k], y[k])
                     for k, signal in enumerate(signals)])

    def errors(fit, draws=t.shape[1]):
        return sqrt(np.mean((fit.reshape(-1, draws, count) - truth[:, :draws]) ** 2, axis=(1, 2)))

    def mean(ratios):
        return exp(np.mean(log(ratios)))

    base = errors(splfit("-m smooth-cubic", t.reshape(-1, count), y.reshape(-1, count)))
    ratios = errors(ours[..., 0]) / base
    line = f"{name:23}{count:6}{mean(ratios):8.2f}" + (" " * 6 if signals[0] != "sine" else f"{mean(ratios[:6]):6.2f}")
    line += f"{max(ratios):6.2f} {signals[np.argmax(ratios)]:10}"
    line += f"{share_within(truth, ours[..., 1:3]):6.0%}{share_within(fresh, ours[..., 3:5]):6.0%}"
    if HAS_R:
        some = t.shape[1] // 4  # R is slow
        few = t[:, :some].reshape(-1, count), y[:, :some].reshape(-1, count)
        theirs = run(["Rscript", "-e", R_PROGRAM, str(count)], *few)
        base = errors(splfit("-m smooth-cubic", *few), some)
        line += "".join(f"{mean(errors(theirs[..., k], some) / base):8.2f}" for k in range(2))
    print(line + (f"  MISSED {target}" if target and mean(ratios) > target else ""), flush=True)


print("Error over that of smooth-cubic, and the share of the truth and of new points in the 95% bands")
print(f"{'noise':23}points denoise   six worst            truth   new" + "  spline    mgcv" * bool(HAS_R))
for each in ROWS:
    for points in each[1]:
        if not WANTED or any(word in f"{each[0]} {points}." for word in WANTED):
            measure(each, points)
