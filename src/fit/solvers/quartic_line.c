/* With knots at the points, continuity of s''' gives s'' at each inner point from three slopes.
 * Kobza's (3), which ties s'' at the two ends of an interval together, is then a system of four
 * diagonals in the slopes alone, which banded LU with partial pivoting solves. */
#include "fit/solvers/quartic_line.h"

#include <string.h>

static inline double chord_of(const QuarticMesh *mesh, const double *y, size_t i)
{
    return y ? (y[i + 1] - y[i]) * mesh->inverse[i] : 0;
}

/* s''[i] = before (m[i-1] + 3 m[i] - 4 D[i-1]) - after (3 m[i] + m[i+1] - 4 D[i]) */
typedef struct {
    double before, after;
} MomentWeights;

static inline MomentWeights moment_weights(const QuarticMesh *mesh, size_t i)
{
    double before = mesh->inverse[i - 1], after = mesh->inverse[i], both = 1 / (before + after);
    return (MomentWeights){before * (before * both), after * (after * both)};
}

/* s'' at an inner point, from the slopes at it and beside it, and the two chords. */
static inline double moment_at(const QuarticMesh *mesh, size_t i, const double slope[3],
                               double chord, double next)
{
    MomentWeights weight = moment_weights(mesh, i);
    return weight.before * ((slope[0] - chord) + 3 * (slope[1] - chord)) -
           weight.after * (3 * (slope[1] - next) + (slope[2] - next));
}

/* Sets s'' at every point but the first from the slopes. `y` may be NULL for zeros. */
static void set_moments(const QuarticMesh *mesh, const double *y, const double *slope,
                        double *moment)
{
    size_t last = mesh->mesh.count - 1;
    double chord = chord_of(mesh, y, 0);
    for (size_t i = 1; i < last; i++) {
        double next = chord_of(mesh, y, i);
        moment[i] = moment_at(mesh, i, slope + i - 1, chord, next);
        chord = next;
    }
    moment[last] = moment[last - 1] + 6 * ((slope[last - 1] - chord) + (slope[last] - chord)) *
                                          mesh->inverse[last - 1];
}

/* Row i is h (s''[i+1] - s''[i]) - 6 (m[i] + m[i+1]) = -12 D[i]; column j is m[j+1]. */
static void set_matrix(const QuarticMesh *mesh)
{
    size_t count = mesh->matrix.count;
    MomentWeights here = {0, 0};
    for (size_t i = 0; i < count; i++) {
        MomentWeights next = moment_weights(mesh, i + 1);
        double width = width_of(&mesh->mesh, i), *row = banded_row(&mesh->matrix, i);
        if (i >= 2)
            row[i - 2] = -width * here.before;
        if (i >= 1)
            row[i - 1] = width * (next.before - 3 * (here.before - here.after)) - 6;
        row[i] = width * (3 * (next.before - next.after) + here.after) - 6;
        if (i + 1 < count)
            row[i + 1] = -width * next.after;
        here = next;
    }
}

/* Given the end slopes and the first s'', finds the inner slopes. Starting them at their chords'
 * and solving for the correction keeps straight data exactly straight. */
static void solve_slopes(const QuarticMesh *mesh, const double *y, double moment, double *slope)
{
    size_t count = mesh->matrix.count;
    double start = slope[0], chord = chord_of(mesh, y, 0);
    double next = count > 0 ? chord_of(mesh, y, 1) : 0;
    for (size_t i = 0; i < count; i++) {
        double beyond = i + 1 < count ? chord_of(mesh, y, i + 2) : slope[count + 1];
        double next_moment = moment_at(mesh, i + 1, (double[]){start, next, beyond}, chord, next);
        slope[i + 1] = 6 * ((start - chord) + (next - chord)) -
                       width_of(&mesh->mesh, i) * (next_moment - moment);
        moment = next_moment;
        start = chord = next;
        next = beyond;
    }
    banded_solve(&mesh->matrix, slope + 1);
    for (size_t i = 1; i <= count; i++)
        slope[i] += chord_of(mesh, y, i);
}

