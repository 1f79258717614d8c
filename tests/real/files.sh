# shellcheck shell=sh
# Third-party files, which are not part of splfit and are read in place from the folder REAL.

# rows COUNT FILE OPTION...: the file is fitted, and has that many rows.
rows() {
    count=$1 file=$REAL/$2
    shift 2
    prints "rows: $count|0" "{ splfit -v $* '$file' 2>&1 >/dev/null; echo \$?; } | grep -e '^rows:' -e '^[0-9]*\$'"
}
rows 49 titanium.txt
rows 9 rpn14.txt
rows 19 pressure.csv -c temperature,pressure
rows 133 mcycle.csv -c times,accel -m smooth-cubic
rows 87 volcano.csv -m biquartic --matrix
rows 820 co2-mm-mlo.csv -c 1,3
rows 682 co2_mm_mlo.txt -c 3,4 --missing=-99.99
rows 1461 seattle-weather.csv -c date,precipitation
rows 1001 jasco_uvvis.csv
rows 32 destatis_cpi.csv
rows 1944 chemstation_utf16.csv
rows 39 soil_horizons.csv -m smooth --bins=bounds -c top,bottom,clay --group id
rows 61 e387.dat --curve

cd "$REAL" || exit
fact() { prints "$1" "splfit -v $2 2>&1 | grep '^${1%%:*}:'"; }
fact 'grid: 87 x 61' '-m biquartic --matrix volcano.csv'
fact 'missing: 7' '-c 3,4 --missing=-99.99 co2_mm_mlo.txt'
fact 'datasets: 7' '-m smooth --bins=bounds -c top,bottom,clay --group id soil_horizons.csv'

# never CONDITION OPTIONS: there are rows, and the awk condition holds for none of them.
never() { prints 'ok' "splfit $2 | awk '$1 { bad++ } { last = \$2 } END { if (NR > 0 && !bad) print \"ok\" }'"; }
# shellcheck disable=SC2016 # awk's fields
{
    never '$2 < 0 || $3 < -1e-15' '-m convex -c temperature,pressure -n 5000 -d 0,2 pressure.csv'
    never '$2 < last || $2 > 0.999994' '-m monotone -n 50000 rpn14.txt'
    never '$2 < 0' '-m meanvalue --nonnegative -s 1h -c date,precipitation seattle-weather.csv'
    # A round nose: the tangent turns by less than a tenth of a radian from sample to sample.
    never '{ turn = atan2($2 * v - $4 * u, $2 * u + $4 * v); u = $2; v = $4 } NR > 1 && turn * turn > 0.01' \
        '--curve -n 20001 -d 0,1 e387.dat'
    # R 4.2.2: predict(smooth.spline(times, accel), c(10, 20, 30, 40)), on a range of 209.
    never 'BEGIN { split("0.559 -110.661 26.904 4.057", r) } ($2 - r[NR]) ^ 2 > 0.01' \
        '-m smooth-cubic -c times,accel -a 10,20,30,40 mcycle.csv'
}
same "splfit -m smooth-cubic -c times,accel -P 7 mcycle.csv | cut -d ' ' -f 2" \
    "awk -F , 'NR > 1 { print \$2 \"e-3\", \$3 }' mcycle.csv | splfit -m smooth-cubic -P 7 | cut -d ' ' -f 2"
