#include "fit/summary.h"

#include "spline/measure.h"

static void measure_deviations(const Method *method, Fit *fit)
{
    const Data *data = &fit->data;
    Summary *summary = &fit->summary;
    size_t cursor = 0;
    for (size_t i = 0; i < data->count; i++) {
        if (isnan(data->y[i]))
            continue;
        double fitted, weight = has_weights(method, data) ? data->extra[i] : 1;
        if (method->data == DATA_BINS) {
            double width = width_of(data, i);
            fitted = spline_integral(&fit->spline, data->t[i], data->t[i + 1], EXTRAPOLATE_NAN,
                                     &cursor) /
                     width;
            weight *= width * width;
        } else {
            fitted = spline_value(&fit->spline, data->t[i], 0, EXTRAPOLATE_NAN, &cursor);
        }
        double deviation = fabs(fitted - data->y[i]);
        summary->points++;
        summary->max_deviation = larger(deviation, summary->max_deviation);
        summary->residual += weight * deviation * deviation;
    }
}

void summarize(const Method *method, Fit *fit)
{
    const Spline *spline = &fit->spline;
    Summary *summary = &fit->summary;
    bool other_norm = has_other_norm(&fit->settings);
    summary->continuity = method->continuity;
    if (method->continuity == CONTINUITY_MEASURED)
        summary->continuity = spline_continuity(spline);
    else if (method->continuity == CONTINUITY_FULL)
        summary->continuity = other_norm ? 2 : spline->degree - 1;
    summary->energy = spline_energy(spline, other_norm ? 2 : (spline->degree + 1) / 2);
    measure_deviations(method, fit);
}

double grid_deviation(const GridFit *fit)
{
    double deviation = 0;
    size_t cursor[2] = {0, 0};
    for (size_t node = 0; node < fit->count[0] * fit->count[1]; node++) {
        double point[2] = {fit->nodes[0][node / fit->count[1]],
                           fit->nodes[1][node % fit->count[1]]};
        double z = surface_value(&fit->surface, point, surface_orders[0], EXTRAPOLATE_NAN, cursor);
        deviation = larger(fabs(z - fit->z[node]), deviation);
    }
    return deviation;
}
