# shellcheck shell=sh
# shellcheck disable=SC2154 # join_lines sets joined_lines
# Every remedy of src/cli/remedies.c is drawn out and then followed.

# advises WORDS INPUT ARGUMENT...: the message's remedy holds these words.
advises() {
    words=$1 input=$2
    shift 2
    # shellcheck disable=SC2059 # the input is a format
    printf -- "$input" | splfit "$@" 2>advice >/dev/null
    join_lines <advice
    holds "splfit $* advises $words, in: $joined_lines" test "${joined_lines#*"$words"}" != "$joined_lines"
    printf '%s\n' "$joined_lines" >>all_advice
}

# cured_by ARGUMENT...: on the same input, or a new $input, there are rows and no message.
cured_by() {
    # shellcheck disable=SC2059
    printf -- "$input" | splfit "$@" >rows 2>message || echo failed >>message
    join_lines <message
    holds "splfit $* cures it, not: $joined_lines" test -s rows -a ! -s message
}

# made_by PROGRAM: the rows that an awk program prints, as a format.
made_by() { awk "BEGIN { $1 }" | sed 's/$/\\n/' | tr -d '\n'; }

parabola='0 0\n1 1\n2 4\n3 9\n4 16\n'
arch='0 0\n1 3\n2 4\n3 3\n4 0\n'

# Requests that contradict each other.
advises 'drop --left and --right' "$arch" --ends=periodic --left d1=0
cured_by --ends=periodic
cured_by --left d1=0
advises 'only one of --alpha' "$parabola" -m smooth-cubic --df 3 --cutoff 2
cured_by -m smooth-cubic --cutoff 2
advises 'one in each of --left' "$parabola" --left d1=0 --left d2=2
cured_by --left d1=0 --right d2=2
advises 'drop one of --ends' "$parabola" --ends=not-a-knot --left d1=0 --right d1=8
cured_by --ends=not-a-knot --left d1=0
advises 'or --degree 1' "$parabola" --degree 1 --left d1=0
cured_by --degree 1
advises 'drop --knots=midpoints' "$parabola" -m quartic --knots=midpoints --left d1=0
cured_by -m quartic --left d1=0
advises 'keep one d2' "$parabola" -m quartic --left d2=2 --d2-at 4=2
cured_by -m quartic --d2-at 4=2
advises 'drop --ends' "$parabola" -m quartic --ends=auto --left d1=0 --left d2=2 --right d1=8
cured_by -m quartic --left d1=0 --left d2=2 --right d1=8
advises 'as in d0=0' "$parabola" -m meanvalue --nonnegative --left d1=1
cured_by -m meanvalue --nonnegative --left d0=0
advises 'drop or change one of --keep' "$parabola" -m denoise --within 1, --left d0=0
cured_by -m denoise --left d0=0 -q
advises 'drop --keep, or --period' "$parabola" -m denoise --keep increasing --period 5
cured_by -m denoise --period 5 -q
cured_by -m denoise --keep increasing -q
advises 'drop --norm' "$parabola" --norm 3 --degree 5
cured_by --degree 5
cured_by --norm 3
advises 'a P from 1.1 to 6, or inf' "$parabola" --norm 1.0001
cured_by --norm 1.1
advises 'use --norm inf' "$parabola" --norm 5000
cured_by --norm inf

# Requests that the data do not allow.
advises '-m concave if' "$arch" -m convex
cured_by -m concave
cured_by -m shape
advises '-m convex if' "$parabola" -m concave
cured_by -m convex
advises 'the t of a data point' "$parabola" -m quartic --d2-at 0.5=2
cured_by -m quartic --d2-at 1=2
advises 'at or near an end' '0 0\n1 1\n2 0\n' -m quartic --d2-at 1=5
cured_by -m quartic --d2-at 0=5
advises '--at data lists' "$parabola" -m han --through 1.5
cured_by -m han --at data
cured_by -m han --through "$(sed -n '2s/ .*//p' rows)"
advises 'name fewer points' '0 0 1\n1 0 1\n2 2 1\n3 1 1\n4 4 1\n' -m han --moments 3 --through 2,3
cured_by -m han --moments 3 --through 3 -q
advises 'a number in that range' "$parabola" -m smooth-cubic --df 9
cured_by -m smooth-cubic --df 5
advises 'raise --max-iterations' '0 9\n1 1\n4 0\n7 0.1\n8 1\n9 9\n' -m convex --max-iterations 1
cured_by -m convex --max-iterations 100
advises 'name it in --missing' '0 1\n1 -2\n2 3\n3 2\n' -m meanvalue --nonnegative
cured_by -m meanvalue --nonnegative --missing=-2 -q
cured_by -m meanvalue
advises 'a lower --degree' "$(made_by 'for (i = -6; i < 7; i++) printf "1e%d %.17g\n", i, 21.3 + 1e-13 * (i % 2)')" --degree 7
cured_by --degree 1
cured_by --degree 7 --log=t

