# shellcheck shell=sh
# Sampling and formats. Not-a-knot ends make these points y = t^2, so values are closed forms.

square() {
    rows=$1
    shift
    gives "$rows" '0 0\n1 1\n2 4\n' --ends=not-a-knot -P 15 "$@"
}
prints '201' "printf '0 0\n1 1\n' | splfit | wc -l"
square '0 0|0.5 0.25|1 1|1.5 2.25|2 4' -n 5
square '0 0|0.75 0.5625|1.5 2.25' -s 0.75
square '1 1|1.5 2.25' -r 1,1.5 -n 2
square '2 4|0.5 0.25|2 4' -a 2,0.5,2
square '1.5 2.25 3 2 0 1.125' -a 1.5 -d 0,1,2,5,-1
square '0 1.5 1.125|1.5 0 -1.125' -a 0,1.5,0 --integrals
square '0 1.5 0.75' -a 0,1.5 --means
square '0.333 0.111' -a 0.333333 -P 3
square '3 nan' -a 3 -e nan
square '-1 0|3 4' -a -1,3 -e constant
square '3 8' -a 3 -e linear
square '3 9' -a 3 -e polynomial
refuses 'stdin: t = 3 is outside the data, which run from 0 to 2; * --extrapolate' '0 0\n2 4\n' -a 1,3
refuses 'stdin: a result is beyond the range of a double*' '0 0\n1 1\n2 4\n' -a 1,1e200 -e polynomial
gives '5.5 0.5|-1 1' '0 0\n1 1\n2 0\n' --ends=periodic -a 5.5,-1
refuses 'stdin:3: at t = 2, the last value, 1, differs from the first, 0*' '0 0\n1 1\n2 1\n' --ends=periodic
printf '# places\n2\n\n0.5 ignored\n' >places
square '2 4|0.5 0.25' -A places
printf '1\nx\n2\n' >places
refuses 'places:2: "x" in column 1 is not a number*' '0 0\n2 4\n' -A places

# Steps are decimal, and rounding neither loses the last point nor puts it outside.
gives '0 1|0.1 1|0.2 1|0.3 1' '0 1\n0.3 1\n' -s 0.1
gives '0 1|0.1 1|0.2 1|0.29999999999999993 1' '0 1\n0.29999999999999993 1\n' -s 0.1
gives '1e-30 1|2e-30 1|3e-30 1' '1e-30 1\n3e-30 1\n' -s 1e-30
gives '0.1 1|0.2 1|0.3 1|0.4 1' '0.1 1\n0.4 1\n' -n 4
refuses 'stdin: a step of 1e-20 is too small to advance t near 2*' '1 0\n2 1\n' -s 1e-20
refuses 'stdin:1: the curve or its derivatives are beyond the range of a double*' '0 0\n1e200 1\n2e200 0\n'
for request in '-d -1' '-n 2 --integrals' '--ends=periodic -a 0,99 --integrals'; do
    # shellcheck disable=SC2086 # several options
    refuses 'stdin: a result is beyond the range of a double*' '0 1e308\n1 1e308\n2 1e308\n' $request
done
refuses 'stdin: a result is beyond the range*' ',0,1,2\n0,0,1,0\n1,3,0,5\n2,1,9,2\n' -m biquartic --matrix -a 1e200,1 -e polynomial
gives '0.5 5e+307' '0 0\n1 1e308\n' -q -a 0.5

named='x,"m, s"\n0,0\n2,4\n'
gives 'x,"m, s","m, s_d1"|1,2,2' "$named" -f csv -a 1 -d 0,1
gives 'from,to,"m, s"|0,2,4' "$named" -f csv -n 2 --integrals
gives 'x,"m, s","m, s_d1"|0,0,2|2,4,2' "$named" -f csv -t -m linear
gives '{"datasets":[|{"method":"natural","columns":["x","m, s"],"rows":[|[1,2],|[3,null]|]}|]}' "$named" -f json -a 1,3 -e nan
gives '{"datasets":[|{"method":"natural","columns":["t","y"],"rows":[|["2024-01-01",1]|]}|]}' \
    '2024-01-01 1\n2024-01-02 1\n' -f json -a 2024-01-01

