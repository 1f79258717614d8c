/* The interpolating spline. The cubic (Irvine 1985, chapter 1) and the quadratic with knots
 * halfway between the points (Kobza and Zapalka 1991, section 2) are solved for their second
 * derivatives at the points, the moments. Degrees 5 and 7 go through B-splines. */
#include "base/parallel.h"
#include "fit/method.h"
#include "fit/norm/norm.h"
#include "fit/pieces.h"
#include "fit/solvers/collocation.h"
#include "linalg/tridiagonal.h"

#include <stdlib.h>
#include <string.h>

/* A moment's influence at least halves from one point to the next, so beyond OVERLAP points it is
 * less than any ratio of doubles that matters. Long data are therefore solved in windows, which
 * stay in the cache and can be shared among threads. */
enum { WINDOW = 1 << 14, OVERLAP = 1100, WINDOW_ROOM = WINDOW + 2 * OVERLAP + 1 };

static bool check_natural(const Settings *settings, Problem *problem)
{
    if (settings->degree == 1 &&
        (settings->end[0].given || settings->end[1].given || settings->ends == ENDS_NOT_A_KNOT))
        return FAIL_USAGE_WITH_REMEDY(problem, REMEDY_ENDS_OR_DEGREE,
                                      "straight lines leave no freedom at the ends");
    return check_one_per_end(settings, problem) && check_norm(settings, problem);
}

/* The equations that make f' continuous. A row weighs the moments beside a point by the widths
 * h and k, and sums to `weight` (h + k); its right side is 2 `weight` times the change of slope. */
typedef struct {
    const Fit *fit;
    Tridiagonal system;
    double weight; /* 3 for the cubic, 4 for the quadratic */
} Moments;

static void set_row(const Moments *moments, size_t i, double before, double after,
                    double slope_change)
{
    const Tridiagonal *system = &moments->system;
    system->lower[i] = before;
    system->upper[i] = after;
    system->sum[i] = moments->weight * (before + after);
    system->right[i] = 2 * moments->weight * slope_change;
}

/* The rows of the points that end each interval but the last. */
static bool set_inner_rows(void *context, size_t first, size_t last)
{
    Moments moments = *(const Moments *)context;
    const Data *data = &moments.fit->data;
    double slope = slope_of(data, first);
    for (size_t i = first + 1; i <= last; i++) {
        double next = slope_of(data, i);
        set_row(&moments, i, width_of(data, i - 1), width_of(data, i), next - slope);
        slope = next;
    }
    return true;
}

/* One end, seen from outside: `inward` and `outward` are `upper` and `lower` on the left. */
typedef struct {
    size_t point, next, third;
    size_t interval;
    double sign;
    double *inward, *outward;
} Side;

static Side side_of(const Tridiagonal *system, int right)
{
    size_t last = system->count - 1;
    return right ? (Side){last, last - 1, last - 2, last - 1, -1, system->lower, system->upper}
                 : (Side){0, 1, 2, 0, 1, system->upper, system->lower};
}

static bool is_quadratic(const Fit *fit)
{
    return fit->settings.degree == 2;
}

static bool is_not_a_knot(const Fit *fit, int right)
{
    Ends ends = fit->settings.ends;
    return !fit->settings.end[right].given &&
           (ends == ENDS_NOT_A_KNOT || (ends == ENDS_DEFAULT && is_quadratic(fit)));
}

/* A cubic's not-a-knot end needs an inner point of its own. Without one, and for a quadratic, the
 * end interval is one parabola. */
static bool drops_knot(const Fit *fit, int right)
{
    return is_not_a_knot(fit, right) && !is_quadratic(fit) &&
           fit->data.count >= (fit->settings.end[!right].given ? 3U : 4U);
}

static void set_end_row(const Moments *moments, int right)
{
    const Fit *fit = moments->fit;
    const Tridiagonal *system = &moments->system;
    const End *end = &fit->settings.end[right];
    Side side = side_of(system, right);
    double width = width_of(&fit->data, side.interval);
    side.inward[side.point] = side.outward[side.point] = 0;
    system->sum[side.point] = 1;
    system->right[side.point] = end->given == END_D2 ? end->derivative[2] : 0;
    if (end->given == END_D1) {
        side.inward[side.point] = width;
        system->sum[side.point] = moments->weight * width;
        system->right[side.point] = 2 * moments->weight * side.sign *
                                    (slope_of(&fit->data, side.interval) - end->derivative[1]);
    } else if (drops_knot(fit, right)) { /* the end's moment is eliminated from the next row */
        double inner = side.inward[side.next];
        side.outward[side.next] = 0;
        side.inward[side.next] = inner - width;
        system->sum[side.next] = 3 * inner;
        system->right[side.next] *= inner / (width + inner);
    } else if (is_not_a_knot(fit, right) &&
               (fit->data.count > 2 || fit->settings.end[!right].given)) {
        side.inward[side.point] = -1;
        system->sum[side.point] = 0;
    }
}

