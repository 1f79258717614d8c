#include "dataset/grid.h"

#include "base/numeric.h"
#include "spline/spline.h"

#include <stdlib.h>

/* A row holds one node, or in a matrix one for each of the y in `heading`. */
typedef struct {
    const Frame *frame;
    Selection rows;
    const double *heading;
    size_t per_row;
    Arena *arena;
    Problem *problem;
} Nodes;

static double key_of(const Nodes *nodes, size_t key, size_t i)
{
    return nodes->frame->rows.key[key].value[selected_row(&nodes->rows, i)];
}

static const double *values_of(const Nodes *nodes, size_t i)
{
    return nodes->frame->rows.values + selected_row(&nodes->rows, i) * nodes->per_row;
}

static size_t line_of(const Nodes *nodes, size_t i)
{
    return frame_line(nodes->frame, selected_row(&nodes->rows, i));
}

static int compare_doubles(const void *first, const void *second)
{
    double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

/* A grid has no exact origin, so coordinates that lose a part in 1e8 of their span are refused. */
static bool keeps_its_digits(const Nodes *nodes, size_t axis, double span)
{
    const Instants *key = &nodes->frame->rows.key[axis];
    for (size_t i = 0; key->exact && i < nodes->rows.count; i++) {
        Instant instant = instant_at(key, selected_row(&nodes->rows, i));
        if (instant.exact &&
            fabs(exact_to_double(instant.exact - exact_scale(instant.value, 1), 1)) > 1e-8 * span)
            return FAIL_AT_LINE(nodes->problem, line_of(nodes, i),
                                "this %c has more digits than a "
                                "surface can keep; subtract a constant from that column",
                                "xy"[axis]);
    }
    return true;
}

/* The different values of x or y. Grids mostly come in order, where a value repeats the one
 * before it or one scan before; only the others need sorting. */
static bool collect_nodes(const Nodes *nodes, Grid *grid, size_t axis)
{
    bool from_heading = axis == 1 && nodes->heading;
    size_t count = from_heading ? nodes->per_row : nodes->rows.count, kept = 0, scan = 0;
    double *values = grid->nodes[axis] = arena_doubles(nodes->arena, count);
    if (!values)
        return FAIL_MEMORY(nodes->problem);
    for (size_t i = 0; i < count; i++) {
        double value = from_heading ? nodes->heading[i] : key_of(nodes, axis, i);
        if (!from_heading && !scan && i > 0 && value == values[0])
            scan = i;
        if (!scan || value != key_of(nodes, axis, i - scan))
            values[kept++] = value;
    }
    qsort(values, kept, sizeof(double), compare_doubles);
    grid->count[axis] = 1;
    for (size_t i = 1; i < kept; i++)
        if (values[i] != values[i - 1])
            values[grid->count[axis]++] = values[i];
    return from_heading || keeps_its_digits(nodes, axis, values[grid->count[axis] - 1] - values[0]);
}

typedef struct {
    size_t row;   /* that it came from, counted from 1 */
    size_t count; /* of values */
} Origin;

/* Enters each value. Scattered points would need a vast grid, but one that has more cells than
 * there are values has a hole among the first of them, so `cells` may stop there. */
static bool place_values(const Nodes *nodes, const Grid *grid, size_t cells, Duplicates rule,
                         Origin *origins)
{
    size_t cursor[2] = {0, 0};
    for (size_t i = 0; i < nodes->rows.count; i++) {
        double x = key_of(nodes, 0, i);
        cursor[0] = locate(grid->nodes[0], grid->count[0], x, cursor[0]);
        for (size_t j = 0; j < nodes->per_row; j++) {
            double y = nodes->heading ? nodes->heading[j] : key_of(nodes, 1, i);
            double z = values_of(nodes, i)[j];
            cursor[1] = locate(grid->nodes[1], grid->count[1], y, cursor[1]);
            size_t cell = cursor[0] * grid->count[1] + cursor[1];
            if (cell >= cells)
                continue;
            Origin *origin = &origins[cell];
            if (origin->count == 0) {
                origin->row = i + 1;
                grid->z[cell] = z;
            }
            origin->count += isnan(z) ? 0 : 1;
            if (!duplicates_merge(rule, 0, &grid->z[cell], z, 1 / larger((double)origin->count, 1)))
                return FAIL_AT_LINE(nodes->problem, line_of(nodes, i),
                                    "the node x = %s, y = %s is "
                                    "also on line %zu, with another value; choose with "
                                    "--duplicates=mean, first or last",
                                    number_text(x).text, number_text(y).text,
                                    line_of(nodes, origin->row - 1));
        }
    }
    return true;
}

static bool find_holes(const Nodes *nodes, const Grid *grid, size_t cells, const Origin *origins,
                       const char *or_matrix)
{
    for (size_t cell = 0; cell < cells; cell++) {
        if (origins[cell].count > 0)
            continue;
        size_t near = origins[cell].row || cell == 0 ? origins[cell].row : origins[cell - 1].row;
        return FAIL_AT_LINE(nodes->problem, line_of(nodes, near ? near - 1 : 0),
                            "the grid has a "
                            "hole: the node x = %s, y = %s has no value; add it, or leave out that "
                            "x or y%s",
                            number_text(grid->nodes[0][cell / grid->count[1]]).text,
                            number_text(grid->nodes[1][cell % grid->count[1]]).text, or_matrix);
    }
    return true;
}

bool grid_build(Grid *grid, const Frame *frame, const Selection *rows, const double *heading,
                Duplicates duplicates, Arena *arena, Problem *problem)
{
    Nodes nodes = {frame, *rows, heading, frame->rows.stride, arena, problem};
    if (!collect_nodes(&nodes, grid, 0) || !collect_nodes(&nodes, grid, 1))
        return false;
    size_t values = nodes.rows.count * nodes.per_row;
    const char *or_matrix = heading || frame->width <= 3 ? "" : "; a table of z needs --matrix";
    if (values > 3 && grid->count[0] > 2 * values / grid->count[1]) /* most nodes have no value */
        return FAIL_AT_LINE(problem, line_of(&nodes, 0),
                            "these %zu points are scattered over %zu different x and %zu y, and "
                            "splfit fits a surface only to a full grid; "
                            "make one with another tool, such as gmt surface, or round x and y if "
                            "they should repeat%s",
                            values, grid->count[0], grid->count[1], or_matrix);
    size_t cells =
        grid->count[0] > values / grid->count[1] ? values + 1 : grid->count[0] * grid->count[1];
    Arena scratch = {0};
    Origin *origins = arena_zeroed(&scratch, cells, sizeof(Origin));
    grid->z = arena_doubles(arena, cells);
    bool full = (origins && grid->z) ? place_values(&nodes, grid, cells, duplicates, origins) &&
                                           find_holes(&nodes, grid, cells, origins, or_matrix)
                                     : FAIL_MEMORY(problem);
    arena_free(&scratch);
    return full;
}
