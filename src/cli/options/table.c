#include "cli/options/table.h"

#include "cli/options/fitting_values.h"
#include "cli/options/input_values.h"
#include "cli/options/output_values.h"

enum { POINTS = 1U << DATA_POINTS, BINS = 1U << DATA_BINS, GRID = 1U << DATA_GRID };

_Static_assert(offsetof(Options, given) == 0, "no value goes to offset 0");
_Static_assert(sizeof(Want) == sizeof(int), "a choice is stored as an int");

#define INTO(field) .offset = offsetof(Options, field)
#define QUESTION(kind) \
    .release = 1, .data = POINTS | BINS, .with_load = true, INTO(request.want), .first = (kind)
#define SAMPLING OPTION_SAMPLES, OPTION_STEP, OPTION_AT, OPTION_AT_FILE
#define OTHER_THAN_VALUES OPTION_INTEGRALS, OPTION_MEANS, OPTION_TABLE
#define NOT_WITH_QUESTION SAMPLING, OTHER_THAN_VALUES, OPTION_RESIDUALS, OPTION_MERGE
#define IN_PLACE(flag) .release = 2, .data = POINTS | BINS, .with_load = true, INTO(request.flag)
#define NOT_IN_PLACE                                                                       \
    OPTION_SAMPLES, OPTION_STEP, OPTION_AT, OTHER_THAN_VALUES, OPTION_MERGE, OPTION_WHERE, \
        OPTION_EXTREMA, OPTION_PEAKS, OPTION_FORMAT, OPTION_CURVE
#define OPTION(id, long_name, short_name, argument_name, ...) \
    [OPTION_##id] = {.name = (long_name),                     \
                     .letter = (short_name),                  \
                     .argument = (argument_name),             \
                     .help = __VA_ARGS__},

const OptionRow option_table[] = {
#include "cli/options/list.h"
};

bool option_suits(OptionId id, const Method *method)
{
    const OptionRow *row = &option_table[id];
    if (id == OPTION_LEFT || id == OPTION_RIGHT)
        return method->conditions != 0;
    return (!row->takes || row->takes & method->takes) &&
           (!row->data || row->data & 1U << method->data);
}
