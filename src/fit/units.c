#include "fit/units.h"

#include "fit/pieces.h"

static bool out_of_range(Fit *fit)
{
    return FAIL(&fit->problem, "the curve or its derivatives are beyond the range of a double; "
                               "express t or y in other units");
}

static int exponent_if_beyond(double size, int limit)
{
    int exponent = size > 0 ? ilogb(size) : 0;
    return exponent > limit || exponent < -limit ? exponent : 0;
}

static bool rescale(Fit *fit, const double **values, size_t count, int exponent)
{
    if (!*values || exponent == 0)
        return true;
    double *copy = fit_doubles(fit, count);
    if (!copy)
        return false;
    for (size_t i = 0; i < count; i++)
        copy[i] = ldexp((*values)[i], -exponent);
    *values = copy;
    return true;
}

static int derivative_exponent(const Units *units, int order)
{
    return units->y - order * units->t;
}

static int parameter_exponent(const Units *units, const Method *method)
{
    return method->parameter_power * units->t;
}

bool units_enter(Units *units, const Method *method, Fit *fit, double size)
{
    Data *data = &fit->data;
    Settings *settings = &fit->settings;
    size_t t_count = data->count + (method->data == DATA_BINS);
    double span = data->t[t_count - 1] - data->t[0];
    if (!isfinite(span) || !isfinite(size))
        return out_of_range(fit);
    *units = method->own_units
                 ? (Units){0, 0}
                 : (Units){exponent_if_beyond(span, 56), exponent_if_beyond(size, 100)};
    fit->slope_unit = ldexp(1, derivative_exponent(units, 1));

    for (int side = 0; side < 2; side++) {
        End *end = &settings->end[side];
        for (int k = 0; k < 3; k++)
            end->derivative[k] = ldexp(end->derivative[k], -derivative_exponent(units, k));
        end->mix[2] = ldexp(end->mix[2], -derivative_exponent(units, 1));
        settings->bounds[side].value = ldexp(settings->bounds[side].value, -units->y);
    }
    settings->cutoff = ldexp(settings->cutoff, -units->t);
    settings->period = ldexp(settings->period, -units->t);
    settings->d2_at = ldexp(settings->d2_at, -units->t);
    settings->d2_value = ldexp(settings->d2_value, -derivative_exponent(units, 2));
    settings->parameter = ldexp(settings->parameter, -parameter_exponent(units, method));
    int extra = method->extra_order ? derivative_exponent(units, method->extra_order) : 0;
    return rescale(fit, &data->t, t_count, units->t) &&
           rescale(fit, &data->y, data->count, units->y) &&
           rescale(fit, &data->extra, data->count, extra) &&
           rescale(fit, &settings->through, settings->through_count, units->t);
}

/* A derivative may underflow only if that changes the curve by no more than rounding does. */
static bool restore_row(const Units *units, const Spline *spline, size_t row, double size)
{
    double width = row < spline->pieces ? spline->breaks[row + 1] - spline->breaks[row] : 0;
    double lost = 0;
    for (int k = spline->degree; k >= 0; k--) {
        double *value = &spline->derivative[k][row];
        double restored = ldexp(*value, derivative_exponent(units, k));
        lost = lost * width + fabs(*value - ldexp(restored, -derivative_exponent(units, k)));
        *value = restored;
    }
    spline->breaks[row] = ldexp(spline->breaks[row], units->t);
    return lost <= DBL_EPSILON * size;
}

bool units_leave(const Units *units, const Method *method, Fit *fit)
{
    if (units->t == 0 && units->y == 0)
        return true;
    const Spline *spline = &fit->spline;
    double size = extent_magnitude(extent_of(spline->derivative[0], spline->pieces + 1));
    for (size_t row = 0; row <= spline->pieces; row++)
        if (!restore_row(units, spline, row, size))
            return out_of_range(fit);
    fit->summary.parameter = ldexp(fit->summary.parameter, parameter_exponent(units, method));
    if (fit->settings.norm != 0)
        fit->summary.norm *= exp2(derivative_exponent(units, 2) + units->t / fit->settings.norm);
    return true;
}
