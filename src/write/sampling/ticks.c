#include "write/sampling/ticks.h"

#include "base/numeric.h"
#include "text/decimal.h"
#include "time/calendar.h"

#define WHOLE_LIMIT 0x1p53

static int more_places(const Ticks *ticks, Exact exact)
{
    int places = axis_places(ticks->axis, exact);
    return places > ticks->places ? places : ticks->places;
}

void ticks_by_list(Ticks *ticks, const Axis *axis, const Place *list, size_t count)
{
    *ticks = (Ticks){TICKS_LIST,          axis,        count, list[0], list[count - 1],
                     .places = DATE_ONLY, .list = list};
    for (size_t i = 0; i < count && axis->kind != TIME_NUMBER; i++)
        ticks->places = more_places(ticks, list[i].exact);
}

/* Writes three numbers as whole multiples of one power of ten, if each stays below 1e18. */
static bool common_decimals(const double values[3], int64_t wholes[3], int *exponent)
{
    Decimal decimals[3];
    *exponent = DBL_MAX_10_EXP;
    for (int k = 0; k < 3; k++) {
        Decimal *d = &decimals[k];
        for (*d = decimal_shortest(values[k]); d->digits && d->digits % 10 == 0; d->exponent++)
            d->digits /= 10;
        if (d->digits && d->exponent < *exponent)
            *exponent = d->exponent;
    }
    for (int k = 0; k < 3; k++) {
        Decimal *d = &decimals[k];
        for (; d->digits && d->exponent > *exponent; d->exponent--)
            if ((d->digits *= 10) >= UINT64_C(1000000000000000000))
                return false;
        wholes[k] = d->negative ? -(int64_t)d->digits : (int64_t)d->digits;
    }
    return true;
}

/* Dates are rounded to nanoseconds, or finer where those would make the spacing uneven. */
static void count_dates(Ticks *ticks)
{
    Exact span = ticks->last.exact - ticks->first.exact;
    ticks->rule = TICKS_EXACT;
    ticks->base = ticks->first.exact;
    ticks->parts = (Exact)ticks->count - 1;
    ticks->tick = EXACT_ONE / 1000000000;
    while (ticks->tick > 1 && span % (ticks->parts * ticks->tick) != 0 &&
           span / ticks->parts < 1000 * ticks->tick)
        ticks->tick /= 1000;
    ticks->ticks = span / ticks->tick;
    if (ticks->ticks % ticks->parts == 0) {
        ticks->ticks /= ticks->parts;
        ticks->parts = 1;
    }
    ticks->places = more_places(ticks, ticks->first.exact);
    ticks->places = more_places(ticks, ticks->tick * (ticks->parts == 1 ? ticks->ticks : 1));
}

void ticks_by_count(Ticks *ticks, const Axis *axis, Place from, Place to, size_t count)
{
    double parts = (double)(count - 1);
    *ticks = (Ticks){
        TICKS_FLOATING,  axis, count, from, to, .places = DATE_ONLY, .stride = to.x - from.x,
        .divisor = parts};
    int64_t ends[3];
    int exponent;
    if (axis->kind != TIME_NUMBER) {
        count_dates(ticks);
    } else if (common_decimals((double[]){from.x, to.x, 1}, ends, &exponent) &&
               (fabs((double)ends[0]) + fabs((double)ends[1]) + (double)ends[2]) * parts <
                   WHOLE_LIMIT) {
        ticks->rule = TICKS_RATIO;
        ticks->start = ends[0] * (int64_t)parts;
        ticks->increment = ends[1] - ends[0];
        ticks->divisor = (double)ends[2] * parts;
    }
}

void ticks_by_ratio(Ticks *ticks, const Axis *axis, Place from, Place to, size_t count)
{
    *ticks = (Ticks){TICKS_GEOMETRIC,
                     axis,
                     count,
                     from,
                     to,
                     .stride = log10(to.x) - log10(from.x),
                     .divisor = (double)(count - 1)};
}

/* The power has lost its last digits, so a round number among them is the better guess. */
static double tick_geometric(const Ticks *ticks, size_t i)
{
    double decades = ticks->stride * (double)i / ticks->divisor;
    double t = pow(10, log10(ticks->first.x) + decades), tidy = number_round(t, DBL_DIG - 2);
    if (fabs(tidy - t) <= 8 * DBL_EPSILON * t && ticks->stride > 1e-12 * ticks->divisor)
        t = tidy;
    return smaller(larger(t, ticks->first.x), ticks->last.x);
}

/* The least multiple of `step` that is not below `value`. */
static Exact round_up(Exact value, Exact step)
{
    return (value / step + (value % step > 0)) * step;
}

