"""Runs the code that $SPLFIT writes, in each language, and compares it with splfit's own --at.

Each kind of curve meets each order of -d and each choice of -e. The methods are drawn, with the
seed SEED, so that each comes many times.
"""
import collections
import csv
import datetime
import itertools
import math
import os
import random
import re
import shutil
import subprocess
import sys
import tempfile
import zoneinfo
from xml.sax.saxutils import escape

TOLERANCE = 1e-12  # of the range within the data, or of a value that is larger
CLOSED = ["natural", "natural --degree 5", "linear", "monotone",
          "pchip", "akima", "previous", "nearest"]
POINTS = CLOSED + ["natural --degree 2", "natural --degree 7", "natural --ends not-a-knot",
                   "natural --left d1=0", "natural --norm 3", "shape", "denoise",
                   "smooth-cubic --df 4", "quartic", "han",
                   "quartic --knots midpoints", "piecewise --degree 1 --pieces 3",
                   "piecewise --degree 4 --pieces 2", "piecewise --degree 6 --pieces 1"]
BINS = ["meanvalue", "meanvalue --totals", "meanvalue --ends periodic", "smooth --df 4"]
LOCAL = ["natural", "linear", "monotone", "pchip", "previous", "nearest"]
BERLIN = zoneinfo.ZoneInfo("Europe/Berlin")

# A way to write t: as text for splfit, and as a number for a spreadsheet.
Clock = collections.namedtuple("Clock", "text cell")
NUMBERS = Clock(repr, float)


def dates(zone):
    def local(t):
        return datetime.datetime.fromtimestamp(t, zone
                                               or datetime.timezone.utc).replace(tzinfo=None)

    return Clock(lambda t: local(t).isoformat(),
                 lambda t: (local(t) - datetime.datetime(1899, 12, 30)) / datetime.timedelta(1))


TIMES = Clock(lambda t: f"{t // 3600:02.0f}:{t // 60 % 60:02.0f}:{t % 60:09.6f}",
              lambda t: t / 86400)
UNEVEN = [-1.5, -0.7, 0, 0.4, 1.3, 2.1, 2.5, 3.4, 4.2, 5]
DECADES = [0.02, 0.05, 0.1, 0.3, 1, 2, 7, 10, 40, 100]
GAPS = [1, 1.5, 2.25, 3, 3.5, 7, 11, 11.5, 12.25, 13, 14]
HOURS = [1711760400 + 3600 * h + 600 * (h % 3) for h in range(0, 44, 5)]  # Berlin skips an hour
WAVE = [3, 4.5, 7, 6.5, 4, 2.5, 2, 3.25, 5, 3, 4]
TURN = [300, 340, 20, 75, 140, 190, 230, 260, 290, 330, 0]

