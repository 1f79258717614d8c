#include "cli/options/output_values.h"

#include "base/parallel.h"
#include "cli/options/input_values.h"
#include "write/plot/gnuplot.h"

enum { MAX_ORDER = 99 };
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
    InstantList *range = argument->target;
    if (!read_instants(argument))
        return false;
    bool valid = range->count == 2 || range->count == 4;
    for (size_t i = 0; valid && i < range->count; i += 2)
        valid = instant_compare(range->items[i], range->items[i + 1]) < 0;
    return valid || expected(argument, "a range A,B with A before B");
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