static void step_months(Ticks *ticks, Place to, int64_t months, bool aligned)
{
    Exact time, end = zone_to_local(ticks->axis->zone, to.exact);
    ticks->zone = ticks->axis->zone;
    ticks->base = zone_to_local(ticks->zone, ticks->first.exact);
    Civil start = civil_of(ticks->base, &time);
    int64_t first = civil_months(start), last = civil_months(civil_of(end, &(Exact){0}));
    if (aligned) {
        Exact month = EXACT_ONE * DAY * civil_to_days((Civil){start.year, start.month, 1});
        bool begun = zone_from_local(ticks->zone, month) < ticks->first.exact;
        first = (int64_t)round_up(first + begun, months);
        ticks->base = first <= last ? add_months(month, first - civil_months(start)) : end + 1;
    }
    int64_t steps = first <= last ? (last - first) / months : 0;
    ticks->rule = TICKS_MONTHS;
    ticks->increment = months;
    ticks->count = (size_t)steps + (add_months(ticks->base, steps * months) <= end);
}

/* Steps of a day or more keep to the local calendar. So do aligned ones of more than an hour, which
 * a change of the clocks would otherwise put off their multiples. Weeks start on Monday, as
 * 5 January 1970 was one. */
static void place_base(Ticks *ticks, Exact step, bool aligned)
{
    const Zone *zone = ticks->axis->zone;
    Exact first = ticks->first.exact, local = zone_to_local(zone, first);
    ticks->zone = step >= EXACT_ONE * DAY || (aligned && step > EXACT_ONE * HOUR) ? zone : NULL;
    ticks->base = ticks->zone ? local : first;
    if (!aligned)
        return;
    bool weeks = ticks->axis->kind == TIME_DATE && step % (EXACT_ONE * WEEK) == 0;
    Exact since = local - (weeks ? EXACT_ONE * 4 * DAY : 0);
    ticks->base += round_up(since, step) - since;
    /* The start may lie in an hour that is repeated, or just after one that is skipped. */
    if (zone_from_local(ticks->zone, ticks->base) < first)
        ticks->base += step;
    else if (zone_from_local(ticks->zone, ticks->base - step) >= first)
        ticks->base -= step;
}

/* A number with decimals may have come through a double, and so fall just short of a step. */
static void step_exactly(Ticks *ticks, Place to, Exact step, bool aligned)
{
    place_base(ticks, step, aligned);
    Exact span = zone_to_local(ticks->zone, to.exact) - ticks->base, slack = 0;
    if (ticks->axis->kind == TIME_NUMBER && (exact_places(span) > 0 || exact_places(step) > 0))
        slack = to.exact / ((Exact)1 << 51) * (to.exact < 0 ? -1 : 1);
    span += slack < step / 1000 ? slack : 0;
    ticks->rule = TICKS_EXACT;
    ticks->tick = step;
    ticks->ticks = ticks->parts = 1;
    ticks->count = span < 0 ? 0 : (size_t)(span / step) + 1;
    while (ticks->zone && ticks->count > 0 &&
           zone_from_local(ticks->zone, ticks->base + (Exact)(ticks->count - 1) * step) > to.exact)
        ticks->count--;
    ticks->places = more_places(ticks, step);
}

/* The first multiple of the step from `from` on, as a person would write it: 0.3, not 3 x 0.1. */
static double first_multiple(double from, double step)
{
    double multiple = ceil(from / step - 4 * DBL_EPSILON * fabs(from / step));
    Decimal decimal = decimal_shortest(step);
    for (; decimal.digits % 10 == 0; decimal.exponent++)
        decimal.digits /= 10;
    if (fabs(multiple) * (double)decimal.digits >= 1e18)
        return multiple * step;
    return decimal_to_double(
        (Decimal){decimal.digits * (uint64_t)fabs(multiple), decimal.exponent, multiple < 0});
}

static void step_numbers(Ticks *ticks, Place to, double step)
{
    double from = ticks->first.x;
    double slack = smaller(1e-9 + 2 * DBL_EPSILON * (fabs(from) + fabs(to.x)) / step, 0.25);
    int64_t wholes[3];
    double steps = (to.x - from) / step + slack;
    ticks->count = steps >= 0 ? (size_t)steps + 1 : 0;
    double reach = pow(10, ceil(log10(larger(fabs(from), fabs(to.x)) + step)));
    if (isfinite(reach) &&
        common_decimals((double[]){from, step, reach}, wholes, &ticks->exponent)) {
        ticks->rule = TICKS_DECIMAL;
        ticks->start = wholes[0];
        ticks->increment = wholes[1];
    }
}

static double tick_ratio(const Ticks *ticks, size_t i)
{
    return (double)(ticks->start + ticks->increment * (int64_t)i) / ticks->divisor;
}

static inline double tick_floating(const Ticks *ticks, size_t i)
{
    double index = (double)(int64_t)i, product = ticks->stride * index;
    double offset =
        isfinite(product) ? product / ticks->divisor : ticks->stride * (index / ticks->divisor);
    return smaller(ticks->first.x + offset, ticks->last.x);
}

