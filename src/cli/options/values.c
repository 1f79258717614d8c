/* The arguments of options. */
#include "base/buffer.h"
#include "base/parallel.h"
#include "cli/options/options.h"
#include "read/detect/columns.h"
#include "time/calendar.h"
#include "write/plot/gnuplot.h"

#include <string.h>

enum { MAX_ORDER = 99 };
#define MAX_SAMPLES UINT64_C(1000000000000000)

typedef struct {
    Options *options;
    OptionId id;
    Span text;
    Problem *problem;
} Argument;

static bool expected(const Argument *argument, const char *what)
{
    return FAIL_USAGE(argument->problem, "--%s: \"%.*s\" is not %s",
                      option_table[argument->id].name, SHOWN(argument->text), what);
}

static size_t item_count(Span list)
{
    size_t count = 1;
    for (size_t i = 0; i < list.length; i++)
        count += list.start[i] == ',';
    return count;
}

static Span next_item(Span *list)
{
    return span_trim(span_cut(list, ','));
}

static bool is_number(Span text, double *value)
{
    return number_read(text, value) && isfinite(*value);
}

static bool is_count(Span text, size_t least, size_t most, size_t *count)
{
    return span_to_count(text, count) && *count >= least && *count <= most;
}

static bool read_method(const Argument *argument)
{
    const Method *method = method_named(argument->text);
    if (method) {
        argument->options->method = method;
        return true;
    }
    Buffer names = {0};
    for (size_t i = 0; i < method_count; i++)
        buffer_format(&names, "%s%s", i ? ", " : "a method; the methods are ", methods[i].name);
    const char *text = buffer_text(&names);
    (void)(text ? expected(argument, text) : FAIL_MEMORY(argument->problem));
    buffer_free(&names);
    return false;
}

static bool read_choice(const Argument *argument)
{
    Options *options = argument->options;
    const OptionRow *row = &option_table[argument->id];
    Span choices = span_of(row->argument);
    int index = 0;
    while (!span_equal(span_cut(&choices, '|'), argument->text)) {
        if (choices.length == 0)
            return FAIL_USAGE(argument->problem, "--%s: \"%.*s\" is not one of %s", row->name,
                              SHOWN(argument->text), row->argument);
        index++;
    }
    switch (argument->id) {
    case OPTION_ENDS:
        options->settings.ends = (Ends)(ENDS_NATURAL + index);
        break;
    case OPTION_DEGREE:
        options->settings.degree = 2 * index + 1;
        break;
    case OPTION_SOLVER:
        options->settings.solver = (Solver)index;
        break;
    case OPTION_KNOTS:
        options->settings.midpoints = index;
        break;
    case OPTION_BINS:
        options->bins.rule = (BinRule)(BINS_CENTERS + index);
        break;
    case OPTION_DECIMAL:
        options->read.decimal = ".,"[index];
        break;
    case OPTION_DUPLICATES:
        options->dataset.duplicates = (Duplicates)(DUPLICATES_MEAN + index);
        break;
    case OPTION_BLOCKS:
        options->blocks = (BlockRule)(BLOCKS_SPLIT + index);
        break;
    case OPTION_TIME_UNIT:
        options->dataset.time_unit = unit_from_name(argument->text);
        break;
    case OPTION_DATE_ORDER:
        options->read.order = (DateOrder)(ORDER_DMY + index);
        break;
    case OPTION_EXTRAPOLATE:
        options->request.outside = (Extrapolation)index;
        break;
    default:
        options->request.format = (Format)index;
        break;
    }
    return true;
}

static bool read_condition(Span item, End *end, unsigned *kind)
{
    Span name = span_cut(&item, '=');
    size_t order;
    *kind = END_MIX;
    if (span_is(name, "mix"))
        return is_number(span_cut(&item, ':'), &end->mix[0]) &&
               is_number(span_cut(&item, ':'), &end->mix[1]) && is_number(item, &end->mix[2]);
    if (!span_take(&name, "d") || !is_count(name, 0, 2, &order))
        return false;
    *kind = 1U << order;
    return is_number(item, &end->derivative[order]);
}

static bool read_end(const Argument *argument)
{
    End *end = &argument->options->settings.end[argument->id == OPTION_RIGHT];
    Span list = argument->text;
    for (size_t i = item_count(list); i > 0; i--) {
        unsigned kind;
        if (!read_condition(next_item(&list), end, &kind))
            return expected(argument, "a condition such as d1=0.5, d2=0, d0=3 or mix=2:1:0");
        if (end->given & kind)
            return FAIL_USAGE(argument->problem,
                              "--%s prescribes the same derivative twice; keep one",
                              option_table[argument->id].name);
        end->given |= kind;
    }
    return true;
}

