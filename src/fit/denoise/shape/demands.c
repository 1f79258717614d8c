#include "fit/denoise/shape/demands.h"

#define CONTRADICTION(problem, ...) FAIL_USAGE_WITH_REMEDY(problem, REMEDY_DEMANDS, __VA_ARGS__)
#define IMPOSSIBLE(problem, ...) FAIL_WITH_REMEDY(problem, NO_POINT, REMEDY_DEMANDS, __VA_ARGS__)

static const char *const end_verbs[] = {"start", "end"};

static const char *trend_words(const Settings *settings)
{
    return demanded_trend(settings) > 0 ? "an increasing" : "a decreasing";
}

static const char *bend_words(const Settings *settings)
{
    return demanded_bend(settings) > 0 ? "a convex" : "a concave";
}

/* A value as the user gave it. */
static double shown(const Settings *settings, double value)
{
    return settings->scale.log_y ? exp(value) : value;
}

/* NaN if it is not prescribed, so that every comparison with it is false. */
static double prescribed(const Settings *settings, int side, int order)
{
    const End *end = &settings->end[side];
    return end->given & (1U << order) ? end->derivative[order] : (double)NAN;
}

static bool check_end(const Settings *settings, int side, Problem *problem)
{
    Extent bounds = demanded_bounds(settings);
    double value = prescribed(settings, side, 0), slope = prescribed(settings, side, 1);
    double inwards = side ? -slope : slope;
    bool below = value < bounds.low || (value == bounds.low && inwards < 0);
    bool above = value > bounds.high || (value == bounds.high && inwards > 0);
    const char *relation = below ? "above" : "below";
    double bound = shown(settings, below ? bounds.low : bounds.high);
    if (value < bounds.low || value > bounds.high)
        return CONTRADICTION(problem, "a curve that stays at or %s %g cannot %s at %g", relation,
                             bound, end_verbs[side], shown(settings, value));
    if (below || above)
        return CONTRADICTION(problem,
                             "a curve that stays at or %s %g cannot %s there with slope %g",
                             relation, bound, end_verbs[side], slope);
    if (demanded_trend(settings) * slope < 0)
        return CONTRADICTION(problem, "%s curve cannot %s with slope %g", trend_words(settings),
                             end_verbs[side], slope);
    return true;
}

/* The values between which one end must lie. */
static Extent end_range(const Settings *settings, int side)
{
    double value = prescribed(settings, side, 0);
    return isnan(value) ? demanded_bounds(settings) : (Extent){value, value};
}

/* The least and the greatest possible f(right) - f(left). */
static Extent rise_range(const Settings *settings)
{
    Extent left = end_range(settings, 0), right = end_range(settings, 1);
    return (Extent){right.low - left.high, right.high - left.low};
}

static bool check_both_ends(const Settings *settings, Problem *problem)
{
    int trend = demanded_trend(settings);
    double values[] = {prescribed(settings, 0, 0), prescribed(settings, 1, 0)};
    double slopes[] = {prescribed(settings, 0, 1), prescribed(settings, 1, 1)};
    if (trend * (values[1] - values[0]) < 0)
        return CONTRADICTION(problem, "%s curve cannot start at %g and end at %g",
                             trend_words(settings), shown(settings, values[0]),
                             shown(settings, values[1]));
    if (demanded_bend(settings) * (slopes[1] - slopes[0]) < 0)
        return CONTRADICTION(problem, "%s curve cannot start with slope %g and end with slope %g",
                             bend_words(settings), slopes[0], slopes[1]);
    Extent rise = rise_range(settings), bounds = demanded_bounds(settings);
    bool flat = bounds.low == bounds.high || (trend && (trend > 0 ? rise.high : rise.low) == 0);
    for (int side = 0; flat && side < 2; side++)
        if (fabs(slopes[side]) > 0)
            return CONTRADICTION(problem, "%s curve that its %s hold at %g cannot %s with slope %g",
                                 trend ? trend_words(settings) : "a",
                                 isnan(values[0] + values[1]) ? "bounds" : "ends",
                                 shown(settings, trend > 0 ? end_range(settings, 0).low
                                                           : end_range(settings, 0).high),
                                 end_verbs[side], slopes[side]);
    return true;
}

bool demands_check(const Settings *settings, Problem *problem)
{
    Extent bounds = demanded_bounds(settings);
    if (settings->keep & KEEP_INCREASING && settings->keep & KEEP_DECREASING)
        return CONTRADICTION(problem, "a curve cannot be both increasing and decreasing");
    if (settings->keep & KEEP_CONVEX && settings->keep & KEEP_CONCAVE)
        return CONTRADICTION(problem, "a curve cannot be both convex and concave");
    if (bounds.low > bounds.high)
        return CONTRADICTION(problem, "a curve cannot stay both at or above %g and at or below %g",
                             shown(settings, bounds.low), shown(settings, bounds.high));
    if (settings->keep && settings->ends == ENDS_PERIODIC)
        return FAIL_USAGE_WITH_REMEDY(
            problem, REMEDY_PERIOD_OR_SHAPE, "%s curve cannot be periodic",
            demanded_trend(settings) ? trend_words(settings) : bend_words(settings));
    return check_end(settings, 0, problem) && check_end(settings, 1, problem) &&
           check_both_ends(settings, problem);
}

/* A convex curve's mean slope lies between its end slopes, and equals one only if it is straight.
 */
bool demands_check_span(const Settings *settings, double span, Problem *problem)
{
    int bend = demanded_bend(settings);
    Extent rise = rise_range(settings);
    for (int side = 0; bend && side < 2; side++) {
        double slope = prescribed(settings, side, 1), direction = side ? -bend : bend;
        double most = direction > 0 ? rise.high : rise.low,
               room = direction * (most - slope * span);
        double rounding = 4 * DBL_EPSILON * fabs(slope * span);
        bool bent = fabs(slope - prescribed(settings, !side, 1)) > 0;
        if (room < -rounding || (bent && room <= rounding))
            return IMPOSSIBLE(
                problem,
                "%s curve cannot %s with slope %g%s, as its %s allow a mean slope of "
                "at %s %g over these data",
                bend_words(settings), end_verbs[side], slope,
                room < -rounding ? "" : " and have another at its other end",
                settings->end[0].given & settings->end[1].given & END_D0 ? "end values" : "bounds",
                direction > 0 ? "most" : "least", most / span);
    }
    return true;
}
