#include "cli/options/checks.h"

#include "base/buffer.h"
#include "cli/options/input_values.h"
#include "cli/options/table.h"
#include "fit/driver.h"
#include "write/code/code.h"

#include <string.h>

/* The first of a list of MAX_EXCLUDED that was given, or OPTION_NONE. */
static OptionId first_given(const Options *options, const OptionId among[MAX_EXCLUDED])
{
    for (size_t i = 0; i < MAX_EXCLUDED; i++)
        if (options->given[among[i]])
            return among[i];
    return OPTION_NONE;
}

static bool refuse_pair(OptionId id, OptionId other, Problem *problem)
{
    return FAIL_USAGE(problem, "--%s does not go with --%s; drop one of them",
                      option_table[other].name, option_table[id].name);
}

/* With --fill or --append a saved table serves data files, which these options describe. */
static bool goes_with_load(const Options *options, OptionId id)
{
    static const OptionId of_data[] = {OPTION_COLUMNS,   OPTION_SEPARATOR, OPTION_SKIP,
                                       OPTION_GROUP,     OPTION_BLOCKS,    OPTION_TEXT,
                                       OPTION_TRANSPOSE, OPTION_RESIDUALS, OPTION_OUTPUT_DIR};
    for (size_t i = 0; i < LENGTH(of_data); i++)
        if (id == of_data[i])
            return options_rewrite_data(options);
    return option_table[id].with_load;
}

static bool check_conflicts(const Options *options, Problem *problem)
{
    for (OptionId id = FIRST_OPTION; id < OPTION_COUNT; id++) {
        if (!options->given[id])
            continue;
        if (options->given[OPTION_LOAD] && !goes_with_load(options, id))
            return refuse_pair(OPTION_LOAD, id, problem);
        OptionId other = first_given(options, option_table[id].excludes);
        if (other != OPTION_NONE)
            return refuse_pair(id, other, problem);
    }
    return true;
}

static bool refuse_for_method(const Options *options, OptionId id, Problem *problem)
{
    Buffer others = {0};
    for (size_t i = 0; i < method_count; i++)
        if (option_suits(id, methods[i]))
            buffer_format(&others, "%s%s", others.length ? ", " : "", methods[i]->name);
    const char *text = buffer_text(&others);
    (void)(text ? FAIL_USAGE(problem, "-m %s does not use --%s; drop it, or choose from %s",
                             options->method->name, option_table[id].name, text)
                : FAIL_MEMORY(problem));
    buffer_free(&others);
    return false;
}

static bool check_ends(const Options *options, Problem *problem)
{
    const Method *method = options->method;
    const Settings *settings = &options->settings;
    bool closes = (options->given[OPTION_CURVE] || method->takes & TAKES_PERIOD) &&
                  method->closes && settings->ends == ENDS_PERIODIC;
    if (settings->ends && !(method->ends >> settings->ends & 1) && !closes)
        return FAIL_USAGE(problem,
                          "-m %s does not use --ends=%s; drop it, or see splfit(1) for "
                          "each method's ends",
                          method->name, options->given[OPTION_ENDS]);
    for (int right = 0; right < 2; right++)
        if (settings->end[right].given & ~method->conditions)
            return FAIL_USAGE(
                problem,
                method->conditions & END_D0
                    ? "-m %s takes only d0 or d1 in --%s; drop the rest"
                    : "-m %s takes only d1 or d2 in --%s; its value there is the data's",
                method->name, right ? "right" : "left");
    if (has_other_norm(settings) && !request_check_norm(&options->request, problem))
        return false;
    if (options->given[OPTION_PERIOD] && settings->ends != ENDS_PERIODIC)
        return FAIL_USAGE(problem, "--period leaves no ends for --ends=%s; drop one of them",
                          options->given[OPTION_ENDS]);
    if (settings->ends == ENDS_PERIODIC && options->given[OPTION_MAX_GAP])
        return FAIL_USAGE(problem, "--max-gap would break the period; drop it, or --ends=periodic");
    if (settings->midpoints && options->given[OPTION_BOUNDARY])
        return FAIL_USAGE(problem, "--knots=midpoints leaves no freedom for --boundary; drop one");
    return method_check(method, settings, problem);
}

