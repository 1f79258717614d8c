#include "fit/denoise/tuning/refine.h"

#include "base/parallel.h"

/* A piece is cut into no more than this at a time, as a small feature that is missed spoils the
 * fit far around it. */
enum { MOST_PARTS = 4 };

/* Among n squared normal sums the largest is about 2 log n. A feature must pass that by this. */
#define MARGIN 6

/* The degrees of freedom that one piece may use; it has room for 1. */
#define MOST_DF 0.3

/* A million points with this many pieces take about 110 MB. */
enum { MOST_PIECES = 100000 };

static void ask_for_parts(const Mesh *mesh, size_t j, double wanted)
{
    size_t parts = (size_t)ceil(smaller(wanted, MOST_PARTS));
    if (parts > mesh->pieces[j].parts && mesh_can_split(mesh, j))
        mesh->pieces[j].parts = parts;
}

bool refine_by_df(const Mesh *mesh, double most)
{
    bool excessive = false;
    for (size_t j = 0; j < mesh->count; j++)
        excessive = excessive || (mesh->df[j] > most && mesh_can_split(mesh, j));
    /* Those that come close are cut too, or they would need a round of their own. */
    for (size_t j = 0; excessive && j < mesh->count; j++)
        ask_for_parts(mesh, j, 1.5 * mesh->df[j] / most);
    return excessive;
}

/* Many peaks that the fit has missed make the noise seem so large that it hides them. The mean size
 * of the differences of neighbours is less swayed by them. This is that, over what noise would
 * give. */
static double bulk_share(const Points *points)
{
    double sum = 0;
    for (size_t i = 1; i < points->count; i++)
        sum += fabs(points->residual[i] - points->residual[i - 1]);
    double share = sum / (double)(points->count - 1) / M_2_SQRTPI / sqrt(1 - points->correlation);
    return points->sites < points->count ? 1 : clamped(share, 0.3, 1);
}

typedef struct {
    const Points *points;
    double scale, clip;
} Whitening;

/* Puts the whitened and clipped residuals into the points' `work`. */
static bool whiten(void *context, size_t first, size_t last)
{
    const Whitening how = *(const Whitening *)context;
    const Points *points = how.points;
    double rho = points->correlation;
    for (size_t i = first; i < last; i++) {
        double before = rho != 0 && has_predecessor(points, i) ? robust_residual(points, i - 1) : 0;
        points->work[i] =
            clamped((robust_residual(points, i) - rho * before) * how.scale, -how.clip, how.clip);
    }
    return true;
}

/* Replicates have no order, so each gets their mean. */
static void prepare_sums(const Points *points, double clip)
{
    double rho = points->correlation;
    Whitening how = {points, 1 / sqrt((1 - rho * rho) * points->redundancy) / bulk_share(points),
                     clip};
    parallel_for(points->jobs, points->count, POINTS_PER_JOB, whiten, &how);
    for (size_t i = 0; points->sites < points->count && i < points->count;) {
        size_t end = site_end(points, i);
        double sum = 0;
        for (size_t k = i; k < end; k++)
            sum += points->work[k];
        for (double mean = sum / (double)(end - i); i < end; i++)
            points->work[i] = mean;
    }
}

/* Asks for four pieces across `length` points from `first` on, and as fine ones to either side,
 * where a peak leaves its baseline. `*cursor` is a piece no further on. */
static void mark(const Mesh *mesh, size_t first, size_t length, size_t *cursor)
{
    size_t flank = length / 2 + 1;
    while (mesh->pieces[*cursor].end + flank <= first)
        ++*cursor;
    for (size_t j = *cursor; j < mesh->count && mesh->pieces[j].first < first + length + flank;
         j++) {
        const Piece *piece = &mesh->pieces[j];
        ask_for_parts(mesh, j, 4 * (double)(piece->end - piece->first) / (double)length);
    }
}

static void refine_by_residuals(const Mesh *mesh)
{
    const Points *points = mesh->points;
    double *sums = points->work, limit = 2 * log((double)points->count) + MARGIN;
    /* Two tall residuals side by side just pass the limit, and one does not. */
    prepare_sums(points, sqrt(0.6 * limit));
    /* Each sum covers half a window. */
    for (size_t length = 2, count = points->count; count >= 8; length *= 2, count /= 2) {
        size_t cursor = 0;
        double total = 0, scale = 1 / (double)length;
        for (size_t k = 0; k + 1 < count; k++) {
            double sum = sums[k] + sums[k + 1], square = sum * sum * scale;
            if (square > limit)
                mark(mesh, k * length / 2, length, &cursor);
            total += smaller(square, limit);
            if (k % 2 == 0)
                sums[k / 2] = sum;
        }
        /* A weak signal that is everywhere shows only in all the windows together. */
        if (total / (double)count > 1.5 + 8 / sqrt((double)count)) {
            cursor = 0;
            for (size_t k = 0; k + 1 < count; k += 2)
                mark(mesh, k * length / 2, 4 * length, &cursor);
        }
    }
}

bool refine_automatically(const Mesh *mesh)
{
    refine_by_df(mesh, MOST_DF);
    refine_by_residuals(mesh);
    for (size_t most = MOST_PARTS; most > 0; most--) {
        size_t total = 0;
        for (size_t j = 0; j < mesh->count; j++)
            total += mesh->pieces[j].parts = fewer(mesh->pieces[j].parts, most);
        if (total <= MOST_PIECES)
            return total > mesh->count;
    }
    return false;
}
