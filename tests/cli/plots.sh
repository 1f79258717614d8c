# shellcheck shell=sh
# shellcheck disable=SC2016 # backquotes and dollars are meant as text

cp "$ROOT"/data/* .
prints 'splfit: cannot start gnuplot: No such file or directory; --plot needs it installed (on Debian: apt install gnuplot-nox)|1' \
    'PATH=/nowhere "$SPLFIT" -q --plot a.png tank.dat 2>&1; echo $?'
holds 'no picture is left' test ! -e a.png

if command -v gnuplot >/dev/null 2>&1; then
    prints 'PNG' 'splfit -m monotone --plot a.png tank.dat && head -c 4 a.png | tail -c 3'
    prints '%PDF' 'splfit -m biquartic --matrix --plot a.pdf hill.csv && head -c 4 a.pdf'
    prints 'hour|percent' "splfit -q --plot a.svg tank.dat && grep -o -e hour -e percent a.svg | sort -u"
    prints '2024-07' 'splfit -m meanvalue --totals --plot - rain.csv | grep -o 2024-07'
    prints '1' 'splfit --curve --ends=periodic --plot - loop.dat | grep -c natural'
    prints '0 0|6 100' 'splfit -q -n 2 --plot b.svg -o - tank.dat && test -s b.svg'
    prints '1' 'splfit -q -t tank.dat | splfit -l - -d 1 --plot - | grep -c natural'
    prints 'per minute' "splfit -m linear -d 1 --time-unit min --plot a.svg wind.csv && grep -o 'per minute' a.svg"
    same 'splfit -q --plot - tank.dat' 'splfit -q -a 1,2 --integrals -o areas --plot - tank.dat'

    # A plot of many points is small, and keeps the one that stands out: the axis must reach it.
    awk 'BEGIN { for (i = 0; i < 100000; i++) print i, i == 54321 ? 900 : i * 7919 % 101 }' >many
    prints '>900<|>900<' "for m in 'smooth-cubic --df 4' linear; do splfit -q -m \$m --plot many.svg many && tr -d ' ' <many.svg | grep -o '>900<'; done"
    holds 'the picture is thinned' test "$(wc -c <many.svg)" -lt 1000000
    prints '>900<' "splfit -q -m linear -t many | splfit -l - --plot many.svg && tr -d ' ' <many.svg | grep -o '>900<'"

    prints 'hall|lab' "splfit --group room --plot a.svg loggers.csv && grep -o -e '>hall<' -e '>lab<' -e '>data<' a.svg | tr -d '<>'"
    prints 'mm per day' "splfit -m meanvalue --totals --plot a.svg rain.csv && grep -o 'mm per day' a.svg"
    prints '95% confidence|outliers' "sed 's/^40,.*/40,9/' charge.csv | splfit -q -m denoise --robust --confidence 95 --plot a.svg &&
        grep -o -e '95% confidence' -e outliers a.svg | sort -u"
    prints '>2.5227<' "splfit -m linear --where 50 --plot a.svg tank.dat && grep -o '>2.5227<' a.svg" # 2 + 46/88
    prints '>270<' "splfit --wrap 360 --plot a.svg wind.csv && tr -d ' ' <a.svg | grep -o '>270<'"
    prints '>1000<' "printf '1 1\n1e6 2\n' | splfit --log=t --plot a.svg && tr -d ' ' <a.svg | grep -o '>1000<'"
    prints 6 "printf '2024-01-01 1\n2024-01-06T12:00 2\n' | splfit --plot a.svg && grep -c '>2024-01-0.<' a.svg"
    prints '0|1' "splfit -m monotone --plot - tank.dat >text; grep -c F text; grep -c 'o  *data' text"
    labels() { prints "$1" "$2 --plot a.svg && tr -d ' ' <a.svg | grep -o -e '>$1<' | sort -u | tr -d '<>'"; }
    labels 20 "printf '1 5\n2 90\n' | splfit --log=both"
    labels 160 "printf '1 110\n2 190\n' | splfit --log=y"
    labels 1000.4 "printf '1000 1\n1001 2000\n' | splfit --log=t"
    labels 100 "printf '100 1\n130 2\n' | splfit --log=t"
    labels 7.2 "printf '1 7\n2 7\n' | splfit --log=y"
    labels 2030 "printf '2001-01-01 1\n2061-01-01 2\n' | splfit"
    labels 00:00:00.400 "printf '00:00:00 1\n00:00:01 2\n' | splfit"
    labels t-1700000000 "printf '1700000000 1\n1700000009 2\n' | splfit"
    labels 2024-07-02 "printf '2024-01-01 0\n2025-01-01 2\n' | splfit --where 1.004"
    labels 2.5 "printf '0 5\n1 3\n2 1\n3 1\n4 3\n50 95\n' | splfit -q -m piecewise --degree 1 --pieces 2"
    # Only an error bar reaches so low.
    labels -60 "printf '0 1 1\n1 2 1\n2 4 90\n3 4 1\n' | splfit -q -m piecewise --degree 1 --pieces 1 --sigma 3 -r 0,3"
    labels peaks 'splfit -m denoise --peaks 20 spectrum.dat'
    outcome 1 '*there is nothing to draw*' '' '0 0\n1 1\n' -e nan -r 5,6 --plot -
    refuses 'a surface cannot be drawn from one point*' '' -m biquartic --matrix -a 1,1 --plot - hill.csv
    refuses 'a surface cannot be drawn from one point*' '' -m biquartic --matrix -s 99 --plot - hill.csv
    refuses '*no sample lies on the surface*' '' -m biquartic --matrix -e nan -r 50,60,50,60 --plot - hill.csv
    prints '>a]]&#x3e;b<|>c&#x26;#x1;<' "printf 'a]]>b,c&#x1;\n0,1\n1,2\n' | splfit --plot a.svg && grep -o '>[ac][]&][^<]*<' a.svg | sort"
    # A line is thinned while it grows, and keeps a spike that one sample alone hits.
    prints '>900<' "splfit -q -m linear -t many | splfit -l - -s 0.25 --plot many.svg && tr -d ' ' <many.svg | grep -o '>900<'"
    printf '2024-01-01 1\n2024-01-02 2\n' >dated
    outcome 1 'splfit: dated: this dataset cannot share the axes*' '' '' --plot b.svg -q tank.dat dated
    cp a.svg before.svg
    outcome 1 '*|splfit: a.svg is not written, as it would be incomplete*' '' '0 0\n1 1\n\n5 5\n' --plot a.svg
    holds 'a failure leaves the old picture' cmp a.svg before.svg

    printf '"`touch ran`","a'\''; system(""touch ran"") @x_1 $y"\n0,1\n1,2\n' >'`touch ran`.csv'
    prints '1|1' 'splfit -q --plot "\`touch ran\`'\''.svg" \`* tank.dat && grep -c ">.touch ran.<" \`*.svg && grep -c "system.*@x_1 .y" \`*.svg'
    holds 'names are not run' test ! -e ran
else
    skip
fi
