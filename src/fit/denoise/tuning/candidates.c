/* A profile says how lambda varies along t. A plain one is tried at many levels. */
#include "fit/denoise/tuning/candidates.h"

#include "fit/denoise/tuning/adapt.h"

#include <stdlib.h>

enum { MOST_LEVELS = 80 };

/* Levels differ by this in the logarithm of the length. Steps of 0.3 gained nothing. */
#define LEVEL_STEP 0.7

/* The length, in pieces, from which the second adaptation starts. From 0.4, a square wave of 100
 * points has twice the error. */
#define SOFT_START 0.25

typedef struct {
    Candidates *candidates;
    const Mesh *mesh;
    int order;
    double *room; /* for two numbers for each piece */
} Enquiry;

int highest_order(const Mesh *mesh)
{
    double sites = smaller((double)mesh->count + 1, mesh->observations);
    return sites < 5 ? 2 : sites < 9 || mesh->points->periodic ? 3 : 4;
}

Stiffness candidate_stiffness(const Candidate *candidate, const Mesh *mesh, double *lambda)
{
    double factor = exp(candidate->level);
    for (size_t j = 0; j < mesh->count; j++)
        lambda[j] = factor * candidate->profile.lambda[j];
    return (Stiffness){candidate->profile.order, lambda};
}

static bool append(Candidates *candidates, Candidate candidate)
{
    Candidate *item =
        memory_grow(candidates->item, &candidates->capacity, candidates->count + 1, sizeof *item);
    if (!item)
        return false;
    candidates->item = item;
    item[candidates->count++] = candidate;
    return true;
}

static Outcome score(const Enquiry *enquiry, const Candidate *candidate)
{
    const Mesh *mesh = enquiry->mesh;
    return smoother_score(mesh, candidate_stiffness(candidate, mesh, enquiry->room));
}

/* `charge` is minus twice the logarithm of the candidate's prior. */
static void weigh(const Enquiry *enquiry, Candidate *candidate, Outcome outcome, double charge)
{
    Stiffness stiffness = candidate_stiffness(candidate, enquiry->mesh, enquiry->room);
    Evidence evidence = stiffness_evidence(enquiry->mesh, stiffness, outcome, enquiry->room);
    candidate->deviance = evidence.deviance + charge;
    candidate->variance = evidence.variance;
}

/* Moves a candidate that is better than both its neighbours in the list to the best level between.
 */
static void move_to_vertex(const Enquiry *enquiry, Candidate *best, double df, double charge)
{
    double vertex = parabola_vertex(best[-1].deviance, best->deviance, best[1].deviance);
    /* Rounded, so that the last digits, which change with the units, do not count. */
    best->level += (best[1].level - best->level) * round(64 * vertex) / 64;
    Outcome outcome = score(enquiry, best);
    outcome.df = df;
    weigh(enquiry, best, outcome, charge);
}

/* Adds a profile at lengths from the span down to a piece, and on for as long as there is hope.
 * `share` is the profile's prior. That of the level is uniform in the logarithm of the degrees of
 * freedom beyond the mean, which the slope of the log determinant gives without a fit. */
static bool add_levels(const Enquiry *enquiry, Stiffness profile, double share)
{
    const Mesh *mesh = enquiry->mesh;
    double pieces = (double)mesh->count, per_length = 2 * profile.order;
    double step = per_length * LEVEL_STEP;
    Candidate tried[MOST_LEVELS + 1] = {
        {profile, .level = per_length * log(smaller(1, 2000 / pieces))}};
    Outcome outcome = score(enquiry, &tried[0]);
    double df = mesh->points->periodic ? 2 : profile.order, best_df = df, best_charge = 0;
    size_t count = 0, best = 0;
    for (; count < MOST_LEVELS; count++) {
        Candidate *here = &tried[count];
        here[1] = (Candidate){profile, .level = here->level - step};
        Outcome next = score(enquiry, &here[1]);
        double slope = (outcome.log_determinant - next.log_determinant) / step;
        double next_df = larger(smoother_dimension(mesh) - slope + mesh->points->periodic, df);
        double prior = log((next_df - 1) / (df - 1)) / log(larger(mesh->observations, 3));
        double charge = -2 * log(share * larger(prior, 1e-9));
        outcome.df = (df + next_df) / 2;
        weigh(enquiry, here, outcome, charge);
        if (here->deviance <= tried[best].deviance) {
            best = count;
            best_df = outcome.df;
            best_charge = charge;
        }
        outcome = next;
        df = next_df;
        if (here->level < -per_length * log(pieces) && is_hopeless(here, &tried[best]))
            break;
    }
    if (best > 0 && best + 1 < MOST_LEVELS && best < count)
        move_to_vertex(enquiry, &tried[best], best_df, best_charge);
    for (size_t k = 0; k < MOST_LEVELS && k <= count; k++)
        if ((k == best || !is_hopeless(&tried[k], &tried[best])) &&
            !append(enquiry->candidates, tried[k]))
            return false;
    return true;
}

static Stiffness new_profile(const Enquiry *enquiry)
{
    return (Stiffness){enquiry->order,
                       arena_doubles(&enquiry->candidates->arena, enquiry->mesh->count)};
}

/* The logarithm of the distance between the t near each piece, over a third of the pieces, less its
 * mean. Returns whether it varies by a factor of two. */
