/* The table of options. A row drives parsing, --help, and the check of what an option goes with. */
#ifndef CLI_OPTIONS_TABLE_H
#define CLI_OPTIONS_TABLE_H

#include "fit/method.h"

typedef enum {
    OPTION_METHOD,
    OPTION_ENDS,
    OPTION_LEFT,
    OPTION_RIGHT,
    OPTION_DEGREE,
    OPTION_SOLVER,
    OPTION_MAX_ITERATIONS,
    OPTION_TRACE,
    OPTION_D2_AT,
    OPTION_KNOTS,
    OPTION_BOUNDARY,
    OPTION_BINS,
    OPTION_TOTALS,
    OPTION_NONNEGATIVE,
    OPTION_ALPHA,
    OPTION_LAMBDA,
    OPTION_DF,
    OPTION_WEIGHTS,
    OPTION_MOMENTS,
    OPTION_THROUGH,
    OPTION_COLUMNS,
    OPTION_SEPARATOR,
    OPTION_DECIMAL,
    OPTION_SKIP,
    OPTION_MISSING,
    OPTION_MAX_GAP,
    OPTION_SORT,
    OPTION_DUPLICATES,
    OPTION_BLOCKS,
    OPTION_GROUP,
    OPTION_TIME_UNIT,
    OPTION_CURVE,
    OPTION_MATRIX,
    OPTION_DATE_ORDER,
    OPTION_LOAD,
    OPTION_SAMPLES,
    OPTION_STEP,
    OPTION_RANGE,
    OPTION_AT,
    OPTION_AT_FILE,
    OPTION_DERIVATIVE,
    OPTION_INTEGRALS,
    OPTION_MEANS,
    OPTION_TABLE,
    OPTION_EXTRAPOLATE,
    OPTION_FORMAT,
    OPTION_PRECISION,
    OPTION_OUTPUT,
    OPTION_OUTPUT_DIR,
    OPTION_PLOT,
    OPTION_REPORT,
    OPTION_QUIET,
    OPTION_JOBS,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_COUNT,
    LAST_FITTING_OPTION = OPTION_MATRIX /* up to here, none goes with --load */
} OptionId;

typedef struct {
    const char *name;
    char letter;
    const char *argument; /* NULL for none; choices stand in the order of their enum, as a|b */
    const char *help;
    unsigned takes;      /* the method must take one of these, if any are given */
    unsigned data;       /* and its data be of one of these kinds, as bits */
    const char *heading; /* in --help, above this option */
} OptionRow;

extern const OptionRow option_table[OPTION_COUNT];

bool option_suits(OptionId id, const Method *method);

#endif
