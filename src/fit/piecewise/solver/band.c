#include "fit/piecewise/solver/band.h"

#include "linalg/givens.h"

#include <string.h>

void band_clear(BandSquares *band)
{
    band->reach = 0;
    memset(band->rows, 0, band_doubles(band->count, band->width) * sizeof(double));
}

void band_add(BandSquares *band, const BandEquation *equation, double weight)
{
    size_t first = equation->first, width = band->width;
    if (band->reach < first + equation->count)
        band->reach = first + equation->count;
    size_t count = band->reach - first;
    double entry[MAX_BAND], value = equation->value;
    memcpy(entry, equation->entry, sizeof entry);
    for (size_t k = equation->count; k < count; k++)
        entry[k] = 0;
    for (size_t k = 0; k < count && weight > 0; k++) {
        double *row = band_row(band, first + k), lead = entry[k];
        double total = row[0] + weight * lead * lead;
        if (lead == 0 || total < DBL_MIN)
            continue;
        double inverse = 1 / total, cosine = row[0] * inverse, sine = weight * lead * inverse;
        for (size_t j = 1; k + j < count; j++)
            givens_rotate(&row[j], &entry[k + j], lead, cosine, sine);
        givens_rotate(&row[width], &value, lead, cosine, sine);
        row[0] = total;
        weight *= cosine;
    }
}

void band_add_row(BandSquares *band, const BandSquares *other, size_t i)
{
    const double *row = band_row(other, i);
    BandEquation equation = {i, fewer(other->width, other->count - i), {1}, row[other->width]};
    for (size_t k = 1; k < equation.count; k++)
        equation.entry[k] = row[k];
    band_add(band, &equation, row[0]);
}

void band_solve(const BandSquares *band, double *x)
{
    for (size_t i = band->count; i-- > 0;) {
        const double *row = band_row(band, i);
        double sum = row[band->width];
        for (size_t k = fewer(band->width, band->count - i) - 1; k > 0; k--)
            sum -= row[k] * x[i + k];
        x[i] = sum;
    }
}

/* Takahashi's recurrence. */
void band_inverse(const BandSquares *band, double *inverse)
{
    size_t width = band->width;
    for (size_t i = band->count; i-- > 0;) {
        const double *row = band_row(band, i);
        size_t count = fewer(width, band->count - i);
        for (size_t j = count; j-- > 0;) {
            double entry = j == 0 ? 1 / row[0] : 0;
            for (size_t k = 1; k < count; k++)
                entry -= row[k] * inverse[(i + fewer(j, k)) * width + (j > k ? j - k : k - j)];
            inverse[i * width + j] = entry;
        }
    }
}