# name: t, y, options, methods, clock
KINDS = {
    "plain": (UNEVEN, WAVE, "", POINTS, NUMBERS),
    "convex": (UNEVEN, [t * t for t in UNEVEN], "", ["convex", "natural --ends not-a-knot"],
               NUMBERS),
    "line": (UNEVEN, [1 + 2 * t for t in UNEVEN], "", ["linear", "pchip"], NUMBERS),
    "bins": (list(range(10)), WAVE, "", BINS, NUMBERS),
    "closed": (UNEVEN, WAVE, "--ends periodic", ["natural", "natural --degree 5"], NUMBERS),
    "period": (UNEVEN, WAVE, "--period 7.3", CLOSED, NUMBERS),
    "gaps": (GAPS, WAVE, "--max-gap 2", LOCAL, NUMBERS),
    "lone ends": ([-4] + GAPS[:5] + [9], WAVE, "--max-gap 2", LOCAL, NUMBERS),
    "log t": (DECADES, WAVE, "--log t", POINTS, NUMBERS),
    "log y": (UNEVEN, WAVE, "--log y", POINTS, NUMBERS),
    "log both": ([t / 3 for t in DECADES], WAVE, "--log both", POINTS, NUMBERS),
    "1/t": (DECADES, [1 / t for t in DECADES], "--log both", ["linear"], NUMBERS),
    "log gaps": (GAPS, WAVE, "--log both --max-gap 2", LOCAL, NUMBERS),
    "log closed": (DECADES, WAVE, "--log both --ends periodic", ["natural"], NUMBERS),
    "log period": (GAPS, WAVE, "--log y --period 16", CLOSED + ["denoise"], NUMBERS),
    "angle": (GAPS, TURN, "--wrap 360", POINTS, NUMBERS),
    "signed angle": (GAPS, [(y + 180) % 360 - 180 for y in TURN], "--wrap 360 --max-gap 2", LOCAL,
                     NUMBERS),
    "turning": (UNEVEN[:8], TURN, "--wrap 360 --period 6", CLOSED, NUMBERS),
    "small": ([t * 1e-9 for t in UNEVEN], [y * 1e12 for y in WAVE], "", POINTS, NUMBERS),
    "epoch": ([1.7e9 + 8 * t for t in GAPS], WAVE, "", POINTS, NUMBERS),
    "days": ([1704067200 + 86400 * 4 * t for t in GAPS], WAVE, "", POINTS, dates(None)),
    "hours": (HOURS, WAVE, "--time-unit h", POINTS, dates(None)),
    "daily": (HOURS[:5], WAVE, "--period 1d", LOCAL, dates(None)),
    "zone": (HOURS, WAVE, "--timezone Europe/Berlin", POINTS, dates(BERLIN)),
    "autumn": ([t + 210 * 86400 for t in HOURS], WAVE, "--timezone Europe/Berlin", LOCAL,
               dates(BERLIN)),
    "night": ([80000 + 601 * t for t in GAPS], WAVE, "", LOCAL,
              TIMES._replace(cell=lambda t: t % 86400 / 86400)),
    "zoned days": ([1704063600 + 86400 * 4 * t for t in GAPS], WAVE, "--timezone Europe/Berlin",
                   LOCAL, dates(BERLIN)),
    "zoned period": (HOURS[:5], WAVE, "--period 1d --timezone Asia/Kolkata", LOCAL,
                     dates(zoneinfo.ZoneInfo("Asia/Kolkata"))),
    "times": ([30000 + 601 * t for t in GAPS], WAVE, "--time-unit min", POINTS, TIMES),
}
Case = collections.namedtuple("Case", "title name arguments data t cells want scale wrap")
counts = collections.Counter()


def run(*command, text="", **more):
    done = subprocess.run(command, input=text, text=True, capture_output=True, check=False, **more)
    if done.returncode != 0:
        raise RuntimeError(f"{' '.join(command)}: {done.stderr[:2000]}")
    return done.stdout


def splfit(arguments, data):
    return run(os.environ["SPLFIT"], "-q", *arguments.split(), text=data)


def has_log_t(options):
    return bool(re.search("--log (t|both)", options))


def places(kind, t, options):
    """The data's own t, some between them, and some beyond; for a period, the same a period on."""
    width = t[-1] - t[0]
    inside = t + [a + (b - a) * share for a, b in zip(t, t[1:]) for share in (0.25, 0.875)]
    if kind in ("zone", "autumn"):  # not in the hour that comes twice
        inside = [u for u in inside if not datetime.datetime.fromtimestamp(u, BERLIN).hour == 2]
    if has_log_t(options):
        return (inside + [t[0] * 0.8, t[-1] * 1.25]
                + [t[0] / 7e5, t[-1] * 7e5] * ("periodic" in options))
    period = re.search(r"--period ([\d.]+)(d?)", options)
    if period:
        length = float(period[1]) * (86400 if period[2] else 1)
        return inside + [round(u + n * length, 9) for u in t for n in (-2, 1, 30)]
    return (inside + [t[0] - width / 16, t[-1] + width / 16]
            + [t[-1] + 2.25 * width] * ("periodic" in options))


def make_case(number, kind, method, order, outside):
    t, y, options, _, clock = KINDS[kind]
    if "periodic" in options + method:
        y = y[:len(t) - 1] + y[:1]
    data = "".join(f"{clock.text(a)} {b!r}\n" for a, b in zip(t, y))
    arguments = f"-m {method} {options} -d {order}"
    at = places(kind, t, f"{options} {method}")
    rows = splfit(f"{arguments} -e {outside.replace('error', 'nan')} -a {','.join(map(clock.text, at))}", data)
    want = [float(row.split()[1]) for row in rows.splitlines()]
    inside = [value for value in want[:3 * len(t) - 2] if not math.isnan(value)] or [0]
    if has_log_t(options):
        at, want = at + [0, -1], want + [math.nan] * 2
    arguments += f" -e {outside}"
    if number % 5 == 0:
        data = splfit(f"-m {method} {options} -t", data)
        arguments = f"-l - -d {order} -e {outside}"
    # A constant has no range but rounding, so its size counts too.
    scale = max(max(inside) - min(inside), 0.01 * max(map(abs, inside)),
                0.01 * (order > 1 and kind in ("line", "convex")))
    return Case(f"{kind}: -m {method} {options} {arguments[arguments.index('-d '):]}",
                f"curve{number}", arguments, data,
                at, list(map(clock.cell, at)), want, scale,
                360 * ("--wrap" in options and order == 0))


