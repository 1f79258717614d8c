/* Case deletion. The likelihood of all the points, over that of all but one, is the density of that
 * point given the others. An outlier is a point for which that is below the density of a blunder.
 */
#include "fit/denoise/noise/deletion.h"

#include "fit/denoise/noise/outliers.h"
#include "fit/denoise/tuning/stiffness.h"

/* One point in SHARE may be deleted. The work grows as the square of their number. */
enum { LEAST_POINTS = 6, MOST_POINTS = 40, SHARE = 6 };

/* One point in fifty is a blunder, which falls anywhere in twice the data's range of 2. */
#define BLUNDER_DENSITY (0.02 / 4)

enum { ORDER = 3 };

/* The least deviance, over lengths from the span down to well below the spacing. */
static double least_deviance(Mesh *mesh)
{
    double lambda[MOST_POINTS + 1], least = HUGE_VAL;
    Stiffness stiffness = {ORDER, lambda};
    mesh_gather(mesh);
    for (int k = 0; k <= (int)(2 * log(6 * (double)mesh->count)); k++) {
        stiffness_of_length(mesh, stiffness, exp(-0.5 * k));
        Outcome outcome = smoother_fit(mesh, stiffness);
        least = smaller(stiffness_evidence(mesh, stiffness, outcome, lambda).deviance, least);
    }
    return least;
}

/* Returns whether there was one to delete. */
static bool delete_worst(Mesh *mesh)
{
    const Points *points = mesh->points;
    double with_all = least_deviance(mesh);
    if (mesh->observations < LEAST_POINTS)
        return false;
    double least = with_all + 2 * log(BLUNDER_DENSITY);
    size_t worst = NO_POINT;
    for (size_t i = 0; i < points->count; i++) {
        if (points->robustness[i] < 1)
            continue;
        points->robustness[i] = 0;
        double without = least_deviance(mesh);
        points->robustness[i] = 1;
        if (without < least) {
            least = without;
            worst = i;
        }
    }
    if (worst != NO_POINT)
        points->robustness[worst] = 0;
    return worst != NO_POINT;
}

void delete_unlikely_points(Mesh *mesh)
{
    const Points *points = mesh->points;
    if (points->count > MOST_POINTS || points->sites < LEAST_POINTS)
        return;
    for (size_t left = points->count / SHARE; left > 0 && delete_worst(mesh);)
        left--;
    outliers_keep_enough(points);
}
