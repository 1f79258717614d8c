# shellcheck shell=sh
# shellcheck disable=SC2016 # dollars are meant for the inner shell
# How gnuplot is run, and how its picture gets to its place. plots.sh looks at what is drawn.

awk 'BEGIN { for (i = 0; i < 3000; i++) print i, sin(i / 7) }' >a.dat
mkdir o fake
echo old >o/kept.svg
untouched() { prints 'old|kept.svg' 'cat o/kept.svg; ls -A o'; }

# Rows and picture in one file, however it is spelt.
ln -s o link
ln -s o/new.svg dangling
for pair in 'x.svg x.svg' './x.svg x.svg' 'o/../x.svg x.svg' "$PWD/x.svg x.svg" 'link/new.svg o//new.svg' \
    'dangling o/new.svg' 'link/kept.svg o/kept.svg'; do
    misuse "the rows and the picture would both go to ${pair##* }; *" -o "${pair% *}" --plot "${pair##* }"
done
for options in '-o - --plot o/kept.svg' '-o /dev/fd/1 --plot o/kept.svg' '-o o/kept.svg --plot -'; do
    prints 2 "splfit $options a.dat >>o/kept.svg 2>/dev/null; echo \$?"
done
untouched

# stand_in SCRIPT: what the gnuplot in the folder "fake" does.
stand_in() {
    printf '#!/bin/sh\n%s\n' "$1" >fake/gnuplot
    chmod +x fake/gnuplot
}
faked='PATH=$PWD/fake:$PATH'
fails() {
    stand_in "$2"
    prints "splfit: gnuplot could not draw the plot: $1|1" "$faked splfit -n 9000 --plot o/kept.svg a.dat 2>&1; echo \$?"
    untouched
}
fails 'no room' 'cat >/dev/null; echo "<svg"; printf "  ^\n\"/dev/stdin\" line 7: no room\n\n" >&2; exit 1'
fails 'no message' 'exit 1' # with most of the script unread
fails 'no message' 'cat >/dev/null'
fails 'Killed' 'echo "<svg"; kill -s KILL $$'

stand_in 'echo "         line 0: unknown or ambiguous terminal type; type just set terminal for a list" >&2; exit 1'
prints 'this gnuplot was built without cairo, and cannot draw .pdf; give --plot a .svg file' \
    "$faked splfit --plot b.pdf a.dat 2>&1 | sed 's/^splfit: //; s/, or install.*//'"

# gnuplot's time grows with the square of the blocks and clauses of its script.
stand_in 'grep -c "<< END"'
awk 'BEGIN { for (i = 0; i < 900; i++) print "g" i % 300, i, i % 7 }' >groups.dat
prints 80 "$faked splfit -q --group 1 --plot b.svg groups.dat && cat b.svg"

# The rows wait for the picture.
stand_in 'exit 1'
prints 1 "$faked splfit -o o/kept.svg --plot b.svg a.dat 2>/dev/null; echo \$?"
stand_in 'cat'
prints 1 "$faked splfit -o o/kept.svg --plot nowhere/b.svg a.dat 2>/dev/null; echo \$?"
untouched

# Neither side waits for the other, although each writes more than a pipe holds.
stand_in 'yes warning | head -n 50000 >&2; yes picture | head -n 50000; tail -n 1 | cut -c 1-4'
prints '50001|plot' "$faked splfit -n 9000 --plot b.svg a.dat; grep -c . b.svg; tail -n 1 b.svg"

mkfifo started
stand_in 'echo $$ >started; exec sleep 60'
PATH=$PWD/fake:$PATH splfit -o o/kept.svg --plot o/new.svg a.dat &
read -r gnuplot <started
kill -s TERM $!
wait $! 2>/dev/null
holds 'gnuplot ends when splfit does' sh -c "! kill $gnuplot 2>/dev/null"
untouched

if command -v gnuplot >/dev/null 2>&1; then
    splfit --plot whole.svg a.dat
    prints '</svg>' 'grep . whole.svg | tail -n 1'
    prints 'splfit: cannot write o/kept.svg: File too large; make room, or write elsewhere|1' \
        '(ulimit -f 4; splfit --plot o/kept.svg a.dat 2>&1; echo $?) | cat'
    untouched
    refuses 'nowhere: cannot open*' '' --plot o/kept.svg a.dat nowhere
    untouched
    # No temporary file is needed, so it does not matter where they go, or whether there is room.
    same '(ulimit -f 0; TMPDIR=/nowhere splfit --plot - a.dat) | cat' 'splfit --plot - a.dat'
    same 'splfit --plot c.svg a.dat <&- >&- 2>&- && cat c.svg' 'cat whole.svg'
    same 'splfit -o link/c.svg --plot c.svg a.dat && cat c.svg o/c.svg' 'cat whole.svg; splfit a.dat'
    same 'splfit -o rows --plot e.svg a.dat && cat e.svg' 'cat whole.svg'
    same 'splfit -o c.svg --plot e.svg a.dat && cat c.svg' 'splfit a.dat'
    mkfifo pipe.svg
    same '{ exec 3>pipe.svg; splfit -o pipe.svg --plot pipe.svg a.dat; } & cat pipe.svg' 'splfit a.dat; cat whole.svg'
    same 'splfit -o - --plot - a.dat' 'splfit a.dat; splfit --plot - a.dat'
    if env --ignore-signal=CHLD true 2>/dev/null; then
        same 'env --ignore-signal=CHLD splfit --plot d.svg a.dat && cat d.svg' 'cat whole.svg'
    else
        skip
    fi
else
    skip
fi
