#include "fit/piecewise/squares/bins.h"

/* A bin ends when it has its share of the sites or of the span, or at one of the largest jumps of
 * y. So a sparse tail and a narrow spike both keep their detail. */
bool sites_binned(const Task *task, size_t count, Sites *means)
{
    const Sites *sites = &task->sites;
    *means = *sites;
    if (sites->count <= 2 * count)
        return true;
    size_t room = 3 * count + 3, bins = 0, most = sites->count / count + 1;
    double *t = shelf_get(task->shop, &(Shelf){0}, 3 * room, sizeof(double));
    if (!t)
        return false;
    double *y = t + room, *weight = y + room, jump = 0;
    double width = (task->stop - task->start) / (double)count;
    for (size_t i = 1; i < sites->count; i++)
        jump += (sites->y[i] - sites->y[i - 1]) * (sites->y[i] - sites->y[i - 1]);
    jump = sqrt(jump / (double)count);
    for (size_t first = 0, i = 0; first < sites->count; first = i, bins++) {
        double total = 0, offset = 0, value = 0;
        do {
            total += sites->weight[i];
            offset += sites->weight[i] * (sites->t[i] - sites->t[first]);
            value += sites->weight[i] * sites->y[i];
            i++;
        } while (i < sites->count && i - first < most && sites->t[i] - sites->t[first] <= width &&
                 fabs(sites->y[i] - sites->y[i - 1]) <= jump);
        t[bins] = smaller(sites->t[first] + offset / total, sites->t[i - 1]);
        y[bins] = value / total;
        weight[bins] = total;
    }
    *means = (Sites){bins, t, y, weight};
    return true;
}

double noise_squares(const Sites *sites)
{
    const double *t = sites->t, *y = sites->y, *weight = sites->weight;
    double sum = 0;
    for (size_t i = 1; i + 1 < sites->count; i++) {
        double right = (t[i] - t[i - 1]) / (t[i + 1] - t[i - 1]), left = 1 - right;
        double miss = y[i] - left * y[i - 1] - right * y[i + 1];
        sum += miss * miss /
               (1 / weight[i] + left * left / weight[i - 1] + right * right / weight[i + 1]);
    }
    return sum;
}
