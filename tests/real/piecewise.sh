# shellcheck shell=sh
# -m piecewise on third-party files, which are read in place from the folder REAL.
cd "$REAL" || exit

# at_most KEY LIMIT OPTIONS: that figure of the report is within the limit.
at_most() {
    prints 1 "splfit -m piecewise -v -n 2 $3 2>&1 | awk '\$1 == \"$1:\" { print \$2 <= $2 }'"
}

# The least sums of squares that Levenberg-Marquardt found from random starts, plus 0.1%. Jupp
# (1978) has nearly the same breaks for titanium.
at_most residual 0.007661 '--pieces 6 titanium.txt'
at_most residual 0.06935 '--pieces 4 --degree 1 titanium.txt'
at_most residual 63412 '--pieces 5 --degree 1 -c times,accel mcycle.csv'
prints '835.5 876.5 898.2 916.3 974' \
    "splfit -m piecewise --pieces 6 -t -P 4 titanium.txt | awk '!/^#/ { print \$1 }' | sed '1d; \$d' | xargs"

# The counts of de Boor's NEWNOT with Lawson's reweighting, and with breaks removed one at a time.
within() {
    at_most pieces "$2" "--tolerance $1 $3"
    at_most max-deviation "$1" "--tolerance $1 $3"
}
within 0.005 18 graphite_ocp.csv
within 0.005 19 '--degree 1 graphite_ocp.csv'
within 2 46 chemstation_utf16.csv
within 2 102 '--degree 1 chemstation_utf16.csv'

# A falling curve gives a table whose every row is below the one before.
prints 0 "splfit -m piecewise --degree 1 --keep decreasing --tolerance 0.005 -t graphite_ocp.csv |
    awk '!/^#/ { wrong += rows++ && \$2 >= last; last = \$2 } END { print wrong + (rows < 2) }'"
