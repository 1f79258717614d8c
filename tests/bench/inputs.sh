#!/bin/sh
# Writes the benchmark's inputs into the current folder, unless they are there.
set -eu

# A slow sine with 1% noise at jittered t, in the given printf format; FLOOR cuts it off below.
rows() {
    awk -v n="$1" -v format="$2" -v floor="${3:--9}" 'BEGIN {
        srand(1)
        for (i = 0; i < n; i++) {
            t = (i + 0.8 * rand()) / 1000
            y = sin(t / 20) + 0.02 * (rand() + rand() + rand() - 1.5)
            printf format, t, y < floor ? floor : y
        }
    }'
}

[ ! -e complete ] || exit 0
rows 1000000 '%.6f %.9g\n' >standard.dat
rows 1000000 '%.6f %.9g\n' 0 >floored.dat
rows 10000000 '%.6f %.9g\n' >large.dat
rows 10000000 '%.6f %.9g\n' 0 >large-floored.dat
rows 20 '%.6f %.9g\n' >small.dat
{ echo t,y; tr ' ' , <standard.dat; } >standard.csv
awk '{ s = 2 * NR + (NR % 3 == 0)
       printf "2024-01-%02dT%02d:%02d:%02d,%s\n", 1 + s / 86400, s / 3600 % 24, s / 60 % 60, s % 60, $2
}' standard.dat >dated.csv
awk '{ printf "%s %.17g\n", $1, $1 * $1 + 1e-7 * $2 }' standard.dat >convex.dat
awk '{ printf "%s %.17g\n", $1, $1 * $1 + 1e-7 * $2 }' large.dat >large-convex.dat
awk 'BEGIN { for (i = 0; i < 1000; i++) for (j = 0; j < 1000; j++)
    printf "%d %d %.9g\n", i, j, sin(i / 50) * cos(j / 70) }' >grid.dat
mkdir -p batch
awk '{ file = sprintf("batch/%05d.dat", (NR - 1) / 100); print >file; if (NR % 100 == 0) close(file) }' standard.dat
touch complete
