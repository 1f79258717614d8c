#include "spline/surface.h"

#include "base/numeric.h"

const int surface_orders[SURFACE_PARTIALS][2] = {{0, 0}, {1, 0}, {0, 1}, {2, 0}, {1, 1},
                                                 {0, 2}, {2, 1}, {1, 2}, {2, 2}};

bool surface_create(Surface *surface, Arena *arena, size_t x_count, size_t y_count)
{
    size_t count = x_count * y_count;
    *surface = (Surface){.count = {x_count, y_count}};
    surface->nodes[0] = arena_doubles(arena, x_count);
    surface->nodes[1] = arena_doubles(arena, y_count);
    double *partials = arena_get(arena, count, SURFACE_PARTIALS * sizeof(double));
    if (!surface->nodes[0] || !surface->nodes[1] || !partials)
        return false;
    for (size_t k = 0; k < SURFACE_PARTIALS; k++)
        surface->partial[k / 3][k % 3] = partials + k * count;
    return true;
}

/* Where a point lies along one direction, and what is asked of that direction. */
typedef struct {
    size_t cell;
    double width, inverse;
    double distance; /* from the cell's left node; from its right one if `beyond` */
    bool beyond;     /* at or past the last node */
    int order, degree;
} Along;

static Along find(const Surface *surface, int direction, double x, Extrapolation outside,
                  size_t *cursor)
{
    const double *nodes = surface->nodes[direction];
    size_t last = surface->count[direction] - 1;
    *cursor = locate(nodes, last + 1, x, *cursor);
    Along along = {.cell = fewer(*cursor, last - 1), .beyond = *cursor == last, .degree = 4};
    along.width = nodes[along.cell + 1] - nodes[along.cell];
    along.inverse = 1 / along.width;
    along.distance = x - nodes[*cursor];
    if (x < nodes[0] || x > nodes[last])
        along.degree = extrapolated_degree(outside, 4);
    return along;
}

static inline double quartic_value(const Along *along, QuarticEnds ends)
{
    static const double inverse[] = {1, 1.0 / 2, 1.0 / 3, 1.0 / 4, 1.0 / 5};
    double d[5] = {ends.value, ends.slope, ends.bend};
    quartic_upper(ends, along->inverse, &d[3], &d[4]);
    if (along->beyond) {
        d[0] = ends.next_value;
        d[1] = ends.next_slope;
        d[2] += along->width * (d[3] + along->width * d[4] / 2);
        d[3] += along->width * d[4];
    }
    double value = 0;
    for (int k = along->degree; k >= along->order; k--)
        value = d[k] + value * (along->distance * inverse[k - along->order]);
    return value;
}

/* One of the three derivatives in y, carried along x on the grid line through `node`. */
static double along_x(const Surface *surface, const Along *x, size_t node, int y_order)
{
    size_t next = node + surface->count[1];
    const double *values = surface->partial[0][y_order], *slopes = surface->partial[1][y_order];
    return quartic_value(x, (QuarticEnds){values[node], values[next], slopes[node], slopes[next],
                                          surface->partial[2][y_order][node]});
}

double surface_value(const Surface *surface, const double point[2], const int order[2],
                     Extrapolation outside, size_t cursor[2])
{
    Along x = find(surface, 0, point[0], outside, &cursor[0]);
    Along y = find(surface, 1, point[1], outside, &cursor[1]);
    if (x.degree < 0 || y.degree < 0)
        return (double)NAN;
    x.order = order[0];
    y.order = order[1];
    size_t node = x.cell * surface->count[1] + y.cell;
    QuarticEnds ends = {along_x(surface, &x, node, 0), along_x(surface, &x, node + 1, 0),
                        along_x(surface, &x, node, 1), along_x(surface, &x, node + 1, 1),
                        along_x(surface, &x, node, 2)};
    return overflow_as_infinity(quartic_value(&y, ends));
}
