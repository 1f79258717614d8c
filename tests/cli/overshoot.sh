# shellcheck shell=sh
# The warning that a fit leaves the range of its data. tests/unit/everyday.c tests when it comes,
# and remedies.sh what it advises.

# SciPy's CubicSpline(t, y, bc_type="natural") goes from -87.66 to 116.24 here.
close='0 10\n1 12\n2 15\n3 14\n3.001 14.6\n4 13\n5 11\n6 10\n'
warns 'splfit: stdin:5: warning: at t = 3.001, the curve rises to 116.2 before the next point, though the data range only from 10 to 15; some t *' \
    '0 10' "$close" -a 0
warns '*: at t = 3.001, the curve falls to -116.2 *from -15 to -10;*' '0 -10' \
    "$(printf '%s' "$close" | sed 's/ / -/g')" -a 0
gives '0 10' "$close" -a 0 -q
gives '0 1' '0 1\n1 1\n2 2\n3 1\n4 1\n5 2\n6 2\n' -a 0

# Data that are never negative. SciPy's natural spline of the first falls to -0.07339, and that of
# t^4 to -0.32, which is nothing beside 256.
decay='0 1\n25 0.25\n50 0.05\n300 0.003\n'
warns '*:3: warning: at t = 50, the curve falls to -0.07339 before the next point, though the data are never negative; *monotone' \
    '0 1' "$decay" -a 0
gives '0 0' '0 0\n1 1\n2 16\n3 81\n4 256\n' -a 0
rise='0 0\n1 0\n2 1\n3 1\n'
warns '*falls to -0.1283 *never negative; use -m monotone*' '0 0' "$rise" -a 0
gives '0 0' '0 0\n1 -0.001\n2 1\n3 1\n' -a 0
gives '0 0' "$rise" -a 0 --wrap 360
gives '0 0' "$rise" -a 0 --left d1=-1
gives '0 1' '0 1\n1 1\n2 1.1\n3 1.1\n' -a 0 --log=y
prints '' "printf '0 0\n1 0\n1 1\n0 1\n' | splfit --curve --ends=periodic 2>&1 >/dev/null"

# A gap is long beside the intervals around it. A period and a path cannot be split at one.
gap='0 1\n1 5\n2 2\n3 7\n100 2\n101 6\n102 2\n103 1\n'
for method in natural quartic akima 'smooth-cubic --df 7'; do
    # shellcheck disable=SC2086 # a method and its options
    warns '*at t = 3, *; this is a long gap: *--max-gap*' '200 nan' "$gap" -m $method -a 200 -e nan
done
warns '*at t = 3, *a long gap*' '200 nan' "$gap$gap" -m smooth-cubic --df 7 -a 200 -e nan
warns '*range only from 1 to 7; use -m *' '0 1' "$gap" --ends=periodic -a 0
warns '*some t here are nearly equal*' '0 1' '0 1\n0.001 2\n1 1\n1.001 2\n2 1\n2.001 2\n' -a 0

# The digits tell the values apart, and are the user's own on a log axis.
warns '*rises to 1000116.2* *from 1000010 to 1000015;*' '0 1000010' \
    "$(printf '%s' "$close" | sed 's/ / 10000/g')" -a 0
warns '*rises to 2??? *from 1 to 1000;*' '0 1' '0 1\n1 1000\n2 1000\n3 1\n' --log=y -a 0 -P 6
warns '*rises to 116.2 *unwrapped angles range*' '0 10' "$close" --wrap 360 -a 0
warns '*; use -m monotone, which*' '1 0' '1 0\n10 1\n100 0\n200 1\n10000 0\n' --log=t -a 1
warns '*; this is a long gap*' '1.01 0' '1.01 0\n1.1 1\n2.6 1\n14000 1\n' --log=t -a 1.01

