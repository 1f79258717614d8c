#include "time/step.h"

#include "time/calendar.h"

#include <float.h>

bool step_on_axis(Step step, const Axis *axis, const char *option, double *size, Problem *problem)
{
    if (step.months ? axis->kind != TIME_DATE : step.seconds && axis->kind == TIME_NUMBER)
        return FAIL_USAGE(problem, "the unit in %s needs dates for t; give a plain number", option);
    *size = step.size;
    if (step.months || step.seconds)
        *size = step.size * (step.months ? step.months * 31.0 * DAY : step.seconds) / axis->unit;
    return true;
}

bool period_on_axis(Step period, const Axis *axis, const char *option, double *size,
                    Problem *problem)
{
    const double days_in_year = 365.2425;
    if (!step_on_axis(period, axis, option, size, problem))
        return false;
    if (period.months)
        *size = period.size * (period.months / 12.0) * days_in_year * ((double)DAY / axis->unit);
    return true;
}

/* How far the clocks are ahead of UTC at x, in the units of x. */
static double offset_at(const Axis *axis, double x)
{
    Exact exact = axis_place_at(axis, x).exact;
    return exact_to_double(zone_to_local(axis->zone, exact) - exact, axis->unit);
}

bool axis_exceeds(const Axis *axis, double from, double to, double length)
{
    double excess = to - from - (length + 4 * DBL_EPSILON * (fabs(from) + fabs(to)));
    if (excess > 0 && axis->zone && length * axis->unit >= DAY)
        excess += offset_at(axis, to) - offset_at(axis, from);
    return excess > 0;
}

Place axis_advance(const Axis *axis, Exact local, int64_t months, int64_t days)
{
    Exact step = EXACT_ONE * DAY * days, target = add_months(local, months) + step;
    if (zone_from_local(axis->zone, target) == zone_from_local(axis->zone, local))
        target += step;
    return axis_place_exact(axis, zone_from_local(axis->zone, target));
}
