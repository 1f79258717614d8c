#include "write/code/curve/stretches.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    CodeCurve *curve;
    Scale scale;
    double magnitude; /* of the values at the breaks */
    double share;     /* of a value, that may be lost to make the code shorter */
    bool extends[2];  /* the first or the last piece goes on beyond the data */
    bool out_of_memory, out_of_range;
} Parting;

static double row_value(const CodeCurve *curve, const Spline *run, size_t row, double x)
{
    return spline_row_value(run, row, x, curve->order, run->degree);
}

/* What is lost stays near rounding, and far below the range of the values. */
static void measure(Parting *parting)
{
    const CodeCurve *curve = parting->curve;
    const Track *track = curve->track;
    Extent values = extent_of(NULL, 0);
    for (const Spline *run = track->runs; run < track->runs + track->run_count; run++)
        for (size_t row = 0; row <= run->pieces; row++)
            values = extent_including(values, row_value(curve, run, row, run->breaks[row]));
    parting->magnitude = extent_magnitude(values);
    parting->share =
        smaller(larger(1e-13 * (values.high - values.low) / parting->magnitude, DBL_EPSILON / 4),
                64 * DBL_EPSILON);
}

static bool jumps_at(const Parting *parting, const Spline *run, size_t row)
{
    double x = run->breaks[row];
    return fabs(row_value(parting->curve, run, row - 1, x) -
                row_value(parting->curve, run, row, x)) >
           16 * larger(parting->share, DBL_EPSILON) * parting->magnitude;
}

bool curve_ends_apart(const CodeCurve *curve, double *value)
{
    const Spline *run = curve->track->runs;
    double next = spline_repeated_value(run, 0, spline_start(run), 1, curve->order, run->degree);
    double before = row_value(curve, run, run->pieces - 1, run->breaks[run->pieces - 1]);
    *value = row_value(curve, run, run->pieces, spline_stop(run));
    bool apart = fabs(*value - next) > 1e-12 * (fabs(next) + fabs(before));
    *value = curve_wrap(curve) > 0 ? scale_angle(run->scale, *value, SHORTEST) : *value;
    return apart;
}

static double width_in_x(const Track *track)
{
    return spline_stop(&track->runs[track->run_count - 1]) - spline_start(track->runs);
}

Extent stretch_reach(const CodeCurve *curve, const Stretch *stretch)
{
    double from = smaller(larger(stretch->from, curve->range.low), curve->range.high);
    double to = smaller(larger(stretch->to, curve->range.low), curve->range.high);
    return (Extent){timeline_distance(&curve->line, stretch->origin, from),
                    timeline_distance(&curve->line, stretch->origin, to)};
}

/* Each stretch starts where the last one ended. */
static Stretch *add_stretch(Parting *parting, double to, bool closed)
{
    CodeCurve *curve = parting->curve;
    Stretch *stretches =
        memory_grow(curve->stretches, &curve->capacity, curve->count + 1, sizeof(Stretch));
    parting->out_of_memory = parting->out_of_memory || !stretches;
    if (!stretches)
        return NULL;
    curve->stretches = stretches;
    double from = curve->count > 0 ? stretches[curve->count - 1].to : -HUGE_VAL;
    stretches[curve->count] = (Stretch){.from = from, .to = to, .closed = closed};
    return &stretches[curve->count++];
}

/* From the spline's x to the distance in the argument, as from days to seconds. */
static void rescale(Parting *parting, CodeTerms terms)
{
    double rate = timeline_rate(&parting->curve->line), power = 1;
    for (size_t k = 0; k < terms.count; k++) {
        bool normal = isnormal(terms.at[k]);
        terms.at[k] *= power;
        parting->out_of_range |= normal ? !isnormal(terms.at[k]) : !isfinite(terms.at[k]);
        power *= rate;
    }
}

