#include "fit/norm/build.h"

#include "base/parallel.h"
#include "fit/norm/grading.h"
#include "fit/pieces.h"

/* A piece may miss the true curve by this share of the data's range, and by this share of how far
 * its interval bends from the chord. Keeping a sign may cost this share of the interval's turn. */
#define RANGE_TOLERANCE 5e-11
#define SAG_TOLERANCE 1e-7
#define SIGN_TOLERANCE 1e-13

enum { MAX_SIDE_BREAKS = 128, INTERVALS_PER_JOB = 1 << 10 };

typedef struct {
    const Dual *dual;
    Grading grading;
    double tolerance;  /* of f, in the dual's units */
    size_t *first_row; /* of each interval */
    const Spline *spline;
} PieceBuilder;

/* One interval, cut into pieces. */
typedef struct {
    Bend bend;
    double t[2], a[2], width;
    double turn;  /* the scale of its change of slope */
    double error; /* that is allowed in f */
    size_t pieces;
    double breaks[2 * MAX_SIDE_BREAKS + 3];
    double ramp[2]; /* for p = infinity, the stretch on which f'' is not constant */
} Interval;

static double u_at(const Interval *interval, double t)
{
    return interval->a[0] * ((interval->t[1] - t) / interval->width) +
           interval->a[1] * ((t - interval->t[0]) / interval->width);
}

/* Measured from the nearer end, so that a place close to it keeps its digits. */
static double place_of(const Interval *interval, double u)
{
    int end = fabs(u - interval->a[1]) < fabs(u - interval->a[0]);
    double share = (u - interval->a[end]) / (interval->a[1] - interval->a[0]);
    return interval->t[end] + share * interval->width;
}

/* Breaks come in ascending order. One that t cannot tell from its neighbours is dropped. */
static void add_break(Interval *interval, double t)
{
    if (t > interval->breaks[interval->pieces] && t < interval->t[1])
        interval->breaks[++interval->pieces] = t;
}

/* The place where u has this value, rounded towards one end. */
static double place_towards(const Interval *interval, double u, int end)
{
    double t = place_of(interval, u), side = sign_of(interval->a[end] - u);
    for (int step = 0; step < 4 && side * (u_at(interval, t) - u) < 0; step++)
        t = nextafter(t, interval->t[end]);
    return t;
}

/* f'' is constant, then a ramp, then constant. Rounding the ramp's breaks inwards bends the long
 * parts beside it a little, and rounding them outwards bends the ramp; this takes the lesser harm.
 * So a ramp has some room however short it is. */
static void cut_at_limits(const Dual *dual, Interval *interval)
{
    double limit[2], *ramp = interval->ramp;
    for (int end = 0; end < 2; end++) {
        limit[end] = second_derivative(dual, interval->bend, interval->a[end]);
        ramp[end] = interval->t[0];
    }
    if (limit[0] == limit[1])
        return;
    double share = (limit[1] - limit[0]) / (interval->a[1] - interval->a[0]);
    double rounding = DBL_EPSILON * larger(fabs(interval->t[0]), fabs(interval->t[1]));
    bool inwards = share * share * interval->width > rounding;
    for (int end = 0; end < 2; end++) {
        ramp[end] = place_towards(interval, limit[end], end != inwards);
        add_break(interval, ramp[end]);
    }
}

/* The sign that the pieces must keep where the dual line is at u, or 0. Besides a cone, a power
 * above 1 needs that: it is so flat near its zero that a quintic would cross 0 again and again. */
static double sign_to_keep(const Dual *dual, const Interval *interval, double u)
{
    return interval->bend == BEND_FREE && dual->exponent > 1 ? sign_of(u) : (int)interval->bend;
}

/* Cuts the side of an interval on which |u| falls from its value at `end` to `least`. */
static void cut_side(const PieceBuilder *builder, Interval *interval, int end, double least)
{
    const Dual *dual = builder->dual;
    double u = interval->a[end], run = interval->width / fabs(interval->a[1] - interval->a[0]);
    double wrong_sign =
        sign_to_keep(dual, interval, u) == 0 ? HUGE_VAL : SIGN_TOLERANCE * interval->turn;
    double place[MAX_SIDE_BREAKS];
    size_t count = 0;
    while (count < MAX_SIDE_BREAKS) {
        double length = run * fabs(u);
        double turn = fabs(second_derivative(dual, interval->bend, u)) * length;
        u *= longest_piece(&builder->grading, interval->error / (turn * length), wrong_sign / turn);
        if (!(turn > 0 && fabs(u) > least))
            break;
        place[count++] = place_of(interval, u);
    }
    for (size_t k = 0; k < count; k++)
        add_break(interval, place[end ? count - 1 - k : k]);
}

