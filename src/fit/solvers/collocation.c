#include "fit/solvers/collocation.h"

#include <string.h>

typedef double Basis[MAX_DEGREE + 1][MAX_DEGREE + 1];

/* The first B-spline that is not zero just right of x. */
static size_t first_spline(const Collocation *system, double x, size_t hint)
{
    return locate(system->knots + system->degree, system->count - (size_t)system->degree, x, hint);
}

/* basis[d][j] is the j-th B-spline of degree d that is not zero at x (Cox and de Boor). */
static void evaluate_basis(const Collocation *system, size_t first, double x, Basis basis)
{
    const double *left = system->knots + first + system->degree;
    basis[0][0] = 1;
    for (int d = 1; d <= system->degree; d++) {
        double carried = 0;
        for (int j = 0; j < d; j++) {
            double from = left[j + 1 - d], to = left[j + 1];
            double share = basis[d - 1][j] / (to - from);
            basis[d][j] = carried + (to - x) * share;
            carried = (x - from) * share;
        }
        basis[d][d] = carried;
    }
}

/* Coefficient j of a derivative is this times the difference of two of the derivative before. */
static double difference_factor(const Collocation *system, int order, size_t j)
{
    const double *knots = system->knots + j;
    return (system->degree + 1 - order) / (knots[system->degree + 1] - knots[order]);
}

typedef struct {
    size_t first, length;
    double entry[MAX_DEGREE + 1];
    double right; /* of an end row */
} Row;

static Row end_row(const Collocation *system, const EndRow *condition, int right)
{
    Row row = {.length = (size_t)condition->order + 1, .entry = {1}, .right = condition->value};
    row.first = right ? system->count - row.length - condition->index : condition->index;
    for (int order = condition->order; order > 0; order--) {
        for (size_t j = (size_t)(condition->order - order) + 1; j-- > 0;) {
            double weight = row.entry[j] * difference_factor(system, order, row.first + j);
            row.entry[j + 1] += weight;
            row.entry[j] = -weight;
        }
    }
    double size = extent_magnitude(extent_of(row.entry, row.length));
    for (size_t j = 0; j < row.length; j++)
        row.entry[j] /= size;
    row.right /= size;
    return row;
}

/* Rows run: the first point, the left end's conditions, the inner points, the right end's
 * conditions, the last point. Returns the point of a row, or NO_POINT and the condition's row. */
static size_t row_source(const Collocation *system, size_t index, Row *row)
{
    size_t from_right = system->matrix.count - 1 - index;
    if (index > 0 && index <= system->end_count[0])
        *row = end_row(system, &system->end_rows[0][index - 1], 0);
    else if (from_right > 0 && from_right <= system->end_count[1])
        *row = end_row(system, &system->end_rows[1][from_right - 1], 1);
    else if (index == 0)
        return 0;
    else
        return index - system->end_count[0] - (from_right == 0 ? system->end_count[1] : 0);
    return NO_POINT;
}

static Row matrix_row(const Collocation *system, size_t index, size_t *cursor)
{
    Row row = {0};
    size_t point = row_source(system, index, &row);
    if (point == NO_POINT)
        return row;
    Basis basis;
    row.first = *cursor = first_spline(system, system->t[point], *cursor);
    row.length = (size_t)system->degree + 1;
    evaluate_basis(system, row.first, system->t[point], basis);
    memcpy(row.entry, basis[system->degree], row.length * sizeof(double));
    return row;
}

/* A periodic system is a band with corners. Taking rows and columns from both ends in turn folds
 * it into a plain band of twice the width. */
static size_t row_position(const Collocation *system, size_t index)
{
    size_t size = system->matrix.count;
    if (!system->periodic)
        return index;
    return 2 * index < size ? 2 * index : 2 * (size - 1 - index) + 1;
}

static size_t column_position(const Collocation *system, size_t spline)
{
    size_t size = system->matrix.count, centre = (size_t)system->degree / 2;
    return system->periodic && size > 0
               ? row_position(system, (spline + centre * (size - 1)) % size)
               : spline;
}

/* Once to find the width of the band, and once to fill it. */
static void visit_rows(Collocation *system, bool fill)
{
    Banded *matrix = &system->matrix;
    for (size_t index = 0, cursor = 0; index < matrix->count; index++) {
        Row row = matrix_row(system, index, &cursor);
        size_t i = row_position(system, index);
        for (size_t k = 0; k < row.length; k++) {
            size_t j = column_position(system, row.first + k);
            if (row.entry[k] == 0)
                continue;
            if (fill)
                banded_row(matrix, i)[j] += row.entry[k];
            else if (i > j + matrix->below)
                matrix->below = i - j;
            else if (j > i + matrix->above)
                matrix->above = j - i;
        }
    }
}

