/* A polynomial lies between the least and the greatest of its Bernstein coefficients, so
 * inequalities on those hold between the points too. They demand more than the shape does: t^3
 * rises from -1 to 1, but its coefficients are -1, 1, -1, 1. So each piece is cut into cells, and
 * the excess falls with the square of their width. */
#include "fit/piecewise/solver/shape.h"

#include "fit/solvers/interior.h"

/* The cells of the whole curve, in a search and at its end, and the fewest of one piece. Each
 * count is a power of two, so a curve that passes with few cells passes with more. */
enum { SEARCH_CELLS = 32, FINAL_CELLS = 2048, LEAST_CELLS = 4 };

/* Each inequality holds with this to spare, so that rounding cannot break it. */
#define MARGIN 1e-14

/* A solution that breaks an inequality by more than this has not met it. */
#define BROKEN 1e-11

typedef struct {
    const PieceBasis *basis;
    size_t cells, count;
    BandEquation *inequalities; /* each demands an excess of 0 or more */
    InteriorPair *pairs;
    double scale;
    const BandSquares *plain;
    BandSquares band;
    double *newest, *result;
} ShapedFit;

static void append(ShapedFit *self, BandEquation inequality, int sign)
{
    equation_normalise(&inequality);
    for (size_t k = 0; k < inequality.count; k++)
        inequality.entry[k] *= sign;
    inequality.value = sign * inequality.value + MARGIN;
    self->inequalities[self->count++] = inequality;
}

/* Bernstein coefficient k of a derivative on a cell is the blossom at k of the cell's right ends
 * and otherwise its left: each power of s gives the mean product of so many of those. */
static void bernstein_row(int degree, int order, int k, Extent cell, double row[MAX_TERMS])
{
    int rest = degree - order;
    double products[MAX_TERMS] = {1}, choices = 1;
    for (int n = 0; n < rest; n++)
        for (int i = n + 1; i > 0; i--)
            products[i] += products[i - 1] * (n < k ? cell.high : cell.low);
    taylor_row(degree, order, 1, row);
    for (int i = 0; i <= rest; i++) {
        row[order + i] *= products[i] / choices;
        choices = choices * (rest - i) / (i + 1);
    }
}

/* Demands sign * (a derivative - limit) >= 0 on a piece. Where cells join smoothly, the value is a
 * mean of the coefficients beside it, and needs no inequality of its own. */
static void demand(ShapedFit *self, size_t piece, int order, int sign, double limit)
{
    const PieceBasis *basis = self->basis;
    int degree = basis->task->degree, rest = degree - order;
    if (!sign || isinf(limit) || rest < 0)
        return;
    bool loose = rest <= (int)basis->repeats;
    size_t cells = rest > 1 ? self->cells : 1;
    for (size_t c = 0; c < cells; c++) {
        Extent cell = {2 * (double)c / (double)cells - 1, 2 * (double)(c + 1) / (double)cells - 1};
        bool left = c == 0 && (loose || piece == 0);
        bool right =
            c + 1 == cells && (piece + 1 == basis->draft->pieces || rest < (int)basis->repeats);
        for (int k = !left; k < rest + right; k++) {
            double row[MAX_TERMS];
            bernstein_row(degree, order, k, cell, row);
            append(self, basis_equation(basis, piece, row, limit), sign);
        }
    }
}

/* What follows from the other demands is left out: a monotone curve is within its bounds if its
 * end pieces are, and a convex one is monotone if they are. */
static void demand_on_piece(ShapedFit *self, size_t piece)
{
    const Task *task = self->basis->task;
    bool last = piece + 1 == self->basis->draft->pieces, end = piece == 0 || last;
    demand(self, piece, 2, task->bend, 0);
    if (end || !task->bend)
        demand(self, piece, 1, task->trend, 0);
    if (end || !task->trend) {
        demand(self, piece, 0, 1, task->bounds.low);
        demand(self, piece, 0, -1, task->bounds.high);
    }
    if (task->bend && task->degree == 1 && !last)
        append(self, basis_jump(self->basis, piece + 1, 1), task->bend);
}

