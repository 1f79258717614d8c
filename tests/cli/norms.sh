# shellcheck shell=sh
# --norm and --degree 2. The values are closed forms, which tests/unit/norm.c derives.
peak='0 0\n1 1\n2 0\n'
gives '0.5 0.75' "$peak" --norm inf -a 0.5 -P 8
gives '0.5 0.64583333' "$peak" -m concave --norm 1.5 -a 0.5 -P 8
gives '0.25 4|0.75 -4' '0 0\n1 1\n' --norm inf --left d1=0 --right d1=0 -a 0.25,0.75 -d 2 -P 8
gives '0.5 1.5' '0 1\n1 2\n' -m shape --norm inf -a 0.5
gives '0.5 0.75' "$peak" --degree 2 -a 0.5

irvine="'$ROOT/data/irvine.dat'"
for method in natural convex shape; do
    same "splfit -m $method -t $irvine" "splfit -m $method --norm 2 -t $irvine"
done
prints 'norm: 541.52' "splfit -v --norm inf $irvine 2>&1 | grep -o '^norm: .\{6\}'"
same "splfit --norm 3 -d -1,0,1,2 $irvine" "splfit --norm 3 -t $irvine | splfit -l - -d -1,0,1,2"
holds 'a closed path takes a norm' \
    splfit -m shape --norm 3 --curve --ends periodic -o loop.out "$ROOT/data/loop.dat"

awk 'BEGIN { for (i = 0; i < 70000; i++) print i, i * i % 101 }' >rough.dat
same 'splfit -q -j 1 -m shape --norm 1.5 rough.dat' 'splfit -q -j 2 -m shape --norm 1.5 rough.dat'

misuse '*no choice of degree; drop --norm*' --norm 3 --degree 5
misuse '*only the slope*; drop --norm*' --norm 3 --ends not-a-knot
misuse '*only the slope*; drop --norm*' --norm inf --right d2=1
misuse '*periodic curve; *' --norm inf --ends periodic
misuse "*only Newton's method*; drop --norm*" -m shape --norm 3 --solver jacobi
misuse '*so near 1*; give --norm a P from 1.1 to 6, or inf' --norm 1.0001
misuse '*so high*; use --norm inf*' -m convex --norm 1e6
misuse '*straight lines leave no freedom*' --degree 1 --left d1=0
misuse '*too many conditions at the left end*' --degree 2 --left d1=0,d2=0
rough='0 0\n1 1\n2 0\n3 100\n4 0\n'
refuses '*so high*; use --norm inf*' "$rough" --norm 900
refuses '*in 1 iteration; raise --max-iterations' "$rough" -m shape --norm 9 --max-iterations 1

# These data are odd about t = 1.5, so the only inflection is there, whatever their offset.
for offset in 0 1000000; do
    awk -v y=$offset 'BEGIN { print 0, y; print 1, y + 1; print 2, y - 1; print 3, y }' >odd
    for norm in 3 6; do
        gives '0 0|1.5 0|3 0' '' -q --norm $norm -d 2 --where 0 -P 6 odd
        prints '0 0|1.5 0|3 0' "splfit -q --norm $norm -t odd | splfit -l - -d 2 --where 0 -P 6"
    done
    prints 'min' "splfit -q --norm 1.1 -d 1 --extrema odd | cut -d ' ' -f 3"
done
splfit -q --norm 3 -t odd >three
misuse 'three: the end pieces of this --norm are too short*' -l three -e polynomial -a 4
same 'cat three' 'splfit -l three -t'
prints '# splfit-table 1' 'head -n 1 three'
misuse 'the end pieces of this --norm are too short*' --norm inf -e polynomial
gives '3 -2' "$peak" --norm inf -e linear -a 3 -P 4