/* Whether `earlier`, about an origin so far back, is `terms` to within a size, up to x = width. */
static bool goes_on(CodeTerms earlier, double distance, CodeTerms terms, double width, double size)
{
    double difference[MOST_TERMS] = {0};
    for (size_t k = 0; k < earlier.count; k++)
        difference[k] = earlier.at[k];
    terms_shift((CodeTerms){earlier.count, difference}, distance);
    for (size_t k = 0; k < terms.count; k++)
        difference[k] -= terms.at[k];
    size_t count = earlier.count > terms.count ? earlier.count : terms.count;
    return terms_size((CodeTerms){count, difference}, width) <= size;
}

/* A line that was fitted to 200 points is one stretch, and not 199. */
static bool join_last(const Parting *parting, const Stretch *next, double width, double share)
{
    CodeCurve *curve = parting->curve;
    Stretch *last = curve->count > curve->before ? &curve->stretches[curve->count - 1] : NULL;
    if (!last || !last->defined || next->closed || !(width > 0))
        return false;
    const Expansion *earlier = &last->expansion, *later = &next->expansion;
    double distance = timeline_distance(&curve->line, last->origin, next->origin);
    double size = larger(terms_size(later->factor, width), terms_size(earlier->factor, 0));
    if (parting->extends[0] && curve->count == curve->before + 1)
        share = 0;
    if (!goes_on(earlier->factor, distance, later->factor, width, share * size) ||
        !goes_on(earlier->exponent, distance, later->exponent, width, share))
        return false;
    last->to = next->to;
    return true;
}

static void keep_terms(Parting *parting, CodeTerms *terms)
{
    double *kept = terms->count > 0 ? arena_doubles(&parting->curve->arena, terms->count) : NULL;
    if (kept)
        memcpy(kept, terms->at, terms->count * sizeof(double));
    parting->out_of_memory |= terms->count > 0 && !kept;
    *terms = (CodeTerms){kept ? terms->count : 0, kept};
}

/* `width` is 0 for a point, and for what lies outside the data. An `endless` piece keeps even its
 * least terms, as they grow without bound. */
static void add_formula(Parting *parting, Stretch next, double width, bool endless)
{
    CodeTerms *factor = &next.expansion.factor, *exponent = &next.expansion.exponent;
    double share = endless ? 0 : parting->share;
    width /= timeline_rate(&parting->curve->line);
    rescale(parting, *factor);
    rescale(parting, *exponent);
    if (join_last(parting, &next, width, share))
        return;
    terms_trim(factor, 1, width, share / 2 * terms_size(*factor, width));
    /* An origin that has lost digits turns a value of 0 into one such as 7e-45. */
    if (parting->curve->line.digits != SHORTEST)
        terms_trim(factor, 0, width, share * DBL_EPSILON * terms_size(*factor, width));
    terms_trim(exponent, 1, width, share / 2);
    keep_terms(parting, factor);
    keep_terms(parting, exponent);
    Stretch *stretch = add_stretch(parting, next.to, next.closed);
    next.defined = true;
    next.from = stretch ? stretch->from : 0;
    if (stretch)
        *stretch = next;
}

/* A row's polynomial about the place that an origin stands for, which rounding may have moved from
 * its break. `*width` is how far it should reach, and then how far it does; NULL for a tail. */
static Expansion expand_row(const Parting *parting, const Spline *run, size_t row, int degree,
                            double origin, double *width, ExpansionRoom *room)
{
    const CodeCurve *curve = parting->curve;
    double x = timeline_x(&curve->line, origin);
    Taylor g = spline_taylor(run, row, x, degree);
    if (curve->order != INTEGRAL) {
        Expansion derivative = expand_derivative(parting->scale, &g, curve->order, room);
        if (width && parting->scale.log_y)
            *width = terms_reach(derivative.factor, *width);
        return derivative;
    }
    double area = spline_row_value(run, row, x, INTEGRAL, degree);
    return width
               ? expand_integral(parting->scale, &g, area, width, room)
               : expand_endless_integral(parting->scale, &g, area, width_in_x(curve->track), room);
}

