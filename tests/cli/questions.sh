# shellcheck shell=sh
# --where, --extrema and --peaks. Expected values are closed forms, worked from the rows shown.

zigzag='0 0\n1 2\n2 0\n3 4\n4 1\n'
gives '0.5 1|1.5 1|2.25 1|4 1|2.75 3|3.33333333333 3' "$zigzag" -m linear --where 1,3 -P 12
gives '2.75 3|3.333 3|3 4|2.75 3|3.333 3' "$zigzag" -m linear --where 3,4,3 -P 4
gives '0 0|2 0' "$zigzag" -m linear --where 0
gives '1.5 1|2.25 1' "$zigzag" -m linear --where 1 -r 1,3
gives '1.5 1|2.25 1|4 1' "$zigzag" -m linear --where 1 -r 1.5,9
gives '-0.5 -1|4.667 -1' "$zigzag" -m linear --where -1 -r -5,9 -e linear -P 4
warns 'splfit: stdin: warning: the curve has values from 0 to 4, and never reaches 9 (2 answers*' \
    'nan 9|3 4|nan -1' "$zigzag" -m linear --where 9,4,-1
gives '{"datasets":[|{"method":"linear","columns":["t","y"],"rows":[|[null,9]|]}|]}' "$zigzag" -q -m linear --where 9 -f json
refuses '*t = 9 is outside the data*' "$zigzag" --where 1 -r 0,9 -e error
printf 'level\n3\n0\n' >levels
gives '2.75 3|3.333 3|0 0|2 0' "$zigzag" -m linear --where-file levels -P 4

# Plateaus, touching, jumps and gaps.
gives '1 1|3 1' '0 0\n1 1\n2 1\n3 1\n4 2\n' -m monotone --where 1
gives '0 0.3|2 0.3' '0 0.3\n1 0.30000000000000004\n2 0.3\n' --where 0.3
gives '0.5 0' '0 0.25\n0.2 0.09\n0.7 0.04\n1 0.25\n' --ends=not-a-knot --where 0 -P 10
gives '1 1' '0 0\n1 1\n2 0\n' --where 1
gives '1.25992104989 2' '0 0\n1 1\n2 8\n3 27\n' --ends=not-a-knot --where 2 -P 12
gives '1 6|1 7|2 7|2 9' '0 5\n1 7\n2 9\n' -m previous --where 6,7,9
gives '1 0|2 0|3 0' "$zigzag" -m linear -d 1 --where 0
gives 'nan 3|10.5 5.5|20 9' '0 0\n1 1\n10 5\n11 6\n20 9\n' -q -m linear --max-gap 2 --where 3,5.5,9
gives '2 20' '0 1 10\n1 2 10\n2 4 20\n' -m meanvalue --bins=bounds --totals -d -1 --where 20 -P 12
gives '1 10|3 10' '0 1 10\n1 3 0\n3 4 20\n' -m meanvalue --nonnegative --bins=bounds --totals -d -1 --where 10 -P 12
gives '-1 1|1 1|3 1|5 1' '0 0\n1 1\n2 0\n' --ends=periodic --where 1 -r -2,6
gives '2024-01-01T08:00:00 1|2024-01-02T00:00:00 3' '2024-01-01 0\n2024-01-02 3\n' --where 1,3
gives 'nan 5' '2024-01-01 0\n2024-01-02 3\n' -q --where 5
gives '1700000000000000002 2' '1700000000000000001 1\n1700000000000000005 5\n' --where 2

gives '1 2 max|2 0 min|3 4 max' "$zigzag" -m linear --extrema
gives '2 0 min' "$zigzag" -m linear --extrema -r 1,3
gives '2.5 5 max' '0 0\n1 5\n2 5\n4 5\n5 1\n' -m monotone --extrema
gives '' '0 0\n1 5\n2 5\n4 5\n5 7\n' -m monotone --extrema
gives '1.5 -2 min|2.5 4 max' "$zigzag" -m linear -d 1 --extrema
gives 't,y,kind|1,2,max|2,0,min|3,4,max' "$zigzag" -m linear --extrema -f csv
gives '{"datasets":[|{"method":"linear","columns":["t","y","kind"],"rows":[|[1,2,"max"]|]}|]}' "$zigzag" -m linear --extrema -r ,2 -f json
gives 't,y,kind' '0 0\n1 1\n' --extrema -f csv
gives '' '0 0\n1 1\n10 0\n11 -1\n' --max-gap 2 --extrema
awk 'BEGIN { for (i = 0; i < 300; i++) printf "%.1f 21.3 %.2f\n", 100 + i / 10, 7 + 0.03 * i }' >flat
for method in natural 'natural --degree 5' quartic smooth-cubic denoise shape monotone akima linear meanvalue; do
    prints '' "splfit -q -m $method -c 1,2 --extrema flat; splfit -q -m $method -c 1,3 --extrema flat"
