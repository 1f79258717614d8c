#include "fit/piecewise/bands.h"

#include "fit/denoise/shape/demands.h"
#include "fit/piecewise/solver/descent.h"
#include "fit/piecewise/solver/squares.h"
#include "spline/uncertainty.h"

/* With weights, the noise varies within a piece, and a band follows it through so many sites. */
enum { NOISE_SITES = 1000 };

typedef struct {
    const PiecewiseFit *source;
    PieceBasis basis;
    BandSquares band;
    double *inverse;
    double variance; /* of a row of weight 1 */
} BandMaker;

/* The variance of a row at t, over that of a row of weight 1: linear between the sites. */
static double relative_variance(const PiecewiseFit *source, double t)
{
    const Sites *sites = &source->task.sites;
    size_t i = locate(sites->t, sites->count - 1, t, 0);
    double share = smaller(larger((t - sites->t[i]) / (sites->t[i + 1] - sites->t[i]), 0), 1);
    if (!source->replicates)
        return (1 - share) / sites->weight[i] + share / sites->weight[i + 1];
    return (1 - share) * source->replicates[i] / sites->weight[i] +
           share * source->replicates[i + 1] / sites->weight[i + 1];
}

/* The covariances of the powers of a variable that runs from 0 to 1 over a part of one piece. */
static void cover(const BandMaker *self, size_t piece, Extent part, double *covariance)
{
    const Draft *draft = self->basis.draft;
    int degree = self->source->task.degree;
    double half = draft_half_width(draft, piece), factor = 1;
    BandEquation term[MAX_TERMS];
    for (int k = 0; k <= degree; k++) {
        double row[MAX_TERMS];
        taylor_row(degree, k, (part.low - draft->breaks[piece]) / half - 1, row);
        for (int i = 0; i <= degree; i++)
            row[i] *= factor;
        term[k] = basis_equation(&self->basis, piece, row, 0);
        factor *= (part.high - part.low) / half;
    }
    size_t terms = (size_t)degree + 1, width = self->band.width;
    for (size_t a = 0; a < terms; a++) {
        for (size_t b = a; b < terms; b++) {
            double sum = 0;
            for (size_t i = 0; i < terms; i++)
                for (size_t j = 0; j < terms; j++)
                    sum += term[a].entry[i] * term[b].entry[j] *
                           self->inverse[(piece + fewer(i, j)) * width + (i > j ? i - j : j - i)];
            *covariance++ = self->variance * sum;
        }
    }
}

/* The band's own pieces end at the breaks and at some sites. Short ones also keep the digits of a
 * variance of high degree. */
static bool add_uncertainty(BandMaker *self, const Draft *draft, double residual_df)
{
    Fit *fit = self->source->fit;
    const Task *task = &self->source->task;
    const Sites *sites = &task->sites;
    size_t stride = 1 + sites->count / NOISE_SITES,
           room = draft->pieces + sites->count / stride + 2;
    size_t each = task_terms(task) * (task_terms(task) + 1) / 2, count = 0;
    Uncertainty *uncertainty = arena_get(fit->arena, 1, sizeof *uncertainty);
    double *breaks = arena_doubles(fit->arena, room * (each + 2));
    if (!uncertainty || !breaks)
        return FAIL_MEMORY(&fit->problem);
    double *noise = breaks + room, *covariance = noise + room;
    breaks[0] = task->start;
    for (size_t piece = 0, site = 0; piece < draft->pieces; count++) {
        while (site < sites->count && sites->t[site] <= breaks[count])
            site += stride;
        double end = draft->breaks[piece + 1];
        breaks[count + 1] = site < sites->count ? smaller(sites->t[site], end) : end;
        cover(self, piece, (Extent){breaks[count], breaks[count + 1]}, covariance + count * each);
        piece += breaks[count + 1] == end;
    }
    for (size_t j = 0; j <= count; j++)
        noise[j] = self->variance * relative_variance(self->source, breaks[j]);
    *uncertainty = (Uncertainty){.pieces = count,
                                 .degree = task->degree,
                                 .breaks = breaks,
                                 .covariance = covariance,
                                 .noise = noise,
                                 .y_unit = self->source->unit,
                                 .residual_df = residual_df,
                                 .bounds = demanded_bounds(&fit->settings)};
    fit->spline.uncertainty = uncertainty;
    return true;
}

bool piecewise_statistics(const PiecewiseFit *source, Draft *draft)
{
    Fit *fit = source->fit;
    Task task = source->task;
    size_t fitted = draft->pieces + (size_t)task.degree;
    fitted = fewer(fitted - fewer(pin_count(&task), fitted), task.sites.count);
    fit->summary.df = (double)fitted;
    if (fit->settings.tolerance > 0 || !(fit->settings.bands || fit->settings.measure))
        return true;
    if (source->rows == fitted)
        return !fit->settings.bands ||
               FAIL_WITH_REMEDY(&fit->problem, NO_POINT, REMEDY_FEWER_PIECES,
                                "a curve through all %zu points tells nothing of the noise, which "
                                "a band needs",
                                source->rows);
    if (!draft_measure(&task, draft, 2))
        return false;
    double residual_df = (double)(source->rows - fitted);
    BandMaker self = {source,
                      .variance = (draft->norm * draft->norm + source->scatter) / residual_df};
    double mean = 0;
    for (size_t i = 0; i < task.sites.count; i++) {
        double rows = source->replicates ? source->replicates[i] : 1;
        mean += rows * rows / task.sites.weight[i] / (double)source->rows;
    }
    fit->summary.noise = source->unit * sqrt(self.variance * mean);
    if (!fit->settings.bands)
        return true;
    task.careful = true;
    if (!squares_gather(&task, draft, &self.basis, &self.band) ||
        !(self.inverse = shelf_get(task.shop, &task.shop->shaped, self.band.count * self.band.width,
                                   sizeof(double))))
        return false;
    band_inverse(&self.band, self.inverse);
    return add_uncertainty(&self, draft, residual_df);
}
