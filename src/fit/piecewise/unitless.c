#include "fit/piecewise/unitless.h"

#include "fit/piecewise/solver/descent.h"

/* The significant bits that are kept. A corridor's weights have lost some by subtraction. */
enum { PLACE_BITS = 36, WEIGHT_BITS = 20 };

/* The largest share of a tolerance that the rounding may take. */
#define MOST_MARGIN 0.005

/* Veltkamp's splitting. */
static double rounded(double x, int bits)
{
    double split = x * (double)((UINT64_C(1) << (DBL_MANT_DIG - bits)) + 1);
    return isfinite(split) ? split - (split - x) : x;
}

/* Adding 3 makes the rounding the same all the way from -1 to 1. */
static double unitless_y(const UnitlessTask *self, double y)
{
    return rounded((y - self->level) / self->unit + 3, PLACE_BITS) - 3;
}

static void choose_units(UnitlessTask *self)
{
    const Task *task = self->original;
    Extent values = values_around(task, (SiteRange){0, task->sites.count});
    values.low = smaller(values.low, task->bounds.high);
    values.high = larger(values.high, task->bounds.low);
    self->level = (values.low + values.high) / 2;
    self->unit = (values.high - values.low) / 2;
    for (size_t side = 0; side < 2; side++)
        if (task->pin[side].given & PIN_SLOPE)
            self->unit = larger(self->unit, fabs(task->pin[side].term[1]));
}

static void convert_demands(UnitlessTask *self)
{
    Task *task = &self->task;
    task->start = 0;
    task->stop = 1;
    task->bounds =
        (Extent){unitless_y(self, task->bounds.low), unitless_y(self, task->bounds.high)};
    for (Pin *pin = task->pin; pin < task->pin + 2; pin++)
        *pin =
            (Pin){pin->given,
                  1,
                  {unitless_y(self, pin->term[0]), rounded(pin->term[1] / self->unit, PLACE_BITS)}};
    task->tolerance = rounded(task->tolerance / self->unit, WEIGHT_BITS);
}

/* The share of the tolerance by which rounding may have moved a residual. */
static double rounding_margin(const Task *task)
{
    const Sites *sites = &task->sites;
    double most = 0;
    for (size_t i = 1; task->tolerance > 0 && i < sites->count; i++) {
        double slope = (sites->y[i] - sites->y[i - 1]) / (sites->t[i] - sites->t[i - 1]);
        most = larger(most, 1 + fabs(slope) * sites->t[i]);
    }
    return most > 0 ? 1e-5 + ldexp(8 * most, -PLACE_BITS) / task->tolerance : 0;
}

bool unitless_create(UnitlessTask *self, const Task *original)
{
    const Sites *sites = &original->sites;
    const UnitlessTask same = {original, *original, 0, 1};
    double *t = shelf_get(original->shop, &(Shelf){0}, 3 * sites->count, sizeof(double));
    if (!t)
        return false;
    double *y = t + sites->count, *weight = y + sites->count;
    *self = same;
    choose_units(self);
    bool sound = self->unit > DBL_EPSILON;
    double span = original->stop - original->start;
    double factor = original->tolerance > 0 ? self->unit * self->unit : 1;
    for (size_t i = 0; sound && i < sites->count; i++) {
        t[i] = rounded((sites->t[i] - original->start) / span, PLACE_BITS);
        y[i] = unitless_y(self, sites->y[i]);
        weight[i] = rounded(sites->weight[i] * factor, WEIGHT_BITS);
        sound = i == 0 || t[i] > t[i - 1];
    }
    if (sound) {
        self->task.sites = (Sites){sites->count, t, y, weight};
        convert_demands(self);
        self->task.margin = rounding_margin(&self->task);
    }
    if (!sound || self->task.margin > MOST_MARGIN)
        *self = same;
    return true;
}

bool unitless_restore(const UnitlessTask *self, Draft *draft)
{
    const Task *task = self->original;
    if (self->task.sites.t == task->sites.t)
        return true;
    bool ascending = true;
    draft->breaks[0] = task->start;
    for (size_t j = 0; j < draft->pieces; j++) {
        double *terms = draft_terms(task, draft, j), *end = &draft->breaks[j + 1];
        *end = j + 1 < draft->pieces ? task->start + *end * (task->stop - task->start) : task->stop;
        ascending = ascending && *end > draft->breaks[j];
        for (int k = 0; k <= task->degree; k++)
            terms[k] *= self->unit;
        terms[0] += self->level;
    }
    return ascending || draft_order_breaks(task, draft);
}
