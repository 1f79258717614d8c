"""Measures splfit beside the peers that are installed: bench.py FOLDER [PART...].

Each figure is the median of paired runs; timing.py says how. The inputs are kept in FOLDER.
"""

import os
import shutil
import subprocess
import sys

from piecewise import piecewise
from timing import HERE, SPLFIT, Failure, make_input, measure, show

MILLION = "splfit -q -n 1000000"
BASELINE = "spline -k 0 -P 17 -n 999999 standard.dat"

# Each method's input, its target as speed over the baseline, and its limit for ten times the points.
METHODS = {
    "natural": ("standard", 10, 12),
    "han": ("standard", 5, 12),
    "meanvalue": ("standard", 5, 12),
    "linear": ("standard", 5, 12),
    "pchip": ("standard", 5, 12),
    "akima": ("standard", 5, 12),
    "quartic": ("standard", 3, 12),
    "shape": ("standard", 3, 15),
    "convex": ("convex", 3, 15),
    "monotone": ("standard", 2, 15),
    "meanvalue --nonnegative": ("floored", 2, 15),
    "smooth": ("standard", 3.5, 12),
    "smooth-cubic": ("standard", 3, 12),
}


def works(*words):
    return shutil.which(words[0]) and subprocess.run(words, capture_output=True).returncode == 0


def scipy(job, file):
    found = works(sys.executable, "-c", "import scipy")
    return [sys.executable, f"{HERE}/scipy_jobs.py", job, file] if found else None


def show_growth(name, smaller, larger, limit):
    runs = measure({1: smaller, 10: larger})
    show(f"{name}, time", runs[10].time_over(runs[1]), most=limit, detail=runs[10])
    show(f"{name}, memory", runs[10].megabytes() / runs[1].megabytes(), most=limit)


def show_time_over_first(commands, seconds, limits):
    runs = measure(commands, seconds)
    first = next(iter(runs.values()))
    for name, each in runs.items():
        show(name, each.time_over(first), most=limits.get(name), detail=each)
    return first


def methods():
    """Speed over GNU spline, a million points in and a million out"""
    commands = {"spline": BASELINE}
    for method, (file, _, _) in METHODS.items():
        commands[method] = f"{MILLION} -m {method} {file}.dat"
    runs = measure(commands, 40)
    for name, each in runs.items():
        target = METHODS[name][1] if name in METHODS else None
        show(name, runs["spline"].time_over(each), least=target, detail=each)
    show("natural's memory over spline's", runs["natural"].megabytes() / runs["spline"].megabytes(), most=1)
    for name in ("quartic", "shape"):
        show(f"{name}'s memory in MB", runs[name].megabytes(), most=100)


def pipe():
    """Speed over GNU spline, both writing into a pipe"""
    shell, drained = ["bash", "-o", "pipefail", "-c"], "| cat >/dev/null && echo done"
    runs = measure(
        {
            "spline": [*shell, f"{BASELINE} {drained}"],
            "natural": [*shell, f'"$0" -q -n 1000000 standard.dat {drained}', SPLFIT],
        },
        8,
    )
    show("natural", runs["spline"].time_over(runs["natural"]), least=11, detail=runs["natural"])


def peers():
    """Time over splfit's on the same job"""
    commands = {"splfit": f"{MILLION} standard.dat", "GNU spline": BASELINE}
    if shutil.which("gmt"):
        options = "-Fc -T0.001/999.998/1000000+n --FORMAT_FLOAT_OUT=%.17g"
        commands["gmt sample1d"] = f"gmt sample1d standard.dat {options}"
    if shutil.which("gnuplot"):
        script = "set samples 1000000; set format '%.17g'; set table; plot 'standard.dat' smooth csplines"
        commands["gnuplot"] = ["gnuplot", "-d", "-e", script]
    if job := scipy("curve", "standard.dat"):
        commands["SciPy"] = job
    show_time_over_first(commands, 0, {})
    if works("Rscript", "-e", "library(data.table)"):
        commands = {
            "splfit, CSV to CSV": f"{MILLION} -f csv standard.csv",
            "R data.table (15 digits)": ["Rscript", f"{HERE}/data_table_job.R", "standard.csv"],
        }
        show_time_over_first(commands, 6, {})
    else:
        print("  R's data.table is not installed")


def forms():
    """Time over the plain job's"""
    commands = {
        "plain": f"{MILLION} standard.dat",
        "CSV": f"{MILLION} standard.csv",
        "pipe": ["sh", "-c", 'cat standard.dat | "$0" -q -n 1000000', SPLFIT],
        "-P 6": f"{MILLION} -P 6 standard.dat",
        "ISO timestamps": f"{MILLION} dated.csv",
        "one thread": f"{MILLION} -j 1 standard.dat",
    }
    plain = show_time_over_first(commands, 10, {"CSV": 1.4, "pipe": 1.4, "-P 6": 1.4, "ISO timestamps": 2})
    many = measure({"many": "splfit -q -n 20000000 standard.dat"})["many"]
    show("memory for 20 times the samples", many.megabytes() / plain.megabytes(), most=1.05)


def in_place():
    """--fill and --append: time over the plain job's, and megabytes beyond its own"""
    commands = {
        "plain": f"{MILLION} standard.dat",
        "--fill, a hole in every tenth row": "splfit -q --fill holes.dat",
        "--append": "splfit -q --append standard.dat",
    }
    runs = measure(commands, 6)
    plain, size = runs.pop("plain"), round(os.path.getsize("standard.dat") / 2**20)
    for name, each in runs.items():
        show(name, each.time_over(plain), most=2, detail=each)
        show("  megabytes more", each.megabytes() - plain.megabytes(), most=size)