/* A piece is one stretch, unless a logarithm makes it a polynomial of high degree that is not good
 * to its end. */
static void add_piece(Parting *parting, const Spline *run, size_t row, bool endless)
{
    const Timeline *line = &parting->curve->line;
    double x = run->breaks[row], stop = run->breaks[row + 1];
    while (x < stop && !parting->out_of_range && !parting->out_of_memory) {
        ExpansionRoom room;
        double width = stop - x, origin = timeline_argument(line, x, LEAST_T);
        Expansion expansion = expand_row(parting, run, row, run->degree, origin, &width, &room);
        parting->out_of_range = x + width == x;
        x = width == stop - x ? stop : x + width;
        add_formula(parting,
                    (Stretch){.to = timeline_argument(line, x, LEAST_T),
                              .origin = origin,
                              .expansion = expansion},
                    width, endless);
    }
}

/* An angle that ends at 0 must not come out as 359.99999999999994. */
static bool ends_at_seam(const CodeCurve *curve, const Spline *run)
{
    double wrap = curve_wrap(curve), angle = run->derivative[0][run->pieces];
    return wrap > 0 && fabs(remainder(angle - curve_least_angle(curve), wrap)) < 1e-9 * wrap;
}

static bool has_values(const CodeCurve *curve, const Spline *run)
{
    return run->pieces > 0 || curve->order <= 0;
}

/* Steps that go on beyond the data do so with the last row's value, and not the last piece's. */
static bool implies_end(const Parting *parting, const Spline *run, bool endless)
{
    size_t last = run->pieces;
    if (last == 0 || jumps_at(parting, run, last) || ends_at_seam(parting->curve, run))
        return false;
    double value = run->derivative[0][last], before = run->derivative[0][last - 1];
    double reached = spline_piece(run, last - 1, run->breaks[last] - run->breaks[last - 1], 0);
    return !endless || fabs(reached - value) <= 1e-9 * (fabs(value) + fabs(before));
}

/* The last row of a run holds at its break alone, unless it is `endless`. */
static void add_end(Parting *parting, const Spline *run, bool endless)
{
    const CodeCurve *curve = parting->curve;
    double x = spline_stop(run), width = 0, origin = timeline_t(&curve->line, x, LEAST_T);
    double to = endless ? HUGE_VAL : timeline_t(&curve->line, x, GREATEST_T);
    if (!has_values(curve, run)) {
        add_stretch(parting, to, true);
        return;
    }
    ExpansionRoom room;
    Stretch end = {.to = to,
                   .closed = true,
                   .implied = implies_end(parting, run, endless),
                   .origin = origin,
                   .expansion =
                       expand_row(parting, run, run->pieces, run->degree, origin, &width, &room)};
    if (!endless && to == origin) {
        end.expansion.factor.count = fewer(end.expansion.factor.count, 1);
        end.expansion.exponent.count = fewer(end.expansion.exponent.count, 1);
    }
    add_formula(parting, end, 0, true);
}

static void add_tail(Parting *parting, const Spline *run, bool right)
{
    const CodeCurve *curve = parting->curve;
    size_t row = right ? run->pieces : 0;
    int degree = run->periodic ? -1 : extrapolated_degree(curve->outside, run->degree);
    double origin = timeline_t(&curve->line, run->breaks[row], LEAST_T);
    double to = right ? HUGE_VAL : origin;
    ExpansionRoom room;
    if (degree < 0 || !has_values(curve, run))
        add_stretch(parting, to, false);
    else
        add_formula(
            parting,
            (Stretch){.to = to,
                      .origin = origin,
                      .expansion = expand_row(parting, run, row, degree, origin, NULL, &room)},
            0, true);
}

