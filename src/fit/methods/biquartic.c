/* The tensor product of two quartics (Kobza 1996, section 2): fit along x, then fit the resulting
 * s, s10 and s20 along y. */
#include "fit/method.h"
#include "fit/methods/quartic.h"
#include "fit/overshoot.h"
#include "fit/pieces.h"
#include "fit/solvers/quartic_line.h"

#include <string.h>

/* The three conditions of a line: the slope at either end, and s'' at the first. */
enum { FIRST_SLOPE, LAST_SLOPE, FIRST_MOMENT, CONDITIONS };

typedef struct {
    GridFit *fit;
    QuarticMesh mesh[2];
    /* What Theorem 2 lets be prescribed, NaN where it is not: for each line along x, for each
     * line along y, and at the corners, by the condition in y and then that in x. */
    double *edge[2][CONDITIONS];
    double corner[CONDITIONS][CONDITIONS];
    double *across[3];            /* s, s10 and s20 at each break in x, for every y of the data */
    double *line[4];              /* a line's values, then room for its result */
    double *cross[CONDITIONS][3]; /* a condition in y and its derivatives in x, at each x */
    double stray, stray_at[2];    /* the worst ringing so far, and where */
    bool inaccurate;              /* rounding errors decided a line of values */
} Tensor;

/* Within these bounds no derivative of a surface leaves the range of a double. */
static bool check_magnitudes(GridFit *fit, double size)
{
    bool sound = size == 0 || (size > 1e-100 && size < 1e100);
    for (int axis = 0; axis < 2; axis++) {
        for (size_t i = 0; i + 1 < fit->count[axis]; i++) {
            double width = fit->nodes[axis][i + 1] - fit->nodes[axis][i];
            sound = sound && width > 1e-24 && width < 1e24;
        }
    }
    return sound || FAIL(&fit->problem, "a surface needs spacings within 1e-24 to 1e24 and values "
                                        "within 1e-100 to 1e100; express them in other units");
}

static double *take(double **pool, size_t count)
{
    *pool += count;
    return *pool - count;
}

static bool allocate(Tensor *tensor)
{
    GridFit *fit = tensor->fit;
    size_t longest = 0;
    for (int axis = 0; axis < 2; axis++) {
        size_t breaks = tensor->mesh[axis].break_count;
        size_t count = breaks > fit->count[axis] ? breaks : fit->count[axis];
        longest = count > longest ? count : longest;
    }
    size_t plane = tensor->mesh[0].break_count * fit->count[1];
    size_t lines = (2 * CONDITIONS + 4 + 3 * CONDITIONS) * longest;
    double *pool = arena_doubles(&fit->scratch, lines + 3 * plane);
    if (!pool || !surface_create(&fit->surface, fit->arena, tensor->mesh[0].break_count,
                                 tensor->mesh[1].break_count))
        return FAIL_MEMORY(&fit->problem);
    for (size_t i = 0; i < lines; i++)
        pool[i] = (double)NAN;
    for (int c = 0; c < CONDITIONS; c++) {
        for (int axis = 0; axis < 2; axis++)
            tensor->edge[axis][c] = take(&pool, longest);
        for (int k = 0; k < 3; k++) {
            tensor->cross[c][k] = take(&pool, longest);
            tensor->corner[c][k] = (double)NAN;
        }
    }
    for (int k = 0; k < 4; k++)
        tensor->line[k] = take(&pool, longest);
    for (int k = 0; k < 3; k++)
        tensor->across[k] = take(&pool, plane);
    return true;
}

/* The condition that a derivative at a node is, along one axis; CONDITIONS if it is none. */
static int condition_of(int order, size_t node, size_t count)
{
    if (order == 1 && (node == 0 || node == count - 1))
        return node == 0 ? FIRST_SLOPE : LAST_SLOPE;
    return order == 2 && node == 0 ? FIRST_MOMENT : CONDITIONS;
}

