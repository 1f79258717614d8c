# shellcheck shell=sh
# The test tools themselves: what ought to fail does.

# verdict TEXT: the last line and the status of run.sh on a test file with this text.
verdict() {
    echo "$1" >sample.sh
    { sh "$ROOT/tests/cli/run.sh" sample.sh 2>/dev/null; echo $?; } | joined
}
judges() { holds "run.sh on: $2" equal "cli: $1" "$(verdict "$2")"; }
judges '1 passed, 0 failed, 1 skipped|0' 'holds it true; skip'
judges '1 passed, 1 failed, 0 skipped|1' 'givs 1 2; holds it true'
judges '1 passed, 1 failed, 0 skipped|1' 'prints "" "splift --help"'
judges '1 passed, 1 failed, 0 skipped|1' 'holds it true; exit 0'
judges '0 passed, 1 failed, 0 skipped|1' ': nothing'
judges '0 passed, 2 failed, 0 skipped|1' 'gives "1 3" "0 0\n2 4\n" -a 1; same true true'

total="sh '$ROOT/tests/tools/total.sh'"
prints '6 passed, 0 failed, 1 skipped' \
    "$total 'echo a: 2 passed, 0 failed' 'echo b: 3 passed, 0 failed, 1 skipped' true | tail -n 1"
prints 'a: 2 passed, 0 failed|2 passed, 1 failed, 0 skipped|1' "$total 'echo a: 2 passed, 0 failed; exit 3'; echo \$?"

# objects FILE LINE: the layer check objects to this line, in a tree that it otherwise accepts.
objects() {
    rm -rf src
    mkdir -p src/answer src/fit/deep src/spline src/linalg src/new
    echo '#include "spline/spline.h"' >src/fit/fit.h
    echo '#include "fit/fit.h"' | tee src/fit/driver.h >src/new/new.c
    sh "$ROOT/tests/tools/layers.sh" src || return 1
    echo "$2" >>"src/$1"
    ! sh "$ROOT/tests/tools/layers.sh" src 2>/dev/null
}
holds 'a folder against the order' objects spline/x.c '#include "write/sink.h"'
holds 'a cycle through a new folder' objects spline/x.c '#include "new/other.h"'
holds 'modules that include each other' objects fit/fit.c '#include "fit/driver.h"'
holds 'a subfolder that reaches into another stage' objects fit/deep/x.c '#include "read/input.h"'
holds 'output in the core' objects fit/deep/x.c '#include <stdio.h>'
holds 'an option in the core' objects fit/deep/x.c 'FAIL(problem, "too few; try --sort");'
holds 'a letter in the core' objects fit/deep/x.c 'FAIL(problem, "too few; try -m linear");'