# Curves that are correct and yet not what was wanted.
advises 'without corners' '0 2\n1 1\n2 0\n3 1\n4 2\n' -m shape
cured_by -m monotone
cured_by -m smooth-cubic
advises 'make them equal' '0 0\n0.3 1\n0.30000000000000004 1.1\n1 2\n'
cured_by -m monotone
input='0 0\n0.3 1\n0.3 1.1\n1 2\n'
cured_by --duplicates=mean
advises 'add --log=t' '0.001 2\n0.01 3\n0.1 12\n1 48\n10 88\n100 97\n1000 99\n'
cured_by --log=t
cured_by -m monotone
advises 'than it, or use -m monotone' '0 0\n1 0.3\n6 0.9\n11 1\n21 0.9\n61 0.65\n86 0.6\n111 0.35\n136 0.06\n411 0.005\n' -m quartic
cured_by -m monotone
advises 'or -m denoise if' '' "$ROOT/data/noisy.csv"
cured_by -m denoise "$ROOT/data/noisy.csv"
advises 'use --knots=midpoints, or' "$(made_by 'for (i = 0; i < 40; i++) print i, 9 + (i > 9 && i < 30) * (i % 2)')" -m quartic
cured_by -m quartic --knots=midpoints
advises '-m shape keeps the bends' '0 0\n1 2\n1.5 4\n5 5\n6 7\n10 10\n' -m han
cured_by -m shape
wild='8.4 7\n12.1 3\n21.3 6.6\n21.4 6.9\n67.2 -9.7\n70.9 -10.9\n75.9 -8\n76 -8.3\n91.4 -10.3\n91.7 -3\n'
advises 'a small --df, or use -m denoise' "$wild" -m smooth-cubic
cured_by -m smooth-cubic --df 3
cured_by -m denoise --within -11,7 -q
prints 0 "awk '\$2 < -11 || \$2 > 7' rows | wc -l"
advises 'bound the curve' "$wild" -m denoise --df 9.9
cured_by -m denoise --df 9.9 --within -11,7
advises 'add --nonnegative' '0 1 1\n1 11 0\n11 12 1\n' -m meanvalue --bins=bounds
cured_by -m meanvalue --bins=bounds --nonnegative
advises 'use -m meanvalue --nonnegative' "$input" -m smooth --bins=bounds --df 3
cured_by -m meanvalue --bins=bounds --nonnegative
peak='0 0\n1 0\n2 0\n3 9\n4 0\n5 0\n6 0\n'
advises 'use -m denoise --nonnegative' "$peak" -m smooth-cubic --df 5
cured_by -m denoise --nonnegative --df 5
advises 'add --nonnegative' "$peak" -m denoise --df 5
cured_by -m denoise --df 5 --nonnegative
advises '--max-gap shorter than it' '0 1\n1 5\n2 2\n3 7\n100 2\n101 6\n102 2\n103 3\n' -m denoise --df 7
cured_by -m denoise --df 7 --max-gap 96
advises '--max-gap shorter than it, or' "$input"
cured_by --max-gap 96
cured_by -m monotone
uneven='0 0.001 6\n0.001 0.03 5\n0.03 1 6\n1 30 5\n30 31 6\n31 31.03 5\n31.03 31.031 6\n'
advises 'smooth more, with a small --df' "$uneven" -m smooth --bins=bounds --df 7
cured_by -m smooth --bins=bounds --df 2
advises 'merge the narrowest' "$uneven" -m meanvalue --bins=bounds
cured_by -m smooth --bins=bounds --df 2
input='0 1 5.971\n1 30 5\n30 31.031 5.971\n'
cured_by -m meanvalue --bins=bounds

