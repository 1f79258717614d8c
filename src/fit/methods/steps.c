/* The step functions: previous holds the last value, and nearest takes the closest one. */
#include "fit/method.h"
#include "fit/pieces.h"

static bool fit_previous(Fit *fit)
{
    if (!fit_through_points(fit, 0))
        return false;
    fit->spline.monotone = true;
    return true;
}

/* The steps lie halfway between the points. Where t cannot resolve that, a step is at the later
 * point, and after the last of them there is no piece. */
static bool fit_nearest(Fit *fit)
{
    const Data *data = &fit->data;
    size_t last = data->count - 1;
    if (!fit_create(fit, 0, data->count))
        return false;
    Spline *spline = &fit->spline;
    for (size_t i = 0; i <= last; i++) {
        double middle = i > 0 ? data->t[i - 1] + width_of(data, i - 1) / 2 : data->t[0];
        spline->breaks[i] = i > 0 && middle == data->t[i - 1] ? data->t[i] : middle;
        spline->derivative[0][i] = data->y[i];
    }
    finish_pieces(spline, last + (spline->breaks[last] < data->t[last]), data->t[last],
                  data->y[last]);
    spline->monotone = true;
    return true;
}

const Method method_previous = {
    .name = "previous",
    .summary = "steps that hold the last value",
    .takes = TAKES_PERIOD,
    .closes = true,
    .promises = PROMISES_DATA,
    .continuity = CONTINUITY_FULL,
    .fit = fit_previous,
};

const Method method_nearest = {
    .name = "nearest",
    .summary = "steps that take the closest value",
    .takes = TAKES_PERIOD,
    .closes = true,
    .promises = PROMISES_DATA,
    .continuity = CONTINUITY_FULL,
    .fit = fit_nearest,
};
