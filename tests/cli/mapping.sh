# shellcheck shell=sh
# shellcheck disable=SC2016 # dollars are meant as text
# Zone, unit, logarithm, period and calendar in combination. The values are worked out by hand, from
# straight lines, constants and the calendar.

# A saved table's zone applies to the dates in options and side files, each table's to its own.
printf '2024-01-01 0\n2024-01-03 48\n' >days
splfit -t --timezone Asia/Tokyo days >tokyo
splfit -t --timezone UTC-05:00 days >lima
splfit -t days >plain
splfit -t --time-unit h days >hours
echo 2024-01-02 >noon
gives '2024-01-02T00:00:00+09:00 24' '' -l tokyo -a 2024-01-02
gives '2024-01-02T00:00:00+09:00 24' '' -l tokyo -a '2024-01-02 00:00 JST'
gives '2024-01-02T09:00:00+09:00 33' '' -l tokyo -a 2024-01-02T00:00Z
gives '2024-01-02T05:00:00+09:00 29|2024-01-02T09:00:00+09:00 33' '' -l tokyo -P 9 -n 2 \
    -r 2024-01-02T05:00,2024-01-02T00:00Z
gives '2024-01-02T00:00:00+00:00 33' '' -l tokyo -a 2024-01-02 --timezone UTC
for request in '-a 2024-01-02' '-A noon'; do
    prints '2024-01-02 24|2024-01-02T00:00:00+09:00 24|2024-01-02T00:00:00-05:00 24' \
        "cat plain tokyo lima | splfit -l - $request | grep ^2"
done
outcome 2 '*--at: the zone in "2024-01-02 00:00 EST" is not that of the data*' '' '' \
    -l tokyo -a '2024-01-02 00:00 EST'
outcome 2 '*--range does not end after its start*' '' '' -l tokyo -r 2024-01-02T00:00Z,2024-01-02T05:00
if [ -e "${TZDIR:-/usr/share/zoneinfo}/right/Europe/Berlin" ]; then
    misuse '*counts leap seconds*such as Europe/Berlin' --timezone right/Europe/Berlin
else
    skip 'the zones with leap seconds'
fi

# Merged tables keep their own units.
prints '2024-01-02 24 24 24 1' 'cat plain hours | splfit -l - --merge -a 2024-01-02 -d 0,1'
prints '2024-01-01 2024-01-02 288 12' \
    'cat hours plain | splfit -l - --merge -a 2024-01-01,2024-01-02 --integrals'

# Each period of a logarithmic axis is eight times as long as the last.
level='1 5\n2 5\n4 5\n8 5\n'
gives '0.01 700 3499.95' "$level" --log t --ends periodic -a 0.01,700 --integrals -P 12
gives '0.125 -4.375|100 495' "$level" --log t --ends periodic -a 0.125,100 -d -1 -P 12
gives '100 495' "$level" --log t --ends periodic -r 1,600 -d -1 --where 495 -P 12
printf '1 1\n2 4\n4 10\n8 1\n' >octaves
prints '8 64' 'splfit --log t --ends periodic -a 3,24 -d 1,2 octaves |
    awk "NR == 1 { a = \$2; b = \$3 } END { print a / \$2, b / \$3 }"'

# Bins beside a gap stop at the next row.
gives '1.5 3 100|3 6 10' '0 1\n1.5 1\n3 100\n6 10\n10 1\n14 1\n' -q -P 9 -m meanvalue --totals \
    --bins end --max-gap 1 -a 1.5,3,6 --integrals
gives '8 11 10' '0 1\n4 1\n8 10\n11 100\n12.5 1\n14 1\n' -q -P 9 -m meanvalue --totals \
    --bins start --max-gap 1 -a 8,11 --integrals

# Gaps and bins follow the calendar.
berlin=--timezone=Europe/Berlin
gives '2023-10-29T12:00:00+01:00 1' '2023-10-29 1\n2023-10-30 1\n' $berlin --max-gap 1d -a 2023-10-29T12:00
gives '2023-10-15T00:00:00+02:00 1' '2023-10-01 1\n2023-11-01 1\n' $berlin --max-gap 1mo -a 2023-10-15
refuses '*no two points are within*' '2023-10-29 00:00,1\n2023-10-30 00:01,1\n' $berlin --max-gap 1d
gives '2024-03-31T12:00:00+02:00 1' '2024-03-30T12:00Z 1\n2024-03-31T12:00Z 1\n' $berlin --max-gap 1d \
    -a 2024-03-31T12:00
gives '2023-10-23T00:00:00+02:00 2023-10-30T00:00:00+01:00 3' '2023-10-16 1\n2023-10-23 3\n' $berlin \
    -m meanvalue --totals --bins start -r 2023-10-23, -n 2 --integrals -P 9
gives '2023-03-20T00:00:00+01:00 2023-03-27T00:00:00+02:00 3' '2023-03-27 3\n2023-04-03 1\n' $berlin \
    -m meanvalue --totals --bins end -r ,2023-03-27 -n 2 --integrals -P 9
gives '2023-01-15 2023-03-15 4' '2023-01-15 1\n2023-02-15 3\n' -m meanvalue --totals --bins start -n 2 \
    --integrals -P 9