def make_cases():
    draw = random.Random(int(os.environ.get("SEED", 1)))
    every = itertools.product(KINDS, (-1, 0, 0, 1, 2, 3),
                              ("error", "constant", "linear", "polynomial"))
    for number, (kind, order, outside) in enumerate(every):
        method = draw.choice(KINDS[kind][3])
        if "--norm" in method and order > 2:  # near an end, the last bit of t moves it by 2e-12
            order = 2
        if outside == "polynomial" and ("--norm" in method or order < 0
                                        and re.search("--log (y|both)", KINDS[kind][2])):
            outside = "nan"  # splfit refuses these
        yield make_case(number, kind, method, order, outside)


def sources(cases, language):
    return "".join(splfit(f"{case.arguments} -f {language} --name {case.name}", case.data)
                   for case in cases)


def write(path, text):
    with open(path, "w", encoding="utf-8") as file:
        file.write(text)
    return path


def run_c(cases):
    calls = "".join(f"{{ static const double t[] = {{{', '.join(f'{t!r}' for t in map(float, case.t))}}};"
                    f" show({case.name}, t, {len(case.t)}); }}\n" for case in cases)
    source = write("curves.c", sources(cases, "c") + "#include <stdio.h>\n"
                   "static void show(double (*f)(double), const double *t, int n)\n"
                   '{ for (int i = 0; i < n; i++) printf("%.17g\\n", f(t[i])); }\n'
                   f"int main(void) {{ {calls} }}\n")
    strict = ["-Wall", "-Wextra", "-pedantic", "-Werror"]
    if shutil.which("c++"):
        run("c++", *strict, "-fsyntax-only", "-x", "c++", source)
    run("cc", "-std=c99", *strict, source, "-lm")
    return run("./a.out").split()


def run_python(cases):
    calls = "".join(f"print(*map({case.name}, {case.t}))\n" for case in cases)
    return run("python3", "-W", "error", write("curves.py",
                                               sources(cases, "python") + calls)).split()


def run_javascript(cases):
    calls = "".join(f"console.log({case.t}.map({case.name}).join(' '));\n" for case in cases)
    return run("node", write("curves.mjs", sources(cases, "javascript") + calls)).split()


def run_gnuplot(cases):
    calls = "".join(f"print sprintf('%.17g', {case.name}({t!r}))\n" for case in cases
                    for t in case.t)
    write("curves.gp", sources(cases, "gnuplot"))
    return run("gnuplot", write("calls.gp", "set print '-'\nload 'curves.gp'\n" + calls)).split()


def run_excel(cases):
    """A row for each case and t. Its numbers keep 15 digits, as Excel would have them."""
    cells, results, row = [], [], 0
    for case in cases:
        try:
            formula = splfit(f"{case.arguments} -f excel", case.data).strip()
        except RuntimeError as error:
            assert "-m piecewise" in str(error), error
            results += [None] * len(case.t)
            continue
        formula = re.sub(r"\d+\.\d{9,}(e[-+]?\d+)?", lambda number: f"{float(number[0]):.15g}",
                         formula)
        for i, t in enumerate(case.cells):
            cells.append(f'<Cell Row="{row}" Col="0" ValueType="40">{t!r}</Cell>'
                         f'<Cell Row="{row}" Col="1" ExprID="{row - i + 1}">'
                         f'{"" if i else escape(formula.replace("A1", f"A{row + 1}"))}</Cell>')
            results.append(row)
            row += 1
    book = ('<Workbook xmlns:gnm="http://www.gnumeric.org/v10.dtd"><SheetNameIndex><SheetName>S</SheetName>'
            f"</SheetNameIndex><Sheets><Sheet><Name>S</Name><Cells>{''.join(cells)}</Cells></Sheet></Sheets></Workbook>")
    write("sheet.gnumeric", '<?xml version="1.0"?>\n' + re.sub("(</?)", r"\1gnm:", book))
    run("ssconvert", "--recalc", "sheet.gnumeric", "sheet.csv", env=os.environ | {"LC_ALL": "C"})
    with open("sheet.csv", encoding="utf-8") as file:
        values = [row[1].replace("#N/A", "nan") for row in csv.reader(file)]
    return [None if row is None else values[row] for row in results]