static bool find_spacing(const Mesh *mesh, double *spacing)
{
    size_t count = mesh->count, reach = count / 6;
    double mean = 0;
    for (size_t j = 0; j < count; j++) {
        size_t low = j - fewer(j, reach), high = fewer(j + reach, count - 1);
        size_t steps = count + 1 >= mesh->points->sites
                           ? high + 1 - low
                           : mesh->pieces[high].end - mesh->pieces[low].first + 1;
        spacing[j] = log((mesh->knots[high + 1] - mesh->knots[low]) / (double)steps);
        mean += spacing[j] / (double)count;
    }
    for (size_t j = 0; j < count; j++)
        spacing[j] -= mean;
    Extent extent = extent_of(spacing, count);
    return extent.high - extent.low > 0.7;
}

/* Lambda goes as a power of the spacing: not at all, halfway, or so that the curve averages equally
 * many points everywhere, as it would on a logarithmic axis for a dilution series. */
static bool add_plain(const Enquiry *enquiry)
{
    const Mesh *mesh = enquiry->mesh;
    double *spacing = enquiry->room + mesh->count;
    int powers = find_spacing(mesh, spacing) ? 3 : 1;
    for (int power = 0; power < powers; power++) {
        Stiffness profile = new_profile(enquiry);
        if (!profile.lambda)
            return false;
        for (size_t j = 0; j < mesh->count; j++)
            profile.lambda[j] = mesh->weight * exp(power * (profile.order - 0.5) * spacing[j]);
        if (!add_levels(enquiry, profile, 1.0 / powers))
            return false;
    }
    return true;
}

static bool add_adapted(const Enquiry *enquiry, Stiffness stiffness, Rival rival)
{
    const Mesh *mesh = enquiry->mesh;
    Outcome outcome = stiffness_adapt(mesh, stiffness, enquiry->room);
    Candidate candidate = {.profile = stiffness};
    weigh(enquiry, &candidate, outcome, adaptation_charge(mesh, stiffness, outcome, rival));
    /* The lambdas have taken about as many degrees of freedom from the noise as the curve has. */
    candidate.variance *= (mesh->observations + 1) / larger(mesh->observations + 1 - outcome.df, 1);
    return !isfinite(candidate.deviance) || append(enquiry->candidates, candidate);
}

/* A stiff start can take features of a few points for noise, and then never finds them. So there
 * may be a second, from a curve that is as fine as the mesh. */
static bool add_adaptations(const Enquiry *enquiry, const Candidate *plain, bool narrow)
{
    const Mesh *mesh = enquiry->mesh;
    Stiffness stiff = new_profile(enquiry), soft = narrow ? new_profile(enquiry) : stiff;
    if (!stiff.lambda || !soft.lambda)
        return false;
    Rival rival = rival_of(mesh, candidate_stiffness(plain, mesh, stiff.lambda));
    for (size_t j = 0; narrow && j < mesh->count; j++) {
        size_t low = j - fewer(j, 2), high = fewer(j + 2, mesh->count - 1);
        double width = (mesh->knots[high + 1] - mesh->knots[low]) / points_span(mesh->points);
        soft.lambda[j] = lambda_of(mesh, soft.order, SOFT_START * width / (double)(high + 1 - low));
    }
    return add_adapted(enquiry, stiff, rival) && (!narrow || add_adapted(enquiry, soft, rival));
}

static const Candidate *most_probable(const Candidates *candidates, size_t first)
{
    const Candidate *best = &candidates->item[first];
    for (size_t k = first; k < candidates->count; k++)
        best = candidates->item[k].deviance < best->deviance ? &candidates->item[k] : best;
    return best;
}

bool candidates_add(Candidates *candidates, const Mesh *mesh, int order, Scope scope)
{
    Enquiry enquiry = {candidates, mesh, order,
                       memory_resize(NULL, 2 * mesh->count, sizeof(double))};
    size_t first = candidates->count;
    bool done = enquiry.room && add_plain(&enquiry);
    if (done && scope > SCOPE_PLAIN && highest_order(mesh) > 2)
        done = add_adaptations(&enquiry, most_probable(candidates, first), scope >= SCOPE_NARROW);
    free(enquiry.room);
    return done;
}

double candidates_deviance(const Candidates *candidates)
{
    double least = most_probable(candidates, 0)->deviance, sum = 0;
    for (size_t k = 0; k < candidates->count; k++)
        sum += exp((least - candidates->item[k].deviance) / 2);
    return least - 2 * log(sum);
}

void candidates_free(Candidates *candidates)
{
    free(candidates->item);
    arena_free(&candidates->arena);
    *candidates = (Candidates){0};
}

bool pilot_fit(Pilot *pilot, Mesh *mesh, int order, Scope scope)
{
    Candidates candidates = {0};
    double *lambda = arena_doubles(&candidates.arena, mesh->count);
    mesh_gather(mesh);
    order = order < highest_order(mesh) ? order : highest_order(mesh);
    bool done = lambda && candidates_add(&candidates, mesh, order, scope);
    if (done) {
        const Candidate *best = most_probable(&candidates, 0);
        Outcome outcome = smoother_fit(mesh, candidate_stiffness(best, mesh, lambda));
        *pilot = (Pilot){candidates_deviance(&candidates), outcome.df, best->variance,
                         fit_is_exact(mesh, outcome)};
    }
    candidates_free(&candidates);
    return done;
}
