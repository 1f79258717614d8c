#include "read/matrix.h"

#include "read/cell.h"
#include "read/records/record.h"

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
static const double *take_numeric_header(const Frame *frame, Selection *rows,
                                         const Listener *listener)
{
    size_t count = frame->rows.stride;
    const double *heading = frame->rows.values + selected_row(rows, 0) * count;
    double x[3];
    if (rows->count < LENGTH(x) || !is_strictly_ordered(heading, count))
        return NULL;
    for (size_t i = 0; i < LENGTH(x); i++)
        x[i] = frame->rows.key[0].value[selected_row(rows, i)];
    if (is_strictly_ordered(x, LENGTH(x)) && x[0] != (double)count)
        warn_at(listener, frame_line(frame, selected_row(rows, 0)),
                "this row is taken as the header, with y after the corner; leave the corner empty "
                "to say so, or put a line of names above it");
    *rows = (Selection){rows->count - 1, rows->first + 1, rows->row ? rows->row + 1 : NULL};
    return heading;
}

static bool read_heading(const Layout *layout, double *heading, size_t count, Problem *problem)
{
    size_t numbers = 0;
    const char *odd = "";
    Span common = {"", 0};
    for (size_t j = 0; j < count; j++) {
        const char *name = layout->columns[1 + j].name;
        Span unit, number = cell_without_unit(span_of(name), &unit);
        common = j ? common : unit;
        if (cell_kind(span_of(name), false) == CELL_DATE)
            return FAIL_AT_LINE(problem, layout->header.line,
                                "a grid's x and y cannot be dates; give them as numbers");
        if (span_equal(unit, common) && record_read_number(layout, number, &heading[j]))
            numbers++;
        else
            odd = name;
    }
    for (size_t j = 0; numbers < count && j < count; j++)
        heading[j] = (double)(j + 1);
    return numbers == count || 2 * numbers < count ||
           FAIL_AT_LINE(problem, layout->header.line,
                        "\"%.60s\" is not a number, as the other y in this header are; correct it",
                        odd);
}

const double *matrix_heading(const Input *input, Selection *rows, Arena *arena,
                             const Listener *listener, Problem *problem)
{
    const Layout *layout = &input->layout;
    const double *numeric =
        layout->header.line ? NULL : take_numeric_header(&input->frame, rows, listener);
    double *heading = arena_doubles(arena, input->frame.rows.stride);
    bool read = (heading || FAIL_MEMORY(problem)) &&
                (layout->named <= layout->width || layout->options->columns ||
                 FAIL_ADVISING(problem, frame_line(&input->frame, selected_row(rows, 0)),
                               ADVISE_CHECK_COLUMNS, "",
                               "the grid has a hole: this row has %zu columns and the header %zu",
                               layout->width, layout->named)) &&
                read_heading(layout, heading, input->frame.rows.stride, problem);
    return !read ? NULL : numeric ? numeric : heading;
}
