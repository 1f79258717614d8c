/* convex, concave and shape: the interpolant of least bending whose f'' has the data's sign on
 * every interval. This file decides the signs and builds the pieces; solvers/cone.c solves. */
#include "fit/methods/shape.h"

#include "fit/method.h"
#include "fit/norm/norm.h"
#include "fit/pieces.h"
#include "fit/solvers/cone.h"

static Bend bend_between(double left, double right)
{
    if (left == 0 || right == 0)
        return BEND_STRAIGHT;
    if ((left > 0) != (right > 0))
        return BEND_FREE;
    return left > 0 ? BEND_CONVEX : BEND_CONCAVE;
}

/* An end interval follows its one inner point. A change of slope between two straight intervals
 * is a corner, and has no equation. */
static void classify(const Cone *cone, Fit *fit)
{
    size_t last = fit->data.count - 1, margin = fit->data.margin, corners = 0, first = 0;
    double *change = cone->change;
    for (size_t i = 0; i < last; i++)
        cone->bend[i] =
            (signed char)bend_between(change[i > 0 ? i : 1], change[i + 1 < last ? i + 1 : i]);
    for (size_t i = 1; i < last; i++) {
        if (change[i] != 0 && cone->bend[i - 1] == BEND_STRAIGHT &&
            cone->bend[i] == BEND_STRAIGHT) {
            change[i] = 0;
            if (i >= margin && i < last - margin && corners++ == 0)
                first = i;
        }
    }
    if (corners > 0)
        warnings_add(&fit->warnings, first, REMEDY_NO_CORNERS,
                     "%zu corner%s where straight stretches meet, the first here",
                     COUNTED(corners));
}

/* f'' falls from `moment` to 0 over its support, and the rest is straight. The pieces come
 * from the slopes at the two ends and the length that the rounded break leaves, never from the
 * huge dual variable at the straight end. Returns how many there are. */
static size_t add_split_interval(const Cone *cone, const Spline *spline, size_t row, size_t i,
                                 Support part)
{
    const Data *data = cone->data;
    double from = data->t[i], to = data->t[i + 1], length = part.fraction * (to - from);
    double turn = cone->a[i + part.at_right] * length / 2; /* the whole change of slope */
    double share = part.at_right ? part.fraction / 3 : 1 - part.fraction / 3;
    double slope = slope_of(data, i) - share * turn;
    double added = part.at_right ? to - length : from + length;
    if (added >= to)
        added = nextafter(to, from);
    if (added <= from)
        added = nextafter(from, to);
    if (added >= to) { /* t cannot resolve a break here */
        set_cubic(spline, row, from, (double[]){data->y[i], slope_of(data, i), 0, 0});
        return 1;
    }
    length = part.at_right ? to - added : added - from;
    double moment = 2 * turn / length;
    if (part.at_right) {
        set_cubic(spline, row, from, (double[]){data->y[i], slope, 0, 0});
        set_cubic(spline, row + 1, added,
                  (double[]){data->y[i] + slope * (added - from), slope, 0, moment / length});
    } else {
        double after = slope_of(data, i) + part.fraction / 3 * turn;
        set_cubic(spline, row, from, (double[]){data->y[i], slope, moment, -moment / length});
        set_cubic(spline, row + 1, added,
                  (double[]){data->y[i + 1] - after * (to - added), after, 0, 0});
    }
    return 2;
}

static bool build(const Cone *cone, Fit *fit)
{
    const Data *data = &fit->data;
    size_t last = data->count - 1, row = 0;
    if (!fit_create(fit, 3, 2 * last))
        return false;
    for (size_t i = 0; i < last; i++) {
        Support part = cone_support(cone, i);
        if (part.fraction > 0 && part.fraction < 1) {
            row += add_split_interval(cone, &fit->spline, row, i, part);
            continue;
        }
        double width = width_of(data, i);
        double left = part.fraction * cone->a[i], right = part.fraction * cone->a[i + 1];
        set_cubic(&fit->spline, row++, data->t[i],
                  (double[]){data->y[i], slope_of(data, i) - width * (2 * left + right) / 6, left,
                             (right - left) / width});
    }
    finish_pieces(&fit->spline, row, data->t[last], data->y[last]);
    fit->spline.derivative[2][row] = 0;
    return true;
}

bool fit_with_bends(Fit *fit, double sign, size_t full_steps)
{
    size_t count = fit->data.count;
    Cone cone;
    if (!cone_create(&cone, fit))
        return false;
    slope_changes(&fit->data, cone.change);
    for (size_t i = 0; sign != 0 && i < count; i++)
        if (sign * cone.change[i] < 0)
            return FAIL_WITH_REMEDY(&fit->problem, i, sign > 0 ? REMEDY_CONCAVE : REMEDY_CONVEX,
                                    "the data are not %s: the slope %s here",
                                    sign > 0 ? "convex" : "concave", sign > 0 ? "falls" : "rises");
    classify(&cone, fit);
    if (has_other_norm(&fit->settings))
        return fit_least_norm(fit, &cone);
    if (!cone_solve(&cone, fit, full_steps) || !build(&cone, fit))
        return false;
    record_l2_norm(fit);
    return true;
}

static bool fit_convex(Fit *fit)
{
    return fit_with_bends(fit, 1, NEWTON_FULL_STEPS);
}

static bool fit_concave(Fit *fit)
{
    return fit_with_bends(fit, -1, NEWTON_FULL_STEPS);
}

static bool fit_shape(Fit *fit)
{
    return fit_with_bends(fit, 0, NEWTON_FULL_STEPS);
}

const Method method_shape = {
    .name = "shape",
    .summary = "through the points, bending as they do",
    .takes = TAKES_SOLVER | TAKES_NORM | TAKES_CURVE,
    .closes = true,
    .promises = PROMISES_DATA | PROMISES_BENDS,
    .continuity = CONTINUITY_MEASURED,
    .check = check_norm,
    .fit = fit_shape,
};

const Method method_convex = {
    .name = "convex",
    .summary = "through the points, bending only upwards",
    .takes = TAKES_SOLVER | TAKES_NORM,
    .promises = PROMISES_DATA | PROMISES_BENDS,
    .continuity = CONTINUITY_MEASURED,
    .check = check_norm,
    .fit = fit_convex,
};

const Method method_concave = {
    .name = "concave",
    .summary = "through the points, bending only downwards",
    .takes = TAKES_SOLVER | TAKES_NORM,
    .promises = PROMISES_DATA | PROMISES_BENDS,
    .continuity = CONTINUITY_MEASURED,
    .check = check_norm,
    .fit = fit_concave,
};
