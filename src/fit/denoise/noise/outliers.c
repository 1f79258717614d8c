#include "fit/denoise/noise/outliers.h"

#include "fit/denoise/tuning/stiffness.h"

#include <stdlib.h>

enum { NEIGHBOURS = 6, BLOCK = 64, LEAST_POINTS = 5, MOST_FOR_DELETION = 40 };

/* One point in fifty is a blunder, which falls anywhere in twice the data's range of 2. */
#define BLUNDER_DENSITY (0.02 / 4)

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

/* Gives every point its full weight again if too few t are left to determine a curve. */
static void keep_enough(const Points *points)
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
    for (size_t i = 0; i < points->count;) {
        size_t end = site_end(points, i);
        double centre = median(room, neighbours_of(points, i, end, room));
        for (; i < end; i++)
            points->work[i] = fabs(points->residual[i] - centre);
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
    keep_enough(points);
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
    keep_enough(points);
}

/* The least deviance of order 3, over lengths from the span down to well below the spacing. */
static double least_deviance(Mesh *mesh)
{
    double lambda[MOST_FOR_DELETION + 1], least = HUGE_VAL;
    Stiffness stiffness = {3, lambda};
    mesh_gather(mesh);
    for (int k = 0; k <= (int)(2 * log(6 * (double)mesh->count)); k++) {
        stiffness_of_length(mesh, stiffness, exp(-0.5 * k));
        Outcome outcome = smoother_fit(mesh, stiffness);
        least = smaller(stiffness_evidence(mesh, stiffness, outcome, lambda).deviance, least);
    }
    return least;
}

/* The likelihood of all the points, over that of all but one, is the density of that point given
 * the others. It is an outlier if that is below the density of a blunder. One point in six may go.
 */
void outliers_delete(Mesh *mesh)
{
    const Points *points = mesh->points;
    if (points->count > MOST_FOR_DELETION || points->sites < 6)
        return;
    for (size_t left = points->count / 6; left > 0; left--) {
        double least = least_deviance(mesh) + 2 * log(BLUNDER_DENSITY);
        if (mesh->observations < 6)
            break;
        size_t worst = NO_POINT;
        for (size_t i = 0; i < points->count; i++) {
            double kept = points->robustness[i];
            points->robustness[i] = 0;
            double without = kept < 1 ? HUGE_VAL : least_deviance(mesh);
            points->robustness[i] = kept;
            worst = without < least ? i : worst;
            least = smaller(without, least);
        }
        if (worst == NO_POINT)
            break;
        points->robustness[worst] = 0;
    }
    keep_enough(points);
}
