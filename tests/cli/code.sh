# shellcheck shell=sh
# shellcheck disable=SC2016 # backquotes and dollars are meant as text
# The curve as code. tests/peers/languages.py runs every kind of curve in every language.

# Formulas, whose coefficients follow by hand from the points.
line='0 1\n2 5\n'
gives 'y = 1 + 2*t, for t from 0 to 2' "$line" -f formula
gives 'y = 1 + 2*t, for all t' "$line" -m linear -e linear -f formula
gives 'y = 1, for t below 0|y = 1 + 2*t, for t from 0 to 2|y = 5, for t above 2' "$line" -e constant -f formula
gives 'y_integral = 1*t + 1*t^2, for t from 0 to 2' "$line" -d -1 -f formula
gives 'v = 2, for t from 0 to 2' "$line" -d 1 -f formula --name v
gives 'y = 1 + 2*t, for t from 0 to 3' '0 1\n1 3\n2 5\n3 7\n' -m pchip -f formula
gives 'y = 1, for t from 0 to 2|y = 5, for t = 2' "$line" -m previous -f formula
gives 'y = exp(2*ln(t)), for t from 1 to 100' '1 1\n100 1e4\n' --log both -f formula -P 6
gives 'y = mod(350 + 20*t, 360), for t from 0 to 1' '0 350\n1 10\n' --wrap 360 -f formula
gives 'y = 1 + 1*t, for t from 0 to 1|y = 3 - 1*t, for t from 1 to 2|# The curve repeats: y(t + 2) = y(t)' \
    '0 1\n1 2\n' -m linear --period 2 -f formula
gives 'R = 1 + 2*[T (C)], for [T (C)] from 0 to 2' 'T (C),R\n0,1\n2,5\n' -f formula
gives 'y = -3999 + 2*t, for t from 2000 to 2002' '2000 1\n2002 5\n' -f formula -P 4
gives 'y = 1 + 0.6667*(t - 2000), for t from 2000 to 2003' '2000 1\n2003 3\n' -f formula -P 4
gives 'y = -1*t, for t from -3 to 0.3333|y = -1 + 2*t, for t from 0.3333 to 3' '-3 3\n-1 1\n0 0\n1 1\n2 3\n3 5\n' \
    -q -m piecewise --degree 1 --pieces 2 -f formula -P 4
gives '=IF($B$2<0,NA(),IF($B$2<=2,1+2*$B$2,NA()))' "$line" -f excel --name '$B$2'
gives '=IF(A1<45292,NA(),IF(A1<=45294,1+2*(A1-45292),NA()))' '2024-01-01 1\n2024-01-03 5\n' -f excel
gives 'f_a|=1*A1|f_b|=2*A1' 't,a,b\n0,0,0\n1,1,2\n' -c 1-3 -m linear -e linear -f excel

# With two digits, the parabola 10.4 - 20.8 t + 10.4 t^2 misses its 10.4 at t = 2 by 2.4.
warns '*warning: with coefficients of 2 digits, the curve moves by up to 23% of its size*' \
    'y = 10 - 21*t + 10*t^2, for t from 0 to 2' '0 10.4\n1 0\n2 10.4\n' -m piecewise --degree 2 --pieces 1 -f formula -P 2

warns '*warning: code takes t as a double, which here moves in steps of 256;*' \
    'y = 2, for t from 1.7e+18 to 1.700000000000001e+18' '1700000000000000000 2\n1700000000000001000 2\n' -f formula

misuse '-f c prints the curve itself, and --samples is for rows*' -f c -n 5
misuse '-f excel prints the curve itself, and --table is for rows*' -f excel -t
misuse '-f python prints a function of one value*' -f python -d 0,1
misuse '--name is for code*' --name g
misuse '--name: "2x" is not a name*' -f c --name 2x
misuse '--name: "sinf" has a meaning of its own in C or C++*' -f c --name sinf
misuse '--name: "M_PI" has a meaning*' -f c --name M_PI
misuse '--name: "lambda" has a meaning of its own in Python*' -f python --name lambda
misuse '--name: "volts" is not a cell*' -f excel --name volts
misuse 'a surface cannot be written as code*' -m biquartic -f c
outcome 2 '*has no formula; give --extrapolate=linear' '' '0 1\n1 2\n2 5\n' --log y -d -1 -e polynomial -f c
outcome 2 '*derivatives up to order 29;*' '' '0 1\n1 2\n2 5\n' --log y -d 30 -f c
warns '*warning: the formula does not know when the clocks of Europe/Berlin change*' '=1+2*(A1-45292)' \
    '2024-01-01 1\n2024-01-03 5\n' -m linear -e linear --timezone Europe/Berlin -f excel