# The layout of Irvine's program, whose first row this is.
gives '    1|  0.1000   0.701754386E+01' '' -m convex -f datafl -a 0.1 "$ROOT/data/irvine.dat"
gives '    2|  0.0000   0.000000000E+00|123456.0000 -0.100000000E-149' '0 0\n123456 -1e-150\n' -f datafl -n 2
gives '         1      0.000000      1.000000      2.000000      0.000000      0.000000|         2      1.000000      3.000000      0.000000      0.000000      0.000000' \
    '0 1\n1 3\n' -f datafl -t
same "splfit -q -n 5 -f datafl '$ROOT/data/tank.dat' | splfit -n 2" "splfit -q -n 2 '$ROOT/data/tank.dat'"

for text in 'My data\n# a b\n0 1\n1 1\n' 'a,b\n# note\ns,m\n0,1\n1,1\n' 'All,Values\na,b\n0,1\n1,1\n'; do
    gives 'a,b|0,1' "$text" -f csv -a 0
done

# Names stay text.
hostile='g,=cmd(),"a""\\\\b"\n"@x\ny",0,1\n"@x\ny",1,1\n'
gives "g,'=cmd(),\"a\"\"\\\\b\"|\"'@x|y\",0,1" "$hostile" --group g -a 0 -f csv
gives '# @x\x0ay|0 1' "$hostile" --group g -a 0
gives '{"datasets":[|{"name":"@x\u000ay","method":"natural","columns":["=cmd()","a\"\\\\b"],"rows":[|[0,1]|]}|]}' \
    "$hostile" --group g -a 0 -f json
gives "$(printf 't,\302\265V')|0,1" 't,\265V\n0,1\n1,1\n' -a 0 -f csv

# Surfaces: z = x^2 y, given with its slopes in x.
grid='0 0 0\n0 1 0\n2 0 0\n2 1 4\n'
printf '0 1 1 0 0\n2 1 1 0 4\n' >slopes
gives '0 0 0|0 1 0||1 0 0|1 1 1||2 0 0|2 1 4|' "$grid" -m biquartic --boundary slopes -s 1,1
printf '1 0.5\n' >points
gives 'x,y,z_d10,z_d21|1,0.5,1,2' "$grid" -m biquartic --boundary slopes -A points -d 1,0,2,1 -f csv -P 12
prints '2 1 4 4 4 2 4 0 2 0 0' "printf '$grid' | splfit -m biquartic --boundary slopes -t -P 9 | grep '^2 1'"
printf '2 1 2 0 4\n' >slopes
refuses 'slopes:1: s20 cannot be prescribed at this node*' "$grid" -m biquartic --boundary slopes
refuses 'stdin: y = 3 is outside the data*' "$grid" -m biquartic -a 1,3

# Messages of the methods.
refuses 'stdin:3: at t = 2, the data are not convex*-m shape*-m concave*' '0 0\n1 1\n2 4\n3 5\n' -m convex
warns '*stdin:3: warning: at t = 0, 1 corner where*' '1.5 1.5' '-2 2\n-1 1\n0 0\n1 1\n2 2\n' -m shape -a 1.5
warns '1 18.58*|2 8.45*|7 *e-12*' '0 19' '' -m convex --trace -a 0 -P 2 "$ROOT/data/irvine.dat"
refuses '*did not converge in 2 iterations; raise --max-iterations' '' -m convex --max-iterations 2 "$ROOT/data/irvine.dat"
refuses 'stdin:1: item 1 of the points to pass through is not the t of a data point*' '0 0\n1 1\n2 4\n' -m han --through 0.5
refuses 'stdin:1: the t of * is not a knot; give --d2-at *' '0 0\n1 1\n2 4\n' -m quartic --d2-at 0.5=1
gives '1 1' '0 0 0\n1 9 6\n2 8 12\n' -m han --moments 3 -a 1 -q -P 12
