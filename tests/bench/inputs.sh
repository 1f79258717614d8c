#!/bin/sh
# usage: inputs.sh NAME
#
# Writes one of the benchmark's inputs into the current folder, unless it is there.
set -eu
[ ! -e "$1" ] || exit 0

# rows COUNT Y [DIGITS]: rows at jittered t, a thousand to a unit. Y is an expression for awk, in
# which `wave` is a slow sine with 1% noise.
rows() {
    awk -v n="$1" -v format="%.6f %.${3:-9}g\n" 'BEGIN {
        srand(1)
        for (i = 0; i < n; i++) {
            t = sprintf("%.6f", (i + 0.8 * rand()) / 1000) + 0
            noise = 0.02 * (rand() + rand() + rand() - 1.5)
            wave = sin(t / 20) + noise
            printf format, t, ('"$2"')
        }
    }'
}

case $1 in
large-*) count=10000000 ;;
tenth-*) count=100000 ;;
*) count=1000000 ;;
esac

rm -rf unfinished unfinished.d
case $1 in
*standard.dat) rows $count wave ;;
*floored.dat) rows $count 'wave < 0 ? 0 : wave' ;;
*convex.dat) rows $count 't * t + 1e-7 * wave' 17 ;;
rising.dat) rows $count 't / 10 + sin(t / 20)' 12 ;;
noisy-rising.dat) rows $count 't / 10 + wave' ;;
walk.dat) rows $count '(level += 0.1 * (rand() - 0.5)) + 10 * noise' ;;
temperature.dat) rows $count 'sprintf("%.1f", 20 + 5 * sin(t / 14) + 2 * noise)' ;;
jump.dat) rows $count 'sin(t / 50) + (t > 400)' ;;
levels.dat) rows $count '1 + 97 * rand()' | cut -d ' ' -f 2 ;;
holes.dat) rows $count wave | awk 'NR % 10 == 5 { $2 = "NA" } 1' ;;
small.dat) rows 20 wave ;;
standard.csv) echo t,y && rows $count wave | tr ' ' , ;;
dated.csv)
    rows $count wave | awk '{ s = 2 * NR + (NR % 3 == 0)
        printf "2024-01-%02dT%02d:%02d:%02d,%s\n", 1 + s / 86400, s / 3600 % 24, s / 60 % 60, s % 60, $2 }'
    ;;
grid.dat)
    awk 'BEGIN { for (i = 0; i < 1000; i++) for (j = 0; j < 1000; j++)
        printf "%d %d %.9g\n", i, j, sin(i / 50) * cos(j / 70) }'
    ;;
files) # 10,000 files of 100 points, each with a period or so of a noisy sine
    mkdir unfinished.d
    rows $count 'sin(t * 50) + 10 * noise' |
        awk '{ file = sprintf("unfinished.d/%05d", (NR - 1) / 100); print >file; if (NR % 100 == 0) close(file) }'
    exec mv unfinished.d files
    ;;
*) echo "inputs.sh: no input is named $1" >&2 && exit 2 ;;
esac >unfinished
mv unfinished "$1"
