# shellcheck shell=sh
# denoise from the command line: its messages, and what must not change its curve.

remedy='; drop or change one of --keep, --within, --left and --right*'
contradicts() {
    words=$1
    shift
    misuse "$words$remedy" -m denoise "$@"
}
contradicts 'a curve cannot be both increasing and decreasing' --keep increasing,decreasing
contradicts 'a curve cannot be both convex and concave' --keep convex,concave
contradicts 'an increasing curve cannot start at 1 and end at 0' --keep increasing --left d0=1 --right d0=0
contradicts 'a decreasing curve cannot end with slope 2' --keep decreasing --right d1=2
contradicts 'a convex curve cannot start with slope 2 and end with slope 1' --keep convex --left d1=2 --right d1=1
contradicts 'a curve that stays at or below 1 cannot end at 2' --within 0,1 --right d0=2
contradicts 'a curve that stays at or above 0 cannot start there with slope -1' --nonnegative --left d0=0,d1=-1
contradicts 'an increasing curve that its ends hold at 1 cannot start with slope 3' \
    --keep increasing --left d0=1,d1=3 --right d0=1
contradicts 'a curve cannot stay both at or above 0 and at or below -1' --nonnegative --within ,-1
misuse 'a convex curve cannot be periodic; drop --keep*' -m denoise --keep convex --period 2

three='0 0\n1 1\n2 4\n'
refuses "*a convex curve cannot start with slope 3, as its end values allow a mean slope of at most 2 over these data$remedy" \
    "$three" -m denoise --keep convex --left d0=0,d1=3 --right d0=4
refuses '*no fit with 4 degrees of freedom, only from 2 to 3*' "$three" -m denoise --df 4
refuses '*fewer than two t have a positive weight*' '0 0 0\n1 1 1\n2 4 0\n' -m denoise -w 3
refuses '*fewer than two t within the period have data*' "$three" -m denoise --period 1
refuses '*a band needs at least three' '0 1\n1 3\n' -m denoise --confidence 95

# Two points give their line, replicates their mean, and an exact parabola itself.
gives '0.5 2' '0 1\n1 3\n' -m denoise -a 0.5 -P 9
gives '0 2|1 5' '1 4\n0 1\n1 6\n0 3\n' -m denoise -n 2 -P 9
gives '2.5 7.25' '0 1\n1 2\n2 5\n3 10\n4 17\n' -q -m denoise -a 2.5 -P 6
gives '1 7 0' '0 7\n1 7\n2 7\n3 7\n' -m denoise -a 1 -d 0,1
warns '*:4: warning: at t = 3, this point was taken for an outlier, the only one of 8; --residuals*' '3 3' \
    '0 0\n1 1\n2 2\n3 90\n4 4\n5 5\n6 6\n7 7\n' -m denoise --robust -a 3 -P 6
warns '*:4: warning: at t = 3, 2 of 14 points were taken for outliers, and this is the first; --residuals*' '3 3' \
    "$(awk 'BEGIN { for (i = 0; i < 14; i++) print i, (i == 3 || i == 9 ? 90 : i) }')" -m denoise --robust -a 3 -P 6
awk 'BEGIN { for (i = 0; i < 30; i++) print i, sin(i) }' >exact
prints 1 'splfit -m denoise exact 2>&1 | grep -c "left almost as they were.*--cutoff"'

# The order of the rows does not matter, even among replicates, and nor do the threads.
awk 'BEGIN { srand(1); for (i = 0; i < 300; i++) printf "%d %.2f\n", i / 4, sin(i / 40) + rand() * i / 300 + 9 * (i % 71 == 9) }' >ties
same 'splfit -q -m denoise --robust -P 6 ties' 'sort -k 2 -n ties | splfit -q -m denoise --robust -P 6'
awk 'BEGIN { srand(2); for (i = 0; i < 70000; i++) print i, sin(i / 9000) + rand() }' >long
same 'splfit -m denoise -j 1 --keep concave long' 'splfit -m denoise -j 3 --keep concave long'

# The result is an ordinary spline.
splfit -q -m denoise --keep increasing -t ties >table
same 'splfit -q -m denoise --keep increasing -d -1,0,1,2 ties' 'splfit --load table -d -1,0,1,2'