static bool enter_boundary_value(Tensor *tensor, size_t index)
{
    GridFit *fit = tensor->fit;
    const BoundaryValue *given = &fit->boundary[index];
    size_t node[2];
    int condition[2];
    bool allowed = given->order[0] || given->order[1];
    for (int axis = 0; axis < 2; axis++) {
        node[axis] = point_at(&tensor->mesh[axis].mesh, given->point[axis]);
        if (node[axis] == NO_POINT)
            return FAIL_AT_POINT(
                &fit->problem, index,
                "this boundary point is not a node of the grid; give the x and y of a node");
        condition[axis] = condition_of(given->order[axis], node[axis], fit->count[axis]);
        allowed = allowed && (given->order[axis] == 0 || condition[axis] < CONDITIONS);
    }
    if (!allowed)
        return FAIL_AT_POINT(&fit->problem, index,
                             "s%d%d cannot be prescribed at this node; a first derivative belongs "
                             "on the first or last line of its direction, a second on the first",
                             given->order[0], given->order[1]);
    int axis = given->order[0] == 0;
    double *slot = given->order[0] && given->order[1]
                       ? &tensor->corner[condition[1]][condition[0]]
                       : &tensor->edge[axis][condition[axis]][node[!axis]];
    if (!isnan(*slot) && *slot != given->value)
        return FAIL_AT_POINT(&fit->problem, index,
                             "s%d%d has two different values at this node; keep one",
                             given->order[0], given->order[1]);
    *slot = given->value;
    return true;
}

static QuarticGiven given_on(double *const conditions[CONDITIONS], size_t line)
{
    return (QuarticGiven){{conditions[FIRST_SLOPE][line], conditions[LAST_SLOPE][line]},
                          conditions[FIRST_MOMENT][line],
                          0};
}

/* `place` is where the line lies in the other direction. */
static void note_ringing(Tensor *tensor, int axis, double place, double *const line[3])
{
    const GridFit *fit = tensor->fit;
    if (fit->settings.midpoints)
        return;
    Data points = {.count = fit->count[axis], .t = fit->nodes[axis], .y = line[0]};
    Ringing ringing = {tensor->stray, NO_POINT};
    quartic_find_ringing(&points, line[1], line[2], &ringing);
    if (ringing.point != NO_POINT) {
        tensor->stray = ringing.stray;
        tensor->stray_at[axis] = points.t[ringing.point];
        tensor->stray_at[!axis] = place;
    }
}

static void fit_along_x(Tensor *tensor)
{
    const GridFit *fit = tensor->fit;
    size_t stride = fit->count[1];
    for (size_t j = 0; j < stride; j++) {
        for (size_t i = 0; i < fit->count[0]; i++)
            tensor->line[0][i] = fit->z[i * stride + j];
        tensor->inaccurate |= !quartic_fit_line(&tensor->mesh[0], tensor->line[0],
                                                given_on(tensor->edge[0], j), tensor->line + 1);
        note_ringing(tensor, 0, fit->nodes[1][j], tensor->line + 1);
        for (size_t i = 0; i < tensor->mesh[0].break_count; i++)
            for (int k = 0; k < 3; k++)
                tensor->across[k][i * stride + j] = tensor->line[k + 1][i];
    }
}

/* Fits the derivative of that order in x along y. */
static void fit_along_y(Tensor *tensor, int order, double *const conditions[CONDITIONS])
{
    const Surface *surface = &tensor->fit->surface;
    for (size_t i = 0; i < surface->count[0]; i++) {
        double *out[3];
        for (int k = 0; k < 3; k++)
            out[k] = surface->partial[order][k] + i * surface->count[1];
        bool accurate =
            quartic_fit_line(&tensor->mesh[1], tensor->across[order] + i * tensor->fit->count[1],
                             given_on(conditions, i), out);
        if (order == 0) {
            tensor->inaccurate |= !accurate;
            note_ringing(tensor, 1, surface->nodes[0][i], out);
        }
    }
}

static QuarticGiven given_at_corners(const Tensor *tensor, int axis, int condition)
{
    double given[CONDITIONS];
    for (int c = 0; c < CONDITIONS; c++)
        given[c] = axis ? tensor->corner[c][condition] : tensor->corner[condition][c];
    return (QuarticGiven){{given[FIRST_SLOPE], given[LAST_SLOPE]}, given[FIRST_MOMENT], 0};
}

/* A condition along x that was prescribed on its edge tells more of the corners, by its own course
 * in y, than the data do. */
