#!/bin/sh
# usage: SPLFIT=/path/to/splfit [JOBS=N] run.sh [FILE...]
#
# Runs command-line tests, by default all of tests/cli, JOBS files at a time. Each file runs in an
# empty folder, with splfit and a stand-in for ssh on the PATH, and ROOT set to the source tree.
# INPUT is a printf format for standard input, and in expected OUTPUT "|" ends a line.
#
# Starting a process costs more than most checks do, so these functions use the shell's builtins.
set -u
ROOT=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'kill $workers; exit 1' INT TERM
mkdir "$work/bin"
ln -s "$SPLFIT" "$work/bin/splfit"
cp "$ROOT/tests/tools/ssh.sh" "$work/bin/ssh"
chmod +x "$work/bin/ssh"
unset PARALLEL PARALLEL_SSH RSYNC_RSH
PATH=$work/bin:$PATH
LC_ALL=C
export ROOT PATH LC_ALL

# skip [WHAT]: a check that cannot run here, for want of WHAT.
skip() {
    echo skipped >>"$scratch.results"
    [ $# = 0 ] || echo "$suite: skipped for want of $*" >>"$scratch.skipped"
}

# holds WHAT COMMAND...: the command succeeds.
holds() {
    what=$1
    shift
    if "$@"; then
        echo passed >>"$scratch.results"
    else
        echo failed >>"$scratch.results"
        printf 'FAIL %s: %s\n' "$suite" "$what" >&2
    fi
}

equal() { [ "$1" = "$2" ] || ! printf '  expected: %s\n    actual: %s\n' "$1" "$2" >&2; }

# Sets joined_lines to standard input, with "|" between its lines.
join_lines() {
    joined_lines=
    while IFS= read -r joined_line; do joined_lines=$joined_lines$joined_line'|'; done
    joined_lines=$joined_lines$joined_line
    joined_lines=${joined_lines%'|'}
}
joined() { join_lines && printf %s "$joined_lines"; }

# outcome STATUS MESSAGE OUTPUT INPUT ARGUMENT...: MESSAGE is a shell pattern for standard error.
outcome() {
    want_status=$1 want_message=$2 want_output=$3 input_format=$4
    shift 4
    # shellcheck disable=SC2059 # the input is a format
    printf -- "$input_format" >"$scratch.in"
    splfit "$@" <"$scratch.in" >"$scratch.out" 2>"$scratch.err"
    actual=$?
    join_lines <"$scratch.out"
    actual="$actual $joined_lines"
    join_lines <"$scratch.err"
    message=$joined_lines
    # shellcheck disable=SC2254 # the message is a pattern
    case $message in $want_message) message=$want_message ;; esac
    holds "splfit $* < $input_format" equal "$want_status $want_output $want_message" "$actual $message"
}

# gives OUTPUT INPUT ARGUMENT...; warns MESSAGE OUTPUT INPUT ARGUMENT...
gives() { outcome 0 '' "$@"; }
warns() { outcome 0 "$@"; }

# refuses MESSAGE INPUT ARGUMENT...; misuse MESSAGE ARGUMENT...: no rows, and status 1 or 2.
refuses() {
    pattern=$1
    shift
    outcome 1 "splfit: $pattern" '' "$@"
}
misuse() {
    pattern=$1
    shift
    outcome 2 "splfit: $pattern" '' '0 0\n1 1\n2 4\n' "$@"
}

# shows ROWS INPUT ARGUMENT...; says MESSAGE ROWS INPUT ARGUMENT...: the rows as they are read, which
# straight lines give back.
shows() {
    rows=$1 text=$2
    shift 2
    gives "$rows" "$text" -m linear -a data "$@"
}
says() {
    pattern=$1 rows=$2 text=$3
    shift 3
    warns "splfit: stdin:$pattern" "$rows" "$text" -m linear -a data "$@"
}

as_script() (
    set +u
    eval "$1"
)

# same COMMAND COMMAND: both shell commands succeed, with the same output, which is not empty.
agree_in_output() {
    as_script "$1" >"$scratch.one" && as_script "$2" >"$scratch.two" && test -s "$scratch.one" &&
        cmp "$scratch.one" "$scratch.two"
}
same() { holds "$1 == $2" agree_in_output "$1" "$2"; }

# prints OUTPUT COMMAND: a shell command's output.
prints() {
    as_script "$2" >"$scratch.out"
    join_lines <"$scratch.out"
    holds "$2" equal "$1" "$joined_lines"
}

run_file() {
    # shellcheck disable=SC1090 # each test file in turn
    (cd "$scratch.d" && . "$1" </dev/null && : >"$scratch.done") 2>"$scratch.log"
    [ ! -s "$scratch.log" ] || cat "$scratch.log" >&2
    [ -e "$scratch.done" ] || holds 'the file runs to its end' false
    [ -s "$scratch.results" ] || holds 'the file checks something' false
    # The shell goes on after a misspelt command, and only its message tells.
    if [ -s "$scratch.log" ] && grep -q ': \(command \)\{0,1\}not found$' "$scratch.log"; then
        holds 'every command exists' false
    fi
}

# A file belongs to the worker that makes its folder.
work_through() {
    for file in "$@"; do
        suite=${file##*/}
        suite=${suite%.sh}
        scratch=$work/$suite
        case $file in /*) ;; *) file=$PWD/$file ;; esac
        if [ "$suite" != run ] && [ ! -d "$scratch.d" ] && mkdir "$scratch.d" 2>/dev/null; then
            run_file "$file"
        fi
    done
}

[ $# -gt 0 ] || set -- "$ROOT"/tests/cli/*.sh
workers=
others=$((${JOBS:-1} < $# ? ${JOBS:-1} - 1 : $# - 1))
while [ $((others -= 1)) -ge 0 ]; do
    work_through "$@" &
    workers="$workers $!"
done
work_through "$@"
wait
sort -u "$work"/*.skipped 2>/dev/null
awk '{ count[$1]++ }
     END { printf "cli: %d passed, %d failed, %d skipped\n", count["passed"], count["failed"], count["skipped"]
           exit count["failed"] > 0 }' "$work"/*.results
