/* The stiffnesses that the curve may have, each with its evidence. */
#ifndef FIT_DENOISE_TUNING_CANDIDATES_H
#define FIT_DENOISE_TUNING_CANDIDATES_H

#include "fit/denoise/tuning/stiffness.h"

/* Its stiffness is `profile` times exp(level). */
typedef struct {
    Stiffness profile;
    double level;
    double deviance; /* minus twice the logarithm of its prior times its marginal likelihood */
    double variance; /* of a point of weight 1 */
} Candidate;

/* Whether a candidate has less than a thousandth of another's probability. */
static inline bool is_hopeless(const Candidate *candidate, const Candidate *other)
{
    return !(candidate->deviance < other->deviance + 14);
}

/* The probability of one of two models, by their deviances. */
static inline double probability_against(double deviance, double other)
{
    return 1 / (1 + exp((deviance - other) / 2));
}

/* How many are tried. Each scope holds those before it. */
typedef enum {
    SCOPE_PLAIN,   /* stiffnesses that are even, or follow the spacing */
    SCOPE_ADAPTED, /* the best of those, adapted to each piece */
    SCOPE_NARROW   /* one that is adapted from a curve as fine as the mesh */
} Scope;

/* All zeros is an empty list. */
typedef struct {
    size_t count, capacity;
    Candidate *item;
    Arena arena;
} Candidates;

/* The highest order of penalty that the points can bear. */
int highest_order(const Mesh *mesh);

/* Adds those of one order. It leaves the mesh's fit undefined. False if memory runs out. */
bool candidates_add(Candidates *candidates, const Mesh *mesh, int order, Scope scope);

/* The deviance of them all together. */
double candidates_deviance(const Candidates *candidates);

/* A candidate's stiffness, written to `lambda`. */
Stiffness candidate_stiffness(const Candidate *candidate, const Mesh *mesh, double *lambda);

void candidates_free(Candidates *candidates);

/* A quick fit, by which the knots and the models of the noise are judged. */
typedef struct {
    double deviance; /* of all its candidates together */
    double df, variance;
    bool exact; /* whether it left nothing to explain */
} Pilot;

/* Gathers the points, and fits the most probable candidate of that order. False if memory runs out.
 */
bool pilot_fit(Pilot *pilot, Mesh *mesh, int order, Scope scope);

#endif
