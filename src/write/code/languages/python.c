/* Python 3. */
#include "write/code/procedure.h"

static const Statements statements = {
    .function = "def $1($2):\n",
    .helper = "def $1($2):\n",
    .end = "",
    .table = "$1 = (\n",
    .row = "    ($1),\n",
    .table_end = ")\n",
    .search = "    low, high = 0, $2\n"
              "    while high - low > 1:\n"
              "        middle = (low + high) // 2\n"
              "        if $1[middle][0] <= $3:\n"
              "            low = middle\n"
              "        else:\n"
              "            high = middle\n"
              "    p = $1[low]\n",
    .constant = "    $1 = $2\n",
    .guard = "    if $1:\n        return $2\n",
    .result = "    return $1\n",
    .outside = "not $2 <= $1 <= $3",
    .is_nan = "math.isnan($1)",
    .equals = "$1 == $2",
};

const Language python_language = {
    .title = "Python",
    .reserved = "False None True and as assert async await break class continue def del elif else "
                "except finally for from global if import in is lambda math nonlocal not or pass "
                "raise return try while with yield",
    .prologue = "import math\n",
    .between = "\n\n",
    .comment = "# $1\n",
    .nan = "math.nan",
    .log = "math.log($1)",
    .exp = "math.exp($1)",
    .power = "$1 ** $2",
    .floor = "($1 // $2)", /* math.floor refuses NaN */
    .points = true,
    .write = procedure_write,
    .statements = &statements,
};
