"""Paired runs of whole processes, file to file.

The commands of a comparison take turns, round after round, so that a busy moment hits them alike.
A ratio is taken within each round, and the median of the rounds is reported. A process starts
with the peak memory of its parent, so no figure is below Python's own, which is about 13 MB.
"""

import os
import re
import subprocess
import time
from statistics import median

HERE = os.path.dirname(os.path.abspath(__file__))
SPLFIT = os.environ["SPLFIT"]
LEAST_ROUNDS = 3


class Failure(Exception):
    """A command did not do its job."""


class Runs:
    """The seconds and the peak megabytes of one command, round by round."""

    def __init__(self):
        self.times, self.peaks = [], []

    def time_over(self, other):
        return median(ours / theirs for ours, theirs in zip(self.times, other.times))

    def seconds(self):
        return median(self.times)

    def megabytes(self):
        return median(self.peaks)

    def __str__(self):
        return f"{self.seconds():8.4f} s {self.megabytes():5.0f} MB, {len(self.times)} rounds"


def make_input(name):
    subprocess.run(["sh", f"{HERE}/inputs.sh", name], check=True)


def prepare(command):
    """Splits a string into words, and makes the inputs that the command names."""
    words = command.split() if isinstance(command, str) else command
    for name in re.findall(r"[\w-]+\.(?:dat|csv)\b", " ".join(words)):
        make_input(name)
    return [SPLFIT if word == "splfit" else word for word in words]


def run_once(words, runs):
    """The result is standard output, or else the file or folder that the command writes."""
    if os.path.exists("output"):
        os.remove("output")
    actions = [(os.POSIX_SPAWN_OPEN, 1, "output", os.O_WRONLY | os.O_CREAT, 0o644)]
    start = time.perf_counter()
    _, status, usage = os.wait4(os.posix_spawnp(words[0], words, os.environ, file_actions=actions), 0)
    runs.times.append(time.perf_counter() - start)
    runs.peaks.append(usage.ru_maxrss / 1024)
    named = [after for word, after in zip(words, words[1:]) if word in ("--plot", "--output-dir")]
    if status != 0 or os.path.getsize(named[0] if named else "output") == 0:
        raise Failure(" ".join(words)[:200])


def measure(commands, seconds=0):
    """Runs LEAST_ROUNDS rounds, and more until the seconds are up. Returns each name's Runs."""
    commands = {name: prepare(command) for name, command in commands.items()}
    results = {name: Runs() for name in commands}
    deadline = time.perf_counter() + seconds
    rounds = 0
    while rounds < LEAST_ROUNDS or time.perf_counter() < deadline:
        for name, words in commands.items():
            run_once(words, results[name])
        rounds += 1
    return results


def show(name, figure, least=None, most=None, detail=""):
    missed = (least and figure < least) or (most and figure > most)
    target = f"at least {least}" if least else f"at most {most}" if most else ""
    print(f"  {name:42}{figure:7.2f}  {target:13}{'MISSED' if missed else '':7}{detail}".rstrip(), flush=True)
