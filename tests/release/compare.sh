# shellcheck shell=sh
# shellcheck disable=SC2086 # a job is a list of words
# This build against a release, whose built tree is RELEASE: statuses, layouts and numbers.
# The wording of messages is not promised, and is not compared.

released=$RELEASE/splfit
version=$("$released" -V | cut -d ' ' -f 2)
cp "$RELEASE"/data/* .
awk '!/^#/ { print $1, -$2 }' OFMT=%.17g irvine.dat >arch.dat
awk 'BEGIN { for (i = 0; i < 40; i++) printf "%.1f %.2f %d\n", i + i % 3 / 5, 2 + sin(i / 4) + i * i % 7 / 50, 1 + i % 3 }' >wave.dat
printf 'site,day,a,b\n' >sites.csv
awk 'BEGIN { for (i = 0; i < 24; i++) printf "%s,2024-03-%02d,%.1f,%s\n", i < 12 ? "north" : "south", 1 + i % 12 * 2 + (i % 12 > 5) * 6,
    5 + 3 * sin(i), i == 3 ? "NA" : i * i }' >>sites.csv
printf 'Zeit;Wert\r\n0,5;1.200,5\r\n1,5;1.300\r\n3;900,25\r\n' >german.csv
printf '0 0\n1 1\n2 0\n\n0 2\n1 5\n3 6\n\n\n0 1\n3 0\n' >blocks.dat
printf '2 1\n0 3\n2 5\n1 1\n' >unsorted.dat
printf '0 0\n1 x\n2 1\n' >damaged.dat
printf '2.5\n0.5\n' >places.dat
: >empty.dat

# These fits may move by rounding, as their solvers have changed. All else keeps every byte.
matches() {
    case "$version $1" in
    1.0*'--degree '[57]* | 1.0*quartic*midpoints* | 1.0*--nonnegative* | 1.0*monotone* | *denoise*)
        awk -f "$ROOT/tests/release/near.awk" old new ;;
    *--period*text\ -t) # the table has gained a key, which a release passes over
        equal "$(grep -v '^# checksum' old)" "$(grep -v -e '^# checksum' -e '^# last:' new)" ;;
    *) cmp old new ;;
    esac
}

# agree STATUS JOB: both programs end with this status, and write the same.
agree() {
    "$released" $2 >old 2>/dev/null
    statuses=$?
    splfit $2 >new 2>/dev/null
    equal "$1 $1" "$statuses $?" && matches "$2"
}
ends_with() {
    status=$1
    shift
    for job in "$@"; do holds "splfit $job" agree "$status" "$job"; done
}

# loads_exactly TABLE REQUEST: loading gives what the release gives, to the last bit.
loads_exactly() { same "'$released' -q -l $1 $2" "splfit -q -l $1 $2"; }

# fit JOB REQUEST...: in every format, and through a table that either program saved.
fit() {
    fitting=$1
    shift
    for format in text csv json datafl; do
        # datafl has no layout for dates or surfaces.
        case $format$fitting in datafl*sites.csv* | datafl*rain.csv* | datafl*hill.csv*) continue ;; esac
        ends_with 0 "$fitting -f $format -n 23" "$fitting -f $format -t"
    done
    "$released" -q $fitting -t >old.tbl
    same 'cat old.tbl' 'splfit -l old.tbl -t'
    for request in '' "$@"; do
        ends_with 0 "$fitting $request"
        loads_exactly old.tbl "$request"
    done
    splfit -q $fitting -t >new.tbl
    loads_exactly new.tbl '-n 9'
}
fit_function() { fit "$1" '-n 11 -d -1,0,1,2' '-a data -P 6' '-n 6 --integrals' '-n 6 --means -f csv'; }

for method in natural monotone shape smooth-cubic meanvalue smooth quartic han linear pchip akima; do
    fit_function "-m $method wave.dat"
    case $method in meanvalue | smooth) bins=--bins=start ;; *) bins= ;; esac
    fit "-m $method $bins --group site -c day,a,b sites.csv" '-s 36h -d 0,1 -f json'
    ends_with 0 "-m $method tank.dat" "-m $method irvine.dat" "-m $method noisy.csv"
done
for job in '-m convex irvine.dat' '-m concave arch.dat' '-m convex --solver=gauss-seidel irvine.dat' \
    '--degree 1 wave.dat' '--degree 5 wave.dat' '--degree 7 wave.dat' '--ends=not-a-knot wave.dat' \
    '--left d1=0 --right d2=1 wave.dat' '-m quartic --knots=midpoints wave.dat' \
    '-m quartic --d2-at 3=0 wave.dat' '-m han --through 3 wave.dat' '-m han --moments 3 wave.dat' \
    '-m smooth-cubic --df 6 -w 3 wave.dat' '-m smooth-cubic --lambda 2 wave.dat' \
    '-m smooth --alpha 3 wave.dat' '-m meanvalue --left mix=2:1:0 wave.dat' \
    '-m meanvalue --bins=bounds --totals histogram.dat' '-m meanvalue --totals --ends=periodic rain.csv' \
    '-m meanvalue --totals --nonnegative rain.csv' '--sort --duplicates=mean unsorted.dat' \
    '--group site -c day,a --max-gap 4d --time-unit=h sites.csv' german.csv blocks.dat 'tank.dat wave.dat'; do
    fit_function "$job"
done
for method in natural shape pchip; do
    fit "-m $method --curve --ends=periodic loop.dat" '-n 9 -d 0,1'
done
for knots in data midpoints; do
    fit "-m biquartic --matrix --knots=$knots hill.csv" '-n 4,3 -d 1,1'
done

for outside in nan constant linear polynomial; do
    ends_with 0 "-e $outside -r -2,9 -s 0.7 -d -1,0,1 tank.dat" "-e $outside -a -1,7 -f json tank.dat"
done
ends_with 0 '-A places.dat tank.dat' '--skip 3 -c 2 tank.dat' '--blocks=join --sort --duplicates=last blocks.dat' \
    '--missing 92 -n 5 tank.dat' '-F ; --decimal=comma german.csv' '-m meanvalue --totals -s 1w --integrals rain.csv'
ends_with 1 damaged.dat empty.dat nowhere.dat unsorted.dat 'tank.dat damaged.dat irvine.dat' '-a 7 tank.dat' \
    '-f json tank.dat damaged.dat' '-m convex tank.dat' '-l tank.dat' '-o nowhere/x tank.dat' \
    '-m shape --max-iterations 1 wave.dat'
ends_with 2 --nope '-m cubic' '-n 1' '-n 3 -s 1' '-t -d 1' '--alpha 1' '--degree 4' '-o tank.dat tank.dat' \
    '-f datafl -P 3' '--plot a.gif' '-l a b' '-m smooth --nonnegative' '--ends=periodic --left d1=0'

for program in "$released" splfit; do
    rm -rf old
    mv written old 2>/dev/null
    "$program" -q -f csv --output-dir written tank.dat blocks.dat
    "$program" -q -o written/a.json wave.dat
done
holds 'the same files are written' diff -r old written
rm -r old

# A release must never misread a table of a fit that it does not know.
refused_or_same() {
    splfit -q $1 -t >later.tbl || return 1
    "$released" -l later.tbl -a data -d 0,1 >theirs 2>/dev/null
    case $? in
    0) splfit -q -l later.tbl -a data -d 0,1 | cmp - theirs ;;
    1) test ! -s theirs ;;
    *) false ;;
    esac
}
for job in '-m denoise wave.dat' '-m previous wave.dat' '-m nearest wave.dat' '--degree 2 wave.dat' \
    '--norm inf wave.dat' '--period 50 wave.dat' '--timezone Europe/Berlin --group site -c day,a sites.csv'; do
    holds "the release refuses the table of $job, or reads it rightly" refused_or_same "$job"
done
if [ "$version" = 1.0.0 ]; then
    for job in --log=t --log=y --log=both '--wrap 360'; do
        prints '# splfit-table 2|1' "splfit -q $job --skip 1 -t wave.dat >later.tbl && head -n 1 later.tbl &&
            '$released' -l later.tbl 2>/dev/null; echo \$?"
    done
    return
fi

# What 1.1.0 brought.
for job in '-m previous wave.dat' '-m nearest wave.dat' '--degree 2 wave.dat' '--norm 1.5 wave.dat' \
    '--norm inf -m shape wave.dat' '--period 50 wave.dat' '--log=t --skip 1 wave.dat' '--log=y wave.dat' \
    '--log=both -m pchip --skip 1 wave.dat' '--wrap 1 -m linear wave.dat' '-m smooth-cubic --cutoff 8 wave.dat' \
    '--timezone Europe/Berlin --group site -c day,a sites.csv'; do
    fit_function "$job"
done
for request in '--where 2,2.5,9' '--where-file places.dat' --extrema '--extrema -d 1' '--peaks 0.5' \
    --residuals; do
    for format in text csv json; do
        ends_with 0 "$request -f $format wave.dat" "$request -f $format -m pchip --group site -c day,a,b sites.csv"
    done
done
ends_with 0 '-r 3,30 --where 2 wave.dat' '--merge -n 9 tank.dat wave.dat' '-m linear --group room --merge -s 1min --align -f csv loggers.csv' \
    '-m monotone --wrap 360 -s 30min wind.csv' '--transpose -n 4 hill.csv' '--text=skip tank.dat' \
    '-m meanvalue --totals --bins=end --timezone Europe/Berlin -s 1d --align --integrals meter.csv' \
    '--date-format %Y-%m-%d --group site -c day,a -n 4 sites.csv' \
    '-m denoise --df 6 wave.dat' '-m denoise --cutoff 8 -w 3 wave.dat' '-m denoise --df 5 --period 25 wave.dat'
ends_with 1 '--log=y tank.dat'
ends_with 2 '--keep increasing' '--align' '--wrap 360 --log=y' '--where 1 -n 3' '--norm 1' '-m denoise --confidence 95 -t'

# denoise may choose a better curve, but its layouts stay, and its saved curves load as they were.
layout() { "$@" 2>/dev/null | sed 's/-\{0,1\}[0-9][0-9.e+-]*/N/g'; }
same_layout() { layout "$released" $1 >old && layout splfit $1 >new && test -s new && cmp old new; }
for request in '' '--confidence 95 --prediction 90' '-d 0,1 --confidence 95' '--robust --residuals' \
    '--keep increasing --where 50'; do
    for format in text csv json; do
        holds "the layout of denoise $request -f $format" same_layout "-m denoise $request -f $format charge.csv"
    done
done
"$released" -m denoise --keep increasing -t charge.csv >old.tbl
loads_exactly old.tbl '-d 0,1,2'