/* Least bending makes the derivatives from `half` to 2 half - 2 vanish, and a prescribed
 * derivative k frees derivative 2 half - 1 - k. Successive orders are stated as successive
 * coefficients of the lowest, which keeps the rows apart even on a tiny end interval. */
static void add_natural_rows(Collocation *system, int right, int prescribed)
{
    int half = (system->degree + 1) / 2;
    EndRow row = {.order = half};
    for (int order = half; order <= 2 * half - 2; order++) {
        if (order == system->degree - prescribed) {
            row = (EndRow){.order = order + 1};
        } else {
            system->end_rows[right][system->end_count[right]++] = row;
            row.index++;
        }
    }
}

/* Chooses the conditions and the degree. Returns how many candidates for a knot to pass over at
 * the left end. */
static size_t choose_rows(Collocation *system, const Settings *settings)
{
    int prescribed[2] = {0, 0};
    for (int right = 0; right < 2; right++) {
        const End *end = &settings->end[right];
        if (end->given) {
            prescribed[right] = end->given == END_D1 ? 1 : 2;
            system->end_rows[right][system->end_count[right]++] =
                (EndRow){prescribed[right], 0, end->derivative[prescribed[right]]};
        }
    }
    size_t degree = (size_t)system->degree;
    size_t conditions = system->points + system->end_count[0] + system->end_count[1];
    bool natural = settings->ends != ENDS_NOT_A_KNOT;
    if (conditions <= (natural ? (degree + 1) / 2 : degree))
        system->degree = (int)conditions - 1;
    else
        for (int right = 0; natural && right < 2; right++)
            add_natural_rows(system, right, prescribed[right]);
    system->count = system->points + system->end_count[0] + system->end_count[1];
    return degree / 2 - system->end_count[0];
}

static void place_knots(const Collocation *system, size_t passed, bool midpoints)
{
    const double *t = system->t;
    size_t order = (size_t)system->degree + 1;
    for (size_t i = 0; i < order; i++) {
        system->knots[i] = t[0];
        system->knots[system->count + i] = t[system->points - 1];
    }
    for (size_t i = order; i < system->count; i++) {
        const double *interval = t + (i - order) + passed;
        system->knots[i] = midpoints ? interval[0] + (interval[1] - interval[0]) / 2 : interval[1];
    }
}

static void place_periodic_knots(const Collocation *system)
{
    size_t degree = (size_t)system->degree, intervals = system->points - 1;
    double *knots = system->knots, period = system->t[intervals] - system->t[0];
    memcpy(knots + degree, system->t, system->points * sizeof(double));
    for (size_t i = 1; i <= degree; i++) {
        knots[degree - i] = knots[degree - i + intervals] - period;
        knots[system->count + i] = knots[degree + i] + period;
    }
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
    if (!system->knots || !system->work)
        return FAIL_MEMORY(problem);
    Banded *matrix = &system->matrix;
    if (system->periodic) {
        matrix->count = data->count - 1;
        system->count = matrix->count + (size_t)system->degree;
        place_periodic_knots(system);
    } else {
        place_knots(system, choose_rows(system, settings), settings->degree % 2 == 0);
        matrix->count = system->count;
    }
    visit_rows(system, false);
    if (!banded_create(matrix, arena, matrix->count, matrix->below, matrix->above))
        return FAIL_MEMORY(problem);
    visit_rows(system, true);
    return banded_factor(matrix) ||
           FAIL(problem,
                "the points and end conditions do not determine a spline of degree %d; "
                "look for nearly equal t, or try a lower degree",
                settings->degree);
}

void collocation_solve(const Collocation *system, const double *y, double *coefficients)
{
    for (size_t index = 0; index < system->matrix.count; index++) {
        Row row = {0};
        size_t point = row_source(system, index, &row);
        system->work[row_position(system, index)] = point == NO_POINT ? row.right : y[point];
    }
    banded_solve(&system->matrix, system->work);
    for (size_t j = 0; j < system->count; j++)
        coefficients[j] = system->work[column_position(system, j)];
}

void collocation_evaluate(const Collocation *system, const double *coefficients, double x,
                          size_t *cursor, double derivative[MAX_DEGREE + 1])
{
    size_t first = *cursor = first_spline(system, x, *cursor);
    Basis basis;
    double local[MAX_DEGREE + 1];
    evaluate_basis(system, first, x, basis);
    memcpy(local, coefficients + first, ((size_t)system->degree + 1) * sizeof(double));
    for (int order = 0; order <= MAX_DEGREE; order++) {
        int degree = system->degree - order;
        derivative[order] = 0;
        for (int j = 0; j <= degree; j++) {
            if (order > 0)
                local[j] =
                    (local[j + 1] - local[j]) * difference_factor(system, order, first + (size_t)j);
            derivative[order] += local[j] * basis[degree][j];
        }
    }
}
