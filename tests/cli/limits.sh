# shellcheck shell=sh
# Running out of memory, and input past the stated limits.

# shellcheck disable=SC2154,SC2254 # join_lines sets the variable, and the argument is a pattern
has_said() { join_lines <messages && case "|$joined_lines" in *$1*) ;; *) false ;; esac }

# STARVED is splfit with an allocator whose n-th request fails. Each run must either give the
# whole output, or say "out of memory" and exit 1, until a run meets no failure.
survives_starvation() {
    splfit "$@" >whole 2>/dev/null || return 1
    n=0
    while :; do
        STARVE_AT=$n "$STARVED" "$@" >part 2>messages
        case $? in
        0) cmp -s whole part || break ;;
        1) has_said '|splfit: *out of memory' || break ;;
        *) break ;;
        esac
        has_said '|starved' || return 0
        n=$((n + 1))
    done
    echo "  at allocation $n: $(cat messages)" >&2
    return 1
}
starve() {
    if [ -x "$STARVED" ]; then
        holds "starving splfit $*" survives_starvation "$@"
    else
        skip 'a linker with --wrap'
    fi
}

cp "$ROOT"/data/* .
printf '"site","t","y"\nb,1700000000.000001,1\nb,1700000000.000003,NA\nb,1700000000.000002,2\na,0,5\na,2,6\na,2,7\n' >long.csv
printf '\377\3761\000 \0002\000\n\0002\000 \0005\000\n\000' >wide.txt
printf '0 0 1 0 1\n' >slopes
awk 'BEGIN { for (i = 0; i < 70000; i++) print i, i % 7 }' >many.dat
splfit --group site --sort --duplicates=mean -q -t long.csv >long.tbl
splfit -m biquartic --matrix -t hill.csv >hill.tbl
for method in $(splfit --help | sed -n '/^Methods:/,/^$/s/^  \([a-z-]*\) .*/\1/p' | grep -vx -e concave -e biquartic); do
    starve -m "$method" -n 3 -d 0,-1 irvine.dat
done
starve --degree 5 -a data -f json irvine.dat wide.txt
starve -m piecewise --tolerance 0.1 --nonnegative -n 3 irvine.dat
starve -m piecewise --degree 1 --tolerance 99 --keep concave -n 3 irvine.dat
starve -m piecewise --degree 1 --pieces 2 --confidence 90 -n 3 irvine.dat
starve -m han --through 0.4 -t -f csv irvine.dat
starve -m meanvalue --totals --nonnegative -s 1mo --integrals --max-gap 40d rain.csv
starve -c t,y --group site --sort --duplicates=mean -t long.csv
starve --curve -m shape --ends=periodic -A irvine.dat loop.dat
starve -m biquartic --matrix --boundary slopes -n 2 hill.csv
printf 'Units,s,m\ng,k,2023-10-29 02:00,2023-10-29 03:00\na,1,1,2\nb,1,3,4\n' >across.csv
printf 'Price,Close,n\nDate,,\n202401,1,1\n202402,2,1\nnote\nPrice,Close,n\n202403,3,1\n' >paged.csv
starve --transpose --group 1,k --timezone UTC+01:00 --skip 1 -n 2 across.csv
starve --date-format %Y%m -c Date,Close --text=skip -n 2 paged.csv
starve -l long.tbl -a data -f csv
starve -l hill.tbl -t
starve --log=y --where 15,10 -r 0.05, -f csv irvine.dat
starve --period 2 --peaks 0 irvine.dat
starve --merge -a data -f csv irvine.dat tank.dat
starve -m denoise --robust --wrap 360 --residuals wind.csv
starve -n 20000 -j 2 many.dat
starve --output-dir out tank.dat
holds 'no temporary file is left' equal tank.dat "$(ls -A out)"

# Sanitizers need more address space than these limits allow.
limit=${SANITIZED:+:}
limit=${limit:-ulimit -v 150000}
prints 'splfit: stdin:3: this line is longer than the limit of 16 MiB|1' \
    "$limit; (printf '1 2\n2 3\n'; tr '\0' 7 </dev/zero) | { splfit 2>&1; echo \$?; } | sed 's/;.*//'"
prints 'splfit: stdin:2: a quoted field is longer than the limit of 16 MiB|1' \
    "$limit; (printf '1,2\n2,\"'; yes aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa) | { splfit 2>&1; echo \$?; } | sed 's/;.*//'"
prints 'splfit: stdin:1: this line has more than the limit of 100000 columns|1' \
    "$limit; yes 1, | head -n 3000000 | tr -d '\n' | { splfit 2>&1; echo \$?; } | sed 's/;.*//'"
if [ -z "${SANITIZED:-}" ]; then
    prints 'splfit: stdin: out of memory|1' "$limit; yes '1 2' | { splfit 2>&1; echo \$?; } | sed 's/;.*//'"
    prints '3000000' "ulimit -v 30000; splfit -q -n 3000000 tank.dat | wc -l"
fi