/* Where the cone cuts f'' off, the break is rounded into the straight part. */
static void cut_power(const PieceBuilder *builder, Interval *interval)
{
    const double *a = interval->a;
    if (sign_of(a[0]) * sign_of(a[1]) < 0) {
        cut_side(builder, interval, 0, 0);
        add_break(interval, place_towards(interval, 0, (int)interval->bend * a[0] > 0));
        cut_side(builder, interval, 1, 0);
    } else if (a[0] != a[1]) {
        int end = fabs(a[1]) > fabs(a[0]);
        cut_side(builder, interval, end, fabs(a[!end]));
    }
}

static void cut_interval(const PieceBuilder *builder, size_t i, Interval *interval)
{
    const Dual *dual = builder->dual;
    const Cone *cone = &dual->cone;
    interval->bend = (Bend)cone->bend[i];
    interval->width = width_of(cone->data, i);
    for (size_t end = 0; end < 2; end++) {
        interval->t[end] = cone->data->t[i + end];
        interval->a[end] = interval->bend == BEND_STRAIGHT ? 0 : cone->a[i + end];
    }
    HatIntegrals whole = hat_integrals(dual, interval->bend, interval->a[0], interval->a[1]);
    interval->turn = interval->width * (fabs(whole.left) + fabs(whole.right));
    double rounding =
        DBL_EPSILON * fabs(cone->data->y[i]) / dual->unit + cone->negligible * interval->width;
    interval->error = larger(
        smaller(builder->tolerance, SAG_TOLERANCE * interval->turn * interval->width), rounding);
    interval->pieces = 0;
    interval->breaks[0] = interval->t[0];
    if (dual->exponent > 0)
        cut_power(builder, interval);
    else
        cut_at_limits(dual, interval);
    interval->breaks[++interval->pieces] = interval->t[1];
}

/* Cuts off coefficients of the wrong sign. That matters only on a piece as narrow as the rounding
 * of t, where the others then shrink to keep the change of slope. */
static void keep_sign(const Interval *interval, double sign, double width,
                      double coefficient[QUINTIC_TERMS])
{
    double kept = 0, cut = 0;
    for (int k = 0; k < QUINTIC_TERMS; k++) {
        bool wrong = sign * coefficient[k] < 0;
        *(wrong ? &cut : &kept) += fabs(coefficient[k]);
        coefficient[k] = wrong ? 0 : coefficient[k];
    }
    if (cut * width > 4 * QUINTIC_TERMS * SIGN_TOLERANCE * interval->turn)
        for (int k = 0; k < QUINTIC_TERMS; k++)
            coefficient[k] *= kept > cut ? 1 - cut / kept : 0;
}

/* For p = infinity, f'' at both ends of a piece. A ramp in a cone may be far narrower than t can
 * resolve, and is then lowered to keep the change of slope. */
static void fit_line(const Dual *dual, const Interval *interval, const double t[2],
                     HatIntegrals integrals, double coefficient[2])
{
    bool on_ramp = t[0] >= interval->ramp[0] && t[1] <= interval->ramp[1];
    double beside = interval->a[t[0] >= interval->ramp[1]];
    for (int end = 0; end < 2; end++)
        coefficient[end] =
            second_derivative(dual, interval->bend, on_ramp ? u_at(interval, t[end]) : beside);
    double mean = fabs(integrals.left + integrals.right);
    double drawn = fabs(coefficient[0] + coefficient[1]) / 2;
    for (int end = 0; end < 2 && interval->bend != BEND_FREE && mean < 0.9 * drawn; end++)
        coefficient[end] *= mean / drawn;
}

/* The derivatives at the left end of a piece are scaled differences of Bernstein coefficients. */
static void set_higher_derivatives(const PieceBuilder *builder, size_t row, double width,
                                   double *coefficient)
{
    int degree = builder->spline->degree - 2;
    double scale = builder->dual->unit;
    for (int order = 0; order <= degree; order++) {
        builder->spline->derivative[order + 2][row] = scale * coefficient[0];
        for (int k = 0; k < degree - order; k++)
            coefficient[k] = coefficient[k + 1] - coefficient[k];
        scale *= (degree - order) / width;
    }
}