static void estimate_corners(Tensor *tensor)
{
    size_t count = tensor->fit->count[1];
    for (int c = 0; c < CONDITIONS; c++) {
        Extent given = extent_of(tensor->edge[0][c], count);
        if (given.low > given.high)
            continue;
        const double *edge = tensor->across[c == FIRST_MOMENT ? 2 : 1] +
                             (c == LAST_SLOPE ? tensor->fit->count[0] - 1 : 0) * count;
        quartic_fit_line(&tensor->mesh[1], edge, given_at_corners(tensor, 1, c), tensor->line + 1);
        tensor->corner[FIRST_SLOPE][c] = tensor->line[2][0];
        tensor->corner[LAST_SLOPE][c] = tensor->line[2][count - 1];
        tensor->corner[FIRST_MOMENT][c] = tensor->line[3][0];
    }
}

/* The conditions of s10 and s20 along y are the derivatives in x of those of s. Without boundary
 * values, estimating them anew comes to the same. */
static void fit_conditions_along_x(Tensor *tensor)
{
    const Surface *surface = &tensor->fit->surface;
    for (int c = 0; c < CONDITIONS; c++) {
        const double *source = surface->partial[0][c == FIRST_MOMENT ? 2 : 1] +
                               (c == LAST_SLOPE ? surface->count[1] - 1 : 0);
        for (size_t i = 0; i < surface->count[0]; i++)
            tensor->line[0][i] = source[i * surface->count[1]];
        quartic_fit_line(&tensor->mesh[0], tensor->line[0], given_at_corners(tensor, 0, c),
                         tensor->cross[c]);
    }
}

static bool is_finite(const Surface *surface)
{
    double zero = 0;
    for (int k = 0; k < SURFACE_PARTIALS; k++)
        for (size_t i = 0; i < surface->count[0] * surface->count[1]; i++)
            zero += 0 * surface->partial[k / 3][k % 3][i];
    return zero == 0;
}

static bool fit_biquartic(GridFit *fit, Extent values)
{
    /* The ripples of the two directions add up, and the eye sees small ones on a surface. */
    double range = values.high - values.low, visible = 0.03 * range;
    Tensor tensor = {.fit = fit, .stray = visible};
    if (!check_magnitudes(fit, extent_magnitude(values)))
        return false;
    for (int axis = 0; axis < 2; axis++) {
        Data points = {.count = fit->count[axis], .t = fit->nodes[axis]};
        if (!quartic_prepare(&tensor.mesh[axis], &fit->scratch, points, &fit->settings,
                             &fit->problem))
            return false;
    }
    if (!allocate(&tensor))
        return false;
    for (size_t i = 0; i < fit->boundary_count; i++)
        if (!enter_boundary_value(&tensor, i))
            return false;
    for (int axis = 0; axis < 2; axis++)
        memcpy(fit->surface.nodes[axis], tensor.mesh[axis].breaks,
               tensor.mesh[axis].break_count * sizeof(double));

    fit_along_x(&tensor);
    fit_along_y(&tensor, 0, tensor.edge[1]);
    if (fit->boundary_count > 0) {
        estimate_corners(&tensor);
        fit_conditions_along_x(&tensor);
    }
    for (int order = 1; order < 3; order++)
        fit_along_y(
            &tensor, order,
            (double *[]){tensor.cross[0][order], tensor.cross[1][order], tensor.cross[2][order]});
    if (tensor.inaccurate || !is_finite(&fit->surface))
        return FAIL(&fit->problem, "the surface cannot be computed to working precision; look for "
                                   "nearly equal x or y, or extreme boundary values");
    if (!warn_of_surface_overshoot(fit, values) && range > 0 && tensor.stray > visible)
        warnings_add(&fit->warnings, NO_POINT, remedy_for_surface_swings(fit),
                     "the surface rings, straying from the data by %.2g times their range near "
                     "x = %g, y = %g",
                     tensor.stray / range, tensor.stray_at[0], tensor.stray_at[1]);
    return true;
}

const Method method_biquartic = {
    .name = "biquartic",
    .summary = "quartic surface through a grid",
    .data = DATA_GRID,
    .takes = TAKES_KNOTS,
    .ends = ENDS_BIT(ENDS_AUTO) | ENDS_BIT(ENDS_DIFFERENCES),
    .promises = PROMISES_DATA,
    .continuity = 3,
    .check = check_quartic,
    .fit_grid = fit_biquartic,
};
