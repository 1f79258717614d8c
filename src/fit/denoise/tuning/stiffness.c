#include "fit/denoise/tuning/stiffness.h"

/* The fits leave out the g-prior's pull towards the line, 1 / (1 + g), so that must be small. With
 * no g-prior at all, the error is 12% larger on 15 points and 11% on fine detail. */
#define LEAST_G 20

/* The g-prior does not see the curve between the points. So where t is uneven, g is raised until it
 * acts only on waves that are so many times as long as the gaps. That takes the error on small real
 * sets from 1.02 to 0.96, and false peaks in 10 points from 20% to 8%. */
#define GAP_FACTOR 25

static double squares_floor(const Mesh *mesh)
{
    return mesh->weight * NOISE_FLOOR * NOISE_FLOOR;
}

double noise_variance(const Mesh *mesh, Outcome outcome)
{
    return (outcome.squares + squares_floor(mesh)) / larger(mesh->observations - outcome.df, 1e-12);
}

bool fit_is_exact(const Mesh *mesh, Outcome outcome)
{
    return outcome.squares < 1000 * squares_floor(mesh);
}

void stiffness_of_length(const Mesh *mesh, Stiffness stiffness, double length)
{
    double lambda = lambda_of(mesh, stiffness.order, clamped(length, 1e-20, 10));
    for (size_t j = 0; j < mesh->count; j++)
        stiffness.lambda[j] = lambda;
}

void stiffness_of_df(const Mesh *mesh, Stiffness stiffness, double df)
{
    double narrowest = 1;
    for (size_t j = 0; j < mesh->count; j++)
        narrowest = smaller(narrowest, mesh->pieces[j].width);
    double low = log(narrowest * 1e-3), high = log(10);
    for (int step = 0; step < 36; step++) {
        double middle = (low + high) / 2;
        stiffness_of_length(mesh, stiffness, exp(middle));
        if (smoother_fit(mesh, stiffness).df > df)
            low = middle;
        else
            high = middle;
    }
}

/* The penalty alone would let long waves be of any height, and charge a stiffness for all that it
 * allows and the data do not show. So the prior's precision also has that of the data over g, as in
 * Zellner's g-prior, on all but the straight line, whose prior is flat. The determinant of that
 * precision is the one of a fit that is 1 + g times as stiff. g is near its most likely value. */
Evidence stiffness_evidence(const Mesh *mesh, Stiffness stiffness, Outcome outcome, double *room)
{
    double line = mesh->points->periodic ? 1 : 2,
           contrasts = larger(mesh->observations - line, 0.5);
    double least = outcome.minimum + squares_floor(mesh), total = larger(mesh->line_squares, least);
    double most = contrasts * total / least;
    double g = pow(most / larger(outcome.df - line, 1), 1 + 0.5 / stiffness.order);
    double crowding = GAP_FACTOR * mesh->points->unevenness * outcome.df / mesh->observations;
    g = larger(larger(smaller(g, most), LEAST_G), whole_power(crowding, 2 * stiffness.order));
    for (size_t j = 0; j < mesh->count; j++)
        room[j] = (1 + g) * stiffness.lambda[j];
    double prior = smoother_score(mesh, (Stiffness){stiffness.order, room}).log_determinant -
                   (smoother_dimension(mesh) - line) * log1p(g);
    double squares = (g * least + total) / (1 + g);
    double variance = larger(squares / contrasts, mesh->points->rounding);
    double deviance = contrasts * log(2 * M_PI * variance) + squares / variance +
                      outcome.log_determinant - prior + mesh->log_determinant;
    return (Evidence){isnan(deviance) ? HUGE_VAL : deviance, variance};
}

double parabola_vertex(double before, double middle, double after)
{
    double bend = before - 2 * middle + after;
    if (!(bend > 0 && bend < HUGE_VAL))
        return before < smaller(middle, after) ? -1 : after < middle;
    return clamped((before - after) / (2 * bend), -1, 1);
}