/* Sets f'' and above for one piece, and returns the hat integrals of the true f''. */
static HatIntegrals shape_piece(const PieceBuilder *builder, const Interval *interval, size_t piece,
                                size_t row)
{
    const Dual *dual = builder->dual;
    const double *t = interval->breaks + piece;
    double u[2] = {u_at(interval, t[0]), u_at(interval, t[1])}, coefficient[QUINTIC_TERMS] = {0};
    HatIntegrals integrals = hat_integrals(dual, interval->bend, u[0], u[1]);
    if (dual->exponent > 0) {
        fit_quintic(dual, interval->bend, u, integrals, coefficient);
        keep_sign(interval, sign_to_keep(dual, interval, u[0] + u[1]), t[1] - t[0], coefficient);
    } else {
        fit_line(dual, interval, t, integrals, coefficient);
    }
    set_higher_derivatives(builder, row, t[1] - t[0], coefficient);
    return integrals;
}

/* f and f' at each break come from Green's function: the chord, less the moments of f'' on either
 * side about the ends of the interval. Unlike a running integral, that does not cancel. */
static void fill_interval(const PieceBuilder *builder, size_t i, const Interval *interval)
{
    const Data *data = builder->dual->cone.data;
    const double *t = interval->breaks;
    size_t first = builder->first_row[i];
    double *value = builder->spline->derivative[0] + first;
    double *slope = builder->spline->derivative[1] + first;
    double after = 0, before = 0, scale = builder->dual->unit / interval->width;
    for (size_t k = interval->pieces; k-- > 0;) {
        HatIntegrals piece = shape_piece(builder, interval, k, first + k);
        double weight = scale * (t[k + 1] - t[k]);
        after += weight *
                 (piece.left * (interval->t[1] - t[k]) + piece.right * (interval->t[1] - t[k + 1]));
        slope[k] = after;
        value[k] = weight * (piece.left * (t[k] - t[0]) + piece.right * (t[k + 1] - t[0]));
    }
    for (size_t k = 0; k < interval->pieces; k++) {
        double own = value[k], from_left = t[k] - t[0], from_right = interval->t[1] - t[k];
        double chord = from_left <= from_right ? data->y[i] + slope_of(data, i) * from_left
                                               : data->y[i + 1] - slope_of(data, i) * from_right;
        builder->spline->breaks[first + k] = t[k];
        value[k] = chord - (from_right * before + from_left * slope[k]);
        slope[k] = slope_of(data, i) + (before - slope[k]);
        before += own;
    }
}

/* Counts the pieces of each interval or, once there is a spline, fills them in. */
static bool visit_intervals(void *context, size_t first, size_t last)
{
    const PieceBuilder *builder = context;
    Interval interval = {0};
    for (size_t i = first; i < last; i++) {
        cut_interval(builder, i, &interval);
        if (builder->spline)
            fill_interval(builder, i, &interval);
        else
            builder->first_row[i + 1] = interval.pieces;
    }
    return true;
}

bool dual_build(const Dual *dual, Fit *fit)
{
    const Data *data = &fit->data;
    size_t last = data->count - 1, jobs = fit->settings.jobs;
    Extent values = extent_of(data->y, data->count);
    double range = values.high > values.low ? values.high - values.low : HUGE_VAL;
    PieceBuilder builder = {.dual = dual, .tolerance = RANGE_TOLERANCE * range / dual->unit};
    builder.first_row = arena_zeroed(&fit->scratch, data->count, sizeof(size_t));
    if (!builder.first_row)
        return FAIL_MEMORY(&fit->problem);
    if (dual->exponent > 0)
        builder.grading = grading_for(dual);
    parallel_for(jobs, last, INTERVALS_PER_JOB, visit_intervals, &builder);
    for (size_t i = 0; i < last; i++)
        builder.first_row[i + 1] += builder.first_row[i];
    size_t pieces = builder.first_row[last];
    if (!fit_create(fit, dual->exponent > 0 ? MAX_DEGREE : 3, pieces))
        return false;
    builder.spline = &fit->spline;
    parallel_for(jobs, last, INTERVALS_PER_JOB, visit_intervals, &builder);
    finish_pieces(&fit->spline, pieces, data->t[last], data->y[last]);
    fit->spline.derivative[2][pieces] =
        dual->unit * second_derivative(dual, (Bend)dual->cone.bend[last - 1], dual->cone.a[last]);
    return true;
}