static bool read_instants(const Argument *argument, Span list, InstantList *instants)
{
    size_t count = item_count(list);
    Instant *items = arena_get(&argument->options->arena, count, sizeof(Instant));
    if (!items)
        return FAIL_MEMORY(argument->problem);
    *instants = (InstantList){count, items, TIME_NUMBER};
    for (size_t i = 0; i < count; i++) {
        Argument item = *argument;
        TimeKind kind;
        item.text = next_item(&list);
        if (!instant_read(item.text, argument->options->read.order, &items[i], &kind))
            return expected(&item,
                            "a finite number or a date such as 2024-03-31 (see --date-order)");
        if (i > 0 && kind != instants->kind)
            return expected(argument, "a list of one kind: numbers, dates or times of day");
        instants->kind = kind;
    }
    return true;
}

static bool read_range(const Argument *argument)
{
    InstantList *range = &argument->options->request.range;
    if (!read_instants(argument, argument->text, range))
        return false;
    bool valid = range->count == 2 || range->count == 4;
    for (size_t i = 0; valid && i < range->count; i += 2)
        valid = instant_compare(range->items[i], range->items[i + 1]) < 0;
    return valid || expected(argument, "a range A,B with A before B");
}

static bool read_d2_at(const Argument *argument)
{
    Options *options = argument->options;
    Span value = argument->text, place = span_cut(&value, '=');
    if (options->settings.has_d2_at || item_count(argument->text) > 1)
        return FAIL_USAGE(argument->problem,
                          "too many end conditions: --d2-at takes one knot only");
    options->settings.has_d2_at = true;
    return (is_number(value, &options->settings.d2_value) ||
            expected(argument, "of the form T=V")) &&
           read_instants(argument, place, &options->d2_at);
}

static bool is_step(Span text, Step *step)
{
    static const struct {
        const char *name;
        int32_t seconds, months;
        double scale;
    } units[] = {{"ms", 1, 0, 1e3},     {"us", 1, 0, 1e6}, {"ns", 1, 0, 1e9}, {"s", 1, 0, 1},
                 {"min", MINUTE, 0, 1}, {"h", HOUR, 0, 1}, {"d", DAY, 0, 1},  {"w", 7 * DAY, 0, 1},
                 {"mo", 0, 1, 1},       {"y", 0, 12, 1},   {"", 0, 0, 1}};
    size_t i = 0;
    while (!span_take_last(&text, units[i].name))
        i++;
    *step = (Step){0, units[i].seconds, units[i].months};
    if (!is_number(text, &step->size))
        return false;
    step->size /= units[i].scale;
    return step->size > 0 &&
           (!step->months || (step->size == floor(step->size) && step->size < 1e4));
}

static bool read_sampling(const Argument *argument)
{
    Request *request = &argument->options->request;
    Span list = argument->text;
    bool stepping = argument->id == OPTION_STEP;
    request->sampling = stepping ? SAMPLE_STEP : SAMPLE_COUNT;
    request->given = item_count(list);
    bool valid = request->given <= 2;
    for (size_t i = 0; valid && i < request->given; i++)
        valid = stepping ? is_step(next_item(&list), &request->step[i])
                         : is_count(next_item(&list), 2, MAX_SAMPLES, &request->count[i]);
    return valid || expected(argument, stepping ? "a positive step such as 0.1, 15min, 1d or 1mo"
                                                : "a count from 2 to 1e15, written out");
}

static bool read_orders(const Argument *argument)
{
    Request *request = &argument->options->request;
    Span list = argument->text;
    request->order_count = item_count(list);
    int *orders = arena_get(&argument->options->arena, request->order_count, sizeof(int));
    if (!orders)
        return FAIL_MEMORY(argument->problem);
    request->orders = orders;
    for (size_t i = 0; i < request->order_count; i++) {
        Span item = next_item(&list);
        size_t order = 0;
        if (!span_is(item, "-1") && !is_count(item, 0, MAX_ORDER, &order))
            return expected(argument, "a list of orders from -1 to 99, such as 0,1");
        orders[i] = span_is(item, "-1") ? INTEGRAL : (int)order;
    }
    return true;
}

