#include "cli/options/output_values.h"

#include "base/parallel.h"
#include "cli/options/input_values.h"
#include "write/plot/gnuplot.h"

#define MAX_SAMPLES UINT64_C(1000000000000000)

bool read_sampling(const Argument *argument)
{
    Request *request = argument->target;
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

bool read_range(const Argument *argument)
{
    Request *request = argument->target;
    Span list = argument->text;
    size_t count = item_count(list), given = 0;
    bool valid = count == 2 || count == 4;
    for (size_t i = 0; valid && i < count; i++) {
        request->open[i] = next_item(&list).length == 0;
        given += !request->open[i];
    }
    valid = valid && given > 0;
    if (valid && !read_some_instants(argument, request->open, &request->range))
        return false;
    const Instant *ends = request->range.items;
    /* The order of dates and times depends on the zone and the days of the data. */
    for (size_t i = 0; valid && !request->range.dates && i < count; i += 2)
        valid =
            request->open[i] || request->open[i + 1] || instant_compare(ends[i], ends[i + 1]) < 0;
    return valid || expected(argument, "a range A,B with A before B, or A, or ,B");
}

bool read_percent(const Argument *argument)
{
    Span text = argument->text;
    double *percent = argument->target;
    span_take_last(&text, "%");
    return (is_number(text, percent) && *percent >= 1 && *percent < 100) ||
           expected(argument, "a percentage from 1 to below 100, such as 95");
}

bool read_levels_given(const Argument *argument)
{
    Span list = argument->text;
    size_t count = item_count(list);
    double *levels = arena_doubles(&argument->options->arena, count);
    if (!levels)
        return FAIL_MEMORY(argument->problem);
    for (size_t i = 0; i < count; i++)
        if (!is_number(next_item(&list), &levels[i]))
            return expected(argument, "a list of numbers such as 0.5 or 10,50,90");
    argument->options->request.levels = (NumberList){count, levels};
    return read_constant(argument);
}

bool read_prominence(const Argument *argument)
{
    double *prominence = &argument->options->request.prominence;
    return ((is_number(argument->text, prominence) && *prominence >= 0) ||
            expected(argument, "a prominence: a height in the units of y, zero or more")) &&
           read_constant(argument);
}

bool read_orders(const Argument *argument)
{
    Request *request = argument->target;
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

bool read_at(const Argument *argument)
{
    Request *request = argument->target;
    Argument list = *argument;
    list.target = &request->list;
    request->list.count = 0;
    request->sampling = span_is(argument->text, "data") ? SAMPLE_DATA : SAMPLE_LIST;
    return request->sampling == SAMPLE_DATA || read_instants(&list);
}

bool read_precision(const Argument *argument)
{
    size_t digits;
    if (!is_count(argument->text, 1, MAX_PRECISION, &digits))
        return expected(argument, "a count of digits from 1 to 40");
    *(int *)argument->target = (int)digits;
    return true;
}

bool read_fixed(const Argument *argument)
{
    size_t decimals;
    if (!is_count(argument->text, 0, MAX_PRECISION, &decimals))
        return expected(argument, "a count of decimals from 0 to 40");
    *(int *)argument->target = precision_of_decimals((int)decimals);
    return true;
}

bool read_picture(const Argument *argument)
{
    return gnuplot_can_draw(argument->text.start) ||
           expected(argument, "a .png, .svg or .pdf file, or - for text");
}

bool read_jobs(const Argument *argument)
{
    size_t *jobs = argument->target;
    bool valid = read_positive_count(argument);
    *jobs = fewer(*jobs, MAX_JOBS);
    return valid;
}