done
for method in natural smooth-cubic shape monotone akima linear; do
    prints '' "splfit -q -m $method -c 1,3 -d 1 --extrema flat; splfit -q -m $method -c 1,3 -d 2 --extrema flat"
done

gives '3 4 3 0.875' "$zigzag" -m linear --peaks 2.5
gives '1 2 2 1|3 4 3 0.875' "$zigzag" -m linear --peaks 2
gives '1 0.3 0.2 1' '0 0.1\n1 0.3\n2 0.1\n' -m linear --peaks 0.2 -P 12
gives '1 4 4 3|3 4 1 0.625' '0 0\n1 4\n2 3\n3 4\n4 0\n' -m linear --peaks 1
gives 't,y,prominence,width|2024-01-02,2,2,24' '2024-01-01 0\n2024-01-02 2\n2024-01-03 0\n' -m linear --peaks 1 --time-unit=h -f csv

two='g,t,a,b\nx,0,0,4\nx,2,2,0\n'
gives '# a|1 1|||# b|1.5 1' "$two" -c t,a,b --where 1
gives 'column,t,y|a,1,1|b,1.5,1' "$two" -c t,a,b --where 1 -f csv
gives 'g,t,y|x:a,1,1|x:b,1.5,1' "$two" -c t,a,b --group g --where 1 -f csv
for question in '--where 50,99' --extrema '--peaks 1' '-d 1 --peaks 1'; do
    same "splfit -q $question '$ROOT/data/tank.dat'" "splfit -q -t '$ROOT/data/tank.dat' | splfit -l - $question"
done

misuse '--samples does not go with --where*' --where 1 -n 3
misuse '--peaks does not go with --extrema*' --extrema --peaks 1
misuse '--where, --extrema, --peaks and --merge need a function of t, not a path*' --curve --extrema
misuse '--where: "1,x" is not a list of numbers*' --where 1,x
misuse '--peaks: "-1" is not a prominence*' --peaks -1

# Enough points for threads to share the work.
awk 'BEGIN { for (i = 0; i < 100000; i++) print i, i * 7919 % 101 + i / 1000 }' >many
awk 'BEGIN { for (i = 0; i < 40000; i++) print 200 + i * 7919 % 40000 / 1000; print 199 }' >levels
for question in '--peaks 60' '-m previous --extrema' '-m linear -d 1 --extrema -r 10.5,99000' '-m monotone --where-file levels'; do
    same "splfit -q -j 1 $question many | cksum" "splfit -q -j 3 $question many | cksum"
done

# Rounding is judged where the answer lies, whatever the curve does elsewhere.
same "printf '0 0\n1 2\n2 3\n3 1\n' | splfit -e polynomial -r -1e6,1e6 --extrema -P 9" \
    "printf '0 0\n1 2\n2 3\n3 1\n' | splfit -e polynomial -r -9,9 --extrema -P 9"
gives '2 4|3 4' '0 1 0\n1 2 4\n2 3 0\n' --bins=bounds -m meanvalue --nonnegative --totals -d -1 --where 4
uneven='0 21.3\n0.1 21.33\n0.2 21.36\n1.5 21.75\n1.6 21.78\n4 22.5\n4.1 22.53\n9 24\n20 27.3\n'
for method in natural pchip monotone; do
    gives '0 0|20 0' "$uneven" -m $method -d 2 --where 0
    gives '0 0.3|20 0.3' "$uneven" -m $method -d 1 --where 0.3
done
prints '3.009' "printf '0 0\n1 3\n2 1\n3 3\n4 0\n' | splfit --peaks 2.5 -P 4 | cut -d ' ' -f 3"
awk 'BEGIN { for (i = 0; i < 600; i++) print i, i == 0 }' >ringing
holds 'ringing ends where it sinks into rounding' test "$(splfit -q -d 1 --extrema ringing | wc -l)" -lt 30

# A periodic curve has no ends.
gives '1 1 2 2' '0 0\n1 1\n2 0\n3 -1\n' --period 4 --peaks 1.5 -P 9
gives '0 1 max|2 -1 min' '0 1\n1 0\n2 -1\n3 0\n' --period 4 --extrema -P 9
gives '2 -1 min' '0 1\n1 0\n2 -1\n3 0\n' --period 4 --extrema -P 9 -r 0,4

