#include "cli/options/parse.h"

#include "base/parallel.h"
#include "cli/options/checks.h"
#include "cli/options/suggest.h"
#include "cli/options/table.h"
#include "fit/driver.h"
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
    for (OptionId id = FIRST_OPTION; id < OPTION_COUNT; id++)
        if (code == LONG_ONLY + (int)id || (code != 0 && code == option_table[id].letter))
            return id;
    return OPTION_NONE;
}

static bool refuse(int code, const char *word, Problem *problem)
{
    OptionId id = id_of(optopt);
    if (id != OPTION_NONE && code == ':')
        return FAIL_USAGE(problem, "--%s needs an argument: %s", option_table[id].name,
                          option_table[id].argument);
    if (id != OPTION_NONE)
        return FAIL_USAGE(problem, "--%s takes no argument; drop it", option_table[id].name);
    if (optopt)
        return FAIL_USAGE(problem, "there is no option -%c; --help lists them", optopt);
    return refuse_unknown_option(span_of(word), problem);
}

/* The option that a name or an abbreviation means. Only the oldest release that has a match counts,
 * so a new option never takes or blocks an abbreviation that once worked. */
static OptionId id_of_name(Span name)
{
    OptionId found = OPTION_NONE;
    bool ambiguous = false;
    for (OptionId id = FIRST_OPTION; id < OPTION_COUNT; id++) {
        const OptionRow *row = &option_table[id];
        if (strncmp(row->name, name.start, name.length) != 0)
            continue;
        if (!row->name[name.length])
            return id;
        if (found == OPTION_NONE || row->release < option_table[found].release) {
            found = id;
            ambiguous = false;
        } else if (row->release == option_table[found].release) {
            ambiguous = true;
        }
    }
    return ambiguous ? OPTION_NONE : found;
}

static struct option long_option(const char *name, OptionId id)
{
    return (struct option){name, option_table[id].argument != NULL, NULL, LONG_ONLY + (int)id};
}

/* Every option, and each abbreviation on the command line as a name in its own right. */
static struct option *list_long_options(int argc, char **argv, Arena *arena)
{
    struct option *names = arena_zeroed(arena, OPTION_COUNT + (size_t)argc, sizeof *names);
    struct option *next = names;
    for (OptionId id = FIRST_OPTION; names && id < OPTION_COUNT; id++)
        *next++ = long_option(option_table[id].name, id);
    for (int i = 1; names && i < argc; i++) {
        Span word = span_of(argv[i]);
        if (!span_take(&word, "--"))
            continue;
        word = span_cut(&word, '=');
        OptionId id = id_of_name(word);
        if (id == OPTION_NONE)
            continue;
        *next = long_option(arena_text(arena, word), id);
        if (!next++->name)
            return NULL;
    }
    return names;
}

/* Lists the options in the order given, and notes each in `given`. */
static bool scan(Options *options, int argc, char **argv, Use *uses, size_t *count,
                 Problem *problem)
{
    const struct option *names = list_long_options(argc, argv, &options->arena);
    if (!names)
        return FAIL_MEMORY(problem);
    char letters[2 * OPTION_COUNT + 2] = ":", *end = letters + 1;
    for (OptionId id = FIRST_OPTION; id < OPTION_COUNT; id++) {
        const OptionRow *row = &option_table[id];
        if (row->letter)
            *end++ = row->letter;
        if (row->letter && row->argument)
            *end++ = ':';
    }
    optind = 0;
    for (int code; (code = getopt_long(argc, argv, letters, names, NULL)) != -1;) {
        OptionId id = id_of(code);
        if (id == OPTION_NONE)
            return refuse(code, argv[optind - 1], problem);
        options->given[id] = option_table[id].argument ? optarg : "";
        options->short_help |= code == option_table[OPTION_HELP].letter;
        uses[(*count)++] = (Use){id, options->given[id]};
    }
    options->files = argv + optind;
    options->file_count = (size_t)(argc - optind);
    return true;
}

static bool apply(Options *options, Use use, Problem *problem)
{
    const OptionRow *row = &option_table[use.id];
    Argument argument = {options,
                         use.id,
                         row->name,
                         row->argument,
                         row->first,
                         span_of(use.argument),
                         (char *)options + row->offset,
                         problem};
    if (row->read)
        return row->read(&argument);
    if (row->argument)
        return use.argument[0] || expected(&argument, "the name of a file");
    if (row->offset)
        *(bool *)argument.target = true;
    return true;
}

