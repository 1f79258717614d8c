# shellcheck shell=sh
# Which interval a value belongs to. The means over the bins must come back as they went in.

bins() {
    rows=$1 text=$2
    shift 2
    gives "$rows" "$text" -m meanvalue -P 12 "$@"
}
bins '0.05 0.15 4|0.15 0.25 7|0.25 0.35 1' '0.1 4\n0.2 7\n0.3 1\n' -n 4 --means
bins '0 1 4|1 3 7|3 5 1' '0 4\n1 7\n3 1\n' --bins=start -a data --means
bins '0 1 4|1 3 7' '0 4\n1 7\n3\n' --bins=start -a data --means
bins '-1 0 4|0 1 7|1 3 1' '0 4\n1 7\n3 1\n' --bins=end -a data --means
bins '2 3 4|3 5 7' '2\n3 4\n5 7\n' --bins=end -a data --means
bins '0 1 4|1 3 7' '0 1 4\n1 3 7\n' --bins=bounds --totals -a data --integrals
bins '0 1 0|1 2 2.5|2 3 5' '0 1 0\n2 3 5\n' --bins=bounds -a data --means -P 9 -a 0,1,2,3
bins '0 7|2 7' '0 2 7\n' --bins=bounds -n 2
bins '0 1|1 1|2 nan|3 nan|4 5|5 5' '0 1 1\n4 5 5\n' --bins=bounds --max-gap 2 -s 1
bins '0.5 1|2.5 1|4.5 nan|6.5 nan|8.5 5|10.5 5' '1 1\n2 1\n9 5\n10 5\n' --max-gap 2 -s 2
warns '*stdin:3: warning: the last row has t alone*' '0 1 4|1 3 7' '0,4\n1,7\n3,\n' -m meanvalue -a data --means -P 12
warns '*stdin:2: warning: left out 1 missing value*' '1.5 2.5 3' '1 1\n2 NA\n3 5\n' -m meanvalue -a 1.5,2.5 --means -P 12
warns '*stdin: warning: the last whole step ends at 2, and what lies between there and 3*' '0 2 8' \
    '0 3 4\n' -m meanvalue --bins=bounds -s 2 --integrals
refuses 'stdin:2: the bin from 1 overlaps the one on line 1*' '0 2 4\n1 3 7\n' -m meanvalue --bins=bounds
refuses 'stdin:1: the bin from 2 ends where it starts, or before*' '2 0 4\n' -m meanvalue --bins=bounds
refuses 'stdin:2: at t = 2, the value is negative*' '1 4\n2 -1\n3 2\n' -m meanvalue --nonnegative
refuses 'stdin:2: at t = 2, the weight -1 is negative*' '1 4 1\n2 1 -1\n3 2 1\n' -m smooth -w 3
refuses 'stdin:2: column 3 has no value for this row*' '1 4 1\n2 1\n3 2 1\n' -m smooth -w 3
refuses 'stdin:1: every weight is zero*' '1 4 0\n2 1 0\n' -m smooth -w 3

# Calendar bins have their true length, and a missing month must not widen its neighbours.
bins '2024-02-01 1|2024-04-01 1' '2024-02,29\n2024-03,31\n' --totals -n 2
bins '2023-01-01 1|2025-01-01 1' '2023-01-01,365\n2024-01-01,366\n' --totals -n 2
bins '2024-01-01 1|2024-07-01 1' '2024-01-01,91\n2024-04-01,91\n' --totals -n 2
bins '2024-02-28 2|2024-03-01 2' '2024-02-28,48\n2024-02-29,48\n' --totals --time-unit=h -n 2
bins '2024-01-01 1|2024-03-01 1' '2024-02-01,31\n2024-03-01,29\n' --totals --bins=end -n 2
bins '2023-12-31 1|2024-04-30 1' '2024-01-31,31\n2024-02-29,29\n2024-04-30,30\n' --totals --bins=end -n 2 -q
bins '2023-12-31T23:00:00Z 1|2024-03-31T23:00:00Z 1' \
    '2024-01-01T00:00+01:00,31\n2024-02-01T00:00+01:00,29\n2024-03-01T00:00+01:00,31\n' --totals --bins=start -n 2
warns '*stdin:3: warning: 1 gap in the calendar*' \
    '2024-01-01 2024-02-01 31|2024-02-01 2024-03-01 29|2024-03-01 2024-04-01 31|2024-04-01 2024-05-01 30' \
    '2024-01,31\n2024-02,29\n2024-04,30\n' -m meanvalue --totals -s 1mo --integrals
refuses 'stdin:1: these dates or times do not say*give --bins*' '2024-01-03,1\n2024-01-10,2\n' -m meanvalue

for positive in '' --nonnegative; do
    same "splfit -m meanvalue --totals $positive -s 1d --integrals '$ROOT/data/rain.csv' |
        awk '{ sum[substr(\$1, 1, 7)] += \$3 } END { for (m in sum) printf \"%s,%.10f\n\", m, sum[m] + 1 }' | sort" \
        "awk -F , '/^2024/ { printf \"%s,%.10f\n\", \$1, \$2 + 1 }' '$ROOT/data/rain.csv'"
done
prints 0 "splfit -m meanvalue --totals --nonnegative -s 1h '$ROOT/data/rain.csv' | grep -c ' -'"

# A reported parameter, passed back, gives the same fit.
for pair in smooth:alpha smooth-cubic:lambda; do
    fit="splfit -m ${pair%:*} $ROOT/data/noisy.csv"
    same "$fit" "$fit --${pair#*:} \$($fit -v 2>&1 | sed -n 's/^${pair#*:}: //p')"
done

# Hourly totals that lose rows, or an hour of the autumn, are not summed in silence.
hours='2024-10-27T00:00 1\n2024-10-27T01:00 1\n2024-10-27T02:00 1\n2024-10-27T03:00 1\n'
warns 'splfit: stdin:5: warning: this row?s total is spread over 3 times the usual*' '2024-10-27T00:00:00 2024-10-27T06:00:00 4' \
    "${hours}2024-10-27T06:00 1\n" -m meanvalue --totals --bins=end --integrals -a 2024-10-27T00:00,2024-10-27T06:00 -P 9
warns '*1 of the rows from here on repeat another*--timezone*' '2024-10-27T00:00:00 2024-10-27T04:00:00 4' \
    "${hours}2024-10-27T03:00 1\n" -m meanvalue --totals --bins=start --integrals -n 2 -P 9
