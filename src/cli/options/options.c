#include "cli/options/options.h"

#include "base/parallel.h"
#include "time/calendar.h"

#include <getopt.h>
#include <string.h>

enum { LONG_ONLY = 256 }; /* getopt_long returns this plus the id */

typedef struct {
    OptionId id;
    const char *argument;
} Use;

static OptionId id_of(int code)
{
    for (int id = 0; id < OPTION_COUNT; id++)
        if (code == LONG_ONLY + id || (code != 0 && code == option_table[id].letter))
            return (OptionId)id;
    return OPTION_COUNT;
}

static bool refuse(int code, const char *word, Problem *problem)
{
    OptionId id = id_of(optopt);
    if (id != OPTION_COUNT && code == ':')
        return FAIL_USAGE(problem, "--%s needs an argument: %s", option_table[id].name,
                          option_table[id].argument);
    if (id != OPTION_COUNT)
        return FAIL_USAGE(problem, "--%s takes no argument; drop it", option_table[id].name);
    if (optopt)
        return FAIL_USAGE(problem, "there is no option -%c; --help lists them", optopt);
    return FAIL_USAGE(problem, "the option %.60s is unknown or ambiguous; --help lists them", word);
}

/* Lists the options in the order given, and notes each in `given`. */
static bool scan(Options *options, int argc, char **argv, Use *uses, size_t *count,
                 Problem *problem)
{
    struct option names[OPTION_COUNT + 1] = {{0}};
    char letters[2 * OPTION_COUNT + 2] = ":", *end = letters + 1;
    for (int id = 0; id < OPTION_COUNT; id++) {
        const OptionRow *row = &option_table[id];
        names[id] = (struct option){row->name, row->argument != NULL, NULL, LONG_ONLY + id};
        if (row->letter)
            *end++ = row->letter;
        if (row->letter && row->argument)
            *end++ = ':';
    }
    optind = 0;
    for (int code; (code = getopt_long(argc, argv, letters, names, NULL)) != -1;) {
        OptionId id = id_of(code);
        if (id == OPTION_COUNT)
            return refuse(code, argv[optind - 1], problem);
        options->given[id] = option_table[id].argument ? optarg : "";
        if (option_table[id].argument)
            uses[(*count)++] = (Use){id, optarg};
    }
    options->files = argv + optind;
    options->file_count = (size_t)(argc - optind);
    return true;
}

ModelKind options_model_kind(const Options *options)
{
    if (options->method->data == DATA_GRID)
        return MODEL_SURFACE;
    return options->given[OPTION_CURVE] ? MODEL_PATH : MODEL_FUNCTION;
}

static void derive_reading(Options *options)
{
    const char *const *given = options->given;
    ReadOptions *read = &options->read;
    bool grid = options->method->data == DATA_GRID;
    read->matrix = given[OPTION_MATRIX];
    read->keys = (grid && !read->matrix) || options->bins.rule == BINS_BOUNDS ? 2 : 1;
    read->keys = given[OPTION_CURVE] ? 0 : read->keys;
    read->values = read->matrix || given[OPTION_CURVE] ? ALL_VALUES : 1;
    read->no_dates = grid;
    read->fixed_values = grid && !read->matrix;
    read->lone_first = options->bins.rule == BINS_END;
    read->columns = given[OPTION_COLUMNS];
    read->extra = given[OPTION_WEIGHTS] ? given[OPTION_WEIGHTS] : given[OPTION_MOMENTS];
    read->group = given[OPTION_GROUP];
    if (grid && !given[OPTION_BLOCKS])
        options->blocks = BLOCKS_OF_GRIDS;
    bool replicates = options->method->takes & TAKES_REPLICATES;
    options->dataset.sort = given[OPTION_SORT] || replicates;
    options->dataset.weighted = given[OPTION_WEIGHTS];
    if (replicates && !given[OPTION_DUPLICATES])
        options->dataset.duplicates = DUPLICATES_KEEP;
    options->bins.totals = given[OPTION_TOTALS];
}

static void derive_writing(Options *options)
{
    const char *const *given = options->given;
    Request *request = &options->request;
    if (given[OPTION_TABLE])
        request->want = WANT_TABLE;
    else if (given[OPTION_INTEGRALS] || given[OPTION_MEANS])
        request->want = given[OPTION_MEANS] ? WANT_MEANS : WANT_INTEGRALS;
    const char *ending = given[OPTION_OUTPUT] ? strrchr(given[OPTION_OUTPUT], '.') : NULL;
    if (ending && !given[OPTION_FORMAT] && span_equal_folded(span_of(ending), span_of(".csv")))
        request->format = FORMAT_CSV;
    if (ending && !given[OPTION_FORMAT] && span_equal_folded(span_of(ending), span_of(".json")))
        request->format = FORMAT_JSON;
    if (!given[OPTION_JOBS])
        request->jobs = parallel_cpus();
    options->read.jobs = options->settings.jobs = request->jobs;
    options->settings.nonnegative = given[OPTION_NONNEGATIVE];
    options->settings.measure = given[OPTION_REPORT];
}

bool options_parse(Options *options, int argc, char **argv, Problem *problem)
{
    *options = (Options){.method = &methods[0], .dataset = {.time_unit = DAY}};
    size_t count = 0;
    Use *uses = arena_get(&options->arena, (size_t)argc, sizeof(Use));
    if (!uses)
        return FAIL_MEMORY(problem);
    if (!scan(options, argc, argv, uses, &count, problem))
        return false;
    if (options->given[OPTION_HELP] || options->given[OPTION_VERSION])
        return true;
    const char *order = options->given[OPTION_DATE_ORDER];
    if (order && !option_apply(options, OPTION_DATE_ORDER, order, problem))
        return false;
    for (size_t i = 0; i < count; i++)
        if (!option_apply(options, uses[i].id, uses[i].argument, problem))
            return false;
    derive_reading(options);
    derive_writing(options);
    return options_check(options, problem);
}

void options_free(Options *options)
{
    arena_free(&options->arena);
}
