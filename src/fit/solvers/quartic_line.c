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
} BendWeights;

static inline BendWeights bend_weights(const QuarticMesh *mesh, size_t i)
{
    double before = mesh->inverse[i - 1], after = mesh->inverse[i], both = 1 / (before + after);
    return (BendWeights){before * (before * both), after * (after * both)};
}

/* Sets s'' at every point but the first from the slopes. `y` may be NULL for zeros. */
static void set_bends(const QuarticMesh *mesh, const double *y, const double *slope, double *bend)
{
    size_t last = mesh->mesh.count - 1;
    double chord = chord_of(mesh, y, 0);
    for (size_t i = 1; i < last; i++) {
        BendWeights weight = bend_weights(mesh, i);
        double next = chord_of(mesh, y, i);
        bend[i] = weight.before * ((slope[i - 1] - chord) + 3 * (slope[i] - chord)) -
                  weight.after * (3 * (slope[i] - next) + (slope[i + 1] - next));
        chord = next;
    }
    bend[last] = bend[last - 1] +
                 6 * ((slope[last - 1] - chord) + (slope[last] - chord)) * mesh->inverse[last - 1];
}

/* Row i is h (s''[i+1] - s''[i]) - 6 (m[i] + m[i+1]) = -12 D[i]; column j is m[j+1]. */
static void set_matrix(const QuarticMesh *mesh)
{
    size_t count = mesh->matrix.count;
    BendWeights here = {0, 0};
    for (size_t i = 0; i < count; i++) {
        BendWeights next = bend_weights(mesh, i + 1);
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

/* Given the end slopes and the first s'', finds the rest. Starting the inner slopes at their
 * chords' and solving for the correction keeps straight data exactly straight. */
static void solve(const QuarticMesh *mesh, const double *y, double *slope, double *bend)
{
    size_t count = mesh->matrix.count;
    double first_bend = bend[0];
    for (size_t i = 1; i <= count; i++)
        slope[i] = chord_of(mesh, y, i);
    set_bends(mesh, y, slope, bend);
    for (size_t i = 0; i < count; i++) {
        double chord = chord_of(mesh, y, i);
        bend[i] = 6 * ((slope[i] - chord) + (slope[i + 1] - chord)) -
                  width_of(&mesh->mesh, i) * (bend[i + 1] - bend[i]);
    }
    banded_solve(&mesh->matrix, bend);
    for (size_t i = 0; i < count; i++)
        slope[i + 1] += bend[i];
    bend[0] = first_bend;
    set_bends(mesh, y, slope, bend);
}

static inline double fourth_of(const QuarticMesh *mesh, const double *y, const double *slope,
                               const double *bend, size_t i)
{
    double third, fourth;
    QuarticEnds ends = {y ? y[i] : 0, y ? y[i + 1] : 0, slope[i], slope[i + 1], bend[i]};
    quartic_upper(ends, mesh->inverse[i], &third, &fourth);
    return fourth;
}

/* Least squares on the jumps of s'''', each weighted by (h[i-1] h[i])^3. Two points have no jump,
 * and are joined by a cubic instead. */
static void set_shares(const QuarticMesh *mesh)
{
    size_t last = mesh->mesh.count - 1;
    double fourth = fourth_of(mesh, NULL, mesh->mode_slope, mesh->mode_bend, 0), total = 0;
    mesh->share[0] = last == 1 ? 1 / fourth : 0;
    for (size_t i = 1; i < last; i++) {
        double next = fourth_of(mesh, NULL, mesh->mode_slope, mesh->mode_bend, i);
        double area = width_of(&mesh->mesh, i - 1) * width_of(&mesh->mesh, i);
        mesh->share[i] = area * (next - fourth) * area * area;
        total += mesh->share[i] * (next - fourth);
        fourth = next;
    }
    for (size_t i = 1; i < last; i++)
        mesh->share[i] /= total;
}

static double amount_of_mode(const QuarticMesh *mesh, const double *y, const double *slope,
                             const double *bend)
{
    double fourth = 0, amount = 0;
    for (size_t i = 0; i + 1 < mesh->mesh.count; i++) {
        double next = fourth_of(mesh, y, slope, bend, i);
        amount += mesh->share[i] * (next - fourth);
        fourth = next;
    }
    return amount;
}

static void add_mode(const QuarticMesh *mesh, double amount, double *slope, double *bend)
{
    for (size_t i = 0; i < mesh->mesh.count; i++) {
        slope[i] += amount * mesh->mode_slope[i];
        bend[i] += amount * mesh->mode_bend[i];
    }
}

static bool prepare_midpoints(QuarticMesh *mesh, Arena *arena, Problem *problem)
{
    Settings settings = {.degree = 4, .ends = ENDS_NOT_A_KNOT};
    Collocation *system = &mesh->collocation;
    mesh->coefficients = arena_doubles(arena, mesh->mesh.count + MAX_DEGREE);
    if (!mesh->coefficients)
        return FAIL_MEMORY(problem);
    if (!collocation_create(system, arena, &mesh->mesh, &settings, problem))
        return false;
    mesh->breaks = system->knots + system->degree;
    mesh->break_count = system->count - (size_t)system->degree + 1;
    return true;
}

bool quartic_prepare(QuarticMesh *mesh, Arena *arena, Data points, const Settings *settings,
                     Problem *problem)
{
    size_t count = points.count;
    *mesh = (QuarticMesh){.mesh = points,
                          .break_count = count,
                          .breaks = points.t,
                          .differences = settings->ends == ENDS_DIFFERENCES,
                          .midpoints = settings->midpoints};
    if (mesh->midpoints)
        return prepare_midpoints(mesh, arena, problem);
    mesh->inverse = arena_get(arena, count, 4 * sizeof(double));
    if (!mesh->inverse || !banded_create(&mesh->matrix, arena, count - 2, 2, 1))
        return FAIL_MEMORY(problem);
    mesh->mode_slope = mesh->inverse + count;
    mesh->mode_bend = mesh->mode_slope + count;
    mesh->share = mesh->mode_bend + count;
    for (size_t i = 0; i + 1 < count; i++)
        mesh->inverse[i] = 1 / width_of(&points, i);
    set_matrix(mesh);
    if (!banded_factor(&mesh->matrix))
        return FAIL_WITH_REMEDY(
            problem, NO_POINT, REMEDY_MONOTONE,
            "the points are spaced too unevenly for a quartic with knots at the data");
    mesh->mode_slope[0] = mesh->mode_slope[count - 1] = 0;
    mesh->mode_bend[0] = 1;
    solve(mesh, NULL, mesh->mode_slope, mesh->mode_bend);
    set_shares(mesh);
    return true;
}

typedef struct {
    double slope, bend;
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
        estimate.bend = estimate.bend * (t[0] - t[k]) + 2 * estimate.slope;
        estimate.slope = estimate.slope * (t[0] - t[k]) + divided[k];
    }
    return estimate;
}

/* On an even mesh the mode's s'' dies away tenfold at each point from the ends, and may vanish at
 * the middle one. A value prescribed there fixes nothing, unless it is already met. */
static bool prescribe_bend(const QuarticMesh *mesh, const double *y, QuarticGiven given,
                           double *slope, double *bend)
{
    size_t i = given.bend_point, last = mesh->mesh.count - 1;
    double rounding = fabs(given.bend), missing = given.bend - bend[i];
    for (size_t k = i - (i > 0); k <= i && k < last; k++)
        rounding += (fabs(y[k]) + fabs(y[k + 1])) * mesh->inverse[k] * mesh->inverse[k];
    if (fabs(missing) > 256 * DBL_EPSILON * rounding) {
        if (fabs(mesh->mode_bend[i]) < 1e-9)
            return false;
        add_mode(mesh, missing / mesh->mode_bend[i], slope, bend);
    }
    bend[i] = given.bend;
    return true;
}

static void fit_between_points(const QuarticMesh *mesh, const double *y, double *const out[3])
{
    collocation_solve(&mesh->collocation, y, mesh->coefficients);
    for (size_t i = 0, cursor = 0; i < mesh->break_count; i++) {
        double derivative[MAX_DEGREE + 1];
        collocation_evaluate(&mesh->collocation, mesh->coefficients, mesh->breaks[i], &cursor,
                             derivative);
        for (int k = 0; k < 3; k++)
            out[k][i] = derivative[k];
    }
    out[0][0] = y[0];
    out[0][mesh->break_count - 1] = y[mesh->mesh.count - 1];
}

bool quartic_fit_line(const QuarticMesh *mesh, const double *y, QuarticGiven given,
                      double *const out[3])
{
    if (mesh->midpoints) {
        fit_between_points(mesh, y, out);
        return true;
    }
    double *slope = out[1], *bend = out[2];
    memcpy(out[0], y, mesh->mesh.count * sizeof(double));
    for (int right = 0; right < 2; right++)
        slope[right ? mesh->mesh.count - 1 : 0] =
            isnan(given.slope[right])
                ? estimate_end(mesh, y, right, mesh->differences ? 2 : 5).slope
                : given.slope[right];
    bool given_first = !isnan(given.bend) && given.bend_point == 0;
    bend[0] = given_first ? given.bend : estimate_end(mesh, y, 0, mesh->differences ? 3 : 5).bend;
    solve(mesh, y, slope, bend);
    if (!given_first && !mesh->differences)
        add_mode(mesh, -amount_of_mode(mesh, y, slope, bend), slope, bend);
    return given_first || isnan(given.bend) || prescribe_bend(mesh, y, given, slope, bend);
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