static void derive_reading(Options *options)
{
    const char *const *given = options->given;
    ReadOptions *read = &options->read;
    bool grid = options->method->data == DATA_GRID;
    read->keys = (grid && !read->matrix) || options->bins.rule == BINS_BOUNDS ? 2 : 1;
    read->keys = given[OPTION_CURVE] ? 0 : read->keys;
    read->values = read->matrix || given[OPTION_CURVE] ? ALL_VALUES : 1;
    read->no_dates = grid;
    read->keep_bytes = options_rewrite_data(options);
    options->side_read.keep_bytes = options->request.append && !read->keep_bytes;
    read->fixed_values = grid && !read->matrix;
    read->bin_edge = (options->bins.rule == BINS_START) - (options->bins.rule == BINS_END);
    read->join_blocks = options->blocks == BLOCKS_JOIN;
    if (grid && !given[OPTION_BLOCKS])
        options->blocks = BLOCKS_OF_GRIDS;
    bool replicates = options->method->takes & TAKES_REPLICATES;
    options->dataset.sort |= replicates;
    options->dataset.replicates = replicates;
    if (given[OPTION_WEIGHTS] || given[OPTION_SIGMA])
        options->dataset.extra = given[OPTION_SIGMA] ? EXTRA_SIGMA : EXTRA_WEIGHTS;
    if (replicates && !given[OPTION_DUPLICATES])
        options->dataset.duplicates = DUPLICATES_KEEP;
    read->any_order = options->dataset.sort;
    read->any_repeats = options->dataset.duplicates != DUPLICATES_REFUSE;
}

static void derive_fitting(Options *options)
{
    Settings *settings = &options->settings;
    if (options->given[OPTION_PERIOD] && !settings->ends)
        settings->ends = ENDS_PERIODIC;
    settings->scale = options->scale;
    settings->coordinate = options->given[OPTION_CURVE];
    method_bound_at_zero(options->method, settings);
    settings->bands = options->given[OPTION_CONFIDENCE] || options->given[OPTION_PREDICTION];
}

static void derive_writing(Options *options)
{
    const char *const *given = options->given;
    Request *request = &options->request;
    request->step[0].aligned = request->step[1].aligned = given[OPTION_ALIGN];
    if (!given[OPTION_EXTRAPOLATE] && (request->merge || request_is_question(request)))
        request->outside = EXTRAPOLATE_NAN;
    /* Residuals in the user's file need no list of the rows from the fit, except for weights. */
    if (request->append && request->want == WANT_RESIDUALS && !given[OPTION_ROBUST])
        request->want = WANT_SAMPLES;
    const char *ending = given[OPTION_OUTPUT] ? strrchr(given[OPTION_OUTPUT], '.') : NULL;
    if (ending && !given[OPTION_FORMAT] && span_equal_folded(span_of(ending), span_of(".csv")))
        request->format = FORMAT_CSV;
    if (ending && !given[OPTION_FORMAT] && span_equal_folded(span_of(ending), span_of(".json")))
        request->format = FORMAT_JSON;
    request->jobs = parallel_prepare(request->jobs);
    options->read.jobs = options->settings.jobs = request->jobs;
}

bool options_parse(Options *options, int argc, char **argv, Problem *problem)
{
    *options = (Options){.method = methods[0], .dataset = {.time_unit = DAY}};
    size_t count = 0;
    size_t letters = 0; /* one word may hold many options, as -qv does */
    for (int i = 0; i < argc; i++)
        letters += argv[i][0] == '-' ? strlen(argv[i]) : 0;
    Use *uses = arena_get(&options->arena, letters, sizeof(Use));
    if (!uses)
        return FAIL_MEMORY(problem);
    if (!scan(options, argc, argv, uses, &count, problem))
        return false;
    const char *method = options->given[OPTION_METHOD];
    if (options->given[OPTION_HELP] || options->given[OPTION_VERSION]) {
        options->method = method ? method_named(span_of(method)) : NULL;
        return true;
    }
    for (int early = 1; early >= 0; early--)
        for (size_t i = 0; i < count; i++)
            if (option_table[uses[i].id].early == early && !apply(options, uses[i], problem))
                return false;
    derive_reading(options);
    derive_fitting(options);
    derive_writing(options);
    return options_check(options, problem);
}

void options_free(Options *options)
{
    input_free(&options->side_input);
    arena_free(&options->arena);
}