static bool read_separator(const Argument *argument)
{
    static const char *const names[] = {"tab",    "\\t",   "space",    "blank",
                                        "blanks", "comma", "semicolon"};
    char *separator = &argument->options->read.separator;
    *separator = '\0';
    if (argument->text.length == 1)
        *separator = argument->text.start[0];
    for (size_t i = 0; i < LENGTH(names); i++)
        if (span_is(argument->text, names[i]))
            *separator = "\t\t   ,;"[i];
    return (*separator && !is_digit(*separator) && !span_has(span_of("\"\n\r.+-"), *separator)) ||
           expected(argument,
                    "a separator: one character that numbers do not use, \"tab\" or \"space\"");
}

/* A fit that keeps the means exactly is reported as alpha inf, and that may be passed back. */
static bool read_smoothing(const Argument *argument)
{
    Settings *settings = &argument->options->settings;
    bool df = argument->id == OPTION_DF, zero_allowed = argument->id == OPTION_LAMBDA;
    double *value = df ? &settings->df : &settings->parameter;
    *(df ? &settings->has_df : &settings->has_parameter) = true;
    *value = HUGE_VAL;
    return (!df && span_is(argument->text, "inf")) ||
           (is_number(argument->text, value) && (*value > 0 || (zero_allowed && *value == 0))) ||
           expected(argument, zero_allowed ? "a number, zero or more" : "a positive number");
}

static bool read_column(const Argument *argument)
{
    if (argument->id == OPTION_COLUMNS)
        return columns_are_valid(argument->text.start) ||
               expected(argument, "a list of columns such as 1,3 or 1,2-4 or time,level");
    return columns_name_one(argument->text.start) ||
           expected(argument, "one column's name, or its number from 1");
}

static bool read_count(const Argument *argument)
{
    Options *options = argument->options;
    size_t count;
    if (argument->id == OPTION_SKIP)
        return span_to_count(argument->text, &options->read.skip) || expected(argument, "a count");
    if (!is_count(argument->text, 1, SIZE_MAX, &count))
        return expected(argument, "a whole number from 1");
    if (argument->id == OPTION_JOBS)
        options->request.jobs = fewer(count, MAX_JOBS);
    else if (argument->id == OPTION_MAX_ITERATIONS)
        options->settings.max_iterations = count;
    else if (count <= MAX_PRECISION)
        options->request.precision = (int)count;
    else
        return expected(argument, "a count of digits from 1 to 40");
    return true;
}

bool option_apply(Options *options, OptionId id, const char *text, Problem *problem)
{
    Argument argument = {options, id, span_of(text), problem};
    Request *request = &options->request;
    if (strchr(option_table[id].argument, '|'))
        return read_choice(&argument);
    switch (id) {
    case OPTION_METHOD:
        return read_method(&argument);
    case OPTION_LEFT:
    case OPTION_RIGHT:
        return read_end(&argument);
    case OPTION_D2_AT:
        return read_d2_at(&argument);
    case OPTION_ALPHA:
    case OPTION_LAMBDA:
    case OPTION_DF:
        return read_smoothing(&argument);
    case OPTION_THROUGH:
        return read_instants(&argument, argument.text, &options->through);
    case OPTION_COLUMNS:
    case OPTION_WEIGHTS:
    case OPTION_MOMENTS:
    case OPTION_GROUP:
        return read_column(&argument);
    case OPTION_SEPARATOR:
        return read_separator(&argument);
    case OPTION_SKIP:
    case OPTION_MAX_ITERATIONS:
    case OPTION_PRECISION:
    case OPTION_JOBS:
        return read_count(&argument);
    case OPTION_MISSING:
        if (options->read.missing_count == MAX_MISSING)
            return FAIL_USAGE(problem, "--missing may be given %d times at most", MAX_MISSING);
        options->read.missing[options->read.missing_count++] = text;
        return true;
    case OPTION_MAX_GAP:
        return is_step(argument.text, &options->max_gap) ||
               expected(&argument, "a positive length such as 10 or 6h");
    case OPTION_SAMPLES:
    case OPTION_STEP:
        return read_sampling(&argument);
    case OPTION_RANGE:
        return read_range(&argument);
    case OPTION_AT:
        request->list.count = 0;
        request->sampling = span_is(argument.text, "data") ? SAMPLE_DATA : SAMPLE_LIST;
        return request->sampling == SAMPLE_DATA ||
               read_instants(&argument, argument.text, &request->list);
    case OPTION_DERIVATIVE:
        return read_orders(&argument);
    case OPTION_PLOT:
        return gnuplot_can_draw(text) ||
               expected(&argument, "a .png, .svg or .pdf file, or - for text");
    default:
        return text[0] || expected(&argument, "the name of a file");
    }
}
