#!/bin/sh
# usage: SPLFIT=/path/to/splfit run.sh [FILE...]
#
# Runs command-line tests, by default all of tests/cli. Each file runs in an empty folder, with
# splfit and a stand-in for ssh on the PATH, and ROOT set to the source tree. INPUT is a printf
# format for standard input, and in expected OUTPUT "|" ends a line.
set -u
ROOT=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/bin"
ln -s "$SPLFIT" "$work/bin/splfit"
cp "$ROOT/tests/tools/ssh.sh" "$work/bin/ssh"
chmod +x "$work/bin/ssh"
unset PARALLEL PARALLEL_SSH RSYNC_RSH
PATH=$work/bin:$PATH
LC_ALL=C
export ROOT PATH LC_ALL
: >"$work/results"

tally() { grep -c "$1" "$work/results"; }
skip() { echo skipped >>"$work/results"; }

# holds WHAT COMMAND...: the command succeeds.
holds() {
    what=$1
    shift
    if "$@"; then
        echo passed >>"$work/results"
    else
        echo failed >>"$work/results"
        printf 'FAIL %s: %s\n' "$suite" "$what" >&2
    fi
}

equal() { [ "$1" = "$2" ] || ! printf '  expected: %s\n    actual: %s\n' "$1" "$2" >&2; }
joined() { tr '\n' '|' | sed 's/|$//'; }

# outcome STATUS MESSAGE OUTPUT INPUT ARGUMENT...: MESSAGE is a shell pattern for standard error.
outcome() {
    want_status=$1 want_message=$2 want_output=$3
    # shellcheck disable=SC2059 # the input is a format
    printf -- "$4" >"$work/in"
    shift 4
    splfit "$@" <"$work/in" >"$work/out" 2>"$work/err"
    actual="$? $(joined <"$work/out")"
    message=$(joined <"$work/err")
    # shellcheck disable=SC2254 # the message is a pattern
    case $message in $want_message) message=$want_message ;; esac
    holds "splfit $* < $(head -c 200 "$work/in" | joined)" \
        equal "$want_status $want_output $want_message" "$actual $message"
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

# same COMMAND COMMAND: both shell commands succeed, with the same output, which is not empty.
same() {
    holds "$1 == $2" sh -c "($1) >'$work/one' && ($2) >'$work/two' && test -s '$work/one' &&
        cmp '$work/one' '$work/two'"
}

# prints OUTPUT COMMAND: a shell command's output.
prints() { holds "$2" equal "$1" "$(sh -c "$2" | joined)"; }

[ $# -gt 0 ] || set -- "$ROOT"/tests/cli/*.sh
for file in "$@"; do
    suite=$(basename "$file" .sh)
    [ "$suite" != run ] || continue
    file=$(cd "$(dirname "$file")" && pwd)/$suite.sh
    mkdir "$work/$suite.d"
    tally_before=$(tally .)
    # shellcheck disable=SC1090 # each test file in turn
    (cd "$work/$suite.d" && . "$file" </dev/null && : >"$work/$suite.done") 2>"$work/$suite.log"
    cat "$work/$suite.log" >&2
    [ -e "$work/$suite.done" ] || holds 'the file runs to its end' false
    [ "$(tally .)" != "$tally_before" ] || holds 'the file checks something' false
    # The shell goes on after a misspelt command, and only its message tells.
    ! grep -q ': \(command \)\{0,1\}not found$' "$work/$suite.log" || holds 'every command exists' false
done
echo "cli: $(tally passed) passed, $(tally failed) failed, $(tally skipped) skipped"
[ "$(tally failed)" = 0 ]
