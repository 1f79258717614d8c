#include "fit/solvers/collocation.h"

#include "fit/solvers/bspline.h"

#include <string.h>

#define NO_ROW SIZE_MAX
#define GREATEST_UNCERTAINTY 1e-6

static Data mesh_of(const Collocation *system)
{
    return (Data){.count = system->points, .t = system->t, .y = system->y};
}

static const double *breaks_of(const Collocation *system)
{
    return system->knots + system->degree;
}

static size_t piece_at(const Collocation *system, double x, size_t interval)
{
    size_t pieces = system->count - (size_t)system->degree;
    return locate(breaks_of(system), pieces, x,
                  fewer(interval - fewer(interval, system->passed), pieces - 1));
}

/* The knots of f'' around a piece. Periodic ones are sums of widths, since adding the period to
 * a small t would round it. */
static LocalKnots knots_around(const Collocation *system, size_t piece)
{
    LocalKnots knots = {.degree = system->degree - 2};
    const double *left = breaks_of(system) + piece;
    size_t period = system->points - 1;
    Data mesh = mesh_of(system);
    knots.after[0] = left[1] - left[0];
    for (size_t k = 1; k <= (size_t)knots.degree; k++) {
        if (system->periodic) {
            knots.before[k] =
                knots.before[k - 1] + width_of(&mesh, (piece + k * (period - 1)) % period);
            knots.after[k] = knots.after[k - 1] + width_of(&mesh, (piece + k) % period);
        } else {
            knots.before[k] = left[0] - *(left - k);
            knots.after[k] = left[k + 1] - left[0];
        }
    }
    return knots;
}

/* A periodic system is a band with corners. Taking rows and columns from both ends in turn folds
 * it into a plain band of twice the width. */
static size_t folded(size_t index, size_t size)
{
    index %= size;
    return 2 * index < size ? 2 * index : 2 * (size - 1 - index) + 1;
}

static size_t column_of(const Collocation *system, size_t spline)
{
    size_t size = system->matrix.count, centre = (size_t)system->degree / 2 - 1;
    return system->periodic ? folded(spline + centre * (size - 1), size) : spline;
}

static const EndRow *prescribed_slope(const Collocation *system, int right)
{
    size_t count = system->end_count[right];
    const EndRow *innermost = count > 0 ? &system->end_rows[right][count - 1] : NULL;
    return innermost && innermost->order == 1 ? innermost : NULL;
}

/* Rows run: the left end's conditions, the inner points, the right end's conditions. A prescribed
 * slope gives an end point a row like that of an inner one. */
static size_t row_of_point(const Collocation *system, size_t point)
{
    if (system->periodic)
        return folded(point, system->matrix.count);
    bool inner = point > 0 && point + 1 < system->points;
    return inner || prescribed_slope(system, point > 0) ? system->end_count[0] + point - 1 : NO_ROW;
}

static size_t row_of_condition(const Collocation *system, int right, size_t k)
{
    return right ? system->matrix.count - 1 - k : k;
}

/* The inverse of the area under a point's hat function. It scales the row's sum to 1. */
static double row_scale(const Collocation *system, size_t point)
{
    Data mesh = mesh_of(system);
    size_t last = system->points - 1;
    if (system->periodic && (point == 0 || point == last))
        return 2 / (width_of(&mesh, 0) + width_of(&mesh, last - 1));
    return 2 / (mesh.t[fewer(point + 1, last)] - mesh.t[point - (point > 0)]);
}

/* Adds to a row. Until the matrix has room for entries, this only widens its band. */
static void add_entries(Collocation *system, size_t row, size_t first, const double *entry,
                        size_t count)
{
    Banded *matrix = &system->matrix;
    for (size_t k = 0; row != NO_ROW && k < count; k++) {
        size_t column = column_of(system, first + k);
        if (matrix->entries)
            banded_row(matrix, row)[column] += entry[k];
        else if (row > column + matrix->below)
            matrix->below = row - column;
        else if (column > row + matrix->above)
            matrix->above = column - row;
    }
}

