#include "fit/piecewise/setup.h"

#include "fit/denoise/shape/demands.h"
#include "fit/pieces.h"

enum { DEFAULT_DEGREE = 3 };

/* A row with less than this share of the largest weight has none. */
#define LEAST_WEIGHT 1e-100

/* Zero for a row that does not count. A tolerance holds alike for all that do. */
static double row_weight(const Fit *fit, size_t i, double largest)
{
    const double *weights = fit->data.extra;
    if (!weights || fit->settings.tolerance > 0)
        return !weights || weights[i] > 0;
    return weights[i] > LEAST_WEIGHT * largest ? weights[i] / largest : 0;
}

/* The range of y, widened to what the demands force. */
static void choose_units(PiecewiseFit *self, double largest)
{
    const Data *data = &self->fit->data;
    const Settings *settings = &self->fit->settings;
    Extent values = {HUGE_VAL, -HUGE_VAL}, bounds = demanded_bounds(settings);
    for (size_t i = 0; i < data->count; i++)
        if (row_weight(self->fit, i, largest) > 0)
            values = extent_including(values, data->y[i]);
    values = (Extent){smaller(values.low, bounds.high), larger(values.high, bounds.low)};
    double reach = 0;
    for (const End *end = settings->end; end < settings->end + 2; end++) {
        if (end->given & END_D0)
            values = extent_including(values, end->derivative[0]);
        if (end->given & END_D1)
            reach = larger(reach, fabs(end->derivative[1]) * (self->task.stop - self->task.start));
    }
    /* Data that come near zero keep it, so that their small values keep their digits. */
    bool apart = values.low > values.high / 2 || values.high < values.low / 2;
    self->level = apart ? values.low / 2 + values.high / 2 : 0;
    reach = larger(reach, larger(values.high - self->level, self->level - values.low));
    reach = reach > 0 ? reach : self->level != 0 ? fabs(self->level) : 1;
    self->unit = ldexp(1, ilogb(reach));
}

static double scaled(const PiecewiseFit *self, double y)
{
    return (y - self->level) / self->unit;
}

static bool has_replicates(const Data *data)
{
    for (size_t i = 1; i < data->count; i++)
        if (data->t[i] == data->t[i - 1])
            return true;
    return false;
}

/* Most data have a site for each row, and need neither a copy of t nor a least and a most. */
static bool merge_rows(PiecewiseFit *self, double largest)
{
    Fit *fit = self->fit;
    const Data *data = &fit->data;
    bool merges = data->extra || has_replicates(data);
    double *y = fit_doubles(fit, data->count * (merges ? 6 : 2));
    if (!y)
        return false;
    double *weight = y + data->count, *t = merges ? weight + data->count : NULL;
    double *least = merges ? t + data->count : y, *most = merges ? least + data->count : y;
    double *replicates = merges ? most + data->count : NULL;
    size_t count = 0;
    for (size_t i = 0; i < data->count; i++) {
        double own = row_weight(fit, i, largest), value = scaled(self, data->y[i]);
        if (own == 0)
            continue;
        self->rows++;
        if (t && count > 0 && t[count - 1] == data->t[i]) {
            size_t k = count - 1;
            double miss = value - y[k], share = own / (weight[k] + own);
            self->scatter += weight[k] * share * miss * miss;
            y[k] += share * miss;
            weight[k] += own;
            least[k] = smaller(least[k], value);
            most[k] = larger(most[k], value);
            replicates[k]++;
            continue;
        }
        if (t) {
            t[count] = data->t[i];
            replicates[count] = 1;
        }
        weight[count] = own;
        y[count] = least[count] = most[count] = value;
        count++;
    }
    self->task.sites = (Sites){count, t ? t : data->t, y, weight};
    self->least = least;
    self->most = most;
    self->replicates = replicates;
    return true;
}

static void scale_demands(PiecewiseFit *self)
{
    const Settings *settings = &self->fit->settings;
    Task *task = &self->task;
    Extent bounds = demanded_bounds(settings);
    task->trend = demanded_trend(settings);
    task->bend = demanded_bend(settings);
    task->bounds = (Extent){scaled(self, bounds.low), scaled(self, bounds.high)};
    for (size_t side = 0; side < 2; side++) {
        const End *end = &settings->end[side];
        double span = task->stop - task->start;
        task->pin[side] =
            (Pin){end->given,
                  span,
                  {scaled(self, end->derivative[0]), end->derivative[1] * span / self->unit}};
    }
}

bool piecewise_prepare(PiecewiseFit *self, Fit *fit)
{
    const Data *data = &fit->data;
    *self = (PiecewiseFit){
        .fit = fit,
        .shop = {.arena = &fit->scratch},
        .task = {.degree = fit->settings.degree ? fit->settings.degree : DEFAULT_DEGREE,
                 .start = data->t[0],
                 .stop = data->t[data->count - 1],
                 .shop = &self->shop}};
    double largest = data->extra ? extent_of(data->extra, data->count).high : 1;
    choose_units(self, largest);
    if (!merge_rows(self, largest))
        return false;
    if (self->task.sites.count < 2)
        return FAIL(&fit->problem,
                    "fewer than two t have a positive weight; a curve needs at least two");
    scale_demands(self);
    return demands_check_span(&fit->settings, self->task.stop - self->task.start, &fit->problem);
}

size_t pin_count(const Task *task)
{
    size_t count = 0;
    for (size_t side = 0; side < 2; side++)
        count +=
            (size_t)(!!(task->pin[side].given & PIN_VALUE) + !!(task->pin[side].given & PIN_SLOPE));
    return count;
}
