# shellcheck shell=sh
# shellcheck disable=SC2016 # dollars are meant for sed
# Each way in which a table can be malformed meets its own check, and not merely the checksum.

printf '0 0\n1 1\n2 4\n' | splfit -t >plain
printf '2024-01-01 0\n2024-01-02 1\n' | splfit -t >dated
printf '0 0\n1 1\n\n0 2\n1 5\n' | splfit -t >parts
printf '0 0 0\n1 1 2\n5 1 1\n6 0 3\n' | splfit -c 1,2,3 --max-gap 2 -t >runs
printf '0 0 0\n1 1 2\n\n0 1 1\n1 0 3\n' | splfit -c 1,2,3 -t >columns
printf '0 0\n1 1\n5 1\n6 0\n\n0 0\n1 1\n' | splfit --max-gap 2 -t >gaps
printf '0 0 1\n0 1 2\n1 0 3\n1 1 5\n2 0 1\n2 1 1\n' | splfit -m biquartic -t >surface
printf '1 1 1\n2 4 8\n' | splfit -c 1,2,3 --log=both -t >logs

# edited TABLE SCRIPT...: after each script for sed, the table is refused for `reason`.
edited() {
    table=$1
    shift
    for script in "$@"; do
        sed "$script" "$table" >bad
        holds "$table after $script: $reason" is_refused
    done
}
is_refused() {
    splfit -l bad >rows 2>message
    [ $? = 1 ] && [ ! -s rows ] && grep -q "^splfit: bad:[0-9]*: the table is damaged.*$reason" message ||
        ! cat message >&2
}
# with LINE: a script that adds a line to the first header, where it overrides an earlier one.
with() { printf '1,/^# checksum/s/^# checksum/# %s\\\n&/' "$1"; }

reason='this line of the header cannot be read'
for line in 'name: x' 'name: "x' 'degree: x' 'degree:' 'rows: 18446744073709551619' 'column: 0 of 1' \
    'column: 2 of 1' 'column: 1 1' 'column: x of 1' 'run: 1 of 1x' 'periodic: no' 'kind: solid' 'axis: moon' \
    'time-unit: y' 'origin: x' 'origin: 2024-01-01' 'origin: 1e300' 'log: z' 'range: x 1' 'range: 1' \
    'wrap: x' 'wrap: 0' 'wrap: 1e999'; do
    edited plain "$(with "$line")"
done

reason='the header above is incomplete or inconsistent'
edited plain '/^# method/d' '/^# degree/d' "$(with 'degree: 8')" "$(with 'rows: 0')" "$(with 'spacing: 3')" \
    "$(with 'part: 1')" "$(with 'label: "a"')" "$(with 'time-unit: h')" 's/^# rows: 3/# rows: 1\
# periodic: yes/' '/^# checksum/s/$/0/' '/^# checksum/s/.$/g/'
edited dated '/^# origin/d'
edited parts '/^# part/d'
edited surface "$(with 'scan: 1')" "$(with 'scan: 4')" "$(with 'scan: 6')" "$(with 'column: 1 of 2')" \
    "$(with 'run: 1 of 2')" "$(with 'origin: 5')" "$(with 'log: y')"
edited logs "$(with 'wrap: 360')" "$(with 'origin: 5')" "$(with 'range: 0 2')" "$(with 'range: 2 1')" \
    "$(with 'range: 1 1e999')"

reason='the header ends before its checksum'
edited plain '/^# checksum/d' '4q'

reason='this row cannot be read'
edited plain '$s/^2/x/' '$s/^2/2024-01-01/' '$s/^2 4/2 x/' '$s/^2 4/2 1e999/' '$s/$/ 0/' '$s/ [^ ]*$//'

reason='it has fewer rows'
edited plain '$d' '$s/^/#/'

