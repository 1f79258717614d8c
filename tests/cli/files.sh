# shellcheck shell=sh
# Many files, and output that is whole or not there.

mkdir in other
printf '0 0\n1 1\n' >in/a.dat
printf '0 0\n1 x\n2 1\n' >in/bad.dat
printf '0 5\n1 5\n' >in/c.dat
cp in/a.dat other/

outcome 1 'splfit: in/bad.dat:2: *|splfit: none: cannot open: No such file*' '0 0|1 1|||0 5|1 5' '' -n 2 in/a.dat in/bad.dat none in/c.dat
gives 'file,t,y|in/a.dat,1,1|stdin,1,7' '0 7\n1 7\n' -a 1 -f csv in/a.dat -
refuses 'in: cannot read: Is a directory' '' in

outcome 1 'splfit: in/bad.dat:2: *' '' '' -n 2 --output-dir out/deep in/a.dat in/bad.dat in/c.dat
prints 'a.dat|c.dat|0 5|1 5' 'ls -A out/deep; cat out/deep/c.dat'
misuse '*a.dat and *a.dat have the same name*' --output-dir clash in/a.dat other/a.dat
holds 'nothing is written before the refusal' test ! -e clash
misuse 'in/./a.dat is an input, and would be overwritten*' --output-dir in/. in/a.dat
misuse 'in/a.dat is an input*' -o in/a.dat in/a.dat

mkdir o
gives '' '' -n 2 -o o/fit.CSV in/a.dat
prints 't,y|0,0|1,1' 'cat o/fit.CSV; rm o/fit.CSV'
prints 'before|0 0|1 1' 'echo before >log; splfit -n 2 -o /dev/stdout in/a.dat >>log; cat log'
prints '0 0|1 1' 'mkfifo pipe; splfit -n 2 -o pipe in/a.dat & cat pipe'
echo old >o/kept
chmod 640 o/kept
ln -s kept o/link
refuses 'in/bad.dat:2: *|splfit: o/kept is not written*' '' -o o/kept in/a.dat in/bad.dat
prints 'splfit: cannot write o/kept: File too large; make room, or write elsewhere|1' \
    '(ulimit -f 1; splfit -n 100000 -o o/kept in/a.dat 2>&1; echo $?) | cat'
prints 'old|kept|link' 'cat o/kept; ls -A o'
mkfifo slow
for signal in TERM HUP; do
    splfit -o o/kept slow &
    exec 3>slow # opens once splfit reads, which is after it has made its temporary file
    kill -s $signal $!
    exec 3>&- # ends the input too, in case the signal is being ignored
    wait $! 2>/dev/null
    prints 'old|kept|link' 'cat o/kept; ls -A o'
done
gives '' '' -n 2 -o o/link in/a.dat
prints '0 0|1 1|640' 'test -L o/link && cat o/kept && stat -c %a o/kept'
prints '0 0|1 1' 'splfit -v -n 2 -o o/kept in/a.dat 2>&-; cat o/kept'
refuses 'cannot create nowhere/x: No such file*' '' -o nowhere/x in/a.dat

for options in '-n 2' '-n 100000' -t --help; do
    prints '1 1' "message=\$(splfit $options in/a.dat 2>&1 >/dev/full); echo \$? \$(echo \"\$message\" | grep -c 'No space left')"
done
# A trillion rows, unless a closed pipe ends it; nothing is said, whether SIGPIPE is ignored or not.
prints '0 0' '{ splfit -n 1000000000000 in/a.dat | head -n 1; } 2>&1'
prints '0 0' "trap '' PIPE; { splfit -n 1000000000000 in/a.dat | head -n 1; } 2>&1"

# Whatever is read is safe from whatever is written, and only that.
splfit -t in/a.dat >table
echo 0.5 >places
printf '0 0 1 0 1\n' >slopes
cp in/a.dat a.svg
misuse 'table is an input*' -l table -o table
misuse 'places is an input*' -A places -o places
misuse 'places is an input*' --where-file places -o places
misuse 'slopes is an input*' -m biquartic --boundary slopes -o slopes
misuse 'a.svg is an input*' --plot a.svg a.svg
prints '2|0 0|1 1' 'splfit -o a.svg <a.svg 2>/dev/null; echo $?; cat a.svg'
mkdir many
for name in 1 2 3 4 5; do cp in/a.dat many/$name; done
for name in 1 2 3 4 5; do misuse "many/$name is an input*" -o many/$name many/4 many/1 many/5 many/3 many/2; done
misuse '*have the same name*' --output-dir clash in/a.dat in/c.dat other/a.dat
prints '0 0|1 1' 'cp in/a.dat ./-; splfit -n 2 -o - ./-'
refuses 'cannot create in: Is a directory*' '' -o in in # only a regular file can be overwritten
refuses 'cannot create the folder table: File exists*' '' --output-dir table in/a.dat
