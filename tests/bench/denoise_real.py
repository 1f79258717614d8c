"""Measures how well denoise predicts real data, beside mgcv.

denoise_sets.R makes scatter plots from the data that come with R, and scores mgcv on them. Each row
is predicted from the other nine of ten folds, unless it lies outside their range.
"""

import csv
import os
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor

import numpy as np

SPLFIT = os.environ["SPLFIT"]
FEW = 62


def predict(x, y, at):
    """The curve and its 95% prediction band."""
    places, back = np.unique(at, return_inverse=True)
    command = [SPLFIT, "-q", "-j", "1", "-m", "denoise", "--prediction", "95", "--at=" + ",".join(map(repr, places.tolist()))]
    text = "".join(f"{a!r} {b!r}\n" for a, b in zip(x.tolist(), y.tolist()))
    done = subprocess.run(command, input=text, capture_output=True, text=True, check=True)
    return np.array(done.stdout.split(), float).reshape(len(places), -1)[back, 1:]


def score(entry, x, y, fold):
    rows = []
    for k in range(10):
        rest = fold != k
        test = ~rest & (x >= x[rest].min()) & (x <= x[rest].max())
        if test.any():
            rows.append(np.c_[y[test], predict(x[rest], y[rest], x[test])])
    seen, told, low, high = np.concatenate(rows).T
    missed = np.maximum(low - seen, 0) + np.maximum(seen - high, 0)
    return (len(x), np.mean((seen - told) ** 2) / float(entry["gam_error"]),
            np.mean(high - low + 40 * missed) / float(entry["gam_interval"]), np.mean(missed == 0), float(entry["gam_covered"]))


def report(folder):
    with open(f"{folder}/INDEX.tsv") as index:
        sets = [(entry, *np.loadtxt(f"{folder}/sets/{entry['name']}.csv", delimiter=",", skiprows=1).T)
                for entry in csv.DictReader(index, delimiter="\t")]
    # Where most rows are copies of others, the held-out rows are known and interpolation wins.
    sets = [(entry, x, y, fold) for entry, x, y, fold in sets if 2 * len(set(zip(x, y))) > len(x)]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        table = np.array(list(pool.map(lambda each: score(*each), sets)))
    print("Squared error of prediction and interval score over mgcv's, and the share of rows in the 95% bands")
    print("points      sets  error  worst  over 1.25  interval  covered  by mgcv")
    for name, chosen in ((f"up to {FEW}", table[:, 0] <= FEW), ("more", table[:, 0] > FEW)):
        _, error, interval, covered, theirs = table[chosen].T
        print(f"{name:10}{len(error):6}{np.exp(np.log(error).mean()):7.2f}{error.max():7.2f}{(error > 1.25).sum():11}"
              f"{np.exp(np.log(interval).mean()):10.2f}{covered.mean():9.0%}{theirs.mean():9.0%}")


if len(sys.argv) > 1:  # a folder that denoise_sets.R has filled
    report(sys.argv[1])
elif not shutil.which("Rscript") or subprocess.run(["Rscript", "-e", "library(mgcv)"], capture_output=True).returncode:
    print("denoise on real data: R with mgcv is not installed")
else:
    with tempfile.TemporaryDirectory() as made:
        subprocess.run(["Rscript", os.path.join(os.path.dirname(__file__), "denoise_sets.R"), made], check=True)
        report(made)