static bool list_inequalities(ShapedFit *self)
{
    const Task *task = self->basis->task;
    size_t pieces = self->basis->draft->pieces;
    self->cells = task->careful ? FINAL_CELLS : SEARCH_CELLS;
    while (self->cells > LEAST_CELLS &&
           self->cells * pieces > (task->careful ? FINAL_CELLS : SEARCH_CELLS))
        self->cells /= 2;
    size_t each = self->cells * (size_t)(task->degree - 1) + 2;
    size_t kinds = (task->bend ? 1U : 0U) + (task->trend ? 1U : 2U);
    self->inequalities = shelf_get(task->shop, &task->shop->inequalities,
                                   (kinds * pieces + 4) * each, sizeof(BandEquation));
    for (size_t piece = 0; self->inequalities && piece < pieces; piece++)
        demand_on_piece(self, piece);
    task->shop->work += (double)(self->count * 30 * task_terms(task));
    return self->inequalities;
}

static double least_excess(const ShapedFit *self, const double *coefficients)
{
    double least = HUGE_VAL;
    for (size_t k = 0; k < self->count; k++)
        least = smaller(least, band_excess(&self->inequalities[k], coefficients));
    return least;
}

static void set_excesses(const ShapedFit *self, const double *coefficients)
{
    for (size_t k = 0; k < self->count; k++)
        self->pairs[k].excess = self->scale * band_excess(&self->inequalities[k], coefficients);
}

static void solve_with_pairs(void *context)
{
    ShapedFit *self = context;
    band_clear(&self->band);
    for (size_t i = 0, k = 0; i < self->band.count; i++) {
        band_add_row(&self->band, self->plain, i);
        for (; k < self->count && self->inequalities[k].first == i; k++) {
            BandEquation equation = self->inequalities[k];
            equation.value += self->pairs[k].target / self->scale;
            band_add(&self->band, &equation, self->pairs[k].weight * self->scale * self->scale);
        }
    }
    band_solve(&self->band, self->newest);
    set_excesses(self, self->newest);
    self->basis->task->shop->work +=
        (double)((self->count + self->band.count) * 15 * self->band.width);
}

static void advance(void *context, double share)
{
    const ShapedFit *self = context;
    for (size_t i = 0; i < self->band.count; i++)
        self->result[i] += share * (self->newest[i] - self->result[i]);
}

/* The sum of the weights, were each their geometric mean: a few may be huge or tiny. */
static double typical_total(const Sites *sites)
{
    size_t count = fewer(sites->count, 32);
    double mean = 0;
    for (size_t k = 0; k < count; k++)
        mean += log(sites->weight[k * sites->count / count]) / (double)count;
    return exp(mean) * larger((double)sites->count, 1);
}

bool shape_impose(const PieceBasis *basis, const BandSquares *band, double *coefficients)
{
    const Task *task = basis->task;
    Workshop *shop = task->shop;
    ShapedFit self = {.basis = basis, .plain = band, .band = *band, .result = coefficients};
    if (!list_inequalities(&self))
        return false;
    if (least_excess(&self, coefficients) >= -2 * MARGIN)
        return true;
    self.pairs = shelf_get(shop, &shop->pairs, self.count, sizeof(InteriorPair));
    self.newest = shelf_get(shop, &shop->shaped,
                            band->count + band_doubles(band->count, band->width), sizeof(double));
    if (!self.pairs || !self.newest)
        return false;
    self.band.rows = self.newest + band->count;
    double weight = typical_total(&task->sites);
    self.scale = sqrt(weight / (double)band->count);
    set_excesses(&self, coefficients);
    interior_solve(&(InteriorProgramme){self.count, self.pairs, weight,
                                        task->careful ? INTERIOR_EXACT : 1e-18, &self,
                                        solve_with_pairs, advance});
    return least_excess(&self, coefficients) >= -BROKEN;
}