# What the user prescribed is no surprise.
flat='0 1\n1 1\n2 1\n3 1.1\n'
gives '1 1' "$flat" --left d1=50 -a 1
gives '1 1' "$flat" --right d2=50 -a 1
warns '*the curve rings*' '1 1' "$flat" -m quartic --d2-at 0=50 -a 1
gives '-0.5 50' "$flat" -m meanvalue --left d0=50 -a -0.5
gives '-0.5 0.5 1' "$flat" -m meanvalue --left mix=2:1:50 --means -a -0.5,0.5 -P 6
gives '0 1' '0 1 9\n1 1 9\n2 1 9\n' -m han --moments 3 -a 0
gives '1 5' "$flat" -m denoise --within 5, -a 1 -P 4
gives '1 -5' "$flat" -m denoise --within ,-5 -a 1 -P 4
wild='0 10\n1 12\n2 15\n3 14\n3.1 9\n3.2 15\n9 15\n'
warns '*the curve rises*' '0 10' "$wild" -m denoise --df 7 --within -99, -a 0 -P 2
gives '0 10' "$wild" -m denoise --df 7 --within -99,9999 -a 0 -P 2
gives '0 -10' "$(printf '%s' "$wild" | sed 's/ / -/g')" -m denoise --df 7 --within -9999,99 -a 0 -P 2

# A curve with given means has to exceed them, but need not go far below zero.
gives '1 1.5' '0 0\n1 1\n2 0\n' -m meanvalue --nonnegative -a 1 -P 6
gives '0.5 1.5' '0 1\n1 2\n' -m meanvalue -a 0.5
warns '*falls to -0.25 in this bin, though the means are never negative;*' '0.5 0.5' '0 0\n1 1\n' -m meanvalue -a 0.5
warns '*at t = 1, the curve falls to -0.4167 in this bin, though the means are never negative;*' \
    '6 -0.417' '0 1 1\n1 11 0\n11 12 1\n' -m meanvalue --bins=bounds -a 6 -P 3

# A quartic may ring, and han may drift, inside the range. There is one warning at most.
awk 'BEGIN { for (i = 0; i < 30; i++) print i, i < 3 ? i % 2 * 10 : 5 }' >burst
warns '*the curve rings, straying*' '0 0' '' -m quartic --left d2=-20 -a 0 burst
warns '*; use -m monotone, which*' '0 0' '' -m quartic --ends=differences -a 0 burst
prints 1 "printf '$close' | splfit -m quartic 2>&1 >/dev/null | wc -l"

# On a surface, the warning names the place.
awk 'BEGIN { split("0 1 2 2.01 3 4", x); for (i = 1; i <= 6; i++) for (y = 0; y < 5; y++)
    print x[i], y, (i == 4 && y == 2) }' >spike
warns '*the surface [rf]* to * near x = *, y = 2, though the data range only from 0 to 1; give an even*' \
    '0 0 0' '' -m biquartic --knots=midpoints -a 0,0 spike
awk '{ print $1, $2, 1 }' spike >flat
echo '0 2 1 0 500' >steep
gives '0 0 1' '' -m biquartic --boundary steep -a 0,0 flat

# Where rounding errors would decide the swings, there is no fit at all.
awk 'BEGIN { for (i = -6; i < 7; i++) printf "1e%d %.17g\n", i, 21.3 + 1e-13 * (i % 2) }' >decades
refuses '*rounding errors would decide a quartic*--log=t*' '' -m quartic --knots=midpoints decades
awk '{ print $1, 0, $2; print $1, 1, $2 }' decades >sheet
refuses '*the surface cannot be computed*' '' -m biquartic --knots=midpoints sheet

# A smoother that only rises is not confined to its data. A concave one starts well below a step.
awk 'BEGIN { for (i = 0; i < 30; i++) print i, (i < 15 ? "-0.0" : 1) }' >step.dat
prints 1 "splfit -m denoise --keep increasing,concave step.dat 2>&1 | grep -c 'falls to -0.3.*only from 0 to 1;'"