# A wave under noise that is correlated from one row to the next.
noise='seed = 1; for (i = 0; i < 400; i++) { seed = seed * 16807 % 2147483647; r = seed / 2147483647 - 0.5;'
advises 'use -m denoise, or set' "$(made_by "$noise e = 0.8 * e + r; print i, sin(i / 30) + e / 5 }")" -m smooth-cubic
cured_by -m denoise
cured_by -m smooth-cubic --cutoff 50
advises 'noisy, set the smoothing' "$input" -m smooth
cured_by -m smooth --df 12
advises 'the longest wave to remove' "$(made_by 'for (i = 0; i < 60; i++) print i, sin(i / 9) + sin(i) / 9')" -m denoise
cured_by -m denoise --cutoff 20
advises 'give --noise=white' "$(made_by "$noise e = 0.6 * e + r; print i, e }")" -m denoise
cured_by -m denoise --noise=white
advises '--residuals gives' "$(made_by "$noise print i, sin(i / 30) + r / 5 + 9 * (i == 200) }")" -m denoise --robust
cured_by -m denoise --robust --residuals -q
prints '200 0' "awk '\$1 == 200 { print \$1, \$5 }' rows"

advises 'use -m monotone' '0 1\n1 2\n2 1\n' --period 8
cured_by -m monotone --period 8

# Surfaces.
advises 'use --knots=midpoints' "$(made_by 'for (x = 0; x < 20; x++) for (y = 0; y < 3; y++) print x, y, (x > 9)')" -m biquartic
cured_by -m biquartic --knots=midpoints
advises 'one line of it at a time' "$(made_by 'for (x = 0; x < 6; x++) for (y = 0; y < 3; y++) print x - 0.99 * (x > 2), y, (x > 2)')" -m biquartic
cured_by -m monotone --group 2 -c 1,3
input=$(made_by 'for (x = 0; x < 6; x++) for (y = 0; y < 3; y++) print x, y, (x > 2)')
cured_by -m biquartic --knots=midpoints

# Few pieces.
advises 'only one of --pieces' "$arch" -m piecewise --pieces 2 --tolerance 1
cured_by -m piecewise --pieces 2
advises '--pieces in place of --tolerance' "$arch" -m piecewise --tolerance 1 --confidence 95
cured_by -m piecewise --pieces 1 --confidence 95
advises 'ask for fewer' "$arch" -m piecewise --pieces 3
cured_by -m piecewise --pieces 2
cured_by -m piecewise --pieces 3 --degree 2
advises 'give that as --degree' "$arch" -m piecewise --pieces 1 --degree 7
cured_by -m piecewise --pieces 1 --degree 4
advises 'raise --pieces' "$arch" -m piecewise --degree 1 --pieces 1 --left d1=3 --right d1=-3
cured_by -m piecewise --degree 1 --pieces 2 --left d1=3 --right d1=-3
advises 'if the points are exact' "$(made_by 'for (i = 0; i < 2000; i++) print i, i * i')" -m piecewise --degree 1
cured_by -m piecewise --degree 1 --tolerance 100
advises 'raise --tolerance' "$arch" -m piecewise --tolerance 1e-20
cured_by -m piecewise --tolerance 1e-11
advises 'fit their means' '0 1\n1 2\n1 3\n2 3\n' -m piecewise --tolerance 0.1
cured_by -m piecewise --tolerance 0.5
cured_by -m piecewise --tolerance 0.1 --duplicates=mean
advises 'raise --tolerance, or drop one' "$arch" -m piecewise --tolerance 1 --keep increasing
cured_by -m piecewise --tolerance 2.1 --keep increasing

# None is left out.
sed -n '/texts\[REMEDY_COUNT/,/^}/s/.*"\(.*\)".*/\1/p' "$ROOT/src/cli/remedies.c" >remedies
holds 'the remedies are found' test -s remedies
while read -r remedy; do
    holds "a test follows: $remedy" grep -qF -e "$remedy" all_advice
done <remedies
