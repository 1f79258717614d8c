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

if command -v gnuplot >/dev/null 2>&1; then
    show 'Noisy readings of a charge become a curve that only rises, from 0 to 100%:' \
        -m denoise --keep increasing --within 0,100 --plot - data/charge.csv
fi
show 'The minutes at which it reaches 50% and 90%:' \
    -m denoise --keep increasing --within 0,100 --where 50,90 -P 3 data/charge.csv