/* A slope can be brought to logarithms only where the value beside it is known. */
static bool check_scale(const Options *options, Problem *problem)
{
    const Settings *settings = &options->settings;
    Scale scale = options->scale;
    if (scale.log_y && scale.wrap > 0)
        return FAIL_USAGE(problem, "an angle has no logarithm; drop --wrap, or give --log=t");
    if (scale.log_t && options->given[OPTION_PERIOD])
        return FAIL_USAGE(
            problem, "a fit in the logarithm of t has no period; drop --period, or give --log=y");
    if (scale.log_y && settings->bounds[1].given && settings->bounds[1].value <= 0)
        return FAIL_USAGE(problem,
                          "a fit in the logarithm of y is positive; raise the bound of --within");
    for (const End *end = settings->end; scale_has_log(scale) && end < settings->end + 2; end++) {
        const char *name = end == settings->end ? "left" : "right";
        bool has_value = end->given & END_D0 || !(options->method->conditions & END_D0);
        if (end->given & END_D2)
            return FAIL_USAGE(problem,
                              "a fit in logarithms takes no d2 in --%s; give d1, or drop it", name);
        if (scale.log_y && end->given & END_D0 && end->derivative[0] <= 0)
            return FAIL_USAGE(
                problem, "d0 in --%s has no logarithm; give a positive one, or drop --log", name);
        if (scale.log_y && end->derivative[1] != 0 && !has_value)
            return FAIL_USAGE(
                problem, "in the logarithm of y, the slope in --%s needs a value beside it; add d0",
                name);
    }
    return true;
}

static bool check_orders(const Options *options, Problem *problem)
{
    const Request *request = &options->request;
    if (request->t_band && (request->want != WANT_LEVELS || !options->settings.bands))
        return FAIL_USAGE(problem, "--t-band reads a band backwards at a level; give it with "
                                   "--where or --where-file, and --confidence or --prediction");
    if (options->settings.bands && request_needs_area(request))
        return FAIL_USAGE(problem, "an integral has no band; drop -1 from -d, or the band");
    for (size_t i = 0; options->given[OPTION_PREDICTION] && i < request->order_count; i++)
        if (request->orders[i] != 0)
            return FAIL_USAGE(problem, "a new measurement has no derivative; drop -d, or give "
                                       "--confidence instead of --prediction");
    return true;
}

static bool check_in_place(const Options *options, Problem *problem)
{
    const char *const *given = options->given;
    OptionId of_samples =
        first_given(options, (OptionId[MAX_EXCLUDED]){OPTION_DERIVATIVE, OPTION_EXTRAPOLATE});
    OptionId of_columns =
        first_given(options, (OptionId[MAX_EXCLUDED]){OPTION_DERIVATIVE, OPTION_CONFIDENCE,
                                                      OPTION_PREDICTION, OPTION_RESIDUALS});
    if (given[OPTION_FILL] && !given[OPTION_APPEND] && of_columns != OPTION_NONE)
        return FAIL_USAGE(problem, "--fill adds no column for --%s; add --append, or drop it",
                          option_table[of_columns].name);
    if (given[OPTION_RESIDUALS] && !given[OPTION_APPEND] && of_samples != OPTION_NONE)
        return refuse_pair(OPTION_RESIDUALS, of_samples, problem);
    return !given[OPTION_RANGE] || !options_rewrite_data(options) ||
           refuse_pair(given[OPTION_FILL] ? OPTION_FILL : OPTION_APPEND, OPTION_RANGE, problem);
}

static bool is_stdin(const char *path)
{
    return path && strcmp(path, "-") == 0;
}

static bool check_inputs(const Options *options, Problem *problem)
{
    const char *const *given = options->given;
    bool no_data = given[OPTION_LOAD] && !options_rewrite_data(options);
    if (no_data && options->file_count > 0)
        return FAIL_USAGE(problem,
                          "--load takes no data files; drop %.60s, or give it to --at-file",
                          options->files[0]);
    bool side_file = given[OPTION_AT_FILE] || given[OPTION_WHERE_FILE];
    if (given[OPTION_FROM_COLUMN] && !side_file)
        return FAIL_USAGE(problem, "--from-column needs --at-file or --where-file; for the data, "
                                   "give --columns");
    if (no_data && !side_file && (given[OPTION_DECIMAL] || given[OPTION_ENCODING]))
        return refuse_pair(OPTION_LOAD, given[OPTION_DECIMAL] ? OPTION_DECIMAL : OPTION_ENCODING,
                           problem);
    if (no_data && given[OPTION_MISSING] && !given[OPTION_WHERE_FILE])
        return refuse_pair(OPTION_LOAD, OPTION_MISSING, problem);
    size_t data = !no_data && options->file_count == 0;
    for (size_t i = 0; i < options->file_count; i++)
        data += is_stdin(options->files[i]);
    if (data + is_stdin(given[OPTION_LOAD]) + is_stdin(given[OPTION_AT_FILE]) +
            is_stdin(given[OPTION_WHERE_FILE]) + is_stdin(given[OPTION_BOUNDARY]) >
        1)
        return FAIL_USAGE(problem, "standard input can be read only once; name a file instead");
    if (data > 0 && given[OPTION_OUTPUT_DIR])
        return FAIL_USAGE(problem, "standard input has no name for --output-dir; use --output");
    return true;
}

