/* JavaScript, for a script or a module. */
#include "write/code/procedure.h"

static const Statements statements = {
    .function = "function $1($2) {\n",
    .helper = "function $1($2) {\n",
    .end = "}\n",
    .table = "const $1 = [\n",
    .row = "  [$1],\n",
    .table_end = "];\n",
    .search = "  let low = 0, high = $2;\n"
              "  while (high - low > 1) {\n"
              "    const middle = (low + high) >> 1;\n"
              "    if ($1[middle][0] <= $3) low = middle;\n"
              "    else high = middle;\n"
              "  }\n"
              "  const p = $1[low];\n",
    .constant = "  const $1 = $2;\n",
    .guard = "  if ($1) return $2;\n",
    .result = "  return $1;\n",
    .outside = "!($1 >= $2 && $1 <= $3)",
    .is_nan = "Number.isNaN($1)",
    .equals = "$1 === $2",
};

const Language javascript_language = {
    .title = "JavaScript",
    .reserved = "Infinity Math NaN Number arguments await break case catch class const continue "
                "debugger default delete do else enum eval export extends false finally for "
                "function if implements import in instanceof interface let new null package "
                "private protected public return static super switch this throw true try typeof "
                "undefined var void while with yield",
    .between = "\n",
    .comment = "// $1\n",
    .nan = "NaN",
    .log = "Math.log($1)",
    .exp = "Math.exp($1)",
    .power = "$1 ** $2",
    .floor = "Math.floor($1 / $2)",
    .write = procedure_write,
    .statements = &statements,
};