def read_formula(text, logarithmic):
    """The function that the lines of -f formula describe to a reader."""
    def calculate(expression, **names):
        return eval(expression.replace("^", "**"),
                    {"ln": math.log, "exp": math.exp, "mod": lambda a, b: a % b, **names})

    lines = []
    for expression, where in re.findall(r"^\w+ = (.*), for (.*)$", text, re.M):
        for words, test in (("t from (.*) on", r"t >= \1"),
                            ("t from (.*) to (.*)", r"\1 <= t <= \2"), ("above", ">"),
                            ("below", "<"), ("up to", "<="), (" = ", " == "), ("all t", "True")):
            where = re.sub(words, test, where)
        lines.append((where + " and t > 0" * logarithmic, expression))
    breaks = [float(t) for pair in re.findall(r"for t from (.*) to (.*)", text) for t in pair]
    repeats = re.search(r"repeats: (\w+)\((.*?)\) = (.*)", text)

    def value(t):
        for where, expression in reversed(lines):
            if calculate(where, t=t):
                return calculate(expression, t=t)
        if not repeats:
            return math.nan
        step = calculate(repeats[2], t=0)
        earlier = (t - step) / (calculate(repeats[2], t=1) - step)
        # The lines tell of later periods only, and at a break the reader's rounding decides.
        if t <= breaks[0] or any(math.isclose(earlier, u, rel_tol=1e-12, abs_tol=1e-9)
                                 for u in breaks):
            return None
        before = value(earlier)
        return before and calculate(repeats[3], t=earlier, **{repeats[1]: lambda _: before})

    return value


def run_formula(cases):
    curves = [read_formula(splfit(f"{case.arguments} -f formula", case.data),
                           has_log_t(case.title)) for case in cases]
    return [curve(t) for curve, case in zip(curves, cases) for t in case.t]


def error_of(case, got, want):
    if math.isnan(got) or math.isnan(want):
        return 0 if math.isnan(got) == math.isnan(want) else math.inf
    difference = math.remainder(got - want, case.wrap) if case.wrap else got - want
    if case.wrap and abs(got - want) > 1 and abs(math.remainder(want, 180)) > 1e-9:
        return math.inf
    return difference and abs(difference) / max(case.scale, abs(want), 1e-300)


def compare(language, cases, results):
    results, worst = iter(results), 0
    for case in cases:
        errors = [(error_of(case, float(got), want), t, got, want)
                  for t, want, got in zip(case.t, case.want, results) if got is not None]
        error, t, got, want = max(errors, key=lambda entry: entry[0], default=(0, 0, 0, 0))
        counts["skipped" if not errors else "passed" if error <= TOLERANCE else "failed"] += 1
        worst = max(worst, error)
        if error > TOLERANCE:
            print(f"FAIL {language}, {case.title}: at {t!r}, {got} for {want!r} ({error:.1e})",
                  file=sys.stderr)
    print(f"{language}: the largest error is {worst:.1e} of the range")


def main():
    cases = list(make_cases())
    runners = {"c": ("cc", run_c), "python": ("python3", run_python),
               "javascript": ("node", run_javascript),
               "gnuplot": ("gnuplot", run_gnuplot), "excel": ("ssconvert", run_excel),
               "formula": ("sh", run_formula)}
    for language in sys.argv[1:] or runners:
        tool, runner = runners[language]
        if shutil.which(tool):
            results = runner(cases)
            assert len(results) == sum(len(case.t) for case in cases), language
            compare(language, cases, results)
        else:
            counts["skipped"] += 1
            print(f"{language}: skipped for want of {tool}")
    print(f"languages: {counts['passed']} passed, {counts['failed']} failed, {counts['skipped']} skipped")
    return counts["failed"] > 0


with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    sys.exit(main())