printf 'reading\n3\nNA\n0\n' >levels
gives '2.75 3|3.333 3|nan nan|0 0|2 0' "$zigzag" -m linear --where-file levels -P 4
printf 'id,reading\n1,0.5\n2,0.7\n3,0.9\n' >levels
warns 'splfit: levels:2: warning: *only counts the rows*' '1 1|2 2|3 3' '0 0\n4 4\n' --where-file levels

# The remedies for a file of levels.
printf '1\n-9999\n' >levels
gives '1 1|nan nan' '0 0\n4 4\n' --where-file levels --missing -9999
printf '0 0\n4 4\n' | splfit -t >line
gives '1 1|nan nan' '' -l line --where-file levels --missing -9999
misuse '--missing does not go with --load*' -l line --missing -9999
printf '1,5\n2\n2,25\n' >levels
warns 'splfit: levels:1: warning: *give --decimal=comma*' '1 1|2 2|2 2' '' -l line --where-file levels
gives '1.5 1.5|2 2|2.25 2.25' '' -l line --where-file levels --decimal=comma
gives '1 1|2 2|2 2' '' -l line --where-file levels --decimal=point
printf 'sample,reading\nA,2\nB,3\n' >levels
for option in --where-file --at-file; do
    refuses 'levels:2: *are 2 (reading); try --from-column 2' '' -l line $option levels
done

# These are second, third and fourth powers, which are flat where they reach 0.
parabola='-1.2 1.44\n-0.9 0.81\n-0.6 0.36\n-0.3 0.09\n0 0\n0.3 0.09\n0.6 0.36\n0.9 0.81\n1.2 1.44\n'
gives '0 0' "$parabola" --where 0
gives '0 0' "$parabola" --norm 3 --where 0
gives '0.1 0' '0 -0.1\n0.1 0\n0.2 0.1\n0.3 0.8\n0.4 2.7\n' --ends=not-a-knot --where 0 -P 7
gives '100 0' '99.4 -0.216\n99.6 -0.064\n99.7 -0.027\n99.9 -0.001\n100 0\n100.2 0.008\n100.5 0.125\n100.7 0.343\n100.8 0.512\n' \
    --ends=not-a-knot --where 0 -P 7
gives '100 0' '97.3 53.1441\n98.2 10.4976\n98.8 2.0736\n99.4 0.1296\n100 0\n100.3 0.0081\n101.2 2.0736\n101.5 5.0625\n101.8 10.4976\n' \
    -q -m quartic --where 0 -P 6

# Values that differ by rounding alone are equal, and others are not, whatever lies elsewhere.
gives '1.5 0.3 max' '0 0\n1 0.3\n2 0.30000000000000004\n3 0\n' -m linear --extrema -P 9
gives '0.667 0.2|1.33 0.2|1 0.3' '0 0\n1 0.3\n2 0\n' -m linear --where 0.2,0.30000000000000004 -P 3
gives '1 1.000000000000002 max' '0 1\n1 1.000000000000002\n2 1\n' -m linear --extrema
gives '1 1e+06 1 0.625|3 1e+06 4 3' '0 1e6\n1 1000004\n2 1000003\n3 1000004.0001\n4 1e6\n' -m linear --peaks 0.5 -P 4
gives '1 0.001 min|2 0.002 max' '0 1e15\n1 1e-3\n2 2e-3\n3 1e-3\n' -q -m monotone --extrema
gives '2 0.002' '0 1e15\n1 1e-3\n2 2e-3\n3 1e-3\n' -q -m akima --where 0.002 -r 1.9,2.1 -P 6
gives '1000.1 10|1000.4 10' '1000.1 0\n1000.2 1\n1000.3 2\n1000.4 3\n' -d 1 --where 10
gives '99 1|100 1' '0 1\n100 1\n101 2\n' -m linear --where 1 -r 99,101

# Parabolas whose vertex is 1e-8 from a break.
prints 1.00000001 "printf '0 -1.00000002\n1 0\n2 -0.99999998\n' | splfit --ends=not-a-knot --extrema -P 12 | cut -d ' ' -f 1"
gives '1 1' '0 2.00000002\n1 1\n2 1.99999998\n' --ends=not-a-knot --where 1 -P 12
gives '1 1' '0 1.99999998\n1 1\n2 2.00000002\n' --ends=not-a-knot --where 1 -P 12