static inline double fourth_of(const QuarticMesh *mesh, const double *y, const double *slope,
                               const double *moment, size_t i)
{
    double third, fourth;
    QuarticEnds ends = {y ? y[i] : 0, y ? y[i + 1] : 0, slope[i], slope[i + 1], moment[i]};
    quartic_upper(ends, mesh->inverse[i], &third, &fourth);
    return fourth;
}

/* Least squares on the jumps of s'''', each weighted by (h[i-1] h[i])^3. Two points have no jump,
 * and are joined by a cubic instead. */
static void set_shares(const QuarticMesh *mesh)
{
    size_t last = mesh->mesh.count - 1;
    double fourth = fourth_of(mesh, NULL, mesh->mode_slope, mesh->mode_moment, 0), total = 0;
    mesh->share[0] = last == 1 ? 1 / fourth : 0;
    for (size_t i = 1; i < last; i++) {
        double next = fourth_of(mesh, NULL, mesh->mode_slope, mesh->mode_moment, i);
        double area = width_of(&mesh->mesh, i - 1) * width_of(&mesh->mesh, i);
        mesh->share[i] = area * (next - fourth) * area * area;
        total += mesh->share[i] * (next - fourth);
        fourth = next;
    }
    for (size_t i = 1; i < last; i++)
        mesh->share[i] /= total;
}

static double amount_of_mode(const QuarticMesh *mesh, const double *y, const double *slope,
                             const double *moment)
{
    double fourth = 0, amount = 0;
    for (size_t i = 0; i + 1 < mesh->mesh.count; i++) {
        double next = fourth_of(mesh, y, slope, moment, i);
        amount += mesh->share[i] * (next - fourth);
        fourth = next;
    }
    return amount;
}

static void add_mode(const QuarticMesh *mesh, double amount, double *slope, double *moment)
{
    for (size_t i = 0; i < mesh->mesh.count; i++) {
        slope[i] += amount * mesh->mode_slope[i];
        moment[i] += amount * mesh->mode_moment[i];
    }
}

/* A piece is evaluated from its start. If it is far wider before a point than after it, the small
 * values after the point would be lost in the large ones before, so the point is a break too. */
static bool needs_break(const Data *points, size_t i)
{
    return width_of(points, i - 1) > 100 * width_of(points, i);
}

static bool set_breaks(QuarticMesh *mesh, Arena *arena, Problem *problem)
{
    const Collocation *system = &mesh->collocation;
    const Data *points = &mesh->mesh;
    const double *knot = mesh->breaks = system->knots + system->degree;
    size_t knots = mesh->break_count = system->count - (size_t)system->degree + 1, added = 0;
    for (size_t i = 1; i + 1 < points->count; i++)
        added += needs_break(points, i);
    if (added == 0)
        return true;
    double *breaks = arena_doubles(arena, knots + added);
    if (!breaks)
        return FAIL_MEMORY(problem);
    size_t count = 0;
    for (size_t k = 0, i = 1; k < knots; k++) {
        for (; i + 1 < points->count && points->t[i] <= knot[k]; i++)
            if (needs_break(points, i) && points->t[i] < knot[k])
                breaks[count++] = points->t[i];
        breaks[count++] = knot[k];
    }
    mesh->breaks = breaks;
    mesh->break_count = count;
    return true;
}

static bool prepare_midpoints(QuarticMesh *mesh, Arena *arena, Problem *problem)
{
    Settings settings = {.degree = 4, .ends = ENDS_NOT_A_KNOT};
    mesh->coefficients = arena_doubles(arena, mesh->mesh.count + MAX_DEGREE);
    if (!mesh->coefficients)
        return FAIL_MEMORY(problem);
    return collocation_create(&mesh->collocation, arena, &mesh->mesh, &settings, problem) &&
           set_breaks(mesh, arena, problem);
}

