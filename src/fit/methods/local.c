/* The interpolants whose slopes depend on nearby points alone: linear, pchip and akima. */
#include "fit/method.h"
#include "fit/pieces.h"

/* Starts a cubic. The chords' slopes wait in the third derivative until join_slopes. */
static double *start_cubic(Fit *fit)
{
    if (!fit_through_points(fit, 3))
        return NULL;
    double *chord = fit->spline.derivative[3];
    for (size_t i = 0; i < fit->spline.pieces; i++)
        chord[i] = slope_of(&fit->data, i);
    return chord;
}

/* Completes the Hermite cubic of the values and slopes. */
static void join_slopes(const Spline *spline)
{
    double *slope = spline->derivative[1], last_slope = slope[spline->pieces];
    for (size_t i = 0; i < spline->pieces; i++) {
        double inverse = 1 / (spline->breaks[i + 1] - spline->breaks[i]);
        double chord = spline->derivative[3][i];
        double left = (chord - slope[i]) * inverse, right = (chord - slope[i + 1]) * inverse;
        spline->derivative[2][i] = 4 * left + 2 * right;
        spline->derivative[3][i] = -6 * (left + right) * inverse;
    }
    spline_close(spline);
    slope[spline->pieces] = last_slope;
}

/* The three-point estimate, limited so that the end piece stays monotone (Moler's rule). */
static double pchip_end(const Data *data, size_t end, size_t next)
{
    double near = slope_of(data, end), far = slope_of(data, next);
    double share = width_of(data, end) / (width_of(data, end) + width_of(data, next));
    double slope = near + share * (near - far);
    if (sign_of(slope) != sign_of(near))
        return 0;
    return sign_of(near) != sign_of(far) && fabs(slope) > 3 * fabs(near) ? 3 * near : slope;
}

/* Fritsch and Butland's weighted harmonic mean of the chords; 0 where the data turn. */
static bool fit_pchip(Fit *fit)
{
    const Data *data = &fit->data;
    const double *chord = start_cubic(fit);
    if (!chord)
        return false;
    size_t last = data->count - 1;
    double *slope = fit->spline.derivative[1];
    for (size_t i = 1; i < last; i++) {
        double before = width_of(data, i - 1), after = width_of(data, i);
        double left = before + 2 * after, right = 2 * before + after;
        double mean = (left + right) / (left / chord[i - 1] + right / chord[i]);
        slope[i] = sign_of(chord[i - 1]) * sign_of(chord[i]) > 0 ? mean : 0;
    }
    slope[0] = pchip_end(data, 0, last > 1);
    slope[last] = pchip_end(data, last - 1, last > 1 ? last - 2 : 0);
    join_slopes(&fit->spline);
    fit->spline.monotone = true;
    return true;
}

/* Each chord is weighted by the change of slope on the far side of the other. Beyond the ends,
 * the chords go on changing as they last did. */
static bool fit_akima(Fit *fit)
{
    const double *chord = start_cubic(fit);
    if (!chord)
        return false;
    size_t last = fit->data.count - 1;
    double *slope = fit->spline.derivative[1], *change = fit->spline.derivative[2];
    slope_changes(&fit->data, change);
    change[0] = change[1];
    change[last] = change[last - 1];
    for (size_t i = 0; i <= last; i++) {
        double before = i > 0 ? chord[i - 1] : chord[0] - change[0];
        double after = i < last ? chord[i] : chord[last - 1] + change[last];
        double behind = fabs(change[i - (i > 0)]), ahead = fabs(change[i + (i < last)]);
        double share = behind + ahead > 0 ? behind / (behind + ahead) : 0.5;
        slope[i] = share > 0.5 ? after + (1 - share) * (before - after)
                               : before + share * (after - before);
    }
    join_slopes(&fit->spline);
    return true;
}

const Method method_linear = {
    .name = "linear",
    .summary = "straight lines between the points",
    .takes = TAKES_CURVE | TAKES_PERIOD,
    .closes = true,
    .promises = PROMISES_DATA,
    .continuity = CONTINUITY_FULL,
    .fit = fit_chords,
};

const Method method_pchip = {
    .name = "pchip",
    .summary = "local cubic that never overshoots",
    .takes = TAKES_CURVE | TAKES_PERIOD,
    .closes = true,
    .promises = PROMISES_DATA,
    .continuity = 1,
    .fit = fit_pchip,
};

const Method method_akima = {
    .name = "akima",
    .summary = "local cubic that wiggles little",
    .takes = TAKES_CURVE | TAKES_PERIOD,
    .closes = true,
    .promises = PROMISES_DATA,
    .continuity = 1,
    .fit = fit_akima,
};
