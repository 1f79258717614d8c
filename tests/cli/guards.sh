# shellcheck shell=sh
# Refusals of options, samples and questions, and the keys of --report.

misuse '--period leaves no ends for --ends=natural*' --period 3 --ends=natural
misuse '--max-gap would break the period*' --ends=periodic --max-gap 2
misuse '--knots=midpoints leaves no freedom for --boundary*' -m biquartic --knots=midpoints --boundary x
misuse 'a fit in the logarithm of t has no period*' --log=t --period 3
misuse 'a fit in the logarithm of y is positive*' -m denoise --log=y --within ,0
misuse 'd0 in --left has no logarithm*' -m denoise --log=y --left d0=0
misuse '*the slope in --right needs a value beside it*' -m denoise --log=y --right d1=2
misuse '--decimal does not go with --load*' -l x --decimal=comma
misuse '--align needs a step*' --align
misuse '*--d2-at takes one knot only' -m quartic --d2-at 0=1 --d2-at 1=1
misuse 'the option --samples-count is unknown*' --samples-count 3
misuse 'the option --plots is unknown; did you mean --plot?' --plots x
for bad in '--wrap 0' '--norm 1' '--within 2,1' '--within ,' '--within 1' '-w 1,2' '--period 0'; do
    # shellcheck disable=SC2086 # an option and its argument
    misuse '--*: "*" is not *' $bad
done
misuse 'a surface has no datafl layout*' -m biquartic -f datafl
misuse "a surface's --range takes four*" -m biquartic -r 0,1
misuse "a surface's --at takes pairs*" -m biquartic -a 1

line='0 0\n1 1\n'
grid='0 0 0\n0 1 1\n1 0 1\n1 1 2\n'
outcome 2 '*the datafl layout has no dates*' '' '2024-01-01 0\n2024-01-02 1\n' -f datafl
refuses '*a sample is too far from the data*' '1700000000 0\n1700000001 1\n' -e linear -a 1e300
refuses '*--range is too wide*' "$line" -e linear -r -1e308,1e308
refuses '*more samples than can be counted*' "$grid" -m biquartic -n 1000000000000,1000000000000
refuses '*one sample point makes no interval*' "$line" -a 1 --integrals
refuses '*t = 0 has no logarithm*' '1 0\n2 1\n' --log=t -e nan -r 0,2
gives '2.0000000000000004 1' '1 0\n2 1\n' --log=t -a 2.0000000000000004
refuses '*is outside the data*' '1 0\n2 1\n' --log=t -a 2.000000001
gives '1 1 1' "$line" -a 1,1 --means
gives '-1 2 1.5' "$line" -a -1,2 --integrals -e linear
printf '0 0 3 0 1\n' >boundary
refuses 'boundary:1: this is no boundary value*' "$grid" -m biquartic --boundary boundary
printf '0 1 2\n1 2 3\n' >wide
printf '0 1\n1 2\n' >narrow
outcome 1 '*which one CSV file cannot hold*' 'file,t,y|narrow,0,1' '' -c 1,2- -a 0 -f csv narrow wide
prints '{"datasets":[' 'splfit -o out.json narrow && head -n 1 out.json'
splfit --curve -t narrow >path
outcome 2 '*need a function of t, not a path*' '' '' -l path --extrema

wave='0 0\n1 1\n2 0\n'
refuses '*too many periods*' "$wave" --ends=periodic --extrema -r 0,1e12
refuses '*winds too often*' '0 0\n1 100\n' --wrap 360 --where 5 -e linear -r 0,1e12
refuses '*goes beyond the range of a double*' "$wave" --extrema -e polynomial -r 0,1e200
outcome 2 '*so high a derivative*' '' '0 1\n1 2\n2 1\n' --log=y -d 40 --extrema
prints '200' "printf '$wave' | splfit --ends=periodic --where 0.5 -r 0,200 | grep -c ."
gives '2.5 0.5|3.5 0.5' "$wave" --degree 1 --ends=periodic --where 0.5 -r 2,4
gives '5 2.5' "$wave" --degree 1 --ends=periodic -d -1 --where 2.5 -r 0,9 -P 9
gives '    1|  1.0000   0.100000000E+01 max' "$wave" --extrema -f datafl

# The band at an answer is that of a sample there.
charge="-m denoise --confidence 95 -P 6 '$ROOT/data/charge.csv'"
same "splfit $charge --where 50" "splfit $charge -a \$(splfit -m denoise --where 50 '$ROOT/data/charge.csv' | cut -d ' ' -f 1)"
gives '10 7 nan nan' '0 1\n1 2\n2 4\n3 3\n4 6\n10 7\n' -q -m denoise --max-gap 2 --confidence 95 -a 10
gives '0 10' '0 350\n1 5\n2 15\n3 40\n' -q -m denoise --wrap 360 --left d0=10 -a 0 -P 9
awk 'BEGIN { for (i = 0; i < 60; i++) print i % 2 ? "odd" : "even", i, i == 21 ? 500 : i + i * 7 % 5 / 10 }' >groups
prints '21 500' "splfit -q -m denoise --group 1 --robust --residuals groups | awk 'NF == 5 && \$5 < 0.5 { print \$1, \$2 }'"
prints '1|1' "for k in 0 1 2; do printf '%s0 0\n%s0.001 1\n%s1 0\n%s2 0\n' \$k \$k \$k \$k; done | splfit --max-gap 2 2>warnings >/dev/null;
    grep -c 'warning: at t' warnings; grep -c 'later runs between gaps have 2 more warnings' warnings"

keys() { prints "$1" "{ $2; } 2>&1 >/dev/null | cut -d : -f 1 | sed -n '/^method\$/,\$p' | xargs"; }
keys 'method points pieces continuity energy max-deviation noise correlation outliers df residual' \
    "splfit -v -m denoise '$ROOT/data/charge.csv'"
keys 'method grid points pieces continuity max-deviation' "printf '$grid' | splfit -v -m biquartic"
keys 'method pieces' 'splfit -t narrow | splfit -v -l -'
prints 'column: 2|column: 3' 'splfit -v -c 1,2- wide 2>&1 | grep "^column:"'
prints 'continuity: none' 'splfit -v -m previous narrow 2>&1 | grep continuity'
