/* The interpolant of least bending that rises and falls as the data do: the integral of the
 * nonnegative histopolant whose means are the sizes of the chords' slopes. */
#include "fit/method.h"
#include "fit/pieces.h"
#include "fit/solvers/nonnegative.h"

static double area_of(Parabola piece, double end)
{
    double width = end - piece.start;
    return width * (piece.value + width * (piece.slope / 2 + width * piece.moment / 6));
}

/* Adds the pieces of one interval, and returns how many there are. */
static size_t add_interval(const Fit *fit, const Histopolant *curve, size_t row, size_t i)
{
    const double *y = fit->data.y + i;
    double sign = sign_of(y[1] - y[0]), level = y[0];
    Parabola pieces[MAX_PARABOLAS];
    size_t count = histopolant_pieces(curve, i, pieces);
    for (size_t k = 0; k < count; k++) {
        Parabola piece = pieces[k];
        set_cubic(&fit->spline, row + k, piece.start,
                  (double[]){level, sign * piece.value, sign * piece.slope, sign * piece.moment});
        if (k + 1 < count) {
            level += sign * area_of(piece, pieces[k + 1].start);
            if (curve->value[i + 1] == 0 || sign * (level - y[1]) > 0)
                level = y[1];
        }
    }
    return count;
}

static bool fit_monotone(Fit *fit)
{
    const Data *data = &fit->data;
    size_t last = data->count - 1, row = 0;
    double *steepness = fit_doubles(fit, last);
    if (!steepness)
        return false;
    for (size_t i = 0; i < last; i++)
        steepness[i] = fabs(slope_of(data, i));
    Histopolant curve;
    if (!histopolant_create(&curve, fit, (Data){.count = last, .t = data->t, .y = steepness}))
        return false;
    for (size_t i = 1; i < last; i++) {
        bool turns = (data->y[i] > data->y[i - 1]) != (data->y[i + 1] > data->y[i]);
        curve.pinned[i] |= turns;
        curve.value[i] *= !turns;
    }
    if (!histopolant_solve(&curve, fit, false) || !fit_create(fit, 3, MAX_PARABOLAS * last))
        return false;
    for (size_t i = 0; i < last; i++)
        row += add_interval(fit, &curve, row, i);
    finish_pieces(&fit->spline, row, data->t[last], data->y[last]);
    fit->spline.derivative[1][row] = sign_of(data->y[last] - data->y[last - 1]) * curve.value[last];
    fit->spline.derivative[2][row] = 0;
    fit->spline.monotone = true;
    return true;
}

const Method method_monotone = {
    .name = "monotone",
    .summary = "through the points, never overshooting",
    .takes = TAKES_CURVE | TAKES_PERIOD,
    .closes = true,
    .promises = PROMISES_DATA,
    .continuity = CONTINUITY_MEASURED,
    .fit = fit_monotone,
};