/* A condition on a derivative of order 2 or more is a difference of coefficients. */
static void add_condition(Collocation *system, int right, size_t k)
{
    const EndRow *condition = &system->end_rows[right][k];
    size_t length = (size_t)condition->order - 1;
    size_t first = right ? system->matrix.count - length - condition->index : condition->index;
    double entry[MAX_DEGREE + 1] = {1};
    for (int order = condition->order; order > 2; order--) {
        for (size_t j = (size_t)(condition->order - order) + 1; j-- > 0;) {
            const double *knots = system->knots + first + j;
            double weight = entry[j] / (knots[system->degree + 1] - knots[order]);
            entry[j + 1] += weight;
            entry[j] = -weight;
        }
    }
    double size = extent_magnitude(extent_of(entry, length));
    for (size_t j = 0; j < length; j++)
        entry[j] /= size;
    add_entries(system, row_of_condition(system, right, k), first, entry, length);
}

/* Adds an interval's share to the rows of both its ends, one piece at a time. */
static void add_interval(Collocation *system, size_t i)
{
    const double *t = system->t + i, *breaks = breaks_of(system);
    double width = t[1] - t[0], integral[2][MAX_DEGREE + 1] = {{0}};
    double falling = row_scale(system, i) / width, rising = row_scale(system, i + 1) / width;
    for (size_t piece = piece_at(system, t[0], i); breaks[piece] < t[1]; piece++) {
        double from = larger(t[0], breaks[piece]), to = smaller(t[1], breaks[piece + 1]);
        if (system->matrix.entries) {
            LocalKnots knots = knots_around(system, piece);
            WeightedPart part = {from - breaks[piece],
                                 to - from,
                                 {{(t[1] - from) * falling, (t[1] - to) * falling},
                                  {(from - t[0]) * rising, (to - t[0]) * rising}}};
            bspline_integrals(&knots, &part, integral);
        }
        for (size_t k = 0; k < 2; k++)
            add_entries(system, row_of_point(system, i + k), piece, integral[k],
                        (size_t)system->degree - 1);
    }
}

static void add_rows(Collocation *system)
{
    for (int right = 0; right < 2; right++)
        for (size_t k = 0; k < system->end_count[right]; k++)
            if (system->end_rows[right][k].order > 1)
                add_condition(system, right, k);
    for (size_t i = 0; i + 1 < system->points; i++)
        add_interval(system, i);
}

static void append_condition(Collocation *system, int right, EndRow row)
{
    system->end_rows[right][system->end_count[right]++] = row;
}

/* Least bending makes the derivatives from `half` to 2 half - 2 vanish, and a prescribed
 * derivative k frees derivative 2 half - 1 - k. Successive orders are stated as successive
 * coefficients of the lowest, which keeps the rows apart even on a tiny end interval. */
static void append_natural_conditions(Collocation *system, int right, int prescribed)
{
    int half = (system->degree + 1) / 2;
    EndRow row = {.order = half};
    for (int order = half; order <= 2 * half - 2; order++) {
        if (order == system->degree - prescribed) {
            row = (EndRow){.order = order + 1};
        } else {
            append_condition(system, right, row);
            row.index++;
        }
    }
}

/* Too few points get the polynomial through them. A line is a parabola with f'' = 0. */
static void choose_conditions(Collocation *system, const Settings *settings)
{
    const End *end = settings->end;
    size_t degree = (size_t)system->degree;
    size_t conditions = system->points + (end[0].given != 0) + (end[1].given != 0);
    bool natural = settings->ends != ENDS_NOT_A_KNOT;
    bool polynomial = conditions <= (natural ? (degree + 1) / 2 : degree);
    if (polynomial)
        system->degree = conditions > 2 ? (int)conditions - 1 : 2;
    if (conditions == 2)
        append_condition(system, 0, (EndRow){.order = 2});
    for (int right = 0; right < 2; right++) {
        int prescribed = !end[right].given ? 0 : end[right].given == END_D1 ? 1 : 2;
        if (natural && !polynomial)
            append_natural_conditions(system, right, prescribed);
        if (prescribed)
            append_condition(system, right,
                             (EndRow){prescribed, 0, end[right].derivative[prescribed]});
    }
}

