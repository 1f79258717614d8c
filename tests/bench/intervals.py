"""Measures how often the 95% intervals of --t-band hold the true t.

Each design is drawn many times with seeded Gaussian noise. Levels are asked at five places in the
middle 70% of the curve's rise: the true value there for --confidence, and one new reading there for
--prediction. An end that is nan is open. A level without an answer counts as a miss.
"""

import csv
import os
import subprocess
import sys
import zlib

import numpy as np

SPLFIT = os.environ["SPLFIT"]
DRAWS, AT_ONCE = int(sys.argv[1]) if len(sys.argv) > 1 else 400, 10


def line(c):
    return 0.02 + 0.018 * c


def saturating(c):
    return 2.4 * c / (c + 30)


def bowed(c):
    return 0.02 * c - 5e-5 * c * c


def hill(slope):
    return lambda dose: 100 / (1 + (3 / dose) ** slope)


EVEN = np.linspace(0, 100, 6)
STANDARDS = np.array([0, 2, 5, 10, 20, 40, 70, 100])
DOSES = np.geomspace(0.03, 100, 8)
BOUNDED = "--log=t --keep increasing --within 0,100"
# Each has a name, a curve, its t, how often each is measured, the noise, and options.
DESIGNS = [
    ("line, 6 x 1", line, EVEN, 1, 0.02, "-m denoise"),
    ("line, 6 x 3", line, EVEN, 3, 0.02, "-m denoise"),
    ("bowed, 11 x 2", bowed, np.linspace(0, 100, 11), 2, 0.02, "-m denoise"),
    ("saturating, 8 x 2", saturating, STANDARDS, 2, 0.015, "-m denoise"),
    ("saturating, 8 x 2", saturating, STANDARDS, 2, 0.015, "-m denoise --keep increasing,concave --left d0=0"),
    ("saturating, 30 x 1", saturating, np.linspace(0, 100, 30), 1, 0.03, "-m denoise --keep increasing"),
    ("doses, 8 x 3", hill(1), DOSES, 3, 5, "-m denoise --log=t"),
    ("doses, 8 x 3", hill(1), DOSES, 3, 5, "-m denoise " + BOUNDED),
    ("doses, 12 x 1", hill(1), np.geomspace(0.03, 100, 12), 1, 4, "-m denoise " + BOUNDED),
    ("steep doses, 10 x 3", hill(2), np.geomspace(0.03, 100, 10), 3, 5, "-m denoise " + BOUNDED),
    ("line, 6 x 1", line, EVEN, 1, 0.02, "-m piecewise --degree 1 --pieces 1"),
    ("bowed, 11 x 2", bowed, np.linspace(0, 100, 11), 2, 0.02, "-m piecewise --degree 2 --pieces 1"),
    # Only one dose lies between 10% and 90% of the effect, so the data do not show how steep it is.
    ("sparse doses, 7 x 4", hill(1.5), np.geomspace(0.01, 1000, 7), 4, 4, "-m denoise " + BOUNDED),
    ("sparse doses, 8 x 3", hill(3), DOSES, 3, 4, "-m denoise " + BOUNDED),
]


def true_places(curve, t):
    fine = np.linspace(t[0], t[-1], 200001)
    values = curve(fine)
    return np.interp(values[0] + np.linspace(0.15, 0.85, 5) * (values[-1] - values[0]), values, fine)


def count_held(rows, options, levels, places):
    """How many pairs of a dataset and a level have an interval that holds the level's place."""
    command = [SPLFIT, "-q", "--group", "1", "--t-band", "-f", "csv", *options.split()]
    command += ["--where", ",".join(repr(float(level)) for level in levels)]
    output = subprocess.run(command, input=rows, text=True, capture_output=True, check=True).stdout
    held = set()
    for group, *numbers in list(csv.reader(output.splitlines()))[1:]:
        answer, level, low, high = map(float, numbers)
        k = np.argmin(abs(levels - level))
        if not (np.isnan(answer) or low > places[k] or high < places[k]):
            held.add((group, k))
    return len(held)


def coverage(name, curve, t, repeats, noise, options):
    random = np.random.default_rng(zlib.crc32(name.encode()))
    places, t = true_places(curve, t), np.repeat(t, repeats)
    held = np.zeros(2)
    for _ in range(DRAWS // AT_ONCE):
        rows = "".join(f"g{g},{a},{b}\n" for g in range(AT_ONCE) for a, b in zip(t, random.normal(curve(t), noise)))
        held[0] += count_held(rows, options + " --confidence 95", curve(places), places)
        many = np.tile(places, AT_ONCE)
        held[1] += count_held(rows, options + " --prediction 95", random.normal(curve(many), noise), many) / AT_ONCE
    return 100 * held / (DRAWS * len(places))


def main():
    print(f"[intervals] percent of 95% intervals of t that hold the truth, in {DRAWS} draws")
    print(f"{'design':22}{'curve':>6}{'reading':>9}  options")
    for design in DESIGNS:
        of_curve, of_reading = coverage(*design)
        print(f"{design[0]:22}{of_curve:6.1f}{of_reading:9.1f}  {design[-1]}", flush=True)


if __name__ == "__main__":
    main()
