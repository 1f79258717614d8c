#include "fit/denoise/solver/smoother.h"

#include "fit/denoise/solver/closure.h"

/* A term of the penalty: weight (row . cubic)^2. */
typedef struct {
    double row[5], weight;
} Term;

static void factor_bends(const Mesh *mesh, const double *lambda)
{
    double carried = 0;
    for (size_t j = 0; j < mesh->count; j++) {
        double third = lambda[j] * mesh->pieces[j].width * (1.0 / 3), weight = carried + third;
        mesh->bends[j] = (BendTerm){weight, third / 2 / weight};
        carried = third - third / 2 * mesh->bends[j].share;
    }
    mesh->bends[mesh->count] = (BendTerm){carried, 0};
}

ALWAYS_INLINE Term piece_term(const Mesh *mesh, Stiffness stiffness, size_t j)
{
    double width = mesh->pieces[j].width;
    if (stiffness.order > 2)
        return (Term){{0, 0, 0, 6}, stiffness.lambda[j] * width};
    BendTerm bend = mesh->bends[j];
    return (Term){{0, 0, 2 + 2 * bend.share, 6 * width * bend.share}, bend.weight};
}

/* Order 2 has one term more than there are pieces. */
static Term last_term(const Mesh *mesh, Stiffness stiffness)
{
    size_t j = mesh->count - 1;
    return (Term){{0, 0, 2, 6 * mesh->pieces[j].width},
                  stiffness.order == 2 ? mesh->bends[j + 1].weight : 0};
}

/* Restates the equations for the cubic of the next piece, and eliminates the jump between the two.
 * Taking the rows from the last keeps them triangular. Returns the pivot. */
ALWAYS_INLINE double cross_knot(Triangle *known, double width, double prior, Gain *gain)
{
    double pivot = prior, jump[5] = {0}, kept = 1;
#pragma GCC unroll 4
    for (int k = 3; k >= 0; k--) {
        double *stored = known->row[k], weight = stored[k], row[5];
        for (int i = 0; i <= RIGHT_SIDE; i++)
            row[i] = i > k ? stored[i] : i == k;
        shift_combination(row, -width);
        double lead = -row[3], total = pivot + weight * lead * lead;
        double inverse = total < DBL_MIN ? 0 : 1 / total;
        double cosine = total < DBL_MIN ? 1 : pivot * inverse, sine = weight * lead * inverse;
#pragma GCC unroll 5
        for (int i = k; i <= RIGHT_SIDE; i++) {
            stored[i] = i == 3 ? row[3] * kept : row[i] - lead * jump[i];
            jump[i] = cosine * jump[i] + sine * row[i];
        }
        stored[k] = weight * cosine;
        kept *= cosine;
        pivot = total;
    }
    *gain = (Gain){{jump[0], jump[1], jump[2], kept}, jump[RIGHT_SIDE], 1 / pivot};
    return pivot;
}

/* The forward pass. It sets the gains and the last cubic. */
static Outcome filter(const Mesh *mesh, const Triangle *equations, Stiffness stiffness)
{
    Triangle known = {0};
    size_t last = mesh->count - 1;
    double product = 1, logarithm = 0;
    if (stiffness.order == 2)
        factor_bends(mesh, stiffness.lambda);
    for (size_t j = 0;; j++) {
        if (stiffness.order < 4) {
            Term term = piece_term(mesh, stiffness, j);
            triangle_add(&known, term.row, term.weight, 2);
        }
        triangle_merge(&known, &equations[j]);
        if (j == last)
            break;
        product *= cross_knot(&known, mesh->pieces[j].width, jump_weight(mesh, stiffness, j),
                              &mesh->gains[j]);
        if (product < 1e-80 || product > 1e80) {
            logarithm += log(product);
            product = 1;
        }
    }
    Triangle all = known;
    Term term = last_term(mesh, stiffness);
    triangle_add(&all, term.row, term.weight, 2);
    triangle_solve(&all, mesh->cubics[last].mean, mesh->cubics[last].covariance);
    for (int k = 0; k < 4; k++)
        logarithm += log(all.row[k][k]);
    return (Outcome){.minimum = all.residual, .log_determinant = logarithm + log(product)};
}

static void smooth_means(const Mesh *mesh)
{
    const double *after = mesh->cubics[mesh->count - 1].mean;
    double c[] = {after[0], after[1], after[2], after[3]};
    for (size_t j = mesh->count - 1; j-- > 0;) {
        c[3] = dot(mesh->gains[j].row, c) - mesh->gains[j].offset;
        shift_coefficients(c, -mesh->pieces[j].width);
        for (int k = 0; k < 4; k++)
            mesh->cubics[j].mean[k] = c[k];
    }
}