/* Of the two equations that hold the end's moment, uses the one that magnifies no error. */
static void restore_end_moment(const Data *data, const Tridiagonal *system, int right)
{
    Side side = side_of(system, right);
    size_t second = right ? side.interval - 1 : 1;
    double *moment = system->right, next = moment[side.next], third = moment[side.third];
    double width = width_of(data, side.interval), inner = width_of(data, second);
    double change = side.sign * (slope_of(data, second) - slope_of(data, side.interval));
    moment[side.point] = width <= inner
                             ? next + (next - third) * (width / inner)
                             : (6 * change - 2 * (width + inner) * next - inner * third) / width;
}

/* The system lives in four arrays with a place for each point. It leaves the moments in the third.
 */
static void solve_moments(const Fit *fit, double *const room[4])
{
    const Data *data = &fit->data;
    size_t last = data->count - 1;
    Moments moments = {
        fit, {data->count, room[0], room[1], room[3], room[2]}, is_quadratic(fit) ? 4 : 3};
    Tridiagonal *system = &moments.system;
    parallel_for(fit->settings.jobs, last - 1, POINTS_PER_JOB, set_inner_rows, &moments);
    if (fit->settings.ends == ENDS_PERIODIC) {
        set_row(&moments, 0, width_of(data, last - 1), width_of(data, 0),
                slope_of(data, 0) - slope_of(data, last - 1));
        system->count = last;
        cyclic_solve(system);
        system->right[last] = system->right[0];
        return;
    }
    for (int right = 0; right < 2; right++)
        set_end_row(&moments, right);
    (last >= WINDOW ? tridiagonal_solve_from_both_ends : tridiagonal_solve)(system);
    for (int right = 0; right < 2; right++)
        if (drops_knot(fit, right))
            restore_end_moment(data, system, right);
}

/* `moment` starts with that of point `first`, and may be the spline's own row of them. */
static void set_cubic_pieces(const Fit *fit, size_t first, size_t last, const double *moment)
{
    const Data *data = &fit->data;
    for (size_t i = first; i < last; i++, moment++) {
        double width = width_of(data, i);
        set_cubic(&fit->spline, i, data->t[i],
                  (double[]){data->y[i],
                             slope_of(data, i) - width * (2 * moment[0] + moment[1]) / 6, moment[0],
                             (moment[1] - moment[0]) / width});
    }
}

static bool solve_windows(void *context, size_t first_window, size_t last_window)
{
    const Fit *fit = context;
    size_t pieces = fit->spline.pieces;
    double *block = memory_resize(NULL, WINDOW_ROOM, 4 * sizeof(double)), *room[4];
    if (!block)
        return false;
    for (size_t k = 0; k < 4; k++)
        room[k] = block + k * WINDOW_ROOM;
    for (size_t first = first_window * WINDOW; first < last_window * WINDOW; first += WINDOW) {
        size_t last = fewer(first + WINDOW, pieces), from = first - fewer(first, OVERLAP),
               to = fewer(last + OVERLAP, pieces);
        Fit window = {
            .data = {.count = to - from + 1, .t = fit->data.t + from, .y = fit->data.y + from},
            .settings = fit->settings};
        window.settings.jobs = 1;
        for (int right = 0; right < 2; right++)
            if (right ? to < pieces : from > 0)
                window.settings.end[right] = (End){.given = END_D2};
        solve_moments(&window, room);
        set_cubic_pieces(fit, first, last, room[2] + (first - from));
        if (last == pieces)
            fit->spline.derivative[2][last] = room[2][last - from];
    }
    free(block);
    return true;
}

