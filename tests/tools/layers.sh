#!/bin/sh
# Checks that each folder of src includes only those that it may, so there is no cycle, and that
# the core does no input or output.
set -eu
status=0

may_use() {
    folder=$1
    shift
    if grep -n '#include "' "src/$folder"/*.[ch] | grep -Ev "\"($folder$(printf '|%s' "$@"))/"; then
        status=1
    fi
}
may_use base base
may_use text base
may_use linalg base
may_use spline base text
may_use fit base text linalg spline
may_use read base text spline
may_use write base text spline
if grep -En '<(stdio|unistd|fcntl)\.h>|\<(exit|abort)\(' src/fit/* src/spline/* src/linalg/*; then
    status=1
fi
exit $status
