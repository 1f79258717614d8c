# shellcheck shell=sh
# --log, --wrap, --period, open ranges and steps. Expected values are closed forms.

# y = t^2, whose integral from 1 is (t^3 - 1)/3.
square='1 1\n100 10000\n'
gives '1 1 2 2 0|10 100 20 2 333|100 10000 200 2 333333' "$square" --log=both -n 3 -d 0,1,2,-1 -P 12
gives '1 4 21' "$square" --log=both --integrals -a 1,4 -P 12
gives '1 4 7' "$square" --log=both --means -a 1,4 -P 12
gives '0.001 1e-06 0.002|1000 1000000 2000' "$square" --log=both -e linear -a 0.001,1000 -d 0,1 -P 12
gives '7 49' "$square" --log=both --where 49 -P 12
gives '4 21' "$square" --log=both -d -1 --where 21 -P 12
gives '1 0|2 1|4 2|8 3' '1 0\n8 3\n' --log=t -n 4 -P 12
gives '2 4 2.77258872224' '0 1\n3 8\n' --log=y -a 2 -d 0,1 -P 12
gives '0.1 0.3|7 0.7|3000000 123.456' '0.1 0.3\n7 0.7\n3e6 123.456\n' -q --log=both -a data
gives '2000000 1|4000000 2' '2e6 1\n4e6 2\n' --log=t -n 2
gives '2024-01-02 2' '2024-01-01 1\n2024-01-03 4\n' --log=y -a 2024-01-02 -P 12
gives '1 1 5' '1 1\n2 3\n4 9\n' -q --log=both --left d1=5 -a 1 -d 0,1 -P 12
refuses 'stdin:2: *y is 0, which has no logarithm*' '1 1\n2 0\n3 1\n' --log=y
gives '2 1' '1 1\n2 0\n3 1\n' -q --log=y --missing 0 -a 2
refuses 'stdin:1: *t is -1, which has no logarithm*' '-1 1\n2 2\n' --log=t
refuses '*t = 0 has no logarithm*' "$square" --log=t -e linear -a 0
refuses '*beyond the range of a double*' '0 1\n1 10\n' --log=y -e linear -a 0,400,1
outcome 2 '*dates have no logarithm*' '' '2024-01-01 1\n2024-01-03 4\n' --log=t
misuse '-m meanvalue does not use --log*' -m meanvalue --log=y
misuse 'a fit in logarithms takes no d2*' --log=y --left d2=0
misuse 'an angle has no logarithm*' --log=y --wrap 360

wind='hour,wind\n0,350\n1,10\n2,20\n'
gives '0.25 355 20|0.5 0 20|0.75 5 20' "$wind" -m linear --wrap 360 -a 0.25,0.5,0.75 -d 0,1
gives '0.25 175|0.5 -180|0.75 -175' '0 170\n1 -170\n' --wrap 360 -a 0.25,0.5,0.75
gives '0 359.9|1 0.1' '0 359.9\n1 0.1\n' --wrap 360 -a data
gives '0.499 0' "$wind" -m linear --wrap 360 -a 0.499 -P 3
gives '0 1 0' "$wind" -m linear --wrap 360 --means -a 0,1
gives '0.5 0|0.5 360|0.25 -5' "$wind" -m linear --wrap 360 --where 0,360,-5
gives '0.75 90|3.75 90' '0 0\n1 120\n2 240\n3 0\n4 120\n' -m linear --wrap 360 --where 90
gives '1 10 max' '0 350\n1 10\n2 340\n' -m linear --wrap 360 --extrema

printf '1 350\n2 10\n4 40\n9 5\n' >rows
for scale in --log=t --log=y --log=both '--wrap 360'; do
    prints '# splfit-table 2' "splfit -q $scale -t rows | head -n 1"
    for request in '-d 0,1,-1' -t '--where 20' '--means -n 4'; do
        same "splfit -q $scale $request rows" "splfit -q $scale -t rows | splfit -l - $request"
    done
