#!/bin/sh
# Checks the design of src: data flow one way through its folders, no two modules include each
# other, and the core does no input or output and names no option. A folder's rules hold for its
# subfolders, and a module is a source together with its header.
set -eu
cd "${1:-$(dirname "$0")/../../src}"
status=0
broken() {
    echo "layers: $1" >&2
    status=1
}

# One line "module module" for each #include, such as "write/sink base/buffer".
includes=$(grep -r --include='*.[ch]' '^#include "' . |
    sed 's|^\./||; s|\.[ch]:#include "| |; s|\.[a-z]*".*||')

# A folder may use only those before it. One that is not listed must merely close no cycle.
order='base text time linalg spline answer dataset read fit write table cli main'
{
    echo "$order" | awk '{ for (i = 1; i < NF; i++) print $(i + 1), $i }'
    echo "$includes" | sed 's|/[^ ]*||g'
} | tsort >/dev/null || broken "those folders go against the order: $order"

echo "$includes" | tsort >/dev/null || broken 'those modules include each other'

# apart FOLDER 'OTHER|...': the stages meet only in cli, although the order would allow more.
apart() {
    if echo "$includes" | grep -E "^$1/[^ ]* ($2)/" >&2; then
        broken "$1 may not use $2"
    fi
}
apart linalg 'text|time'
apart fit 'dataset|read'
apart write 'dataset|read|fit'
apart table 'dataset|fit'

# core_lacks PATTERN WHY
core_lacks() {
    if grep -rEn --include='*.[ch]' "$1" fit spline answer linalg >&2; then
        broken "$2"
    fi
}
core_lacks '<(stdio|unistd|fcntl|signal)\.h>|\<(_?exit|abort|getenv)\(' \
    'the core does no input or output, and never exits'
core_lacks '"[^"]*--[a-z]|"([^"]* )?-[a-zA-Z]( [^"]*)?"' \
    'the core names no option; return a Remedy'
exit $status