static bool fit_cubic(Fit *fit)
{
    size_t last = fit->data.count - 1;
    if (!fit_create(fit, 3, last))
        return false;
    if (last <= POINTS_PER_JOB || fit->settings.ends == ENDS_PERIODIC) {
        solve_moments(fit, fit->spline.derivative);
        set_cubic_pieces(fit, 0, last, fit->spline.derivative[2]);
    } else if (!parallel_for(fit->settings.jobs, (last + WINDOW - 1) / WINDOW,
                             POINTS_PER_JOB / WINDOW, solve_windows, fit)) {
        return FAIL_MEMORY(&fit->problem);
    }
    double last_moment = fit->spline.derivative[2][last];
    finish_pieces(&fit->spline, last, fit->data.t[last], fit->data.y[last]);
    fit->spline.derivative[2][last] = last_moment;
    record_l2_norm(fit);
    return true;
}

static void set_parabola(const Spline *spline, size_t row, double t, const double derivative[3])
{
    spline->breaks[row] = t;
    for (int k = 0; k < 3; k++)
        spline->derivative[k][row] = derivative[k];
}

/* There is a break at each point as well as at each knot, so that the points come back exactly.
 * The moments move to the upper half of their array, where no row overtakes them. */
static bool fit_quadratic(Fit *fit)
{
    const Data *data = &fit->data;
    size_t last = data->count - 1, row = 0;
    if (!fit_create(fit, 2, 2 * last))
        return false;
    Spline *spline = &fit->spline;
    double *const *d = fit->spline.derivative;
    solve_moments(fit, (double *[]){d[0], d[1], d[2], spline->breaks});
    const double *moment =
        memmove(spline->derivative[2] + last, spline->derivative[2], data->count * sizeof(double));
    for (size_t i = 0; i < last; i++) {
        double left = moment[i], right = moment[i + 1], width = width_of(data, i);
        double knot = data->t[i] + width / 2, half = knot - data->t[i];
        double slope = slope_of(data, i) - width * (3 * left + right) / 8;
        set_parabola(spline, row++, data->t[i], (double[]){data->y[i], slope, left});
        if (knot > data->t[i] && knot < data->t[i + 1])
            set_parabola(spline, row++, knot,
                         (double[]){data->y[i] + half * (slope + half * left / 2),
                                    slope + half * left, right});
    }
    finish_pieces(spline, row, data->t[last], data->y[last]);
    return true;
}

static bool fit_high_degree(Fit *fit)
{
    const Data *data = &fit->data;
    Collocation system;
    double *coefficients = fit_doubles(fit, data->count + MAX_DEGREE);
    if (!coefficients || !fit_through_points(fit, fit->settings.degree) ||
        !collocation_create(&system, &fit->scratch, data, &fit->settings, &fit->problem))
        return false;
    if (!collocation_solve(&system, data->y, coefficients))
        return collocation_refuse(&fit->problem);
    for (size_t i = 0, cursor = 0; i < data->count; i++) {
        double derivative[MAX_DEGREE + 1];
        collocation_evaluate(&system, coefficients, data->t[i], &cursor, derivative);
        for (int k = 1; k <= fit->spline.degree; k++)
            fit->spline.derivative[k][i] = derivative[k];
    }
    return true;
}

static bool fit_of_degree(Fit *fit, int degree)
{
    if (has_other_norm(&fit->settings))
        return fit_least_norm_freely(fit);
    if (degree > 3)
        return fit_high_degree(fit);
    return degree == 2 ? fit_quadratic(fit) : fit_cubic(fit);
}

static bool fit_natural(Fit *fit)
{
    int degree = fit->settings.degree;
    if (degree == 1)
        return fit_chords(fit);
    if (!fit_of_degree(fit, degree))
        return false;
    /* What was prescribed is printed as it was given, not as it came back from the solver. */
    for (int right = 0; right < 2; right++) {
        const End *end = &fit->settings.end[right];
        int order = end->given == END_D1 ? 1 : 2;
        if (end->given)
            fit->spline.derivative[order][right ? fit->spline.pieces : 0] = end->derivative[order];
    }
    return true;
}

const Method method_natural = {
    .name = "natural",
    .summary = "through the points, with the least bending",
    .takes = TAKES_DEGREE | TAKES_CURVE | TAKES_PERIOD | TAKES_NORM,
    .degrees = DEGREE_BIT(1) | DEGREE_BIT(2) | DEGREE_BIT(3) | DEGREE_BIT(5) | DEGREE_BIT(7),
    .ends = ENDS_BIT(ENDS_NATURAL) | ENDS_BIT(ENDS_NOT_A_KNOT) | ENDS_BIT(ENDS_PERIODIC),
    .conditions = END_D1 | END_D2,
    .promises = PROMISES_DATA,
    .continuity = CONTINUITY_FULL,
    .check = check_natural,
    .fit = fit_natural,
};
