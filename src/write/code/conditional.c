#include "write/code/conditional.h"

#include "write/code/expression.h"

/* A longer chain is cut into groups, as Excel nests 64 functions at most. */
enum { LONGEST_CHAIN = 24 };

typedef struct {
    const Conditionals *syntax;
    const char *argument;
    size_t end; /* of the group */
} ChoiceGroup;

static void put_case(Listing *listing, size_t i, const void *context)
{
    const ChoiceGroup *group = context;
    const Stretch *stretch = &listing->curve.stretches[i];
    const char *value = write_stretch(listing, stretch, group->argument, NULL);
    if (i + 1 < group->end)
        PUT(listing, group->syntax->choose, write_not_beyond(listing, stretch, group->argument),
            value);
    else
        buffer_add_text(&listing->text, value);
}

/* Gives what has been put in the listing from `start` on, and takes it out again. */
static const char *take_back(Listing *listing, size_t start)
{
    Span text = buffer_span(&listing->text);
    if (listing->text.failed)
        return "";
    listing->text.length = start;
    return listing_checked(
        listing, arena_text(&listing->scratch, span_between(text.start + start, span_end(text))));
}

const char *write_choice(Listing *listing, const Conditionals *syntax, const char *argument)
{
    CodeCurve *curve = &listing->curve;
    curve_drop_implied(curve);
    size_t size =
        curve->count <= LONGEST_CHAIN ? curve->count : (size_t)ceil(sqrt((double)curve->count));
    size_t start = listing->text.length;
    for (size_t first = 0; first < curve->count; first += size) {
        ChoiceGroup group = {syntax, argument, fewer(first + size, curve->count)};
        size_t group_start = listing->text.length;
        listing_each(listing, first, group.end, put_case, &group);
        for (size_t i = first + 1; i < group.end; i++)
            buffer_add_text(&listing->text, syntax->close);
        if (group.end < curve->count) {
            const char *chain = FILL(listing, "($1)", take_back(listing, group_start));
            PUT(listing, syntax->choose,
                write_not_beyond(listing, &curve->stretches[group.end - 1], argument), chain);
        }
    }
    for (size_t first = size; first < curve->count; first += size)
        buffer_add_text(&listing->text, syntax->close);
    return take_back(listing, start);
}

/* An integral counts the periods, so its phase must come of that same count. */
const char *write_argument(Listing *listing, const char *t, const char *modulo)
{
    const CodeCurve *curve = &listing->curve;
    if (curve->line.period == 0)
        return t;
    const char *from_start = write_from_start(listing, t);
    const char *period = listing_number(listing, curve->line.period);
    if (curve->order != INTEGRAL)
        return FILL(listing, modulo, from_start, period);
    return FILL(listing, "($1 - $2 * $3)", from_start, period, write_periods(listing, from_start));
}

const char *write_angle(Listing *listing, const char *value, const char *modulo)
{
    double wrap = curve_wrap(&listing->curve);
    double least = curve_least_angle(&listing->curve);
    if (wrap == 0)
        return value;
    return write_sum(
        listing,
        FILL(listing, modulo, write_sum(listing, value, -least), listing_number(listing, wrap)),
        least);
}

static const char *write_either(Listing *listing, const Conditionals *syntax, const char *condition,
                                const char *value, const char *otherwise)
{
    return FILL(listing, "$1$2$3", FILL(listing, syntax->choose, condition, value), otherwise,
                syntax->close);
}

const char *write_result(Listing *listing, const Conditionals *syntax, const char *value,
                         const char *t, const char *modulo)
{
    const CodeCurve *curve = &listing->curve;
    if (curve->line.period == 0)
        return write_angle(listing, value, modulo);
    value = write_repeated(listing, write_bracketed(listing, value), t,
                           write_periods(listing, write_from_start(listing, t)),
                           write_argument(listing, t, modulo));
    value = write_angle(listing, value, modulo);
    double at_end;
    if (curve_ends_apart(curve, &at_end))
        value = write_either(listing, syntax,
                             FILL(listing, syntax->equals, t, write_period_end(listing)),
                             listing_number(listing, at_end), value);
    if (curve->line.log)
        value = write_either(listing, syntax, FILL(listing, "$1 <= 0", t), listing->language->nan,
                             value);
    return value;
}