static void place_knots(Collocation *system)
{
    const double *t = system->t;
    size_t order = (size_t)system->degree + 1;
    system->passed = system->periodic ? 0 : (order - 1) / 2 - system->end_count[0];
    for (size_t i = 0; i < order; i++) {
        system->knots[i] = t[0];
        system->knots[system->count + i] = t[system->points - 1];
    }
    for (size_t i = order; i < system->count; i++) {
        const double *interval = t + (i - order) + system->passed;
        system->knots[i] = order % 2 ? interval[0] + (interval[1] - interval[0]) / 2 : interval[1];
    }
}

bool collocation_refuse(Problem *problem)
{
    return FAIL_WITH_REMEDY(problem, NO_POINT, REMEDY_LOWER_DEGREE,
                            "t is spaced so unevenly that rounding errors would decide a spline "
                            "of this degree");
}

bool collocation_create(Collocation *system, Arena *arena, const Data *data,
                        const Settings *settings, Problem *problem)
{
    *system = (Collocation){.t = data->t,
                            .points = data->count,
                            .degree = settings->degree,
                            .periodic = settings->ends == ENDS_PERIODIC};
    system->knots = arena_doubles(arena, data->count + (size_t)2 * MAX_DEGREE);
    system->work = arena_doubles(arena, data->count + MAX_DEGREE);
    system->y = arena_doubles(arena, data->count);
    if (!system->knots || !system->work || !system->y)
        return FAIL_MEMORY(problem);
    Banded *matrix = &system->matrix;
    if (system->periodic) {
        matrix->count = data->count - 1;
        system->count = matrix->count + (size_t)system->degree;
    } else {
        choose_conditions(system, settings);
        system->count = data->count + system->end_count[0] + system->end_count[1];
        matrix->count = system->count - 2;
    }
    place_knots(system);
    add_rows(system);
    if (!banded_create(matrix, arena, matrix->count, matrix->below, matrix->above))
        return FAIL_MEMORY(problem);
    add_rows(system);
    matrix->totally_positive = settings->ends == ENDS_NOT_A_KNOT;
    return banded_factor(matrix) || collocation_refuse(problem);
}

/* Whether the points, and any prescribed slopes and f'', are those of a line to within rounding. */
static bool is_line(const Collocation *system)
{
    const double *t = system->t, *y = system->y;
    size_t last = system->points - 1;
    double span = t[last] - t[0], slope = (y[last] - y[0]) / span;
    double first_error = 2 * DBL_EPSILON * (fabs(y[0]) + fabs(slope * t[0]));
    double slope_error =
        (first_error + 2 * DBL_EPSILON * (fabs(y[last]) + fabs(slope * t[last]))) / span;
    for (size_t i = 1; i < last; i++)
        if (fabs(y[i] - y[0] - slope * (t[i] - t[0])) > first_error + slope_error * (t[i] - t[0]))
            return false;
    for (int right = 0; right < 2; right++) {
        for (size_t k = 0; k < system->end_count[right]; k++) {
            const EndRow *row = &system->end_rows[right][k];
            if (row->order == 1 ? fabs(row->value - slope) > slope_error : row->value != 0)
                return false;
        }
    }
    return true;
}

/* The most that rounding can have changed a slope, with the alternating sign that does the most
 * harm. Equal values were rounded alike. */
static double slope_rounding(const Data *data, size_t i)
{
    const double *y = data->y + i;
    double error = y[0] == y[1] ? 0 : DBL_EPSILON / 2 * (fabs(y[0]) + fabs(y[1]));
    return (i % 2 ? error : -error) / width_of(data, i);
}

/* Sets the right side to the changes of these slopes from one interval to the next. */
static void set_changes(const Collocation *system, double (*slope)(const Data *, size_t))
{
    Data data = mesh_of(system);
    memset(system->work, 0, system->matrix.count * sizeof(double));
    double before = system->periodic ? slope(&data, data.count - 2) : 0;
    for (size_t i = 0; i < data.count - system->periodic; i++) {
        double after = i + 1 < data.count ? slope(&data, i) : 0;
        size_t row = row_of_point(system, i);
        if (row != NO_ROW)
            system->work[row] = (after - before) * row_scale(system, i);
        before = after;
    }
}

