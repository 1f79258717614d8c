/* C99 that is also C++. */
#include "write/code/procedure.h"

static const Statements statements = {
    .function = "double $1(double $2)\n{\n",
    .helper = "static double $1(double $2)\n{\n",
    .end = "}\n",
    .table = "static const double $1[$2][$3] = {\n",
    .row = "    {$1},\n",
    .table_end = "};\n",
    .search = "    unsigned low = 0, high = $2;\n"
              "    while (high - low > 1) {\n"
              "        const unsigned middle = (low + high) / 2;\n"
              "        if ($1[middle][0] <= $3)\n"
              "            low = middle;\n"
              "        else\n"
              "            high = middle;\n"
              "    }\n"
              "    const double *p = $1[low];\n",
    .constant = "    const double $1 = $2;\n",
    .guard = "    if ($1)\n        return $2;\n",
    .result = "    return $1;\n",
    .outside = "!($1 >= $2 && $1 <= $3)",
    .is_nan = "isnan($1)",
    .equals = "$1 == $2",
};

const Language c_language = {
    .title = "C or C++",
    .reserved =
        /* The keywords of both. */
    "alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t "
    "char16_t char32_t class co_await co_return co_yield compl concept const const_cast "
    "consteval constexpr constinit continue decltype default delete do double dynamic_cast "
    "else enum explicit export extern false float for friend goto if inline int long main "
    "mutable namespace new noexcept not not_eq nullptr operator or or_eq private protected "
    "public register reinterpret_cast requires restrict return short signed sizeof static "
    "static_assert static_cast std struct switch template this thread_local throw true try "
    "typedef typeid typename typeof typeof_unqual union unsigned using virtual void volatile "
    "wchar_t while xor xor_eq linux unix "
    /* math.h, with what POSIX and GNU add. */
    "acos+ acosh+ asin+ asinh+ atan+ atan2+ atanh+ cbrt+ ceil+ copysign+ cos+ cosh+ drem+ erf+ "
    "erfc+ exp+ exp2+ exp10+ expm1+ fabs+ fadd+ fdim+ fdiv+ finite+ floor+ fma+ fmax+ fmin+ fmod+ "
    "fmul+ "
    "fpclassify frexp+ fsub+ gamma+ hypot+ ilogb+ isfinite isgreater isgreaterequal isinf+ isless "
    "islessequal islessgreater isnan+ isnormal isunordered iszero j0+ j1+ jn+ ldexp+ lerp lgamma+ "
    "lgamma_r llrint+ "
    "llround+ log+ log10+ log1p+ log2+ logb+ lrint+ lround+ modf+ nan+ nearbyint+ nextafter+ "
    "nextdown+ nexttoward+ nextup+ pow+ pow10+ remainder+ remquo+ rint+ round+ roundeven+ scalb+ "
    "scalbln+ scalbn+ "
    "signbit signgam significand+ sin+ sincos+ sinh+ sqrt+ tan+ tanh+ tgamma+ trunc+ y0+ y1+ yn+ "
    "double_t float_t math_errhandling FP_* HUGE_VAL* INFINITY M_* MATH_* MAXFLOAT NAN NULL "
    /* What compilers build in, or math.h brings along in C++, and a curve might be named. */
    "calloc ccos+ csin+ csqrt+ ctan+ fork fsqrt+ iscanonical issignaling issubnormal uint ulong "
    "abort abs cabs+ carg+ cexp+ cimag+ clog+ conj+ cpow+ creal+ div exit ffs free index labs "
    "malloc "
    "printf puts rand random rindex select size_t system time_t",
    .prologue = "#include <math.h>\n",
    .between = "\n",
    .comment = "// $1\n",
    .nan = "NAN",
    .log = "log($1)",
    .exp = "exp($1)",
    .power = "pow($1, $2)",
    .floor = "floor($1 / $2)",
    .points = true,
    .write = procedure_write,
    .statements = &statements,
};