# The pieces of t^3 do not quite meet in a rounded table, which makes no turns.
awk 'BEGIN { for (i = 1; i < 9; i++) printf "%.17g %.17g\n", i / 7, (i / 7) ^ 3 }' >cube
prints '' 'splfit --ends=not-a-knot -t -P 3 cube | splfit -l - --extrema'
prints '' 'splfit --ends=not-a-knot -t -P 11 cube | splfit -l - -d 1 --extrema'

# A width ends where the curve first comes down to half the prominence, as in peak_widths.
gives '3 4 4 1.5' '0 0\n1 2\n2 2\n3 4\n4 0\n' -m linear --peaks 1
gives '3 4 4 1.5' '0 0\n1 3\n2 2\n3 4\n4 0\n' -m linear --peaks 3

# Nothing reaches across a gap, or is continued into one.
gives '1 11 1 1|11 4 4 1' '0 10\n1 11\n2 10\n10 0\n11 4\n12 0\n' -m linear --max-gap 2 --peaks 1
gives '1 1 0.5 0.75|11 4 1 0.75' '0 0\n1 1\n2 0.5\n10 3\n11 4\n12 2\n20 -5\n21 -4\n' -m linear --max-gap 2 --peaks 0.1
gives '-0.5 -0.5|nan 2|7 5' '0 0\n1 1\n5 3\n6 4\n' -q --max-gap 2 -e linear -r -1,8 --where -0.5,2,5
warns '*values from 1 to 1, and never reaches 0*' 'nan 0' '0 0\n1 1\n5 3\n9 0\n10 1\n' --max-gap 2 -d 1 --where 0
awk 'BEGIN { for (i = 0; i < 200; i++) print 3 * i, i % 2; print "700 0\n701 1\n702 0" }' >lonely
gives '701 1 1 1' '' -q -m linear --max-gap 2 --peaks 0 lonely

# Beyond the data. The natural spline through this tent ends with a slope of -1.5.
gives '4 -3' '0 0\n1 1\n2 0\n' -e linear -r 0,9 --where -3 -P 9
gives 'nan 1|2 0|3 0' '0 0\n2 2\n' -q -e constant -d 1 -r 2,3 --where 1,0
refuses '*beyond the range of a double; ask nearer*' '0 0\n1 1\n2 8\n3 0\n' -q -e polynomial -r 0,1e200 -d -1 --where 1

# The first piece of this wave is (3t - t^3)/2, which is 0.6875 at 0.5 and has an area of 0.625.
wave='0 0\n1 1\n2 0\n3 -1\n'
gives '4.5 0.6875|5.5 0.6875' "$wave" --period 4 --where 0.6875 -r 4,8 -P 9
gives '2 1.25 max' "$wave" --period 4 -d -1 --extrema -P 9
gives '8 8' '0 1\n1 2\n2 1\n3 0\n' --period 4 -d -1 -r 0,12 --where 8 -P 9
gives '3 1 2 2' '0 0\n1 -1\n2 0\n3 1\n' --period 4 --peaks 1.5 -P 9
gives '0.1 1 max|0.3 -1 min' '0.1 1\n0.2 0.3\n0.3 -1\n0.4 0.3\n' --period 0.4 --extrema -P 9
refuses '*too many periods*' "$wave" --period 4 --where 5 -r 0,1e8

# Each thread's share of the curve counts in its range of values.
awk 'BEGIN { for (i = 0; i <= 100000; i++) print i, i }' >ramp
warns '*values from 0 to 100000, and never*' 'nan -1' '' -j 3 -m linear --where -1 ramp

# 3t^5 - 25t^3 + 60t turns twice within each of two pieces.
quintic='-3 -234\n-2.5 -52.34375\n-0.5 -26.96875\n0.5 26.96875\n2.5 52.34375\n3 234\n'
gives '-2 -16 max|-1 -38 min|1 38 max|2 16 min' "$quintic" --degree 5 --ends=not-a-knot --extrema -P 9

# The first piece here is (3t - t^3)/2, which is monotone only within the data.
gives '-1 -1 min' '0 0\n1 1\n2 1\n' -m pchip -e polynomial -r -9,2 --extrema -P 9

# Points that nearly coincide do not blur the derivatives of straight lines.
gives '1 1.1|2 1.1' '0 100\n1e-12 100\n1 101\n2 103\n3 104\n' -q -m linear -d 1 --where 1.1
gives 'nan 5' '0 21\n1e-7 21\n2e-7 21\n3e-7 21\n4e-7 21\n5e-7 21\n1 22\n' -q -m linear -d 2 --where 5