static void smooth_covariances(const Mesh *mesh)
{
    for (size_t j = mesh->count - 1; j-- > 0;) {
        const Gain *gain = &mesh->gains[j];
        const Cubic *after = &mesh->cubics[j + 1];
        double c[4][4], with[4], width = mesh->pieces[j].width;
#pragma GCC unroll 4
        for (int i = 0; i < 4; i++)
            with[i] = dot(after->covariance[i], gain->row);
        with[3] = dot(with, gain->row) + gain->variance;
#pragma GCC unroll 4
        for (int i = 0; i < 4; i++) {
#pragma GCC unroll 4
            for (int k = 0; k < 4; k++)
                c[i][k] = i == 3 ? with[k] : k == 3 ? with[i] : after->covariance[i][k];
            shift_coefficients(c[i], -width);
        }
#pragma GCC unroll 4
        for (int k = 0; k < 4; k++) {
            double column[] = {c[0][k], c[1][k], c[2][k], c[3][k]};
            shift_coefficients(column, -width);
#pragma GCC unroll 4
            for (int i = k; i < 4; i++)
                mesh->cubics[j].covariance[i][k] = mesh->cubics[j].covariance[k][i] = column[i];
        }
    }
}

/* A piece's degrees of freedom are the expected size of its penalty under the prior, less that
 * under the posterior (Wood and Fasiolo 2017). These functions set them, and its roughness. */

/* The prior variances of f'' at the knots follow from the Cholesky factor, from the right. */
static void account_bends(const Mesh *mesh, const double *lambda)
{
    double right = 1 / mesh->bends[mesh->count].weight;
    for (size_t j = mesh->count; j-- > 0;) {
        const Cubic *cubic = &mesh->cubics[j];
        const double(*c)[4] = cubic->covariance, *mean = cubic->mean, share = mesh->bends[j].share;
        double width = mesh->pieces[j].width, weight = lambda[j] * width;
        double left = 1 / mesh->bends[j].weight + share * share * right;
        double posterior = 4 * c[2][2] + 12 * width * (c[2][3] + width * c[3][3]);
        mesh->df[j] = weight * ((left - share * right + right) / 3 - posterior);
        mesh->roughness[j] =
            weight * (4 * mean[2] * mean[2] + 12 * width * mean[3] * (mean[2] + width * mean[3]));
        right = left;
    }
}

static void account_jerks(const Mesh *mesh, const double *lambda)
{
    for (size_t j = 0; j < mesh->count; j++) {
        const Cubic *cubic = &mesh->cubics[j];
        double weight = 36 * lambda[j] * mesh->pieces[j].width;
        mesh->df[j] = 1 - weight * cubic->covariance[3][3];
        mesh->roughness[j] = weight * cubic->mean[3] * cubic->mean[3];
    }
}

/* The two pieces at a knot share its jump as they share that jump's prior variance. */
static void account_jumps(const Mesh *mesh, Stiffness stiffness)
{
    mesh->df[0] = mesh->roughness[0] = 0;
    for (size_t j = 0; j + 1 < mesh->count; j++) {
        const Gain *gain = &mesh->gains[j];
        const Cubic *after = &mesh->cubics[j + 1];
        double row[] = {gain->row[0], gain->row[1], gain->row[2], gain->row[3] - 1};
        double weight = jump_weight(mesh, stiffness, j),
               jump = gain->offset - dot(row, after->mean);
        double df = 1 - weight * (cubic_variance(after, row) + gain->variance);
        double share = weight * mesh->pieces[j].width / (72 * stiffness.lambda[j]);
        mesh->df[j] += share * df;
        mesh->df[j + 1] = (1 - share) * df;
        mesh->roughness[j] += share * weight * jump * jump;
        mesh->roughness[j + 1] = (1 - share) * weight * jump * jump;
    }
}

static Outcome smooth(const Mesh *mesh, const Triangle *equations, Stiffness stiffness)
{
    Outcome outcome = filter(mesh, equations, stiffness);
    smooth_means(mesh);
    if (mesh->points->periodic)
        close_means(mesh, &outcome.minimum, &outcome.log_determinant);
    return outcome;
}

Outcome smoother_score(const Mesh *mesh, Stiffness stiffness)
{
    return mesh->points->periodic ? smooth(mesh, mesh->equations, stiffness)
                                  : filter(mesh, mesh->equations, stiffness);
}

void smoother_solve(const Mesh *mesh, const Triangle *equations, Stiffness stiffness)
{
    smooth(mesh, equations, stiffness);
}

Outcome smoother_fit(const Mesh *mesh, Stiffness stiffness)
{
    Outcome outcome = smooth(mesh, mesh->equations, stiffness);
    smooth_covariances(mesh);
    if (mesh->points->periodic)
        close_covariances(mesh);
    if (stiffness.order == 2)
        account_bends(mesh, stiffness.lambda);
    else if (stiffness.order == 3)
        account_jerks(mesh, stiffness.lambda);
    else
        account_jumps(mesh, stiffness);
    outcome.df = stiffness.order - (mesh->points->periodic ? 3 : 0);
    for (size_t j = 0; j < mesh->count; j++) {
        outcome.df += mesh->df[j] = clamped(mesh->df[j], 0, 2);
        outcome.squares += triangle_squares(&mesh->equations[j], mesh->cubics[j].mean);
    }
    return outcome;
}
