/* Each correlation is judged by the evidence of its own pilot fit. That must be an adapted one, or
 * sharp peaks would pass for correlated noise. */
#include "fit/denoise/noise/correlation.h"

#include "fit/denoise/tuning/candidates.h"

/* Long data are judged by so many points in their middle, with a knot at each. */
enum { WINDOW = 2400 };

/* The correlations that are tried are tanh(k STEP). */
enum { STEPS = 7 };
#define STEP 0.3

/* Fewer points cannot tell a drift from the curve. */
#define LEAST_POINTS 80

/* A whole signal can pass for correlated noise, and to lose it is worse than to follow some noise.
 * So a correlation is charged, in deviance. The first two take the error on real series from 0.45
 * to 0.40. The third keeps a yield curve of 105 points from being taken for four independent ones.
 */
#define CORRELATION_CHARGE 8
#define VARIANCE_CHARGE 3   /* for each factor of e by which it raises the noise's variance */
#define SCARCITY_CHARGE 100 /* over the number of independent points that it leaves */

/* A wave must gain this many times log n + 4. White noise seldom reaches 2, but real noise is no
 * exact autoregression. Without the test, the error on real series is 3.5% larger. */
#define WAVE_FACTOR 2.5

/* Fisher's test of whether the latest fit's whitened residuals hold a season: a steady wave of four
 * points or more. Their periodogram goes by t, as rows may be missing. */
static bool leaves_a_wave(const Mesh *mesh)
{
    const Points *points = mesh->points;
    double squares = 0, strongest = 0, cosines[WINDOW / 2] = {0}, sines[WINDOW / 2] = {0};
    mesh_residuals(mesh);
    for (size_t i = 1; i < points->count; i++) {
        double real =
            robust_residual(points, i) - points->correlation * robust_residual(points, i - 1);
        double angle = M_PI * (points->t[i] - points->start) / points_span(points);
        double cosine = cos(angle), sine = sin(angle), imaginary = 0;
        squares += real * real;
        for (size_t k = 0; k < points->count / 2; k++) {
            double turned = real * cosine - imaginary * sine;
            sines[k] += imaginary = real * sine + imaginary * cosine;
            cosines[k] += real = turned;
        }
    }
    for (size_t k = 0; k < points->count / 2; k++)
        strongest = larger(strongest, cosines[k] * cosines[k] + sines[k] * sines[k]);
    return 2 * strongest > WAVE_FACTOR * (log((double)points->count) + 4) * squares;
}

/* Climbs from 0 for as long as the evidence grows. A fit with a degree of freedom for every 25
 * points may be following the noise, which is a peak of its own, so from there the climb goes on.
 */
static bool weigh_correlations(Points *window, Mesh *mesh, double *correlation)
{
    Pilot tried[STEPS + 1], white, rival;
    double count = (double)window->count;
    int best = 0;
    for (int k = 0; k <= STEPS; k++) {
        window->correlation = tanh(k * STEP);
        if (!pilot_fit(&tried[k], mesh, 3, SCOPE_ADAPTED))
            return false;
        double loss = tried[k].deviance - tried[best].deviance;
        if (loss < 0)
            best = k;
        else if (tried[0].exact || (k > 0 && (25 * tried[best].df < count || loss > count / 5)))
            break;
    }
    /* At the last step the noise would be a random walk, which is the signal itself. */
    if (best == 0 || best == STEPS || 4 * tried[best].df > count)
        return true;
    const Pilot *top = &tried[best];
    double place =
        STEP * (best + parabola_vertex(top[-1].deviance, top->deviance, top[1].deviance));
    /* Order 2 follows sharp features better, and may so explain the data without correlation. */
    window->correlation = 0;
    if (!pilot_fit(&white, mesh, 2, SCOPE_NARROW))
        return false;
    window->correlation = tanh(place);
    if (!pilot_fit(&rival, mesh, 2, SCOPE_ADAPTED))
        return false;
    double charge = CORRELATION_CHARGE + VARIANCE_CHARGE * log(rival.variance / white.variance);
    charge += SCARCITY_CHARGE * redundancy_of(window->correlation) / count;
    double probability = probability_against(smaller(rival.deviance, top->deviance) + charge,
                                             smaller(white.deviance, tried[0].deviance));
    *correlation =
        probability > 0.1 && !leaves_a_wave(mesh) ? tanh(smaller(2 * probability, 1) * place) : 0;
    return true;
}

bool correlation_choose(Points *points)
{
    double residuals[WINDOW + 1];
    size_t length = fewer(points->count, WINDOW + points->count % 2);
    Points window = points_window(points, (points->count - length) / 2, length);
    if (length < LEAST_POINTS || window.sites < length - length / 10)
        return true;
    /* A pilot cannot have followed the noise of long data, so its residuals show any correlation.
     */
    double products = 0;
    for (size_t i = 1; i < length; i++)
        products += robust_residual(&window, i) * robust_residual(&window, i - 1);
    if (points->count > 10 * length && fabs(products) < 2 * sqrt((double)length))
        return true;
    window.residual = residuals;
    Mesh mesh;
    bool done = mesh_create(&mesh, &window, length) &&
                weigh_correlations(&window, &mesh, &points->correlation);
    mesh_free(&mesh);
    return done;
}

bool correlation_of_residuals(const Points *points, double *correlation)
{
    const Data *data = &points->readings->data;
    Arena arena = {0};
    double *residual = arena_zeroed(&arena, data->count, sizeof *residual);
    if (!residual)
        return false;
    for (size_t i = 0; i < points->count; i++)
        residual[points->row ? points->row[i] : i] = robust_residual(points, i);
    Points rows = points_window(&(Points){.t = data->t, .y = residual}, 0, data->count);
    double products = 0, squares = 0, pairs = 0;
    for (size_t i = 1; i < rows.count; i++) {
        if (has_predecessor(&rows, i)) {
            products += residual[i] * residual[i - 1];
            squares += (residual[i] * residual[i] + residual[i - 1] * residual[i - 1]) / 2;
            pairs++;
        }
    }
    arena_free(&arena);
    bool clear = 2 * pairs > (double)points->count && products * sqrt(pairs) > 3 * squares;
    *correlation = clear ? smaller(products / squares, tanh(STEPS * STEP)) : 0;
    return true;
}
