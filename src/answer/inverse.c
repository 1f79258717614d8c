#include "answer/inverse.h"

#include "answer/roots.h"
#include "base/parallel.h"

/* A band can turn about as often as the curve, so it is looked at this often in each piece. */
enum { STEPS_PER_PIECE = 4, ANSWERS_PER_JOB = 256 };

typedef struct {
    const Question *question;
    Band band;
    double level;
    TrackCursor *cursor;
} BandAndLevel;

/* How far the level lies outside the band at a spline's x: negative within it, NaN in a gap. */
static double outside_band(const BandAndLevel *pair, double x)
{
    const Question *question = pair->question;
    Extent band = track_band(question->track, scale_t(track_scale(question->track), x),
                             question->order, pair->band, question->outside, pair->cursor);
    return larger(band.low - pair->level, pair->level - band.high);
}

typedef struct {
    const BandAndLevel *pair;
    Point *last;
} Secant;

/* The slope is that of the chord from the point before, so Newton's method becomes the secant's. */
static double outside_with_slope(const void *context, double x, double *slope)
{
    const Secant *secant = context;
    Point point = {x, outside_band(secant->pair, x)};
    *slope = (point.value - secant->last->value) / (x - secant->last->x);
    *secant->last = point;
    return point.value;
}

/* Where the search on one side (0 left, 1 right) must stop: at the range's end, or at a gap. */
static double limit_of(const Question *question, const Spline *run, size_t side)
{
    const Track *track = question->track;
    double end = scale_x(run->scale, side ? question->range.high : question->range.low);
    bool outermost = run == &track->runs[side ? track->run_count - 1 : 0];
    if (run->periodic || (outermost && extrapolated_degree(question->outside, 1) >= 0))
        return end;
    return side ? smaller(end, spline_stop(run)) : larger(end, spline_start(run));
}

/* Beyond the data, steps grow with the distance from them. */
static double step_at(const Spline *run, double x, size_t *row)
{
    double periods;
    x = run->periodic ? spline_wrap(run, x, &periods) : x;
    *row = locate(run->breaks, run->pieces, x, *row);
    double width = run->breaks[*row + 1] - run->breaks[*row];
    return larger(width, larger(spline_start(run) - x, x - spline_stop(run))) / STEPS_PER_PIECE;
}

static double interval_end(const BandAndLevel *pair, double t, size_t side)
{
    const Track *track = pair->question->track;
    Point held = {scale_x(track_scale(track), t), 0};
    held.value = outside_band(pair, held.x);
    if (isnan(held.value))
        return held.value;
    const Spline *run = &track->runs[pair->cursor->run];
    double limit = limit_of(pair->question, run, side), start = held.x;
    double farthest = run->periodic ? spline_stop(run) - spline_start(run) : HUGE_VAL;
    size_t row = 0;
    while ((side ? held.x < limit : held.x > limit) && fabs(held.x - start) <= farthest) {
        double step = larger(step_at(run, held.x, &row), 2 * DBL_EPSILON * fabs(held.x));
        Point next = {side ? smaller(held.x + step, limit) : larger(held.x - step, limit), 0};
        next.value = outside_band(pair, next.x);
        if (next.value > 0 && held.value >= 0) /* the band has no width here */
            return held.x == start ? t : scale_t(run->scale, held.x);
        if (next.value > 0) {
            Point last = held;
            return scale_t(run->scale, root_between(outside_with_slope, &(Secant){pair, &last},
                                                    side ? held : next, side ? next : held));
        }
        held = next;
    }
    return (double)NAN;
}

/* An angle's band is unwrapped, so the level is moved to the winding of its answer. */
static double level_of(const Question *question, Answer answer, TrackCursor *cursor)
{
    double wrap = question->order == 0 ? track_scale(question->track).wrap : 0;
    if (wrap == 0)
        return answer.y;
    double value = track_value(question->track, answer.t, 0, question->outside, cursor);
    return answer.y + wrap * round((value - answer.y) / wrap);
}

typedef struct {
    const Answers *answers;
    const Question *question;
    Band band;
    Extent *intervals;
} Inversion;

static bool invert(void *context, size_t first, size_t last)
{
    const Inversion *inversion = context;
    TrackCursor cursor = {0};
    BandAndLevel pair = {inversion->question, inversion->band, 0, &cursor};
    for (size_t i = first; i < last; i++) {
        Answer answer = inversion->answers->items[i];
        inversion->intervals[i] = (Extent){(double)NAN, (double)NAN};
        if (isnan(answer.t))
            continue;
        pair.level = level_of(inversion->question, answer, &cursor);
        inversion->intervals[i] =
            (Extent){interval_end(&pair, answer.t, 0), interval_end(&pair, answer.t, 1)};
    }
    return true;
}

const Extent *answer_intervals(const Answers *answers, const Question *question, Band band,
                               Arena *arena)
{
    Inversion inversion = {answers, question, band,
                           arena_get(arena, answers->count, sizeof(Extent))};
    if (inversion.intervals)
        parallel_for(question->jobs, answers->count, ANSWERS_PER_JOB, invert, &inversion);
    return inversion.intervals;
}