refuses '*dates before March 1900*' '1890-01-01 1\n1990-01-01 2\n' -f excel
refuses '*longer than the 8192 characters*-m piecewise*' '' -f excel "$ROOT/data/spectrum.dat"
prints '0 0|1 1' "printf '0 0\n1 1\n' | splfit -n 2 -o rows.c && cat rows.c"

# Names that would end a comment, start a command, or clash once they are identifiers.
printf 't */ ??/\\,"a`touch ran`\nb",a touch ran b,\342\200\250 coding: no,cast,\346\270\251\n0,1,2,3,4,5\n1,2,4,6,8,10\n' >names.csv
prints 'f_a_touch_ran_b|f_a_touch_ran_b_2|f_coding_no|f_cast|f_5' \
    "splfit -c 1-6 -f javascript names.csv | sed -n 's/^function \(.*\)(t) {/\1/p'"
prints 'double size_t_2(double t)' "printf 'x,t,u\n0,1,2\n1,2,3\n' | splfit -c 1-3 -f c --name size | grep -m 1 ^double"

# Each language computes these curves at these t, and --at is the reference.
printf '1 3\n1.5 4.5\n2.25 7\n3 6.5\n7 2.5\n11 2\n11.5 3.25\n12.25 5\n14 3\n' >points
at='0.5 1 1.7 3 5 7 11.5 13.1 14 31.2'
: >wanted
functions=
number=0
for options in '-m monotone --max-gap 2' '--log both -d 1 -e linear' '-m linear --log y -d -1 -e constant' \
    '-m previous --period 16' '--ends periodic -d -1' '-m linear --wrap 5 -e linear'; do
    number=$((number + 1))
    functions="$functions g$number"
    # shellcheck disable=SC2086 # a list of options
    {
        splfit -q -e nan $options -a "$(echo "$at" | tr ' ' ,)" points | cut -d ' ' -f 2 >>wanted
        for language in c python javascript gnuplot; do
            splfit -q $options -f $language --name g$number points >>"curves.$language"
        done
        splfit -q $options -f excel points >>curves.excel
    }
done
for language in c python javascript gnuplot; do
    splfit -c 1-6 -f $language names.csv >>"curves.$language"
done

# calls FORMAT: a line for each function and t.
# shellcheck disable=SC2059 # the argument is a format
calls() { for name in $functions; do for t in $at; do printf "$1\n" "$name" "$t"; done; done; }

# agrees TOOL COMMAND: the command prints the wanted values, to 1e-12 of the data's range of 5.
agrees() {
    if command -v "$1" >/dev/null 2>&1; then
        prints 60 "{ $2; } | paste - wanted | awk '
            { sub(/#N.A|NaN/, \"nan\") }
            \$1 \$2 ~ /nan/ ? \$1 \"\" == \$2 \"\" : (\$1 - \$2) ^ 2 <= 25e-24 { n++ } END { print n }'"
    else
        skip "$1"
    fi
}
{
    cat curves.c
    printf '#include <stdio.h>\nint main(void) {\n'
    calls 'printf("%%.17g\\n", %s(%s));'
    echo '}'
} >main.c
calls 'print(%s(%s))' | cat curves.python - >main.py
calls 'console.log(%s(%s));' | cat curves.javascript - >main.js
calls 'print sprintf("%%.17g", %s(%s))' >main.gp
awk -v at="$at" '{ for (i = 1; i <= split(at, t, " "); i++) { f = $0; gsub(/A1/, "A" (++row), f); print t[i] ",\"" f "\"" } }' \
    curves.excel >sheet.csv
strict='-Wall -Wextra -pedantic -Werror'
agrees cc "cc -std=c99 $strict main.c -lm && ./a.out"
agrees c++ "c++ $strict -x c++ main.c && ./a.out"
agrees python3 'python3 -W error main.py'
agrees node 'node main.js'
agrees gnuplot "gnuplot -e 'set print \"-\"' curves.gnuplot main.gp"
agrees ssconvert 'ssconvert sheet.csv values.csv && cut -d , -f 2 values.csv'
holds 'names are not run' test ! -e ran
