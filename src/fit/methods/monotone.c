/* The interpolant of least bending that rises and falls as the data do: the integral of the
 * nonnegative profile whose means are the sizes of the chords' slopes. */
#include "fit/method.h"
#include "fit/pieces.h"
#include "fit/solvers/nonnegative.h"

static double part_area(Part part, double end)
{
    double width = end - part.start;
    return width * (part.value + width * (part.slope / 2 + width * part.bend / 6));
}

/* Adds the pieces of one interval, and returns how many there are. */
static size_t add_interval(const Fit *fit, const Profile *profile, size_t row, size_t i)
{
    const double *y = fit->data.y + i;
    double sign = sign_of(y[1] - y[0]), level = y[0];
    Part parts[MAX_PARTS];
    size_t count = profile_parts(profile, i, parts);
    for (size_t k = 0; k < count; k++) {
        Part part = parts[k];
        set_cubic(&fit->spline, row + k, part.start,
                  (double[]){level, sign * part.value, sign * part.slope, sign * part.bend});
        if (k + 1 < count) {
            level += sign * part_area(part, parts[k + 1].start);
            if (profile->value[i + 1] == 0 || sign * (level - y[1]) > 0)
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
    Profile profile;
    if (!profile_create(&profile, fit, (Data){.count = last, .t = data->t, .y = steepness}))
        return false;
    for (size_t i = 1; i < last; i++) {
        bool turns = (data->y[i] > data->y[i - 1]) != (data->y[i + 1] > data->y[i]);
        profile.pinned[i] |= turns;
        profile.value[i] *= !turns;
    }
    if (!profile_solve(&profile, fit, false) || !fit_create(fit, 3, MAX_PARTS * last))
        return false;
    for (size_t i = 0; i < last; i++)
        row += add_interval(fit, &profile, row, i);
    finish_pieces(&fit->spline, row, data->t[last], data->y[last]);
    fit->spline.derivative[1][row] =
        sign_of(data->y[last] - data->y[last - 1]) * profile.value[last];
    fit->spline.derivative[2][row] = 0;
    fit->spline.monotone = true;
    return true;
}

const Method method_monotone = {
    .name = "monotone",
    .summary = "smoothest interpolant that never overshoots",
    .takes = TAKES_CURVE,
    .closes = true,
    .continuity = CONTINUITY_MEASURED,
    .fit = fit_monotone,
};
