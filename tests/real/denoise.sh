# shellcheck shell=sh
# denoise on third-party files, which are read in place from the folder REAL.

cd "$REAL" || exit
fit='splfit -q -m denoise'

# judged WHAT CONDITION COMMAND: an awk condition on the rows, with y[i] the value in row i.
judged() {
    holds "$1" sh -c "$3 | tr , ' ' | awk '/^[-0-9]/ { n++; y[n] = \$2; low[n] = \$3; high[n] = \$4
        if (n > 1) { rises += y[n] > y[n - 1]; falls += y[n] < y[n - 1] } } END { exit !(n && ($2)) }'"
}
judged 'graphite falls throughout' 'rises == 0' "$fit --keep decreasing -n 5000 graphite_ocp.csv"
judged 'graphite keeps its last step' 'y[1] - y[2] > 0.03' "$fit --keep decreasing -a 0.57,0.65 graphite_ocp.csv"
judged 'hepatitis rises to 1' 'falls == 0 && y[1] > 0 && y[n] > 0.98 && y[n] <= 1' \
    "$fit -w 3 --keep increasing --within 0,1 hepatitis.csv"
judged 'the crash starts flat, with a narrow band' \
    'y[1] > -5 && y[1] < 1 && y[2] > -5 && y[2] < 1 && 5 * (high[2] - low[2]) < high[3] - low[3]' \
    "$fit -c times,accel --confidence 95 -a 4,10,30 mcycle.csv"

# Nine heads in ten lie within the band.
heads="$fit -c age,head --keep increasing --prediction 90 --at data head_circumference.csv"
prints 9 "{ $heads; echo; splfit -q -m denoise -c age,head --residuals head_circumference.csv; } | tr , ' ' |
    awk '!NF { second = 1 } !/^[0-9]/ { next } !second { low[\$1] = \$3; high[\$1] = \$4; next }
         { n++; inside += low[\$1] <= \$2 && \$2 <= high[\$1] } END { print int(10 * inside / n + 0.5) }'"

count="grep -c '^[0-9]'"
prints 4 "$fit -c date,temp_max --peaks 0.01 seattle-weather.csv | $count"
same "$fit -c 2,3 --peaks 1.5 co2-mm-mlo.csv | $count" "splfit -q -m linear -c 2,3 --peaks 1.5 co2-mm-mlo.csv | $count"
same "$fit --peaks 5 chemstation_utf16.csv | $count" "splfit -q -m linear --peaks 5 chemstation_utf16.csv | $count"
prints 2 "$fit --robust --cutoff 15 --peaks 200 raman.txt | $count"
