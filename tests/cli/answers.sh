# shellcheck shell=sh
# What is printed beside an answer, and answers at ties, ends and bounds. Expected values are closed
# forms, worked from the rows shown.

# The first order is asked, and the others are printed there. The parabola is t^2 - 2t.
parabola='0 0\n1 -1\n3 3\n'
gives '3 3 4|nan -2 nan' "$parabola" -q --ends=not-a-knot --where 3,-2 -d 0,1 -P 9
gives 't,y_d1,y|2.5,3,1.25' "$parabola" --ends=not-a-knot --where 3 -d 1,0 -f csv -P 9
gives '1 -1 2 min' "$parabola" --ends=not-a-knot --extrema -d 0,2 -P 9
gives 't,y,y_integral,prominence,width|1,2,1,2,1' '0 0\n1 2\n2 0\n' -m linear --peaks 1 -d 0,-1 -f csv

# Equal tops are one peak, unless the dip between them is deep enough to make two.
gives '1 5 5 3' '0 0\n1 5\n2 4.9\n3 5\n4 0\n' -m linear --peaks 1
gives '1 5 5 5' '0 0\n1 5\n2 4.9\n3 5\n4 4.8\n5 5\n6 0\n' -m linear --peaks 1
gives '1 5 5 1|3 5 5 1' '0 0\n1 5\n2 0\n3 5\n4 0\n' -m linear --peaks 1
warns '*no peak with a prominence of 3; the greatest is 2,*' '' '0 0\n1 2\n2 0\n' -m linear --peaks 3
warns '*no peak, as it has no maximum*' '' '0 0\n1 2\n' --peaks 0

# A jump at the very end of the range is no turn.
gives '2 18 max' '0 1\n1 3\n2 2\n3 5\n4 1\n' -m pchip -d 2 -r 1,3 --extrema

# A curve that data press against a bound rests there: it has one plateau, and reaches the level.
printf '%s %s\n' 0 50 1 80 2 103 3 101 4 104 5 102 6 103 7 101 8 104 9 102 >pressed
printf '%s %s\n' 10 80 11 50 | cat pressed - >arch
awk '{ print $1, 100 - $2 }' arch >trough
prints '' 'splfit -q -m denoise --within ,100 --extrema pressed'
for fit in '--within ,100 arch' '--log=y --within ,100 arch' '--nonnegative trough'; do
    same "splfit -q -m denoise --extrema -P 9 $fit | cut -d ' ' -f 1,2" \
        "splfit -q -m denoise -a \$(splfit -q -m denoise --extrema $fit | sed 's/ .*//; 1q') -P 9 $fit"
done
for shape in '' '--keep increasing' '--keep increasing,concave'; do
    prints 'rests' "splfit -q -m denoise $shape --within ,100 --where 100 pressed |
        awk '{ ok += \$1 >= 1.5 && \$1 <= 9 } END { if (ok == NR && NR >= 1 && NR <= 2) print \"rests\" }'"
done
prints '99.9' "splfit -q -m denoise --within ,100 -a \$(splfit -q -m denoise --within ,100 --where 99.9 pressed |
    head -n 1 | cut -d ' ' -f 1) -P 9 pressed | cut -d ' ' -f 2"
for question in --extrema '--where 100' '--peaks 0'; do
    same "splfit -q -m denoise --within 0,100 $question arch" \
        "splfit -q -m denoise --within 0,100 -t arch | splfit -l - $question"
done

# The band of y at each end of an interval of t ends at the level.
standards=$ROOT/data/standards.csv
for band in confidence prediction; do
    for scale in '' --log=y; do
        fit="-q -m denoise $scale --$band 95"
        grep -v '^0,' "$standards" >positive
        # shellcheck disable=SC2086 # several options
        ends=$(splfit $fit --where 1 --t-band positive | awk '$3 < $1 && $1 < $4 { print $3 "," $4 }')
        prints '1.000000000|1.000000000' \
            "splfit $fit -a $ends --fixed 9 positive | awk '{ print \$(5 - NR) }'"
    done
done
prints 'concentration,absorbance,concentration_low,concentration_high,concentration_prediction_low,concentration_prediction_high' \
    "splfit -m denoise --confidence 95 --prediction 95 --where 1 --t-band -f csv '$standards' | head -n 1"

# An end that the range does not close, and a level that is not reached.
prints '0 1|1 1' "splfit -q -m denoise --keep increasing --prediction 95 --where 1.855,3 --t-band '$standards' |
    awk '{ print \$3 == \"nan\", \$4 == \"nan\" }'"

# With dates the ends are dates. These rows rise by 1 a day.
awk 'BEGIN { for (i = 1; i <= 21; i++) printf "2024-03-%02d %g\n", i, i + (i % 2 - 0.5) / 5 }' >days
prints '2024-03-11 2024-03-11' "splfit -q -m denoise --prediction 90 --where 11.5 --t-band days |
    awk '{ print substr(\$3, 1, 10), substr(\$4, 1, 10) }'"
misuse '--t-band reads a band backwards*' -m denoise --where 1 --t-band
misuse '--t-band reads a band backwards*' -m denoise --confidence 95 --t-band

# Residuals take the bands of the samples at the same t.
same "splfit -m denoise --residuals --confidence 90 --prediction 90 '$ROOT/data/noisy.csv' | cut -d ' ' -f 1,3-7" \
    "splfit -m denoise -a data --confidence 90 --prediction 90 '$ROOT/data/noisy.csv'"
prints 'time,signal,fit,low,high,residual,weight' \
    "splfit -q -m denoise --residuals --robust --prediction 90 -f csv '$ROOT/data/noisy.csv' | head -n 1"
