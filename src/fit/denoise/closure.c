#include "fit/denoise/closure.h"

#include <string.h>

enum { SEAMS = 3 };

/* The mismatch at the seam is the three derivatives at the right end less those at the left. Each
 * cubic is a linear function of the next, plus noise that is independent of all that follow. So
 * covariances with the right end are carried leftwards, and the left end's dependence on each cubic
 * is carried rightwards. */

static void carry_left(const Mesh *mesh, size_t j, double covariance[4])
{
    covariance[3] = dot(mesh->gains[j].row, covariance);
    shift_coefficients(covariance, -mesh->pieces[j].width);
}

static void carry_right(const Mesh *mesh, size_t j, double dependence[4])
{
    shift_combination(dependence, -mesh->pieces[j].width);
    double last = dependence[3];
    dependence[3] = 0;
    for (int i = 0; i < 4; i++)
        dependence[i] += last * mesh->gains[j].row[i];
}

/* The covariance of every cubic with the mismatch of one derivative. */
static void find_covariances(const Mesh *mesh, int order, const double right[4])
{
    size_t last = mesh->count - 1;
    double carried[4];
    for (int i = 0; i < 4; i++)
        carried[i] = dot(mesh->cubics[last].covariance[i], right);
    for (size_t j = last + 1; j-- > 0;) {
        if (j < last)
            carry_left(mesh, j, carried);
        memcpy(mesh->seams[j][order], carried, sizeof carried);
    }
    double dependence[4] = {0};
    dependence[order] = 1;
    for (size_t j = 0; j <= last; j++) {
        for (int i = 0; i < 4; i++)
            mesh->seams[j][order][i] -= dot(mesh->cubics[j].covariance[i], dependence);
        if (j < last)
            carry_right(mesh, j, dependence);
    }
}

static double mismatch(const double right[4], int order, const double *first, const double *last)
{
    return dot(right, last) - first[order];
}

void close_curve(const Mesh *mesh, double *minimum, double *log_determinant)
{
    size_t last = mesh->count - 1;
    double right[SEAMS][4] = {{1}, {0, 1}, {0, 0, 1}};
    for (int k = 0; k < SEAMS; k++) {
        shift_combination(right[k], mesh->pieces[last].width);
        find_covariances(mesh, k, right[k]);
    }
    /* One Kalman update for each derivative. */
    for (int k = 0; k < SEAMS; k++) {
        double miss = mismatch(right[k], k, mesh->cubics[0].mean, mesh->cubics[last].mean);
        double shared[SEAMS];
        for (int other = k; other < SEAMS; other++)
            shared[other] = mismatch(right[other], other, mesh->seams[0][k], mesh->seams[last][k]);
        if (!(shared[k] > 0))
            continue;
        *minimum += miss * miss / shared[k];
        *log_determinant += log(shared[k]);
        for (size_t j = 0; j <= last; j++) {
            const double *with = mesh->seams[j][k];
            for (int i = 0; i < 4; i++) {
                double gain = with[i] / shared[k];
                mesh->cubics[j].mean[i] -= gain * miss;
                for (int column = 0; column < 4; column++)
                    mesh->cubics[j].covariance[i][column] -= gain * with[column];
                for (int other = k + 1; other < SEAMS; other++)
                    mesh->seams[j][other][i] -= gain * shared[other];
            }
        }
    }
}
