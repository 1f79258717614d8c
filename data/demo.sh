#!/bin/sh
# What `make demo` runs. SPLFIT is the program.
set -eu

show() {
    printf '\n# %s\n$ splfit' "$1"
    shift
    printf ' %s' "$@"
    echo
    "$SPLFIT" "$@"
}

show 'The usual spline overfills the tank, and runs it below empty:' -s 0.5 -P 4 data/tank.dat
show 'The smoothest curve that does not:' -m monotone -s 0.5 -P 4 data/tank.dat
show 'Monthly rain as daily amounts that add up, and are never negative:' \
    -m meanvalue --totals --nonnegative --integrals -s 1d -r 2024-05-10,2024-05-15 -P 4 data/rain.csv
if command -v gnuplot >/dev/null 2>&1; then
    show 'Noisy points, smoothed automatically:' -m smooth-cubic --plot - data/noisy.csv
fi
