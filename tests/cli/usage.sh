# shellcheck shell=sh
# An option that would have no effect, or makes no sense, is exit 2.

misuse '--method: "cubic" is not a method; the methods are natural, monotone, *, nearest' -m cubic
misuse 'the option --nope is unknown*' --nope
misuse 'there is no option -Z*' -Z
misuse '--samples needs an argument*' -n
misuse '--table takes no argument*' --table=1
for bad in '-n 1' '-n x' '-n 2.5' '-s 0' '-s -1' '-s 1.5mo' '-r 2,1' '-r 1' '-a 1,,2' '-a nan' '-a 1,2024-01-01' \
    '-d -2' '-P 0' '-P 41' '-j 0' '-c 0,1' '-c 3-2' '-c 1,' '-F ab' '-F 1' '--left 1' '--left d3=1' '--skip -1' \
    '--plot a.gif' '--max-gap 0' '--group 1,' '--alpha 0' '--lambda -1' '--df inf' '--d2-at 1'; do
    # shellcheck disable=SC2086 # an option and its argument
    misuse '--*: "*" is not *' $bad
done
misuse '--degree: "8" is not one of 1|2|3|4|5|6|7' --degree 8
misuse 'natural takes no such degree*' --degree 4
for unused in '--alpha 1' '--trace' '--totals' '--bins=start' '-w 2' '--matrix' '--knots=data' '--through 1' \
    '--ends=auto' '-m shape --left d1=0' '-m han --ends=periodic' '-m smooth --nonnegative' '-m smooth --lambda 1' \
    '-m convex --curve' '-m biquartic --sort' '-m han --curve --ends=periodic'; do
    # shellcheck disable=SC2086
    misuse '-m * does not use --*' $unused
done
for both in '-n 3 -s 1' '-a 1 -r 0,1' '-t -n 3' '-t -d 1' '--means --integrals' '--means -d 1' '-l x -m shape' \
    '--curve --sort' '-o a --output-dir b' '--group 1 --blocks=join'; do
    # shellcheck disable=SC2086
    misuse '--* does not go with --*' $both
done
misuse 'a periodic fit has no ends to prescribe*' --ends=periodic --left d1=0
misuse 'too many conditions at the left end;*--left*' --left d1=0 --left d2=0
misuse '--left prescribes the same derivative twice*' --left d1=0,d1=1
misuse 'both ends are prescribed*; drop one of --ends, --left and --right*' --ends=natural --left d1=0 --right d1=0
misuse '-m natural takes only d1 or d2*' --left d0=1
misuse 'straight lines leave no freedom*' --degree 1 --left d1=0
misuse 'too many end conditions*' -m quartic --left d2=0 --d2-at 1=0
misuse 'knots at the midpoints leave no freedom*--knots=midpoints*' -m quartic --knots=midpoints --left d1=0
misuse 'the mixed condition at the left end may have no solution*' -m meanvalue --left mix=1:2:0
misuse 'the mixed condition at the right end may have no solution*' -m meanvalue --right mix=2:1:0
misuse 'this condition at the left end may *; --nonnegative allows*' -m meanvalue --nonnegative --left d0=-1
misuse 'the smoothing is set twice;*--alpha*--df*' -m smooth --alpha 1 --df 2
misuse 'only a surface takes a second count*' -n 3,3
misuse "a surface's -d takes pairs*" -m biquartic -d 1
misuse '--integrals and --means need a function of t*' --curve --means
misuse 'the datafl layout fixes its digits*' -f datafl -P 3
misuse '--plot draws instead of printing rows*' --plot a.png -t
misuse '--load takes no data files*' -l a b
misuse 'standard input can be read only once*' -A -
misuse 'standard input has no name for --output-dir*' --output-dir out
misuse 'stdin: --columns names 2 columns where at least 3 are needed' -m meanvalue --bins=bounds -c 1,2

prints 'usage: splfit [-m method] [options] [file ...]' 'splfit --help | head -n 1'
prints '1' 'splfit -V | grep -c "^splfit [0-9]"'
if script -qec true /dev/null >/dev/null 2>&1; then
    prints '1' 'script -qec splfit /dev/null | grep -c "^usage: splfit"'
else
    skip
fi

# -h fits one screen, and a method's help offers only the ends that the method takes.
prints '' "splfit -h | awk 'length > 80 || NR > 23'"
for method in $(splfit --help | sed -n '/^Methods:/,/^$/s/^  \([a-z-]*\) .*/\1/p'); do
    for ends in $(splfit -m "$method" --help | sed -n '/--ends=/{s/.*--ends=\([^ ]*\).*/\1/; s/|/ /g; p;}'); do
        prints 1 "splfit -m $method --ends=$ends 2>/dev/null; echo \$?"
    done
done