# Samoa had no 30 December 2011.
prints '29T00|29T12|31T00|31T12|01T00' 'printf "2011-12-29 1\n2012-01-01 3\n" |
    splfit --timezone Pacific/Apia -s 12h --align | cut -c 9-13'
prints '28 1|29 2|31 3' 'printf "2011-12-29 1\n2011-12-31 2\n2012-01-01 3\n" |
    splfit --timezone Pacific/Apia -m meanvalue --totals --bins end -s 1d --integrals -P 9 |
    awk "{ print substr(\$1, 9, 2), \$3 }"'

# Folded rows merge as duplicates do, each counting once.
folded='0 1\n0 2\n1 5\n2 3\n3 9\n'
gives '0 4|1 5|2 3|3 4' "$folded" --period 3 --duplicates mean -a data
gives '0 4' "$folded" --period 3 --duplicates mean --log y -a 0
gives '0 0' '0 350\n1 20\n2 10\n' --period 2 --wrap 360 --duplicates mean -a 0
gives '0 350' '0 350\n1 20\n2 710\n' --period 2 --wrap 360 -a 0

# A first or last row without a value still sets the period.
gives '1 1|5 1' '0 0\n1 1\n2 0\n3 -1\n4 nan\n' -q --ends periodic -a 1,5
gives '0 5|1 1' '0 nan\n1 1\n2 3\n4 5\n' -q -m linear --ends periodic -a 0,1
prints 1 'printf "0 0\n1 1\n2 0\n3 -1\n4 nan\n" | splfit -q -m denoise --df 3 --ends periodic -a 1,5 |
    cut -d " " -f 2 | uniq | wc -l | tr -d " "'

# An open range ends at the last t of folded data, saved or not.
printf '0 0\n1 1\n2 0\n3 -1\n4 0\n5 1\n6 0\n7 -1\n' >waves
gives '5 1|6 0|7 -1' '' --period 4 -r 5, -s 1 waves
prints '5 1|6 0|7 -1' 'splfit --period 4 -t waves | splfit -l - -r 5, -s 1'

# The local methods close their period, and a step comes at the same phase in each.
gives '3.5 1|4.5 2|-0.5 1' '0 0\n1 4\n3 2\n' -m linear --period 4 -a 3.5,4.5,-0.5
gives '3.9 2|4 0|8.5 0' '0 0\n1 4\n3 2\n' -m previous --period 4 -a 3.9,4,8.5
gives '3.4 2|3.6 0|4.6 4' '0 0\n1 4\n3 2\n' -m nearest --period 4 -a 3.4,3.6,4.6
gives '0.7 3|3.1 1|3.4 2|100.7 3' '0.1 1\n0.4 2\n9.7 3\n' -m previous --period 1 -a 0.7,3.1,3.4,100.7
gives '2024-03-02T08:00:00 2' '2024-01-01T00:00 1\n2024-01-05T08:00 2\n' -m previous --period 1d \
    -a 2024-03-02T08:00
for method in pchip akima monotone; do
    same "printf '0 0\n1 4\n3 5\n4 2\n' | splfit -q -m $method --period 6 -r 0,6 -n 12 -d 0,1 -P 9" \
        "awk 'BEGIN { for (t = -60; t < 60; t += 6) print t, 0 ORS t + 1, 4 ORS t + 3, 5 ORS t + 4, 2 }' |
        splfit -q -m $method -r 0,6 -n 12 -d 0,1 -P 9"
done

# Angles take the short way across the seam, and may go round in each period.
gives '2 355|20 355' '0 350\n8 10\n16 0\n' -m linear --wrap 360 --period 24 -a 2,20
printf '0 0\n8 120\n16 240\n32 120\n' >sun
for method in natural linear pchip denoise; do
    set -- -m $method --wrap 360 --period 24 -P 6 sun
    gives '20 300 15|-26 330 15' '' "$@" -a 20,-26 -d 0,1
    gives '20 80 30' '' "$@" -a 20,80 --means
    gives '20 300|44 300' '' "$@" -r 0,50 --where 300
done
prints '# splfit-table 3' 'splfit --wrap 360 --period 24 -t sun | head -n 1'
prints '20 80 30' 'splfit --wrap 360 --period 24 -t sun | splfit -l - -a 20,80 --means -P 9'
prints '# splfit-table 2' 'printf "0 350\n8 10\n" | splfit --wrap 360 --period 24 -t | head -n 1'

# Among forty days of a steady direction, strays that lead all the way round add no turn.
awk 'BEGIN { for (i = 0; i < 960; i++) print i, i == 12 ? 130 : i == 36 ? 250 : 10 + i % 7 - 3 }' >wind
gives '6 10|18 10' '' -q -m denoise --robust --wrap 360 --period 24 -a 6,18 --fixed 0 wind

# Times of day after midnight.
night='22:00 1\n23:00 2\n01:00 4\n03:00 6\n'
gives '23:00:00 2|25:00:00 4' "$night" -m linear -r 23:00,01:00 -n 2
gives '25:00:00 4|27:00:00 6' "$night" -m linear -r 01:00, -n 2
gives '22:00:00 1|25:00:00 4' "$night" -m linear -r ,01:00 -n 2
gives '25:00:00 4|21:00:00 1|28:00:00 6' "$night" -m linear -a 01:00,21:00,04:00 -e constant
gives '01:00:00 1' '22:00 1\n23:00 2\n' -a 01:00 -e constant