static bool piece_extends(const CodeCurve *curve, const Spline *run)
{
    return !run->periodic && run->pieces > 0 &&
           extrapolated_degree(curve->outside, run->degree) == run->degree &&
           !(curve->order == INTEGRAL && scale_has_log(run->scale));
}

static void add_runs(Parting *parting)
{
    CodeCurve *curve = parting->curve;
    const Spline *first = curve->track->runs, *last = first + curve->track->run_count - 1;
    curve->range = (Extent){timeline_t(&curve->line, spline_start(first), LEAST_T),
                            timeline_t(&curve->line, spline_stop(last), GREATEST_T)};
    parting->extends[0] = piece_extends(curve, first);
    parting->extends[1] = piece_extends(curve, last);
    if (curve->line.log && !first->periodic && extrapolated_degree(curve->outside, 1) >= 0)
        add_stretch(parting, 0, true);
    if (!parting->extends[0])
        add_tail(parting, first, false);
    curve->before = curve->count;
    for (const Spline *run = first; run <= last; run++) {
        bool left = run == first && parting->extends[0], right = run == last && parting->extends[1];
        if (run > first)
            add_stretch(parting, timeline_t(&curve->line, spline_start(run), LEAST_T), false);
        for (size_t row = 0; row < run->pieces; row++)
            add_piece(parting, run, row, (left && row == 0) || (right && row + 1 == run->pieces));
        add_end(parting, run, right);
    }
    curve->after = !parting->extends[1];
    if (curve->after)
        add_tail(parting, last, true);
}

static void add_period(Parting *parting)
{
    CodeCurve *curve = parting->curve;
    const Spline *run = curve->track->runs;
    double unused;
    bool jumps = curve_ends_apart(curve, &unused);
    for (size_t row = 1; row <= run->pieces && !jumps; row++)
        jumps = jumps_at(parting, run, row);
    timeline_fold(&curve->line, run, jumps);
    curve->range = (Extent){0, curve->line.period};
    for (size_t row = 0; row < run->pieces; row++)
        add_piece(parting, run, row, false);
    if (curve->count > 0) {
        curve->stretches[0].from = 0;
        curve->stretches[curve->count - 1].closed = true;
    }
}

static bool has_formula(const CodeCurve *curve, Problem *problem)
{
    const Track *track = curve->track;
    int degree = track_degree(track), most = highest_expandable(track_scale(track), degree);
    if (curve->order > most)
        return FAIL_USAGE(
            problem,
            "under --log y, code for this curve has derivatives up to order %d; lower "
            "-d, or sample it with --at",
            most);
    if (curve->order == INTEGRAL && track_scale(track).log_y && !track->runs->periodic &&
        extrapolated_degree(curve->outside, degree) > 1)
        return FAIL_USAGE(problem, "under --log y, the integral of a continued polynomial has no "
                                   "formula; give --extrapolate=linear");
    return true;
}

bool curve_take_apart(CodeCurve *curve, bool folded, Problem *problem)
{
    Parting parting = {.curve = curve, .scale = track_scale(curve->track)};
    if (!has_formula(curve, problem))
        return false;
    measure(&parting);
    if (folded && curve->track->runs->periodic)
        add_period(&parting);
    else
        add_runs(&parting);
    if (parting.out_of_memory)
        return FAIL_MEMORY(problem);
    return !parting.out_of_range ||
           FAIL(problem, "the coefficients of this curve are beyond the range of a double; give t "
                         "and y other units, or lower -d");
}

void curve_drop_implied(CodeCurve *curve)
{
    size_t kept = 0;
    for (const Stretch *stretch = curve->stretches; stretch < curve->stretches + curve->count;
         stretch++) {
        if (stretch->implied) {
            curve->stretches[kept - 1].to = stretch->to;
            curve->stretches[kept - 1].closed = true;
        } else {
            curve->stretches[kept++] = *stretch;
        }
    }
    curve->count = kept;
}

void curve_free(CodeCurve *curve)
{
    free(curve->stretches);
    arena_free(&curve->arena);
}