/* Factors the matrix, in an arena that may be its own, and solves for the mode's slopes. */
static bool prepare_slopes(QuarticMesh *mesh, Arena *arena, Arena *matrix_arena, Problem *problem)
{
    size_t count = mesh->mesh.count;
    mesh->inverse = arena_get(arena, count, 2 * sizeof(double));
    if (!mesh->inverse || !banded_create(&mesh->matrix, matrix_arena, count - 2, 2, 1))
        return FAIL_MEMORY(problem);
    for (size_t i = 0; i + 1 < count; i++)
        mesh->inverse[i] = 1 / width_of(&mesh->mesh, i);
    set_matrix(mesh);
    if (!banded_factor(&mesh->matrix))
        return FAIL_WITH_REMEDY(
            problem, NO_POINT, REMEDY_MONOTONE,
            "the points are spaced too unevenly for a quartic with knots at the data");
    mesh->mode_slope = mesh->inverse + count;
    mesh->mode_slope[0] = mesh->mode_slope[count - 1] = 0;
    solve_slopes(mesh, NULL, 1, mesh->mode_slope);
    return true;
}

static bool complete_mode(QuarticMesh *mesh, Arena *arena, Problem *problem)
{
    mesh->mode_moment = arena_get(arena, mesh->mesh.count, 2 * sizeof(double));
    if (!mesh->mode_moment)
        return FAIL_MEMORY(problem);
    mesh->share = mesh->mode_moment + mesh->mesh.count;
    mesh->mode_moment[0] = 1;
    set_moments(mesh, NULL, mesh->mode_slope, mesh->mode_moment);
    set_shares(mesh);
    return true;
}

static QuarticMesh mesh_of(Data points, const Settings *settings)
{
    return (QuarticMesh){.mesh = points,
                         .break_count = points.count,
                         .breaks = points.t,
                         .differences = settings->ends == ENDS_DIFFERENCES,
                         .midpoints = settings->midpoints};
}

bool quartic_prepare(QuarticMesh *mesh, Arena *arena, Data points, const Settings *settings,
                     Problem *problem)
{
    *mesh = mesh_of(points, settings);
    if (mesh->midpoints)
        return prepare_midpoints(mesh, arena, problem);
    return prepare_slopes(mesh, arena, arena, problem) && complete_mode(mesh, arena, problem);
}

typedef struct {
    double slope, moment;
} Estimate;

/* The derivatives at one end of the polynomial through the points nearest to it. */
static Estimate estimate_end(const QuarticMesh *mesh, const double *y, int right, size_t points)
{
    double t[5], divided[5];
    points = fewer(points, mesh->mesh.count);
    for (size_t k = 0; k < points; k++) {
        size_t i = right ? mesh->mesh.count - 1 - k : k;
        t[k] = mesh->mesh.t[i];
        divided[k] = y[i];
    }
    for (size_t order = 1; order < points; order++)
        for (size_t k = points - 1; k >= order; k--)
            divided[k] = (divided[k] - divided[k - 1]) / (t[k] - t[k - order]);
    Estimate estimate = {0, 0};
    for (size_t k = points; k-- > 1;) {
        estimate.moment = estimate.moment * (t[0] - t[k]) + 2 * estimate.slope;
        estimate.slope = estimate.slope * (t[0] - t[k]) + divided[k];
    }
    return estimate;
}

/* On an even mesh the mode's s'' dies away tenfold at each point from the ends, and may vanish at
 * the middle one. A value prescribed there fixes nothing, unless it is already met. */
static bool prescribe_moment(const QuarticMesh *mesh, const double *y, QuarticGiven given,
                             double *slope, double *moment)
{
    size_t i = given.moment_point, last = mesh->mesh.count - 1;
    double rounding = fabs(given.moment), missing = given.moment - moment[i];
    for (size_t k = i - (i > 0); k <= i && k < last; k++)
        rounding += (fabs(y[k]) + fabs(y[k + 1])) * mesh->inverse[k] * mesh->inverse[k];
    if (fabs(missing) > 256 * DBL_EPSILON * rounding) {
        if (fabs(mesh->mode_moment[i]) < 1e-9)
            return false;
        add_mode(mesh, missing / mesh->mode_moment[i], slope, moment);
    }
    moment[i] = given.moment;
    return true;
}

