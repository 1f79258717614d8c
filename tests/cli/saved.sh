# shellcheck shell=sh
# shellcheck disable=SC2016 # dollars are meant as text
# A saved table gives the same output as the fit, bit for bit.

cp "$ROOT"/data/* .

# reloads 'FIT OPTIONS' 'OUTPUT OPTIONS'...
reloads() {
    fit=$1
    shift
    for request in -t '' '-f json -n 3' '-f csv -n 7 -d 1,0' "$@"; do
        same "splfit -q $fit $request" "splfit -q $fit -t | splfit -q -l - $request"
    done
}

awk '!/^#/ { print $1, -$2 }' OFMT=%.17g irvine.dat >arch.dat
for method in $(splfit --help | sed -n '/^Methods:/,/^$/s/^  \([a-z-]*\) .*/\1/p'); do
    case $method in
    biquartic) reloads '-m biquartic --matrix hill.csv' '-a 9,1 -e linear' ;;
    concave) reloads '-m concave arch.dat' ;;
    *) reloads "-m $method irvine.dat" '-r -1,2 -e polynomial -d -1,2' '-n 9 --means' ;;
    esac
done
printf 'g,t,a,b\nx,1,1,\nx,2,4,1\nx,3,2,2\nx,7,3,0\nx,20,1,1\nx,21,3,2\n"splfit-table 2",0,1,1\n"splfit-table 2",1,2,2\n' >long.csv
printf '1700000000123456789 0\n1700000000123456799 1\n1700000000123456809 90\n1790000000123456811 99\n' >nano.dat
printf '2024-03-31T12:00:00.000000001Z 0\n2024-03-31T12:00:00.00000001Z 1\n2024-03-31T12:00:00.00000002Z 90\n2024-03-31T13:00Z 91\n' >stamps.dat
printf '00:00 1\n00:10 0\n00:20 9\n' >clock.dat
printf '0 0\n1 1\n\n0 2\n1 5\n\n\n0 1\n3 0\n' >blocks.dat
reloads '--group g -c t,a,b --max-gap 2 long.csv' '-s 1'
reloads '-m monotone nano.dat' '-s 10000000000000001'
reloads '-m monotone --time-unit=min stamps.dat'
reloads '-m meanvalue --bins=centers --nonnegative clock.dat'
reloads '-m meanvalue --totals --nonnegative --ends=periodic rain.csv' '-s 1d --integrals' '-a 2030-01-01'
reloads '--degree 7 --ends=periodic --curve loop.dat'
reloads '-m biquartic --matrix --knots=midpoints hill.csv'
reloads 'blocks.dat tank.dat'

# Tables that released versions wrote. They are never written again: each must go on loading.
for table in "$ROOT"/tests/cli/saved/*.tbl; do
    same "splfit -l '$table' -n 4 -f csv" "cat '${table%.tbl}.csv'"
done

splfit -m shape -t tank.dat >good.tbl
same 'splfit -l good.tbl' "sed 's/\$/\r/' good.tbl | splfit -l -"
prints '2.5 48' 'splfit -m linear -t -P 3 tank.dat | splfit -l - -a 2.5'
prints '1.0002 3' "printf '1.0001 2\n1.0002 3\n' | splfit -t -P 3 | splfit -l - -a 1.0002"

# Cut anywhere, a table is refused. Only its last line feed may go.
refuses_every_cut() {
    whole=$(cat "$1")
    size=${#whole}
    while [ $((size -= $2)) -ge 0 ]; do
        printf "%.${size}s" "$whole" >cut.tbl
        splfit -l - <cut.tbl >rows 2>message
        [ $? = 1 ] && [ ! -s rows ] && read -r said <message && [ "${said#splfit: stdin}" != "$said" ] ||
            ! echo "  at byte $size" || return 1
    done
}
splfit -t blocks.dat >series.tbl
holds 'a cut table is refused' refuses_every_cut good.tbl 3
holds 'a cut series is refused' refuses_every_cut series.tbl 3
damaged() {
    sed "$2" "$1" >damaged.tbl
    refuses "damaged.tbl:*: $3*" '' -l damaged.tbl
}
damaged good.tbl 's/^3 92/3 93/' 'the table is damaged*checksum'
damaged good.tbl 's/degree: 3/degree: 2/' 'the table is damaged'
damaged good.tbl 's/"hour"/"day"/' 'the table is damaged*checksum'
damaged good.tbl '/^2 /d' 'the table is damaged*fewer rows'
damaged good.tbl '$p' 'the table is damaged*belongs to no section'
damaged series.tbl '/part: 2/,/^1 5/d' 'the table is damaged'
damaged series.tbl '$d' 'the table is damaged*more should follow'
damaged good.tbl 's/table 1/table 4/' 'this table has format version 4*use a later splfit'
refuses 'tank.dat:3: no line "# splfit-table 1" comes before this one*' '' -l tank.dat
