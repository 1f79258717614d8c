# shellcheck shell=sh
# shellcheck disable=SC2016 # backquotes and dollars are meant as text

cp "$ROOT"/data/* .
prints 'splfit: cannot start gnuplot: No such file or directory; --plot needs it installed (on Debian: apt install gnuplot-nox)|1' \
    'PATH=/nowhere "$SPLFIT" --plot a.png tank.dat 2>&1; echo $?'
holds 'no picture is left' test ! -e a.png

if command -v gnuplot >/dev/null 2>&1; then
    prints 'PNG' 'splfit -m monotone --plot a.png tank.dat && head -c 4 a.png | tail -c 3'
    prints '%PDF' 'splfit -m biquartic --matrix --plot a.pdf hill.csv && head -c 4 a.pdf'
    prints 'hour|percent' "splfit --plot a.svg tank.dat && grep -o -e hour -e percent a.svg | sort -u"
    prints '2024-07' 'splfit -m meanvalue --totals --plot - rain.csv | grep -o 2024-07'
    prints '1' 'splfit --curve --ends=periodic --plot - loop.dat | grep -c natural'
    prints '0 0|6 100' 'splfit -n 2 --plot b.svg -o - tank.dat && test -s b.svg'
    prints '1' 'splfit -t tank.dat | splfit -l - -d 1 --plot - | grep -c natural'

    printf '"`touch ran`","a'\''; system(""touch ran"") @x_1 $y"\n0,1\n1,2\n' >'`touch ran`.csv'
    prints '1|1' 'splfit --plot "\`touch ran\`'\''.svg" \`* tank.dat && grep -c ">.touch ran.<" \`*.svg && grep -c "system.*@x_1 .y" \`*.svg'
    holds 'names are not run' test ! -e ran
else
    skip
fi
