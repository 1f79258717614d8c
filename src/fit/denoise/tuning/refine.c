#include "fit/denoise/tuning/refine.h"

/* A piece is cut into no more than this at a time, as a small feature that is missed spoils the
 * fit far around it. */
enum { MOST_PARTS = 4 };

/* Residuals are clipped here, so that one outlier is no feature. In long data that hides two tall
 * ones as well, so where there are peaks the limit rises until one needs a NEIGHBOUR of this size.
 */
#define CLIP 3.5
#define NEIGHBOUR 3.1

/* A residual is tall beyond the first, and a feature if its residuals add up to the second. */
#define TALL 4.5
enum { TALL_SUM = 12 };

/* Among n squared normal sums the largest is about 2 log n. A feature must pass that by this. */
enum { MARGIN = 10 };

static bool ask_for_parts(const Mesh *mesh, size_t j, double wanted)
{
    Piece *piece = &mesh->pieces[j];
    size_t parts = (size_t)ceil(smaller(wanted, MOST_PARTS));
    if (parts <= piece->parts || !mesh_can_split(mesh, j))
        return false;
    piece->parts = parts;
    return true;
}

size_t refine_by_freedom(const Mesh *mesh, double most)
{
    size_t changed = 0, excessive = 0;
    for (size_t j = 0; j < mesh->count; j++)
        excessive += mesh->freedom[j] > most && mesh_can_split(mesh, j);
    /* Those that come close are cut too, or they would need a round of their own. */
    for (size_t j = 0; excessive && j < mesh->count; j++)
        changed += ask_for_parts(mesh, j, 1.5 * mesh->freedom[j] / most);
    return changed;
}

/* The standard deviation that the bulk of the residuals shows, by a sample of them. */
static double bulk_deviation(const Points *points)
{
    enum { SAMPLE = 10000 };
    size_t count = 0, stride = points->count / SAMPLE + 1;
    for (size_t i = 1; i < points->count; i += stride)
        points->work[count++] = fabs(points->residual[i] - points->residual[i - 1]);
    return select_rank(points->work, count, count / 2) * MAD_SCALE / M_SQRT2;
}

/* Whether residuals beyond `tall` often have a neighbour on their own side, and far more often than
 * by chance. Heavy tails give lone ones, and a noisy stretch gives as many on the other side. */
static bool tall_ones_cluster(const Points *points, double tall)
{
    enum { EXCESS = 4, MOST_PER_PAIR = 6 };
    double count = 0, alike = 0, unlike = 0, before = 0;
    for (size_t i = 0; i < points->count; i++) {
        double side = fabs(points->residual[i]) > tall ? sign_of(points->residual[i]) : 0;
        count += side != 0;
        alike += side * before > 0;
        unlike += side * before < 0;
        before = side;
    }
    return alike > EXCESS * (unlike + count * count / (double)points->count) &&
           MOST_PER_PAIR * alike > count;
}

/* Two or three tall residuals may be a peak. But a robust fit takes them for outliers, and among
 * plateaus they are mostly noise, as a storm is in daily rain. */
static bool seeks_narrow_peaks(const Points *points)
{
    return !points->robustness && !points->plateaus;
}

/* Whether the fit has missed narrow peaks. Many of them make the noise seem so large that it hides
 * them, so the residuals are then restated in units of their bulk. */
static bool unmask_peaks(const Points *points)
{
    if (!seeks_narrow_peaks(points) || points->correlation > 0 || points->sites < points->count)
        return false;
    double deviation = smaller(bulk_deviation(points), 1);
    if (!(deviation > 0 && tall_ones_cluster(points, TALL * deviation)))
        return false;
    for (size_t i = 0; i < points->count; i++)
        points->residual[i] /= deviation;
    return true;
}

/* The whitened and clipped residuals. Replicates have no order, so each gets their mean. */
static void prepare_sums(const Points *points, double clip, double *sums)
{
    double rho = points->correlation, scale = 1 / sqrt((1 - rho * rho) * points->redundancy);
    double before = 0;
    for (size_t i = 0; i < points->count;) {
        size_t end = site_end(points, i);
        double sum = 0, here = 0;
        for (size_t k = i; k < end; k++) {
            here = robust_residual(points, k);
            sum += clamped((here - rho * before) * scale, -clip, clip);
        }
        before = end - i == 1 ? here : 0;
        double mean = end - i == 1 ? sum : sum / (double)(end - i);
        while (i < end)
            sums[i++] = mean;
    }
}

/* How many points to either side of a feature must be free to bend too. A tall and narrow one needs
 * them, to leave the baseline and to join it again. */
static size_t flank_of(const Points *points, size_t first, size_t length)
{
    enum { NARROW = 8, FLANK = 2 };
    if (length > NARROW || !seeks_narrow_peaks(points))
        return 0;
    double sum = 0;
    for (size_t i = first; i < fewer(first + length, points->count); i++)
        sum += points->residual[i];
    return fabs(sum) > TALL_SUM ? FLANK : 0;
}

/* Notes a feature of `length` points from `first` on. `*cursor` is a piece no further on. */
static size_t mark(const Mesh *mesh, size_t first, size_t length, bool soften, size_t *cursor)
{
    size_t changed = 0, flank = flank_of(mesh->points, first, length),
           last = first + length + flank;
    while (mesh->pieces[*cursor].end <= first)
        ++*cursor;
    size_t j = *cursor;
    while (j > 0 && mesh->pieces[j - 1].end + flank > first)
        j--;
    for (; j < mesh->count && mesh->pieces[j].first < last; j++) {
        Piece *piece = &mesh->pieces[j];
        double count = (double)(piece->end - piece->first);
        changed += ask_for_parts(mesh, j, 4 * count / (double)length);
        /* A quarter of the feature, but no finer than the new pieces can show. */
        double detail = piece->width * larger(0.25 * (double)length / larger(count, 1),
                                              0.5 / (double)piece->parts);
        if (soften && detail < piece->detail / 1.5) {
            piece->detail = detail;
            changed++;
        }
    }
    return changed;
}

size_t refine_by_residuals(const Mesh *mesh)
{
    const Points *points = mesh->points;
    double *sums = points->work, limit = 2 * log((double)points->count) + MARGIN;
    size_t changed = 0;
    prepare_sums(points, unmask_peaks(points) ? larger(CLIP, sqrt(2 * limit) - NEIGHBOUR) : CLIP,
                 sums);
    /* Each sum covers half a window. */
    for (size_t length = 2, count = points->count; count >= 8; length *= 2, count /= 2) {
        size_t cursor = 0;
        double total = 0, scale = 1 / (double)length;
        for (size_t k = 0; k + 1 < count; k++) {
            double sum = sums[k] + sums[k + 1], square = sum * sum * scale;
            if (square > limit)
                changed += mark(mesh, k * length / 2, length, true, &cursor);
            total += smaller(square, limit);
            sums[k / 2] = k % 2 ? sums[k / 2] : sum;
        }
        /* A weak signal that is everywhere shows only in all the windows together. */
        if (total / (double)count > 1.5 + 8 / sqrt((double)count)) {
            cursor = 0;
            for (size_t k = 0; k + 1 < count; k += 2)
                changed += mark(mesh, k * length / 2, 4 * length, false, &cursor);
        }
    }
    return changed;
}