done
prints 'ln_t,ln_y,ln_y_d1' 'splfit --log=both -m linear -t -f csv rows | head -n 1'

# Folded, these rows are those of the closed curve beside them.
printf '0 0\n1 1\n2 0\n3 -1\n4 0\n' >closed
same "printf '0 0\n1 1\n2 0\n3 -1\n' | splfit --period 4" 'splfit --ends=periodic closed'
same "printf '0 0\n3 -1\n5 1\n8 0\n10 0\n' | splfit --period 4" 'splfit --ends=periodic closed'
refuses 'stdin:3: *whole number of periods away*--duplicates*' '0.1 1\n0.6 5\n1.1 3\n' --period 1
gives '0.1 2' '0.1 1\n0.6 5\n1.1 3\n' --period 1 --duplicates=mean -a 0.1
gives '0.1 3' '0.1 1\n0.6 5\n1.1 3\n' --period 1 --duplicates=last -a 0.1
gives '2023-01-01T00:00:00 1|2024-01-01T05:49:12 1' '2023-01-01 1\n2023-07-01 5\n' --period 1y -n 2

gives '1 2|2 4' '0 0\n2 4\n' -r 1, -n 2
gives '0 0|1 2' '0 0\n2 4\n' -r ,1 -n 2
gives '2024-01-02 1|2024-01-03 2' '2024-01-01 0\n2024-01-03 2\n' -r 2024-01-02, -s 1d
refuses '*the range is empty, as the data end at 2*' '0 0\n2 4\n' -r 3,
misuse '--range: "," is not a range*' -r ,

# A t that is outside by rounding is the end; one that is outside by more is not.
gives '0.30000000000000004 2|-1e-17 0' '0 0\n0.1 1\n0.3 2\n' -a 0.30000000000000004,-1e-17
gives '0.30000000000000004 2' '0 0\n0.1 1\n0.3 2\n' -e nan -a 0.30000000000000004
gives '0 0.30000000000000004 0.3' '0 1\n0.3 1\n' --integrals -a 0,0.30000000000000004
gives '0.30000000000000004 1 2' '0 0 0\n0 1 1\n0.3 0 1\n0.3 1 2\n' -m biquartic -a 0.30000000000000004,1
refuses '*is outside the data*' '0 0\n0.1 1\n0.3 2\n' -a 0.300000000001
refuses '*is outside the data*' '1700000000000000001 1\n1700000000000000005 5\n' -a 1700000000000000006

steps='0 5\n1 7\n2 9\n'
gives '0.9 5 0 4.5|1 7 0 5|2 9 0 12' "$steps" -m previous -a 0.9,1,2 -d 0,1,-1
gives '0.4 5|0.5 7|1.6 9|3 9' "$steps" -m nearest -a 0.4,0.5,1.6,3 -e linear
gives '9 1|11 2' '1 1\n100 2\n' -m nearest --log=t -a 9,11
prints '# splfit-table 1|# degree: 1' "printf '$steps' | splfit -m previous -t | grep -e splfit-table -e degree"

warns '*the first aligned step starts at 1, and what lies between 0.5 and there*' '1 2 1' '0.5 1\n2 1\n' -s 1 --align --integrals
if [ -e /usr/share/zoneinfo/Europe/Berlin ]; then
    printf '2024-03-30 1\n2024-04-02 4\n' >spring
    same 'splfit --timezone Europe/Berlin -s 1d spring' 'splfit --timezone Europe/Berlin -t spring | splfit -l - -s 1d'
    same 'splfit --timezone Europe/Berlin -t spring' 'splfit --timezone Europe/Berlin -t spring | splfit -l - -t'
    prints '2024-03-30T01:00:00+01:00 1' 'splfit -t spring | splfit -l - --timezone Europe/Berlin -n 2 | head -n 1'
else
    skip
fi
misuse 'the end pieces of this --norm are too short*' --norm 1.5 -e polynomial

