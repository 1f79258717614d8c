#include "time/axis.h"

#include "time/calendar.h"

#include <math.h>

const char *const time_kind_names[] = {"numbers", "dates", "times of day"};

static const struct {
    const char *name;
    int32_t seconds;
} units[] = {{"s", 1}, {"min", MINUTE}, {"h", HOUR}, {"d", DAY}};

Instant instant_from_date(const Date *date)
{
    if (date->fraction == 0)
        return (Instant){(double)date->seconds, 0};
    Exact exact = date->seconds * EXACT_ONE + date->fraction;
    return (Instant){exact_to_double(exact, 1), exact};
}

Exact instant_exact(Instant instant)
{
    return instant.exact ? instant.exact : exact_from_double(instant.value);
}

int instant_compare(Instant a, Instant b)
{
    if (a.value != b.value || a.exact == b.exact)
        return (a.value > b.value) - (a.value < b.value);
    Exact difference = instant_exact(a) - instant_exact(b);
    return (difference > 0) - (difference < 0);
}

bool instant_read(Span text, DateOrder order, Instant *instant, TimeKind *kind)
{
    Date date;
    *instant = (Instant){0};
    *kind = TIME_NUMBER;
    if (number_read(text, &instant->value)) {
        if (fabs(instant->value) < EXACT_LIMIT)
            instant->exact = exact_read(text);
        return isfinite(instant->value);
    }
    if (date_read_styled(text, &(DateStyle){.order = order}, &date) != DATE_VALID)
        return false;
    *instant = instant_from_date(&date);
    *kind = date.clock ? TIME_CLOCK : TIME_DATE;
    return true;
}

Axis axis_spanning(TimeKind kind, int32_t unit, Instant first, Instant last)
{
    Axis axis = {.kind = kind, .unit = kind == TIME_NUMBER ? 1 : unit};
    /* An origin gains digits only for data that lie nearer to each other than to zero. */
    double nearest = first.value > 0 ? first.value : -last.value;
    axis.shifted =
        kind != TIME_NUMBER || (nearest >= LARGE_TIME && last.value - first.value <= nearest &&
                                nearest + (last.value - first.value) < EXACT_LIMIT * 2 / 3);
    if (axis.shifted)
        axis.origin = instant_exact(first);
    return axis;
}

Place axis_place_exact(const Axis *axis, Exact exact)
{
    return (Place){exact_to_double(exact - axis->origin, axis->unit), exact};
}

Place axis_place(const Axis *axis, Instant instant)
{
    if (!axis->shifted)
        return (Place){instant.value, 0};
    if (fabs(instant.value) >= EXACT_LIMIT)
        return (Place){copysign(HUGE_VAL, instant.value), 0};
    return axis_place_exact(axis, instant_exact(instant));
}

Place axis_place_at(const Axis *axis, double x)
{
    if (!axis->shifted)
        return (Place){x, 0};
    if (axis->kind == TIME_NUMBER) {
        Exact exact = axis->origin + exact_from_double(x);
        return fabs(x) < 0.1 ? axis_place_exact(axis, exact) : (Place){x, exact};
    }
    Exact exact = axis->origin + exact_scale(x, axis->unit);
    Place place = {0};
    for (int places = 0; places <= EXACT_PLACES; places += 3) {
        place = axis_place_exact(axis, exact_round(exact, places));
        if (place.x == x)
            break;
    }
    return place;
}

int axis_places(const Axis *axis, Exact exact)
{
    if (axis->kind == TIME_DATE && !axis->zone && exact % (EXACT_ONE * DAY) == 0)
        return DATE_ONLY;
    return (exact_places(exact) + 2) / 3 * 3;
}

char *axis_write(char *out, const Axis *axis, Place place, int precision, int places)
{
    if (!axis->shifted || isinf(place.x))
        return number_write(out, place.x, precision);
    if (axis->kind == TIME_DATE && axis->zone)
        return date_write_local(out, place.exact, places, axis->zone);
    if (axis->kind == TIME_DATE)
        return date_write(out, place.exact, places, axis->zoned);
    if (axis->kind == TIME_CLOCK)
        return clock_write(out, place.exact, places);
    return exact_write(out, place.exact, 0);
}

NumberText axis_text(const Axis *axis, Place place)
{
    NumberText result;
    *axis_write(result.text, axis, place, SHORTEST, DATE_ONLY) = '\0';
    return result;
}

const char *unit_name(int32_t unit)
{
    size_t i = 0;
    while (i + 1 < LENGTH(units) && units[i].seconds != unit)
        i++;
    return units[i].name;
}

int32_t unit_from_name(Span name)
{
    for (size_t i = 0; i < LENGTH(units); i++)
        if (span_is(name, units[i].name))
            return units[i].seconds;
    return 0;
}