static Place tick_by_rule(const Ticks *ticks, size_t i)
{
    Exact steps = ticks->ticks * (Exact)i;
    int64_t whole = ticks->start + ticks->increment * (int64_t)i;
    switch (ticks->rule) {
    case TICKS_LIST:
        return ticks->list[i];
    case TICKS_RATIO:
        return axis_place_at(ticks->axis, tick_ratio(ticks, i));
    case TICKS_DECIMAL:
        return (Place){decimal_to_double((Decimal){(uint64_t)(whole < 0 ? -whole : whole),
                                                   ticks->exponent, whole < 0}),
                       0};
    case TICKS_GEOMETRIC:
        return (Place){tick_geometric(ticks, i), 0};
    case TICKS_EXACT:
        if (ticks->parts > 1)
            steps = (steps + ticks->parts / 2) / ticks->parts;
        return axis_place_exact(ticks->axis,
                                zone_from_local(ticks->zone, ticks->base + ticks->tick * steps));
    case TICKS_MONTHS:
        return axis_place_exact(ticks->axis,
                                zone_from_local(ticks->zone, add_months(ticks->base, whole)));
    case TICKS_FLOATING:
        break;
    }
    return axis_place_at(ticks->axis, tick_floating(ticks, i));
}

Place ticks_at(const Ticks *ticks, size_t i)
{
    if (i == 0 || i == ticks->count - 1)
        return i == 0 ? ticks->first : ticks->last;
    return tick_by_rule(ticks, i);
}

/* The commonest rules need no call for each place. */
void ticks_fill(const Ticks *ticks, size_t first, size_t count, Place *places)
{
    bool inner = !ticks->axis->shifted && first > 0 && first + count < ticks->count;
    for (size_t i = 0; i < count; i++) {
        if (inner && ticks->rule == TICKS_RATIO)
            places[i] = (Place){tick_ratio(ticks, first + i), 0};
        else if (inner && ticks->rule == TICKS_FLOATING)
            places[i] = (Place){tick_floating(ticks, first + i), 0};
        else
            places[i] = ticks_at(ticks, first + i);
    }
}

bool ticks_drop_skipped(Ticks *ticks, Arena *arena)
{
    if (ticks->rule != TICKS_EXACT || !ticks->zone ||
        EXACT_ONE * zone_longest_skip(ticks->zone) < ticks->tick)
        return true;
    Place *places = arena_get(arena, ticks->count, sizeof(Place));
    if (!places)
        return false;
    size_t first = ticks->count;
    for (size_t i = ticks->count; i-- > 0;) {
        Place place = ticks_at(ticks, i);
        if (first == ticks->count || place.exact < places[first].exact)
            places[--first] = place;
    }
    ticks->rule = TICKS_LIST;
    ticks->list = places + first;
    ticks->count -= first;
    ticks->first = ticks->list[0];
    return true;
}

bool ticks_by_step(Ticks *ticks, const Axis *axis, Place from, Place to, Step step,
                   Problem *problem)
{
    double size;
    if (!step_on_axis(step, axis, "--step", &size, problem))
        return false;
    *ticks = (Ticks){TICKS_FLOATING,      axis,           1,           from, to,
                     .places = DATE_ONLY, .stride = size, .divisor = 1};
    double far = larger(fabs(from.x), fabs(to.x));
    if (far + size / 2 == far || (axis->shifted && size * axis->unit < 1e-17))
        return FAIL(problem, "a step of %s is too small to advance t near %s; give a larger one",
                    number_text(step.size).text,
                    axis_text(axis, fabs(from.x) == far ? from : to).text);
    if (!axis->shifted && step.aligned)
        ticks->first.x = first_multiple(from.x, size);
    if (axis->shifted && !step.aligned)
        ticks->places = more_places(ticks, from.exact);
    if (step.months)
        step_months(ticks, to, (int64_t)step.size * step.months, step.aligned);
    else if (!axis->shifted)
        step_numbers(ticks, to, size);
    else if (size * axis->unit < EXACT_LIMIT && (step.aligned || size <= 2 * (to.x - from.x)))
        step_exactly(ticks, to,
                     exact_from_double(step.size) * (step.seconds ? step.seconds : axis->unit),
                     step.aligned);
    else
        ticks->count = !step.aligned;
    if (step.aligned && ticks->count == 0)
        return FAIL(problem,
                    "no multiple of the step lies between %s and %s; give a smaller --step, or "
                    "drop --align",
                    axis_text(axis, from).text, axis_text(axis, to).text);
    Place first = step.aligned ? tick_by_rule(ticks, 0) : from;
    Place last = ticks->count > 1 ? tick_by_rule(ticks, ticks->count - 1) : first;
    ticks->count += ticks->count == 0;
    ticks->last = last.x > to.x ? to : last;
    ticks->first = ticks->count == 1 ? ticks->last : first;
    ticks->first = ticks->first.x < from.x ? from : ticks->first;
    ticks->short_of_end = to.x - last.x > 1e-6 * smaller(size, to.x - from.x);
    return true;
}