gives '1 0' '0 10\n1 350\n1 10\n2 10\n' -m linear --wrap 360 --duplicates=mean -a 1
gives '1 356' '0 10\n1 2\n1 350\n2 10\n' -m linear --wrap 360 --duplicates=mean -a 1
gives '1 0' '0 10\n1 0\n1 360\n2 10\n' -m linear --wrap 360 -a 1
gives '0 90|4 90' '0 90 1\n1 88 1\n2 270 0\n3 92 1\n4 90 1\n2 90 1\n1 92 1\n3 88 1\n' -m smooth-cubic --wrap 360 -w 3 --df 2 -n 2 -P 9
awk 'BEGIN { for (i = 0; i < 40; i++) print i, i == 20 ? 270 : 88 + (i + 1) % 5 }' >gust
gives '2e+01 9e+01' '' -q -m denoise --robust --wrap 360 -a 20 -P 1 gust
refuses '*the angle has gone round*' '0 0\n1 90\n2 180\n3 270\n4 0\n' --wrap 360 --ends=periodic
[ ! -e /usr/share/zoneinfo/Europe/Berlin ] ||
    warns 'splfit: stdin:3: warning: the clocks change*' '2024-03-30T00:00:00+01:00 1' \
        '2024-03-30T00:00 1\n2024-03-30T12:00 5\n2024-04-01T06:00 3\n' --period 1d --timezone Europe/Berlin -a 2024-03-30T00:00
warns '*a step of 5d is longer than the data*5min' '2024-01-01 1' '2024-01-01T00:00 1\n2024-01-01T10:00 2\n' -s 5
prints '--ends=repeat' "splfit -m han --help | grep -o -e '--ends=[a-z|-]*' | sed 's/natural|//'"

# An exponential has no zero, although its values underflow.
gives 'nan 0|-30 1e-30' '0 1\n1 10\n' -q --log=y --where 0,1e-30 -r -500,1 -e linear -P 9
warns '*the curve has gaps, and never reaches 100*' 'nan 100' '0 350\n1 10\n10 20\n11 350\n' --wrap 360 --max-gap 2 --where 100

# Questions on these axes. The slope of (ln t)^2 / (ln 2)^2 is greatest at t = e.
gives '2.71828183 1.53138572 max' '1 0\n2 1\n4 4\n' --degree 2 --log=t -d 1 --extrema -P 9
gives '2.71828183e+20 1.53138572e-20 max' '1e20 0\n2e20 1\n4e20 4\n' --degree 2 --log=t -d 1 --extrema -P 9
gives '1 3e-30 max' '0 1e-30\n1 3e-30\n2 1e-30\n' --log=y --extrema -P 9
gives '' '0 1\n1 1.0000000000000002\n2 1\n' --log=y -m linear --extrema
gives '2 1|7.123456789012347 1' '1 1\n10 1\n' --log=t --where 1 -r 2,7.123456789012347
outcome 2 '*so high a derivative*' '' '0 1\n1 2\n2 1\n3 3\n4 1\n5 2\n6 1\n7 2\n8 3\n' -q --log=y --degree 7 -d 5 --extrema
# A curve that repeats in ln t has a slope that does not repeat, so t = 1 is an end and no turn.
prints 'min|max' "printf '1 0\n2 1\n4 0\n8 -1\n16 0\n' | splfit --ends=periodic --log=t -d 1 --extrema | cut -d ' ' -f 3"
gives '3 90|7 90|11 90' '0 0\n1 270\n' --wrap 360 --where 90 -e linear -r 0,12 -P 9
gives '0.5 380|0.5 -340' '0 10\n1 30\n' --wrap 360 --where 380,-340
gives '1 20|nan 380' '0 0\n1 10\n2 40\n' -q --degree 2 --wrap 360 -d 1 --where 20,380 -P 9
gives '1 359.9' '0 1\n1 -0.1\n2 1\n' -m linear --wrap 360 --where 359.9
refuses '*winds too often*' '0 0\n1 100\n' --wrap 360 --where 0 -e linear -r 0,1e7
