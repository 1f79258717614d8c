# shellcheck shell=sh
# What may be prescribed at the ends of a curve and on the boundary of a surface.

misuse 'the mixed condition at the left end may have no solution*' -m meanvalue --left mix=1:1:0
refuses '*one bin has one second derivative*' '0 1 5\n' -m meanvalue --bins=bounds --left d2=1 --right d2=2
refuses '*a bin without a value is straight*' '0 NA\n1 2\n2 3\n' -q -m meanvalue --left d2=1
refuses '*zero all over a bin whose mean is zero*' '0 0\n1 2\n' -m meanvalue --nonnegative --left d0=1
gives '-0.5 7' '0 1\n1 0\n2 3\n' -m meanvalue --nonnegative --left d0=7 -a -0.5
gives '-0.5 0.1|2.5 0' '0 1.3\n1 2.7\n2 3.1\n' -m meanvalue --left d1=0.1 -a -0.5,2.5 -d 1

grid='0 0 0\n0 1 1\n1 0 1\n1 1 2\n'
echo '1 0 2 0 1' >misplaced
refuses 'misplaced:1: s20 cannot be prescribed at this node*' "$grid" -m biquartic --boundary misplaced
printf '0 0 1 0 1\n0 0 1 0 2\n' >twice
refuses 'twice:2: s10 has two different values*' "$grid" -m biquartic --boundary twice
echo '0 0 1 0 1e308' >huge
refuses '*the surface cannot be computed*' "$grid" -m biquartic --boundary huge
echo '0 0 0 0 1' >value
refuses 'value:1: s00 cannot be prescribed*' "$grid" -m biquartic --boundary value
refuses '*a surface needs spacings within*' '0 0 0\n0 1 1\n1e30 0 1\n1e30 1 2\n' -m biquartic

# A t that is a data point but for rounding is that point.
gives '0.3 2' '0 0\n0.3 0.09\n1 1\n2 4\n' -m quartic --d2-at 0.30000000000000004=2 -a 0.3 -d 2

# A warning of a closed curve names the right line.
warns 'splfit: stdin:3: warning: *corner*' '0 0' '0 0\n1 0\n2 0\n2 1\n2 2\n0.5 1.7\n' \
    -m shape --curve --ends=periodic -a 0
