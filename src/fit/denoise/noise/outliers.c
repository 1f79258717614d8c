#include "fit/denoise/noise/outliers.h"

#include <stdlib.h>

enum { NEIGHBOURS = 6, BLOCK = 64, LEAST_POINTS = 5 };

/* So many bad points in a row, on one side, are a feature. */
enum { RUN = 4 };

/* A first guess needs so many standard deviations, and so many times the spread of the neighbours.
 */
enum { GUESS_DEVIATIONS = 4, GUESS_SPREADS = 3 };

static double median(double *values, size_t count)
{
    double upper = select_rank(values, count, count / 2);
    return count % 2 ? upper : (extent_of(values, count / 2).high + upper) / 2;
}

/* By a network that sorts two triples and merges their middles. */
static double median_of_six(const double *before, const double *after)
{
    double low[2], middle[2], high[2];
    for (int k = 0; k < 2; k++) {
        const double *v = k ? after : before;
        double least = smaller(v[0], v[1]), most = larger(v[0], v[1]);
        low[k] = smaller(least, v[2]);
        middle[k] = larger(least, smaller(most, v[2]));
        high[k] = larger(most, v[2]);
    }
    double a = smaller(low[0], high[1]), b = smaller(middle[0], middle[1]);
    double c = smaller(high[0], low[1]), third = larger(larger(a, b), c);
    a = larger(low[0], high[1]);
    b = larger(middle[0], middle[1]);
    c = larger(high[0], low[1]);
    return (third + smaller(smaller(a, b), c)) / 2;
}

/* Copies the residuals around the site [first, end) into `room`, taking whole sites. A point
 * without replicates is itself left out. Returns how many there are. */
static size_t neighbours_of(const Points *points, size_t first, size_t end, double *room)
{
    const double *t = points->t;
    size_t low = first, high = end, count = 0;
    while (high - low <= NEIGHBOURS && high - low < points->count) {
        for (double site = t[low - (low > 0)]; low > 0 && t[low - 1] == site;)
            low--;
        high = high < points->count ? site_end(points, high) : high;
    }
    for (size_t i = low; i < high; i++)
        if (i != first || end - first > 1)
            room[count++] = points->residual[i];
    return count;
}

void outliers_keep_enough(const Points *points)
{
    size_t sites = 0, needed = fewer(points->sites, 4);
    for (size_t i = 0; i < points->count && sites < needed; i++) {
        if (points->robustness[i] >= OUTLIER_WEIGHT) {
            sites++;
            i = site_end(points, i) - 1;
        }
    }
    for (size_t i = 0; (sites < needed || points->count < LEAST_POINTS) && i < points->count; i++)
        points->robustness[i] = 1;
}

/* Sets `work` to each residual's distance from the median of its neighbours. */
static void find_distances(const Points *points, double *room)
{
    const double *residual = points->residual;
    bool distinct = points->sites == points->count;
    for (size_t i = 0; i < points->count;) {
        size_t end = distinct ? i + 1 : site_end(points, i);
        double centre = distinct && i >= 3 && i + 3 < points->count
                            ? median_of_six(residual + i - 3, residual + i + 1)
                            : median(room, neighbours_of(points, i, end, room));
        for (; i < end; i++)
            points->work[i] = fabs(residual[i] - centre);
    }
}

/* The median distance of a site's neighbours from their own median. */
static double spread_around(const Points *points, size_t first, size_t end, double *room)
{
    size_t count = neighbours_of(points, first, end, room);
    double centre = median(room, count);
    for (size_t i = 0; i < count; i++)
        room[i] = fabs(room[i] - centre);
    return median(room, count);
}

static void guess_block(const Points *points, size_t first, size_t last, double *room)
{
    for (size_t i = first; i < last; i++)
        room[i - first] = points->work[i];
    double scale = MAD_SCALE * select_rank(room, last - first, (last - first) / 2);
    double limit = GUESS_DEVIATIONS * larger(scale, sqrt(points->rounding) + NOISE_FLOOR);
    for (size_t i = first; i < last;) {
        size_t site = i, end = site_end(points, i);
        for (double spread = -1; i < end; i++) {
            if (points->work[i] > limit && spread < 0)
                spread = spread_around(points, site, end, room);
            points->robustness[i] = points->work[i] <= larger(limit, GUESS_SPREADS * spread);
        }
    }
}

bool outliers_guess(const Points *points)
{
    double *room = memory_resize(NULL, points->count, sizeof *room);
    if (!room)
        return false;
    find_distances(points, room);
    for (size_t first = 0, last; first < points->count; first = last) {
        last = points->count - first < 2 * (size_t)BLOCK ? points->count
                                                         : site_end(points, first + BLOCK - 1);
        guess_block(points, first, last, room);
    }
    free(room);
    outliers_keep_enough(points);
    return true;
}

/* The greatest size that all the residuals of a run through point i reach, on its side of the
 * curve. */
static double run_size(const Points *points, size_t i)
{
    double greatest = 0, side = points->residual[i] < 0 ? -1 : 1;
    for (size_t first = i - fewer(i, RUN - 1); first <= i && first + RUN <= points->count;
         first++) {
        double least = HUGE_VAL;
        for (size_t k = first; k < first + RUN; k++)
            least = smaller(least, side * points->residual[k]);
        greatest = larger(greatest, least);
    }
    return greatest;
}

/* Full weight up to a distance that noise seldom reaches, and then Tukey's biweight. */
void outliers_judge(const Points *points, bool spare_runs)
{
    enum { SAMPLE = 10000 };
    size_t count = 0, stride = points->sites < points->count ? 1 : points->count / SAMPLE + 1;
    for (size_t i = 0; i < points->count; i += stride)
        points->work[count++] = fabs(points->residual[i]);
    double scale = larger(1, MAD_SCALE * median(points->work, count));
    double near = larger(2.5, sqrt(2 * log((double)points->count)) - 1), fade = 3.5;
    for (size_t i = 0; i < points->count; i++) {
        double size = fabs(points->residual[i]), distance = size / scale;
        if (spare_runs && distance > near)
            distance = size / larger(scale, run_size(points, i));
        double beyond = clamped((distance - near) / fade, 0, 1);
        points->robustness[i] = (1 - beyond * beyond) * (1 - beyond * beyond);
    }
    outliers_keep_enough(points);
}