static bool check_code(const Options *options, Problem *problem)
{
    static const OptionId of_rows[] = {
        OPTION_SAMPLES, OPTION_STEP,       OPTION_ALIGN,      OPTION_RANGE, OPTION_AT,
        OPTION_AT_FILE, OPTION_MERGE,      OPTION_INTEGRALS,  OPTION_MEANS, OPTION_RESIDUALS,
        OPTION_TABLE,   OPTION_CONFIDENCE, OPTION_PREDICTION, OPTION_WHERE, OPTION_WHERE_FILE,
        OPTION_EXTREMA, OPTION_PEAKS,      OPTION_FIXED};
    const char *const *given = options->given;
    if (!request_is_code(&options->request))
        return !given[OPTION_NAME] ||
               FAIL_USAGE(problem, "--name is for code; add -f c, python, javascript, gnuplot, "
                                   "excel or formula, or drop it");
    for (size_t i = 0; i < LENGTH(of_rows); i++)
        if (given[of_rows[i]])
            return FAIL_USAGE(
                problem, "-f %s prints the curve itself, and --%s is for rows; drop one of them",
                given[OPTION_FORMAT], option_table[of_rows[i]].name);
    if (options->request.order_count > 1 && options_model_kind(options) != MODEL_SURFACE)
        return FAIL_USAGE(problem, "-f %s prints a function of one value; give -d a single order",
                          given[OPTION_FORMAT]);
    return code_check_name(&options->request, problem);
}

static bool check_outputs(const Options *options, Problem *problem)
{
    const char *const *given = options->given;
    OptionId of_rows =
        first_given(options, (OptionId[MAX_EXCLUDED]){OPTION_TABLE, OPTION_INTEGRALS, OPTION_MEANS,
                                                      OPTION_RESIDUALS, OPTION_MERGE, OPTION_FORMAT,
                                                      OPTION_PRECISION, OPTION_FIXED, OPTION_FILL,
                                                      OPTION_APPEND});
    if (given[OPTION_PLOT] && !given[OPTION_OUTPUT] && of_rows != OPTION_NONE)
        return FAIL_USAGE(problem,
                          "--plot draws instead of printing rows, so it cannot take --%s; "
                          "drop that, or add -o FILE or -o - for the rows",
                          option_table[of_rows].name);
    if (!check_code(options, problem))
        return false;
    if (given[OPTION_ALIGN] && !given[OPTION_STEP])
        return FAIL_USAGE(problem, "--align needs a step to align with; add -s, or drop it");
    if (options->request.precision != SHORTEST && options->request.format == FORMAT_DATAFL)
        return FAIL_USAGE(problem, "the datafl layout fixes its digits; drop --%s",
                          given[OPTION_FIXED] ? "fixed" : "precision");
    return given[OPTION_LOAD] ||
           request_check(&options->request, options_model_kind(options), problem);
}

bool options_check(const Options *options, Problem *problem)
{
    if (!check_conflicts(options, problem))
        return false;
    for (OptionId id = FIRST_OPTION; id < OPTION_COUNT; id++)
        if (options->given[id] && !option_suits(id, options->method))
            return refuse_for_method(options, id, problem);
    OptionId iterating = options->given[OPTION_TRACE] ? OPTION_TRACE : OPTION_MAX_ITERATIONS;
    if (options->given[iterating] && !(options->method->takes & TAKES_SOLVER) &&
        !has_other_norm(&options->settings))
        return FAIL_USAGE(problem,
                          "-m %s does not use --%s without --norm; drop it, or choose from shape, "
                          "convex, concave",
                          options->method->name, option_table[iterating].name);
    return check_ends(options, problem) && check_scale(options, problem) &&
           check_orders(options, problem) && check_in_place(options, problem) &&
           check_inputs(options, problem) && input_values_check(options, problem) &&
           check_outputs(options, problem);
}
