"""Measures splfit beside the peers that are installed: bench.py FOLDER [SECTION...].

Times are of whole processes, file to file. The commands of a section take turns for several
rounds, so that a busy moment hits them alike, and each one's fastest run counts: other work
on a machine can only add time.
"""

import os
import shutil
import subprocess
import sys
import time

HERE = os.path.dirname(os.path.abspath(__file__))
SPLFIT = os.environ["SPLFIT"]
MILLION = "-q -n 1000000"
BASELINE = "spline -k 0 -P 17 -n 999999 standard.dat"

# Each method's input, its target as speed over the baseline, and its limit for ten times the points.
METHODS = {
    "natural": ("standard", 8, 12),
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
    "smooth": ("standard", 1, 12),
    "smooth-cubic": ("standard", 0.5, 12),
}


def run_once(command):
    """Seconds and peak megabytes. A string is split into words; a list is run as it is."""
    words = command.split() if isinstance(command, str) else command
    words = [SPLFIT if word == "splfit" else word for word in words]
    if os.path.exists("output"):
        os.remove("output")
    actions = [(os.POSIX_SPAWN_OPEN, 1, "output", os.O_WRONLY | os.O_CREAT, 0o644)]
    start = time.perf_counter()
    _, status, usage = os.wait4(os.posix_spawnp(words[0], words, os.environ, file_actions=actions), 0)
    seconds = time.perf_counter() - start
    if status != 0 or os.path.getsize("output") == 0:
        sys.exit(f"failed: {command}")
    return seconds, usage.ru_maxrss / 1024


def measure(commands, rounds):
    runs = {name: [] for name in commands}
    for _ in range(rounds):
        for name, command in commands.items():
            runs[name].append(run_once(command))
    return {name: min(results) for name, results in runs.items()}


def show(name, ratio, least=None, most=None, detail=""):
    missed = (least and ratio < least) or (most and ratio > most)
    target = f"at least {least}" if least else f"at most {most}" if most else ""
    print(f"  {name:34}{ratio:7.2f}  {target:13}{'MISSED' if missed else '':7}{detail}", flush=True)


def cost(result):
    return f"{result[0]:7.3f} s {result[1]:5.0f} MB"


def scipy(job, file):
    found = subprocess.run([sys.executable, "-c", "import scipy"], capture_output=True)
    return [sys.executable, f"{HERE}/scipy_jobs.py", job, file] if found.returncode == 0 else None


def methods():
    """Speed over GNU spline, a million points in and a million out"""
    commands = {"spline": BASELINE}
    for method, (file, _, _) in METHODS.items():
        commands[method] = f"splfit {MILLION} -m {method} {file}.dat"
    results = measure(commands, 9)
    for name, result in results.items():
        target = METHODS[name][1] if name in METHODS else None
        show(name, results["spline"][0] / result[0], least=target, detail=cost(result))
    show("natural's memory over spline's", results["natural"][1] / results["spline"][1], most=1)


def peers():
    """Time over splfit's on the same job"""
    commands = {"splfit": f"splfit {MILLION} standard.dat", "GNU spline": BASELINE}
    if shutil.which("gmt"):
        options = "-Fc -T0.001/999.998/1000000+n --FORMAT_FLOAT_OUT=%.17g"
        commands["gmt sample1d"] = f"gmt sample1d standard.dat {options}"
    if shutil.which("gnuplot"):
        script = "set samples 1000000; set format '%.17g'; set table; plot 'standard.dat' smooth csplines"
        commands["gnuplot"] = ["gnuplot", "-d", "-e", script]
    if scipy("curve", "standard.dat"):
        commands["SciPy"] = scipy("curve", "standard.dat")
    results = measure(commands, 5)
    for name, result in results.items():
        show(name, result[0] / results["splfit"][0], detail=cost(result))


def forms():
    """Time over the plain job's"""
    commands = {
        "plain": f"splfit {MILLION} standard.dat",
        "CSV": f"splfit {MILLION} standard.csv",
        "pipe": ["sh", "-c", f'cat standard.dat | "$0" {MILLION}', SPLFIT],
        "-P 6": f"splfit {MILLION} -P 6 standard.dat",
        "ISO timestamps": f"splfit {MILLION} dated.csv",
        "one thread": f"splfit {MILLION} -j 1 standard.dat",
    }
    limits = {"CSV": 1.4, "pipe": 1.4, "-P 6": 1.4, "ISO timestamps": 2}
    results = measure(commands, 15)
    for name, result in results.items():
        show(name, result[0] / results["plain"][0], most=limits.get(name), detail=cost(result))
    many = run_once("splfit -n 20000000 standard.dat")
    show("memory for 20 times the samples", many[1] / results["plain"][1], most=1.05)


def growth():
    """Cost of ten million points, in and out, over one million"""
    for method, (file, _, limit) in METHODS.items():
        large = "large" if file == "standard" else f"large-{file}"
        commands = {
            1: f"splfit {MILLION} -m {method} {file}.dat",
            10: f"splfit {MILLION}0 -m {method} {large}.dat",
        }
        results = measure(commands, 5)
        show(f"{method}, time", results[10][0] / results[1][0], most=limit, detail=cost(results[10]))
        show(f"{method}, memory", results[10][1] / results[1][1], most=limit)


def small():
    """Speed over GNU spline on small files"""
    one = "spline -k 0 -P 17 -n 200"
    results = measure({"splfit": "splfit small.dat", "spline": f"{one} small.dat"}, 1001)
    detail = f"{results['splfit'][0] * 1e3:7.3f} ms"
    show("20 points", results["spline"][0] / results["splfit"][0], least=1, detail=detail)
    files = [f"batch/{name}" for name in sorted(os.listdir("batch"))]
    loop = ["sh", "-c", f'for f in batch/*; do {one} "$f"; done']
    results = measure({"splfit": ["splfit"] + files, "loop": loop}, 3)
    speed = results["loop"][0] / results["splfit"][0]
    show("10000 files, over a shell loop", speed, least=10, detail=cost(results["splfit"]))


def surface():
    """Speed over SciPy's RectBivariateSpline of degree 4, 1000 x 1000 in and out"""
    if not scipy("surface", "grid.dat"):
        return print("  SciPy is not installed")
    ours = "splfit -m biquartic -n 1000,1000 grid.dat"
    results = measure({"splfit": ours, "SciPy": scipy("surface", "grid.dat")}, 3)
    show("biquartic", results["SciPy"][0] / results["splfit"][0], least=3, detail=cost(results["splfit"]))


def main():
    if not shutil.which("spline"):
        sys.exit("The baseline is GNU spline; on Debian install plotutils.")
    os.makedirs(sys.argv[1], exist_ok=True)
    os.chdir(sys.argv[1])
    subprocess.run(["sh", f"{HERE}/inputs.sh"], check=True)
    for section in (methods, peers, forms, small, surface, growth):
        if section.__name__ in sys.argv[2:] or len(sys.argv) == 2:
            print(section.__doc__)
            section()
    os.remove("output")


main()
