#include "cli/options/fitting_values.h"

#include "base/buffer.h"
#include "cli/options/input_values.h"

bool read_method(const Argument *argument)
{
    const Method *method = method_named(argument->text);
    if (method) {
        *(const Method **)argument->target = method;
        return true;
    }
    Buffer names = {0};
    for (size_t i = 0; i < method_count; i++)
        buffer_format(&names, "%s%s", i ? ", " : "a method; the methods are ", methods[i]->name);
    const char *text = buffer_text(&names);
    (void)(text ? expected(argument, text) : FAIL_MEMORY(argument->problem));
    buffer_free(&names);
    return false;
}

bool read_digit(const Argument *argument)
{
    int index;
    *(int *)argument->target = argument->text.start[0] - '0';
    return find_choice(argument, &index);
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

bool read_end(const Argument *argument)
{
    End *end = argument->target;
    Span list = argument->text;
    for (size_t i = item_count(list); i > 0; i--) {
        unsigned kind;
        if (!read_condition(next_item(&list), end, &kind))
            return expected(argument, "a condition such as d1=0.5, d2=0, d0=3 or mix=2:1:0");
        if (end->given & kind)
            return FAIL_USAGE(argument->problem,
                              "--%s prescribes the same derivative twice; keep one",
                              argument->name);
        end->given |= kind;
    }
    return true;
}

bool read_d2_at(const Argument *argument)
{
    Options *options = argument->options;
    Argument place = *argument;
    Span value = argument->text;
    place.text = span_cut(&value, '=');
    if (options->settings.has_d2_at || item_count(argument->text) > 1)
        return FAIL_USAGE(argument->problem,
                          "too many end conditions: --d2-at takes one knot only");
    options->settings.has_d2_at = true;
    return (is_number(value, &options->settings.d2_value) ||
            expected(argument, "of the form T=V")) &&
           read_instants(&place);
}

/* A fit that keeps the means exactly is reported as alpha inf, and that may be passed back. */
bool read_smoothing(const Argument *argument)
{
    Settings *settings = &argument->options->settings;
    bool df = argument->id == OPTION_DF, zero_allowed = argument->id == OPTION_LAMBDA;
    double *value = argument->target;
    *(df ? &settings->has_df : &settings->has_parameter) = true;
    *value = HUGE_VAL;
    return (!df && span_is(argument->text, "inf")) ||
           (is_number(argument->text, value) && (*value > 0 || (zero_allowed && *value == 0))) ||
           expected(argument, zero_allowed ? "a number, zero or more" : "a positive number");
}

bool read_norm(const Argument *argument)
{
    double *norm = argument->target;
    *norm = HUGE_VAL;
    return span_is(argument->text, "inf") || (is_number(argument->text, norm) && *norm > 1) ||
           expected(argument, "a number above 1, or inf");
}

bool read_keep(const Argument *argument)
{
    Argument item = *argument;
    Span list = argument->text;
    item.choices = "increasing|decreasing|convex|concave";
    for (size_t i = item_count(list); i > 0; i--) {
        int index;
        item.text = next_item(&list);
        if (!find_choice(&item, &index))
            return false;
        *(unsigned *)argument->target |= 1U << index;
    }
    return true;
}

bool read_bounds(const Argument *argument)
{
    Bound *bounds = argument->target;
    Span list = argument->text;
    bool valid = item_count(list) == 2;
    for (int side = 0; valid && side < 2; side++) {
        Span item = next_item(&list);
        bounds[side] = (Bound){.given = item.length > 0};
        valid = !bounds[side].given || is_number(item, &bounds[side].value);
    }
    if (bounds[0].given && bounds[1].given)
        valid = valid && bounds[0].value < bounds[1].value;
    return (valid && (bounds[0].given || bounds[1].given)) ||
           expected(argument, "a pair of bounds, the lower first, such as 0,1 or 0, or ,100");
}

bool read_log(const Argument *argument)
{
    Scale *scale = argument->target;
    int index;
    bool found = find_choice(argument, &index);
    scale->log_t = index != 1;
    scale->log_y = index != 0;
    return found;
}
