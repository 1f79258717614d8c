"""The benchmark's part for -m piecewise. As a program, it is FITPACK's job: piecewise.py FILE."""

import os
import subprocess
import sys

BASELINE = "spline -k 0 -P 17 -n 999999 standard.dat"
FIT = "splfit -m piecewise -t"

# The options of each job, and its limit as time over GNU spline's.
JOBS = {"--degree 1 --tolerance 0.05": 0.5, "--tolerance 0.05": 3, "--pieces 20": 3}


def fitpack(t, y, tolerance, steps):
    """FITPACK bounds a sum of squares, so its `s` is lowered in steps until the tolerance holds."""
    from scipy import interpolate

    for step in range(30 * steps):
        spline = interpolate.splrep(t, y, s=len(t) * tolerance**2 / 2 ** (step / steps))
        if abs(interpolate.splev(t, spline) - y).max() <= tolerance:
            return len(spline[0]) - 7
    raise ValueError("FITPACK does not reach the tolerance")


def counts():
    import numpy as np

    t = np.linspace(0, 1, 1001)
    curves = {
        "sqrt t to 0.001": (t**0.5, 1e-3),
        "sin 2 pi t to 0.0001": (np.sin(2 * np.pi * t), 1e-4),
        "sin 30 t^2 to 0.001": (np.sin(30 * t * t), 1e-3),
        "1 / (1 + 100 t^2) to 0.00001": (1 / (1 + 100 * t * t), 1e-5),
    }
    for name, (y, tolerance) in curves.items():
        rows = "".join(f"{a:.17g} {b:.17g}\n" for a, b in zip(t, y))
        command = [os.environ["SPLFIT"], *FIT.split()[1:], f"--tolerance={tolerance}"]
        table = subprocess.run(command, input=rows, capture_output=True, text=True, check=True).stdout
        ours = sum(not line.startswith("#") for line in table.splitlines()) - 1
        print(name, ours, fitpack(t, y, tolerance, 8), sep="\t")


def piecewise():
    """Few pieces from a million points, as time over GNU spline's; cubics over FITPACK's"""
    from timing import measure, show

    commands = {"spline": BASELINE} | {job: f"{FIT} {job} standard.dat" for job in JOBS}
    program = [sys.executable, "-B", os.path.abspath(__file__)]
    found = subprocess.run([sys.executable, "-c", "import scipy"], capture_output=True).returncode == 0
    if found:
        commands["FITPACK, to the same tolerance"] = [*program, "standard.dat"]
    runs = measure(commands | {(job,): f"{FIT} {job} tenth-standard.dat" for job in JOBS})
    for name in commands:
        show(name, runs[name].time_over(runs["spline"]), most=JOBS.get(name), detail=runs[name])
    for job in JOBS:
        show(f"{job}, over a tenth", runs[job].time_over(runs[(job,)]), most=12)
    for line in subprocess.check_output(program, text=True).splitlines() if found else ():
        name, ours, theirs = line.split("\t")
        show(name, int(ours) / int(theirs), detail=f"{ours} pieces against {theirs}")


# SciPy stays out of the benchmark's own process, whose peak memory every job would inherit.
if __name__ == "__main__":
    if len(sys.argv) > 1:
        import numpy

        print(fitpack(*numpy.loadtxt(sys.argv[1]).T, 0.05, 1))
    else:
        counts()
