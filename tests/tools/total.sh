#!/bin/sh
# usage: total.sh COMMAND...
#
# Runs each shell command, adds up the lines "NAME: N passed, N failed[, N skipped]" that they
# print, and ends with the total. A command that prints no such line counts as one test, and one
# that fails without counting a failure, as after a crash, adds one.
set -u
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for command in "$@"; do
    { sh -c "$command"; echo $? >"$work/status"; } | tee "$work/output"
    awk -v status="$(cat "$work/status")" '
        /^[^ ]+: [0-9]+ passed, [0-9]+ failed/ { passed += $2; failed += $4; skipped += $6; lines++ }
        END { print passed + (!lines && !status), failed + (status && !failed), skipped + 0 }
    ' "$work/output" >>"$work/counts"
done
awk '{ passed += $1; failed += $2; skipped += $3 }
     END { printf "%d passed, %d failed, %d skipped\n", passed, failed, skipped; exit failed > 0 }
' "$work/counts"
