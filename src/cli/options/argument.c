#include "cli/options/argument.h"

#include "time/calendar.h"

#include <string.h>

bool expected(const Argument *argument, const char *what)
{
    return FAIL_USAGE(argument->problem, "--%s: \"%.*s\" is not %s", argument->name,
                      SHOWN(argument->text), what);
}

size_t item_count(Span list)
{
    size_t count = 1;
    for (size_t i = 0; i < list.length; i++)
        count += list.start[i] == ',';
    return count;
}

Span next_item(Span *list)
{
    return span_trim(span_cut(list, ','));
}

bool is_number(Span text, double *value)
{
    return number_read(text, value) && isfinite(*value);
}

bool is_count(Span text, size_t least, size_t most, size_t *count)
{
    return span_to_count(text, count) && *count >= least && *count <= most;
}

bool is_step(Span text, Step *step)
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
    *step = (Step){.seconds = units[i].seconds, .months = units[i].months};
    if (!is_number(text, &step->size))
        return false;
    step->size /= units[i].scale;
    return step->size > 0 &&
           (!step->months || (step->size == floor(step->size) && step->size < 1e4));
}

bool find_choice(const Argument *argument, int *index)
{
    Span choices = span_of(argument->choices);
    for (*index = 0; !span_equal(span_cut(&choices, '|'), argument->text); ++*index)
        if (choices.length == 0)
            return FAIL_USAGE(argument->problem, "--%s: \"%.*s\" is not one of %s", argument->name,
                              SHOWN(argument->text), argument->choices);
    return true;
}

bool read_constant(const Argument *argument)
{
    memcpy(argument->target, &argument->first, sizeof(int));
    return true;
}

bool read_choice(const Argument *argument)
{
    int index;
    if (!find_choice(argument, &index))
        return false;
    index += argument->first;
    memcpy(argument->target, &index, sizeof(int));
    return true;
}

bool read_either(const Argument *argument)
{
    int index;
    bool found = find_choice(argument, &index);
    *(bool *)argument->target = index == 1;
    return found;
}

bool read_positive(const Argument *argument)
{
    double *value = argument->target;
    return (is_number(argument->text, value) && *value > 0) ||
           expected(argument, "a positive number");
}

bool read_count(const Argument *argument)
{
    return span_to_count(argument->text, argument->target) || expected(argument, "a count");
}

bool read_positive_count(const Argument *argument)
{
    return is_count(argument->text, 1, SIZE_MAX, argument->target) ||
           expected(argument, "a whole number from 1");
}

bool read_text(const Argument *argument)
{
    *(const char **)argument->target = argument->text.start;
    return true;
}

bool read_length(const Argument *argument)
{
    return is_step(argument->text, argument->target) ||
           expected(argument, "a positive length such as 10 or 6h");
}