def batch(count):
    make_input("files")
    return [f"files/{name}" for name in sorted(os.listdir("files"))[:count]]


def small():
    """Speed over GNU spline on small files"""
    one = "spline -k 0 -P 17 -n 200"
    runs = measure({"splfit": "splfit -q small.dat", "spline": f"{one} small.dat"}, 2)
    show("20 points", runs["spline"].time_over(runs["splfit"]), least=1, detail=runs["splfit"])
    files = batch(10000)
    commands = {
        "tenth": ["sh", "-c", f'for f in files/00*; do {one} "$f"; done'],
        "10000 files, over a shell loop": ["splfit", "-q"] + files,
        "the same with --output-dir": ["splfit", "-q", "--output-dir", "fits"] + files,
    }
    runs = measure(commands)
    tenth = runs.pop("tenth")  # the whole loop would take much of the benchmark's time
    for (name, each), target in zip(runs.items(), (10, None)):
        show(name, 10 * tenth.time_over(each), least=target, detail=each)


def surface():
    """Speed over SciPy's RectBivariateSpline of degree 4, 1000 x 1000 in and out"""
    if job := scipy("surface", "grid.dat"):
        runs = measure({"splfit": "splfit -q -m biquartic -n 1000,1000 grid.dat", "SciPy": job})
        show("biquartic", runs["SciPy"].time_over(runs["splfit"]), least=3, detail=runs["splfit"])
    else:
        print("  SciPy is not installed")


def denoise():
    """denoise: speed over GNU spline, and growth from one million points to ten"""
    alone = f"{MILLION} -m denoise"
    shaped = f"{alone} --keep increasing --robust"
    jobs = {
        "choosing everything itself": (f"{alone} standard.dat", 4),
        "--keep increasing --robust, on the sine": (f"{shaped} standard.dat", 1),
        "--keep increasing --robust, on a rise": (f"{shaped} noisy-rising.dat", 1),
    }
    runs = measure({"spline": BASELINE} | {name: job for name, (job, _) in jobs.items()}, 20)
    for name, (_, target) in jobs.items():
        show(name, runs["spline"].time_over(runs[name]), least=target, detail=runs[name])
    show("most memory in MB", max(runs[name].megabytes() for name in jobs), most=120)
    logs = measure({"spline": BASELINE} | {log: f"{alone} {log}" for log in ("walk.dat", "temperature.dat", "jump.dat")})
    for log in list(logs)[1:]:
        show(f"a long log: {log}", logs["spline"].time_over(logs[log]), least=0.33, detail=logs[log])
    show("most memory of those in MB", max(logs[log].megabytes() for log in list(logs)[1:]), most=160)
    show_growth("ten times the points", f"{alone} standard.dat", f"{MILLION}0 -m denoise large-standard.dat", 12)
    files = measure({"files": ["splfit", "-q", "-m", "denoise"] + batch(1000)})["files"]
    show("1000 files of 100 points, in seconds", files.seconds(), most=5, detail=files)


def norm():
    """--norm: seconds for 100,000 points, in and out, and the cost of a million over that"""
    for power in ("1.5", "inf"):
        job = f"splfit -q --norm {power} -n 100000"
        runs = measure({method: f"{job} -m {method} tenth-standard.dat" for method in ("natural", "shape")})
        for method, each in runs.items():
            show(f"{method}, P = {power}", each.seconds(), detail=each)
        show_growth("natural at a million", f"{job} tenth-standard.dat", f"{job}0 standard.dat", 15)


def answers():
    """Time over that of a million samples of the same fit"""
    levels = "a million levels, in random order"
    commands = {
        "samples of a monotone curve": f"{MILLION} -m monotone rising.dat",
        levels: "splfit -q -m monotone --where-file levels.dat rising.dat",
    }
    show_time_over_first(commands, 4, {levels: 2})
    commands = {"samples of noisy points": f"{MILLION} standard.dat", "--peaks": "splfit -q --peaks 0.01 standard.dat"}
    show_time_over_first(commands, 3, {"--peaks": 2})


def plot():
    """Time over GNU spline's run, to fit and draw a million points"""
    if shutil.which("gnuplot"):
        pictures = {f"--plot {name}": f"splfit -q --plot {name} standard.dat" for name in ("a.png", "a.svg")}
        show_time_over_first({"GNU spline": BASELINE} | pictures, 0, dict.fromkeys(pictures, 1))
        show("size of the SVG in MB", os.path.getsize("a.svg") / 1e6)
    else:
        print("  gnuplot is not installed")


def growth():
    """Cost of ten million points, in and out, over one million"""
    for method, (file, _, limit) in METHODS.items():
        show_growth(method, f"{MILLION} -m {method} {file}.dat", f"{MILLION}0 -m {method} large-{file}.dat", limit)


PARTS = {
    part.__name__: part
    for part in (methods, pipe, peers, forms, in_place, small, surface, denoise, piecewise, norm, answers, plot, growth)
}


def main(folder, *names):
    if not set(names) <= set(PARTS):
        sys.exit(f"The parts are: {' '.join(PARTS)}")
    if not shutil.which("spline"):
        sys.exit("The baseline is GNU spline; on Debian install plotutils.")
    os.makedirs(folder, exist_ok=True)
    os.chdir(folder)
    failed = False
    for name in names or PARTS:
        print(f"[{name}] {PARTS[name].__doc__}", flush=True)
        try:
            PARTS[name]()
        except Failure as failure:
            print(f"  FAILED: {failure}", flush=True)
            failed = True
    sys.exit(failed)


if __name__ == "__main__":
    main(*sys.argv[1:])