# The sections of "runs" are column 1 in two runs, then column 2 in two runs.
reason='a section before this one is missing'
edited plain "$(with 'column: 2 of 2')" "$(with 'run: 2 of 2')"
edited runs 's/run: 2 of 2/run: 1 of 2/' 's/run: 2 of 2/run: 2 of 3/' '/run: 2 of 2/s/$/\
# column: 2 of 2/' '/run: 2 of 2/s/$/\
# column: 1 of 3/' '/column: 2 of 2/,$s/run: 1 of 2/run: 2 of 2/' 's/column: 2 of 2/column: 1 of 2/' \
    's/column: 2 of 2/column: 2 of 3/'
edited gaps '/run: 2 of 2/s/$/\
# part: 2/'
edited columns '/column: 2 of 2/s/$/\
# part: 7/'
edited parts 's/part: 2/part: 3/'

reason='a dataset before this line is missing'
edited parts 's/splfit-end 2/splfit-end 3/' 's/splfit-end 2/splfit-end 2x/'

reason='more should follow'
edited runs '/^1 2 /q'
awk '/^# splfit-table/ && ++sections > 2 { exit } 1' runs >one-column
edited one-column ''

reason='it holds no fit'
edited plain '1s/.*/# a comment/;1q'

refuses '.: cannot read: Is a directory*' '' -l .

# These tables have the right checksums, worked out from splfit(5). The first of each kind is sound.
spline() {
    printf '# splfit-table 1\n# method: linear\n# degree: 1\n# rows: 2\n# checksum: %s\n%s 0 0\n%s 0 0\n' "$@" >bad
}
surface() {
    printf '# splfit-table 1\n# method: biquartic\n# degree: 4\n# kind: surface\n# scan: 2\n# rows: 4\n# checksum: %s\n' "$1" >bad
    printf '%s 0 0 0 0 0 0 0 0 0\n' "$2 $4" "$2 $5" "$3 $4" "$3 $5" >>bad
}
reason='are out of order'
spline 63f2155fc491641a 0 1
gives '1 0' '' -l bad -a 1
spline d0d390f6887c81d9 1 1
holds 'equal breaks' is_refused
spline cf69a66cbccdce47 -1e308 1e308
holds 'breaks further apart than a double can say' is_refused
surface 7ffab1e55405a46c 0 1 0 1
gives '1 1 0' '' -l bad -a 1,1
surface 197b8dfb1c524715 1 0 0 1
holds 'x descends' is_refused
surface 899db4179a208771 0 1 1 0
holds 'y descends' is_refused
printf '10 0\n11 1\n15 1\n16 0\n' | splfit --max-gap 2 -t | sed '/^$/q' >bad
printf '0 0\n1 1\n5 1\n6 0\n' | splfit --max-gap 2 -t | sed '1,/^$/d' >>bad
holds 'runs out of order' is_refused

reason='differ in their scale'
for scale in --log=t --log=y '--wrap 360'; do
    printf '1 1 1\n2 4 8\n' | splfit -c 1,2,3 -t | sed '/^$/q' >bad
    # shellcheck disable=SC2086 # an option and its argument
    printf '1 1 1\n2 4 8\n' | splfit -c 1,2,3 $scale -t | sed '1,/^$/d' >>bad
    holds "only the second column has $scale" is_refused
done
sed 's/table 1/table 0/' plain >bad
refuses 'bad:1: this table has format version 0*' '' -l bad

# Rounding to -P never merges breaks, or makes one infinite, and leaves dates and logarithms of t alone.
prints '2024-05-04 1' "printf '2024-01-01 1\n2024-05-04 1\n' | splfit -t -P 2 | splfit -l - -a 2024-05-04"
prints '1' "printf '1 0\n30 7\n' | splfit --log=t -t -P 2 | grep -c '^3.401197381662155'" # ln 30
prints '1.7e+308 1' "printf '0 0\n1.7e308 1\n' | splfit -m linear -t -P 1 | splfit -l - -a 1.7e308"
prints '0 1.02 3' "printf '0 1.01 1\n0 1.02 3\n1 1.01 1\n1 1.02 3\n' | splfit -m biquartic -t -P 2 | splfit -l - -a 0,1.02"
prints '1000 5' "printf '0 0\n600 1\n1000 5\n1030 2\n1031 3\n' | splfit -m linear --max-gap 1e4 -t -P 2 | splfit -l - -a 1000"
