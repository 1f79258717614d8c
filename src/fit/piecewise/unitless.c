#include "fit/piecewise/unitless.h"

#include "fit/piecewise/solver/descent.h"

/* The significant bits that are kept. A corridor's weights have lost some by subtraction. */
enum { PLACE_BITS = 36, WEIGHT_BITS = 20 };

/* As a share of the range of y: the least tolerance that the rounding leaves whole. */
#define LEAST_TOLERANCE 1e-7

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
    if (task->tolerance > 0) {
        task->tolerance = rounded(task->tolerance / self->unit, WEIGHT_BITS);
        task->margin = 1e-5 + 1e-9 / task->tolerance;
    }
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
    bool corridor = original->tolerance > 0;
    bool sound = self->unit > DBL_EPSILON &&
                 (!corridor || original->tolerance > LEAST_TOLERANCE * self->unit);
    double span = original->stop - original->start, factor = corridor ? self->unit * self->unit : 1;
    for (size_t i = 0; sound && i < sites->count; i++) {
        t[i] = rounded((sites->t[i] - original->start) / span, PLACE_BITS);
        y[i] = unitless_y(self, sites->y[i]);
        weight[i] = rounded(sites->weight[i] * factor, WEIGHT_BITS);
        sound = i == 0 || t[i] > t[i - 1];
    }
    if (sound) {
        self->task.sites = (Sites){sites->count, t, y, weight};
        convert_demands(self);
    } else {
        *self = same;
    }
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
