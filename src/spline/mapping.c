#include "spline/mapping.h"

#include "base/numeric.h"
#include "time/calendar.h"

#include <string.h>

static bool place_written(const Axis *axis, const WrittenDate *written, const char *option,
                          Place *place, Problem *problem)
{
    Date date = written->date;
    DateStatus status = date_apply_zone(&date, axis->zone);
    if (status == DATE_UNKNOWN_ZONE)
        return FAIL_USAGE(problem,
                          "%s: the zone in \"%.*s\" is not that of the data; give its offset from "
                          "UTC instead, as in 2024-03-31T02:30+01:00",
                          option, SHOWN(written->text));
    if (status != DATE_VALID)
        return FAIL_USAGE(problem,
                          "%s: the clocks of %s %s \"%.*s\"; add its offset from UTC, as in "
                          "2024-03-31T02:30+01:00",
                          option, axis->zone->name, status == DATE_SKIPPED ? "skip" : "repeat",
                          SHOWN(written->text));
    *place = axis_place(axis, instant_from_date(&date));
    return true;
}

static bool same_zone(const Zone *a, const Zone *b)
{
    return a == b || (a && b && strcmp(a->name, b->name) == 0);
}

static bool place_item(const Axis *axis, const InstantList *list, size_t i, const char *option,
                       Place *place, Problem *problem)
{
    if (list->kind != axis->kind)
        return FAIL_USAGE(problem, "%s gives %s, but t is in %s; write it as the data do", option,
                          time_kind_names[list->kind], time_kind_names[axis->kind]);
    if (list->dates)
        return place_written(axis, &list->dates[i], option, place, problem);
    *place = axis_place(axis, list->items[i]);
    if (list->local && !same_zone(list->zone, axis->zone))
        *place = axis_place_exact(
            axis, zone_from_local(axis->zone, zone_to_local(list->zone, place->exact)));
    return true;
}

static Place next_day(const Axis *axis, Place place)
{
    return axis_place_exact(axis, place.exact + EXACT_ONE * DAY);
}

/* For data from 23:58 to 24:05, the times from 00:01 to 00:02 are those from 24:01 to 24:02. */
static bool is_on_next_day(const Mapping *mapping, Place from, Place to)
{
    Exact day = EXACT_ONE * DAY, first = mapping->ends[0].exact, last = mapping->ends[1].exact;
    return mapping->axis.kind == TIME_CLOCK && mapping->period == 0 && last >= day &&
           from.exact >= 0 && from.exact < day && to.exact < first &&
           from.exact + day - last < first - to.exact;
}

bool mapping_places(const Mapping *mapping, const InstantList *list, const char *option,
                    Arena *arena, Place **places, Problem *problem)
{
    if (!(*places = arena_get(arena, list->count, sizeof(Place))))
        return FAIL_MEMORY(problem);
    for (size_t i = 0; i < list->count; i++) {
        Place *place = *places + i;
        if (!place_item(&mapping->axis, list, i, option, place, problem))
            return false;
        if (is_on_next_day(mapping, *place, *place))
            *place = next_day(&mapping->axis, *place);
    }
    return true;
}

bool mapping_range(const Mapping *mapping, const InstantList *list, const bool *open, size_t pair,
                   const char *option, Place range[2], Problem *problem)
{
    const Axis *axis = &mapping->axis;
    open += 2 * pair;
    for (size_t side = 0; side < 2; side++)
        if (!open[side] && !place_item(axis, list, 2 * pair + side, option, &range[side], problem))
            return false;
    bool closed = !open[0] && !open[1];
    if (closed && axis->kind == TIME_CLOCK && range[1].exact < range[0].exact)
        range[1] = next_day(axis, range[1]);
    if (closed && axis->kind != TIME_NUMBER && range[1].exact <= range[0].exact)
        return FAIL_USAGE(problem, "%s does not end after its start, %s; give A,B with A before B",
                          option, axis_text(axis, range[0]).text);
    bool later = is_on_next_day(mapping, range[open[0]], range[!open[1]]);
    for (size_t side = 0; later && side < 2; side++)
        range[side] = open[side] ? range[side] : next_day(axis, range[side]);
    return true;
}

/* There is an origin only if both have one, and it is the earlier. The unit stays, and so does the
 * zone if there is one. */
void mapping_unite(Mapping *common, const Mapping *other)
{
    Mapping before = *common;
    Axis *axis = &common->axis;
    axis->shifted = axis->shifted && other->axis.shifted;
    axis->zoned = axis->zoned || other->axis.zoned;
    axis->zone = axis->zone ? axis->zone : other->axis.zone;
    axis->origin = other->axis.origin < axis->origin ? other->axis.origin : axis->origin;
    axis->origin = axis->shifted ? axis->origin : 0;
    common->scale = (Scale){.log_t = before.scale.log_t && other->scale.log_t};
    common->period = other->period > 0 ? before.period : 0;
    for (size_t side = 0; side < 2; side++) {
        Place own = mapping_move(&before, common, before.ends[side]),
              theirs = mapping_move(other, common, other->ends[side]);
        common->ends[side] = (side ? theirs.x > own.x : theirs.x < own.x) ? theirs : own;
    }
}

Place mapping_move(const Mapping *from, const Mapping *to, Place place)
{
    const Axis *a = &from->axis, *b = &to->axis;
    if (a->shifted == b->shifted && a->origin == b->origin && a->unit == b->unit)
        return place;
    if (!a->shifted)
        return axis_place(b, (Instant){place.x, 0});
    return b->shifted ? axis_place_exact(b, place.exact)
                      : (Place){exact_to_double(place.exact, 1), 0};
}

static double fold_rounding(const Mapping *mapping, double start, double x)
{
    return 4 * DBL_EPSILON * (fabs(start) + fabs(x) + mapping->period);
}

double mapping_phase(const Mapping *mapping, double start, double x)
{
    double phase = fmod(x - start, mapping->period);
    return phase < mapping->period - fold_rounding(mapping, start, x) ? phase : 0;
}

/* The shortest decimal that stands for x, counted from the origin. */
static Exact decimal_of(const Axis *axis, double x)
{
    return axis->shifted ? axis_place_at(axis, x).exact - axis->origin : exact_from_double(x);
}

double mapping_fold(const Mapping *mapping, double start, double x)
{
    const Axis *axis = &mapping->axis;
    double phase = mapping_phase(mapping, start, x);
    if (x - start == phase)
        return x;
    if ((fabs(start) + fabs(x)) * axis->unit > 1e15 || mapping->period < 1e-15)
        return start + phase;
    Exact first = decimal_of(axis, start);
    double tidy = exact_to_double(
        first + (decimal_of(axis, x) - first) % decimal_of(axis, mapping->period), axis->unit);
    return fabs(tidy - (start + phase)) <= fold_rounding(mapping, start, x) ? tidy : start + phase;
}
