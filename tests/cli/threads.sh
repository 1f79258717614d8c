# shellcheck shell=sh
# Output, messages and line numbers are the same for any -j, on inputs of many blocks.

agree() {
    for jobs in 2 5; do
        same "splfit -j 1 $* 2>&1; echo \$?" "splfit -j $jobs $* 2>&1; echo \$?"
    done
}
awk 'BEGIN { srand(1); for (i = 0; i < 80000; i++) printf "%.4f %.9g\n", i + rand() / 2, sin(i / 900) + rand() / 9 }' >plain
for method in natural shape monotone smooth smooth-cubic; do
    agree -m $method -v -n 30000 plain
    holds "-m $method fits it" splfit -m $method -q -o /dev/null plain
done
agree -t -f json plain

awk 'NR % 9000 == 0 { print "# note"; $2 = "NA" } NR % 25000 == 0 { print "" } NR == 60000 { $2 = "1..2" } 1' plain >mixed
agree -n 3 mixed
prints 'splfit: mixed:60008: "1..2"' "splfit -j 2 -n 3 mixed 2>&1 | grep -o '.*\"'"

# Each note holds lines that look like rows, and some notes straddle a block's end.
awk '{ printf "%s,%s,\"a\n7,7,x\n8,8,x\nb\"\r\n", $1, $2 }' plain >notes
same 'splfit -j 2 -n 999 notes' 'splfit -j 1 -n 999 plain'
same 'cat plain | splfit -j 2 -a data -m linear' "awk '{ print \$1 + 0, \$2 }' OFMT=%.10g plain"

# Threads must not use up a limit on addresses. The sanitizers reserve terabytes of them.
if [ -n "${SANITIZED-}" ]; then
    skip
else
    for limit in 60000 150000 300000; do
        same "ulimit -v $limit; splfit -j 64 -n 900000 plain | cksum" 'splfit -j 1 -n 900000 plain | cksum'
    done
fi