static void add_prescribed_values(const Collocation *system)
{
    for (int right = 0; right < 2; right++) {
        double per_slope = right ? row_scale(system, system->points - 1) : -row_scale(system, 0);
        for (size_t k = 0; k < system->end_count[right]; k++) {
            const EndRow *row = &system->end_rows[right][k];
            system->work[row_of_condition(system, right, k)] +=
                row->value * (row->order == 1 ? per_slope : 1);
        }
    }
}

/* Solves again for the rounding errors alone. f'' moves a piece from its chord by about the mean
 * of its coefficients there, times an eighth of the squared width. */
static bool is_accurate(const Collocation *system, const double *coefficients)
{
    set_changes(system, slope_rounding);
    banded_solve(&system->matrix, system->work);
    double size = extent_magnitude(extent_of(system->y, system->points));
    const double *breaks = breaks_of(system);
    for (size_t piece = 0; piece + (size_t)system->degree < system->count; piece++) {
        double width = breaks[piece + 1] - breaks[piece], error = 0, bend = 0;
        for (size_t j = piece; j < piece + (size_t)system->degree - 1; j++) {
            error += fabs(system->work[column_of(system, j)]);
            bend += fabs(coefficients[j]);
        }
        double reach = width * width / (8 * (system->degree - 1));
        if (!(error * reach <= GREATEST_UNCERTAINTY * (size + bend * reach)))
            return false;
    }
    return true;
}

bool collocation_solve(const Collocation *system, const double *y, double *coefficients)
{
    memcpy(system->y, y, system->points * sizeof(double));
    if (is_line(system)) {
        memset(coefficients, 0, (system->count - 2) * sizeof(double));
        return true;
    }
    set_changes(system, slope_of);
    add_prescribed_values(system);
    banded_solve(&system->matrix, system->work);
    for (size_t j = 0; j + 2 < system->count; j++)
        coefficients[j] = system->work[column_of(system, j)];
    return is_accurate(system, coefficients);
}

/* The terms of degree 2 and more of a Taylor series, over the distance. */
static double curved_part(const double *derivative, int degree, double distance)
{
    double sum = 0;
    for (int k = degree; k >= 2; k--)
        sum = (sum + derivative[k]) * distance / k;
    return sum;
}

static void higher_derivatives(const Collocation *system, const double *coefficients, size_t piece,
                               double x, double derivative[MAX_DEGREE + 1])
{
    LocalKnots knots = knots_around(system, piece);
    memset(derivative, 0, (MAX_DEGREE + 1) * sizeof(double));
    bspline_derivatives(&knots, coefficients + piece, x - breaks_of(system)[piece], derivative + 2);
}

/* f and f' are those that take the curve through both ends of the interval. It holds at most one
 * knot, where only the highest derivative jumps. */
void collocation_evaluate(const Collocation *system, const double *coefficients, double x,
                          size_t *cursor, double derivative[MAX_DEGREE + 1])
{
    Data data = mesh_of(system);
    size_t i = *cursor = locate(data.t, data.count - 1, x, *cursor);
    size_t piece = piece_at(system, x, i);
    higher_derivatives(system, coefficients, piece, x, derivative);
    const double *breaks = breaks_of(system);
    double rise[2]; /* from the tangent at x to the curve, at either end */
    for (size_t end = 0; end < 2; end++) {
        double distance = data.t[i + end] - x, beyond[MAX_DEGREE + 1];
        rise[end] = distance * curved_part(derivative, system->degree, distance);
        double knot = breaks[piece + end];
        if (knot > data.t[i] && knot < data.t[i + 1]) {
            higher_derivatives(system, coefficients, end ? piece + 1 : piece - 1, knot, beyond);
            double jump = beyond[system->degree] - derivative[system->degree];
            for (int k = 1; k <= system->degree; k++)
                jump *= (data.t[i + end] - knot) / k;
            rise[end] += jump;
        }
    }
    derivative[1] = slope_of(&data, i) - (rise[1] - rise[0]) / width_of(&data, i);
    size_t nearer = data.t[i + 1] - x < x - data.t[i];
    derivative[0] = data.y[i + nearer] - rise[nearer] - derivative[1] * (data.t[i + nearer] - x);
}
