#include "fit/denoise/solver/closure.h"

#include <string.h>

enum { SEAMS = 3, REFINEMENTS = 2 };

/* A derivative's value at the right end less that at the left. */
static double mismatch(const Mesh *mesh, int order, const double first[4], const double last[4])
{
    double end[] = {last[0], last[1], last[2], last[3]};
    shift_coefficients(end, mesh->pieces[mesh->count - 1].width);
    return end[order] - first[order];
}

/* The covariance of every cubic with the mismatch of one derivative. Each cubic is a linear
 * function of the next, plus an independent error in its last coefficient. So the left end's
 * dependence on those errors is carried to the right, and the covariance back to the left. */
static void find_covariances(const Mesh *mesh, int order)
{
    size_t last = mesh->count - 1;
    double left[4] = {0}, right[4] = {0}, carried[4];
    left[order] = right[order] = 1;
    for (size_t j = 0; j < last; j++) {
        shift_combination(left, -mesh->pieces[j].width);
        double on_error = mesh->seams[j][order][3] = left[3];
        left[3] = 0;
        for (int i = 0; i < 4; i++)
            left[i] += on_error * mesh->gains[j].row[i];
    }
    shift_combination(right, mesh->pieces[last].width);
    for (int i = 0; i < 4; i++)
        right[i] -= left[i];
    for (int i = 0; i < 4; i++)
        mesh->seams[last][order][i] = carried[i] = dot(mesh->cubics[last].covariance[i], right);
    for (size_t j = last; j-- > 0;) {
        const Gain *gain = &mesh->gains[j];
        carried[3] = dot(gain->row, carried) - gain->variance * mesh->seams[j][order][3];
        shift_coefficients(carried, -mesh->pieces[j].width);
        memcpy(mesh->seams[j][order], carried, sizeof carried);
    }
}

/* The covariance of two mismatches. */
static double shared(const Mesh *mesh, int order, int other)
{
    return mismatch(mesh, other, mesh->seams[0][order], mesh->seams[mesh->count - 1][order]);
}

/* Removes one mismatch from the means. Returns what that adds to the least sum. */
static double correct_means(const Mesh *mesh, int order)
{
    double miss = mismatch(mesh, order, mesh->cubics[0].mean, mesh->cubics[mesh->count - 1].mean);
    double factor = miss / shared(mesh, order, order);
    for (size_t j = 0; j < mesh->count; j++)
        for (int i = 0; i < 4; i++)
            mesh->cubics[j].mean[i] -= factor * mesh->seams[j][order][i];
    return factor * miss;
}

/* One Kalman update for each derivative, and then iterative refinement. */
void close_means(const Mesh *mesh, double *minimum, double *log_determinant)
{
    for (int k = 0; k < SEAMS; k++) {
        find_covariances(mesh, k);
        for (int earlier = 0; earlier < k; earlier++) {
            double factor = shared(mesh, k, earlier) / shared(mesh, earlier, earlier);
            for (size_t j = 0; j < mesh->count; j++)
                for (int i = 0; i < 4; i++)
                    mesh->seams[j][k][i] -= factor * mesh->seams[j][earlier][i];
        }
        *minimum += correct_means(mesh, k);
        *log_determinant += log(shared(mesh, k, k));
    }
    for (int step = 0; step < REFINEMENTS * SEAMS; step++)
        correct_means(mesh, step % SEAMS);
}

void close_covariances(const Mesh *mesh)
{
    for (int k = 0; k < SEAMS; k++) {
        double inverse = 1 / shared(mesh, k, k);
        for (size_t j = 0; j < mesh->count; j++) {
            const double *with = mesh->seams[j][k];
            for (int row = 0; row < 4; row++)
                for (int column = 0; column < 4; column++)
                    mesh->cubics[j].covariance[row][column] -= inverse * with[row] * with[column];
        }
    }
}