static bool fit_between_points(const QuarticMesh *mesh, const double *y, double *const out[3])
{
    bool accurate = collocation_solve(&mesh->collocation, y, mesh->coefficients);
    for (size_t i = 0, cursor = 0; i < mesh->break_count; i++) {
        double derivative[MAX_DEGREE + 1];
        collocation_evaluate(&mesh->collocation, mesh->coefficients, mesh->breaks[i], &cursor,
                             derivative);
        for (int k = 0; k < 3; k++)
            out[k][i] = derivative[k];
    }
    out[0][0] = y[0];
    out[0][mesh->break_count - 1] = y[mesh->mesh.count - 1];
    return accurate;
}

static bool gives_first_moment(QuarticGiven given)
{
    return !isnan(given.moment) && given.moment_point == 0;
}

/* The part of a line's fit that needs the matrix. Returns s'' at the first point. */
static double start_line(const QuarticMesh *mesh, const double *y, QuarticGiven given,
                         double *slope)
{
    for (int right = 0; right < 2; right++)
        slope[right ? mesh->mesh.count - 1 : 0] =
            isnan(given.slope[right])
                ? estimate_end(mesh, y, right, mesh->differences ? 2 : 5).slope
                : given.slope[right];
    double moment = gives_first_moment(given)
                        ? given.moment
                        : estimate_end(mesh, y, 0, mesh->differences ? 3 : 5).moment;
    solve_slopes(mesh, y, moment, slope);
    return moment;
}

static bool finish_line(const QuarticMesh *mesh, const double *y, QuarticGiven given,
                        double first_moment, double *const out[3])
{
    double *slope = out[1], *moment = out[2];
    memcpy(out[0], y, mesh->mesh.count * sizeof(double));
    moment[0] = first_moment;
    set_moments(mesh, y, slope, moment);
    if (gives_first_moment(given))
        return true;
    if (!mesh->differences)
        add_mode(mesh, -amount_of_mode(mesh, y, slope, moment), slope, moment);
    return isnan(given.moment) || prescribe_moment(mesh, y, given, slope, moment);
}

bool quartic_fit_line(const QuarticMesh *mesh, const double *y, QuarticGiven given,
                      double *const out[3])
{
    if (mesh->midpoints)
        return fit_between_points(mesh, y, out);
    return finish_line(mesh, y, given, start_line(mesh, y, given, out[1]), out);
}

bool quartic_fit_only_line(Fit *fit, QuarticGiven given)
{
    QuarticMesh mesh = mesh_of(fit->data, &fit->settings);
    Arena matrix = {0}, rest = {0};
    double *const *out = fit->spline.derivative;
    bool fitted = prepare_slopes(&mesh, &rest, &matrix, &fit->problem);
    double first_moment = fitted ? start_line(&mesh, fit->data.y, given, out[1]) : 0;
    arena_free(&matrix);
    fitted = fitted && complete_mode(&mesh, &rest, &fit->problem) &&
             (finish_line(&mesh, fit->data.y, given, first_moment, out) ||
              FAIL_WITH_REMEDY(&fit->problem, given.moment_point, REMEDY_D2_AT_END,
                               "the second derivative hardly depends on the one free parameter, "
                               "so it cannot be prescribed here"));
    arena_free(&rest);
    return fitted;
}

void quartic_find_ringing(const Data *line, const double *slope, const double *moment,
                          Ringing *worst)
{
    const double *y = line->y;
    for (size_t i = 0, last = line->count - 1; i < last; i++) {
        double width = width_of(line, i);
        double middle = (11 * y[i] + 5 * y[i + 1]) / 16 +
                        width * ((4 * slope[i] - slope[i + 1]) / 16 + width * moment[i] / 32);
        if (fabs(middle - y[i]) <= worst->stray)
            continue;
        size_t from = i - (i > 0);
        Extent near = extent_of(y + from, fewer(i + 2, last) + 1 - from);
        double stray = larger(middle - near.high, near.low - middle);
        if (stray > larger(worst->stray, near.high - near.low))
            *worst = (Ringing){stray, i};
    }
}
