#include "read/matrix.h"

#include "read/cell.h"
#include "read/records/record.h"

typedef struct {
    const Input *input;
    Selection rows;
    const double *heading;
    size_t per_row;
    Arena *arena;
    Problem *problem;
} Matrix;

static double x_of(const Matrix *matrix, size_t i)
{
    return matrix->input->frame.rows.key[0].value[selected_row(&matrix->rows, i)];
}

static const double *first_values(const Matrix *matrix)
{
    return matrix->input->frame.rows.values + selected_row(&matrix->rows, 0) * matrix->per_row;
}

static size_t first_line(const Matrix *matrix)
{
    return frame_line(&matrix->input->frame, selected_row(&matrix->rows, 0));
}

static bool is_strictly_ordered(const double *values, size_t count)
{
    size_t rises = 0, falls = 0;
    for (size_t i = 1; i < count; i++) {
        rises += values[i] > values[i - 1];
        falls += values[i] < values[i - 1];
    }
    return rises + 1 == count || falls + 1 == count;
}

/* A first row of numbers alone is the header if it can be one; its corner is then not used. */
static void take_numeric_header(Matrix *matrix, const Listener *listener)
{
    if (matrix->rows.count < 3 || !is_strictly_ordered(first_values(matrix), matrix->per_row))
        return;
    double first[3] = {x_of(matrix, 0), x_of(matrix, 1), x_of(matrix, 2)};
    if (is_strictly_ordered(first, 3) && first[0] != (double)matrix->per_row)
        warn_at(listener, first_line(matrix),
                "this row is taken as the header, with y after the "
                "corner; leave the corner empty to say so, or put a line of names above it");
    matrix->heading = first_values(matrix);
    matrix->rows = (Selection){matrix->rows.count - 1, matrix->rows.first + 1,
                               matrix->rows.row ? matrix->rows.row + 1 : NULL};
}

static bool read_heading(Matrix *matrix, const Listener *listener)
{
    const Layout *layout = &matrix->input->layout;
    double *heading = arena_doubles(matrix->arena, matrix->per_row);
    if (!heading)
        return FAIL_MEMORY(matrix->problem);
    size_t numbers = 0;
    const char *odd = "";
    Span common = {"", 0};
    if (layout->named > layout->width && !layout->options->columns)
        return FAIL_ADVISING(matrix->problem, first_line(matrix), ADVISE_CHECK_COLUMNS, "",
                             "the grid has a hole: this row has %zu columns and the header %zu",
                             layout->width, layout->named);
    for (size_t j = 0; j < matrix->per_row; j++) {
        const char *name = layout->columns[1 + j].name;
        Span unit, number = cell_without_unit(span_of(name), &unit);
        common = j ? common : unit;
        if (cell_kind(span_of(name), false) == CELL_DATE)
            return FAIL_AT_LINE(matrix->problem, layout->header.line,
                                "a grid's x and y cannot be dates; give them as numbers");
        if (span_equal(unit, common) && record_read_number(layout, number, &heading[j]))
            numbers++;
        else
            odd = name;
    }
    if (numbers < matrix->per_row && 2 * numbers >= matrix->per_row)
        return FAIL_AT_LINE(matrix->problem, layout->header.line,
                            "\"%.60s\" is not a number, as the "
                            "other y in this header are; correct it",
                            odd);
    for (size_t j = 0; numbers < matrix->per_row && j < matrix->per_row; j++)
        heading[j] = (double)(j + 1);
    matrix->heading = heading;
    if (!layout->header.line)
        take_numeric_header(matrix, listener);
    return true;
}

const double *matrix_heading(const Input *input, Selection *rows, Arena *arena,
                             const Listener *listener, Problem *problem)
{
    Matrix matrix = {input, *rows, NULL, input->frame.rows.stride, arena, problem};
    if (!read_heading(&matrix, listener))
        return NULL;
    *rows = matrix.rows;
    return matrix.heading;
}
