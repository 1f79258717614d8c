#include "answer/rest.h"

/* The slack is the lesser of these shares, of the residuals' size and of the curve's height. The
 * first keeps it below what the data can show, and the second holds when outliers swell the first.
 * Data pressed against a bound gave sags of up to 0.06 and 0.002 of them. */
#define SLACK_OF_RESIDUALS 0.1
#define SLACK_OF_HEIGHT 0.005

void rest_note_bounds(Spline *spline, Extent bounds, const Observations *points)
{
    if (isinf(bounds.low) && isinf(bounds.high))
        return;
    double size = 0;
    for (size_t i = 0, row = 0; i < points->count; i++)
        size = hypot(size, points->y[i] -
                               spline_value(spline, points->t[i], 0, EXTRAPOLATE_CONSTANT, &row));
    Extent values = extent_of(spline->derivative[0], spline->pieces + 1);
    double slack = smaller(SLACK_OF_RESIDUALS * size / sqrt((double)points->count),
                           SLACK_OF_HEIGHT * (values.high - values.low));
    spline->bounds = (Extent){values.low - bounds.low <= slack ? bounds.low : -HUGE_VAL,
                              bounds.high - values.high <= slack ? bounds.high : HUGE_VAL};
    spline->bound_slack = isinf(spline->bounds.low) && isinf(spline->bounds.high) ? 0 : slack;
}

/* The bound that a value is within the slack of, in the user's units; otherwise NaN. */
static double bound_near(const Spline *spline, double value)
{
    double g = spline->scale.log_y ? log(value) : value;
    double bound =
        g - spline->bounds.low < spline->bounds.high - g ? spline->bounds.low : spline->bounds.high;
    if (spline->bound_slack == 0 || !(fabs(g - bound) <= spline->bound_slack))
        return (double)NAN;
    return spline->scale.log_y ? antilog(bound) : bound;
}

static bool ends_run(const Node *nodes, size_t i)
{
    return i == 0 || isnan(nodes[i - 1].value) || isnan(nodes[i + 1].value);
}

/* Whether the curve has stopped moving towards the bound or away from it. */
static bool has_settled(const Node *nodes, size_t i, double bound)
{
    double value = nodes[i].value;
    return ends_run(nodes, i) || fabs(value - bound) <= nodes[i].rounding ||
           sign_of(value - nodes[i - 1].value) * sign_of(nodes[i + 1].value - value) <= 0;
}

/* Of some nodes within the slack, those from the first that has settled to the last. */
static Rest rest_among(const Node *nodes, Rest near)
{
    Rest rest = {SIZE_MAX, SIZE_MAX, near.level};
    for (size_t i = near.first; i <= near.last; i++) {
        if (has_settled(nodes, i, near.level)) {
            rest.first = fewer(rest.first, i);
            rest.last = i;
        }
    }
    return rest;
}

static bool has_slack(const Track *track)
{
    for (size_t run = 0; run < track->run_count; run++)
        if (track->runs[run].bound_slack > 0)
            return true;
    return false;
}

Rest rest_next(const Outline *outline, size_t from)
{
    const Track *track = outline->question->track;
    const Node *nodes = outline->nodes;
    Rest rest = {SIZE_MAX, SIZE_MAX, (double)NAN};
    if (outline->question->order != 0 || !has_slack(track))
        return rest;
    for (size_t i = from; i < outline->count && rest.first == SIZE_MAX; i++) {
        const Spline *spline = track_run_at(track, nodes[i].x, &(TrackCursor){0});
        Rest near = {i, i, bound_near(spline, nodes[i].value)};
        if (isnan(near.level))
            continue;
        while (bound_near(spline, nodes[i + 1].value) == near.level)
            near.last = ++i;
        rest = rest_among(nodes, near);
    }
    return rest;
}

bool rests_flatten(const Outline *outline)
{
    bool found = false;
    for (Rest rest = rest_next(outline, 0); rest.first != SIZE_MAX; found = true) {
        Rest next = rest_next(outline, rest.last + 1);
        for (size_t i = rest.first; rest.first < rest.last && i <= rest.last; i++)
            outline->nodes[i].value = rest.level;
        rest = next;
    }
    return found;
}
