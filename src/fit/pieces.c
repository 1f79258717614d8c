#include "fit/pieces.h"

#include <string.h>

double *fit_doubles(Fit *fit, size_t count)
{
    double *values = arena_doubles(&fit->scratch, count);
    if (!values)
        (void)FAIL_MEMORY(&fit->problem);
    return values;
}

bool fit_create(Fit *fit, int degree, size_t pieces)
{
    return spline_create(&fit->spline, fit->arena, degree, pieces) || FAIL_MEMORY(&fit->problem);
}

bool fit_through_points(Fit *fit, int degree)
{
    const Data *data = &fit->data;
    if (!fit_create(fit, degree, data->count - 1))
        return false;
    memcpy(fit->spline.breaks, data->t, data->count * sizeof(double));
    memcpy(fit->spline.derivative[0], data->y, data->count * sizeof(double));
    return true;
}

void slope_changes(const Data *data, double *change)
{
    double slope_before = 0, error_before = 0;
    for (size_t i = 0; i + 1 < data->count; i++) {
        double slope = slope_of(data, i);
        double error = slope_error(data, i, i + 1, slope);
        double difference = slope - slope_before;
        change[i] = fabs(difference) > error + error_before ? difference : 0;
        slope_before = slope;
        error_before = error;
    }
    change[0] = change[data->count - 1] = 0;
}

size_t point_at(const Data *data, double t)
{
    size_t below = locate(data->t, data->count, t, 0);
    for (size_t i = below; i <= below + 1 && i < data->count; i++)
        if (fabs(data->t[i] - t) <= 4 * DBL_EPSILON * fabs(t))
            return i;
    return NO_POINT;
}

bool check_one_per_end(const Settings *settings, Problem *problem)
{
    for (int side = 0; side < 2; side++) {
        unsigned given = settings->end[side].given;
        if (given & (given - 1))
            return FAIL_USAGE_WITH_REMEDY(problem, REMEDY_ONE_PER_END,
                                          "too many conditions at the %s end",
                                          side ? "right" : "left");
    }
    if (settings->ends != ENDS_DEFAULT && settings->end[0].given && settings->end[1].given)
        return FAIL_USAGE_WITH_REMEDY(problem, REMEDY_ENDS_OR_CONDITIONS,
                                      "both ends are prescribed, which leaves none for a rule");
    return true;
}

void finish_pieces(Spline *spline, size_t pieces, double t, double y)
{
    spline->pieces = pieces;
    spline->breaks[pieces] = t;
    spline->derivative[0][pieces] = y;
    spline_close(spline);
}

bool fit_chords(Fit *fit)
{
    if (!fit_through_points(fit, 1))
        return false;
    for (size_t i = 0; i < fit->spline.pieces; i++)
        fit->spline.derivative[1][i] = slope_of(&fit->data, i);
    spline_close(&fit->spline);
    fit->spline.monotone = true;
    return true;
}
