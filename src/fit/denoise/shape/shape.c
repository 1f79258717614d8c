/* A polynomial lies between the least and the greatest of its Bernstein coefficients, so
 * inequalities on those hold between the points too. As the pieces join smoothly, a value or a
 * slope at a knot is a mean of the coefficients beside it, and needs no inequality of its own. */
#include "fit/denoise/shape/shape.h"

#include "fit/denoise/shape/demands.h"
#include "fit/denoise/shape/inequalities.h"

#include <stdint.h>
#include <string.h>

enum { LEAST_PIECES = 200, PIECES_PER_DF = 8, MANY_PIECES = 20000 };

/* A prescribed slope may force a sharp turn, so its end piece is cut in eight so many times. */
enum { END_CUTS = 4 };

/* Against a stiff curve and an inequality together, an end must be held harder than usual. */
#define FIRM_END 1e32

/* A sag from a bound of this share of the noise is more than the data can show. The pull that takes
 * it out has this many times their weight. */
#define SAG 0.1
#define PULL 100

/* Carries the stiffnesses over to the new pieces. */
static bool split(Mesh *mesh, Mixture *mixture, Arena *arena)
{
    if (!mesh_split(mesh, true))
        return false;
    for (int k = 0; k < ORDERS; k++) {
        if (mixture->share[k] == 0)
            continue;
        double *lambda = arena_doubles(arena, mesh->count);
        if (!lambda)
            return false;
        for (size_t j = 0; j < mesh->count; j++)
            lambda[j] = mixture->typical[k].lambda[mesh->pieces[j].parent];
        mixture->typical[k].lambda = lambda;
    }
    return true;
}

static bool add_knots(Mesh *mesh, Mixture *mixture, Arena *arena)
{
    const Points *points = mesh->points;
    double per_df = mesh->count < MANY_PIECES ? PIECES_PER_DF : 3;
    for (size_t j = 0; j < mesh->count; j++) {
        Piece *piece = &mesh->pieces[j];
        /* A knot between two points ends their correlation, so few may be parted. */
        bool crowded = piece->end - piece->first < 8 && piece->width * (double)points->count < 16;
        double parts = larger(piece->width * LEAST_PIECES, mesh->df[j] * per_df);
        /* Evenly spaced t give whole numbers, and their rounding errors must not decide. */
        piece->parts =
            points->correlation > 0 && crowded ? 1 : (size_t)larger(ceil(parts - 1e-6), 1);
    }
    bool done = split(mesh, mixture, arena);
    bool slopes = (points->end[0].given | points->end[1].given) & END_D1;
    for (int cut = 0; done && slopes && cut < END_CUTS; cut++) {
        mesh->pieces[0].parts = mesh->pieces[mesh->count - 1].parts = 8;
        done = split(mesh, mixture, arena);
    }
    if (done) {
        mesh_gather(mesh);
        mesh_hold_ends(mesh, FIRM_END);
    }
    return done;
}

typedef struct {
    const Mesh *mesh;
    int trend, bend;
    Extent bounds;
    Inequalities list;
} Builder;

/* Demands sign * (Bernstein coefficient k of a derivative - limit) >= 0. */
static void demand(Builder *builder, size_t j, int order, int k, int sign, double limit)
{
    static const double bernstein[3][4][4] = {
        {{1}, {1, 1.0 / 3}, {1, 2.0 / 3, 1.0 / 3}, {1, 1, 1, 1}},
        {{0, 1}, {0, 1, 1}, {0, 1, 2, 3}},
        {{0, 0, 2}, {0, 0, 2, 6}}};
    if (!sign || isinf(limit))
        return;
    double width = builder->mesh->pieces[j].width;
    Inequality *inequality = &builder->list.item[builder->list.count++];
    *inequality = (Inequality){.piece = j, .least = sign * limit, .reach = 1};
    /* An error in the slope of a convex curve goes on over all that follows. */
    for (int i = builder->bend != 0; i < order; i++)
        inequality->reach /= width;
    double factor = sign;
    for (int i = order; i < 4; i++) {
        inequality->row[i] = factor * bernstein[order][k][i];
        factor *= width;
    }
}

static void demand_at_end(Builder *builder, int side)
{
    const Mesh *mesh = builder->mesh;
    unsigned given = mesh->points->end[side].given;
    size_t j = side ? mesh->count - 1 : 0;
    if (!(given & END_D0) && !mesh->points->periodic) {
        demand(builder, j, 0, 3 * side, 1, builder->bounds.low);
        demand(builder, j, 0, 3 * side, -1, builder->bounds.high);
    }
    if (!(given & END_D1))
        demand(builder, j, 1, 2 * side, builder->trend, 0);
    if (side)
        demand(builder, j, 2, 1, builder->bend, 0);
}

/* What follows from the ends and the other demands is left out. */
static void demand_on_piece(Builder *builder, size_t j)
{
    demand(builder, j, 2, 0, builder->bend, 0);
    if (!builder->bend)
        demand(builder, j, 1, 1, builder->trend, 0);
    for (int k = 1; k <= 2 && !builder->trend; k++) {
        demand(builder, j, 0, k, builder->bend >= 0, builder->bounds.low);
        demand(builder, j, 0, k, -(builder->bend <= 0), builder->bounds.high);
    }
}

/* Sets the means of the mesh's cubics. */
static bool solve(const Builder *builder, const Mixture *mixture, bool *settled)
{
    const Mesh *mesh = builder->mesh;
    Arena arena = {0};
    double(*sum)[4] = arena_zeroed(&arena, mesh->count, sizeof *sum);
    bool done = sum != NULL;
    for (int k = 0; done && k < ORDERS; k++)
        done =
            mixture->share[k] == 0 || inequalities_solve(mesh, mixture->typical[k], builder->list,
                                                         mixture->share[k], sum, settled);
    for (size_t j = 0; done && j < mesh->count; j++)
        memcpy(mesh->cubics[j].mean, sum[j], sizeof sum[j]);
    arena_free(&arena);
    return done;
}

static double value_at_knot(const Mesh *mesh, size_t knot)
{
    size_t j = fewer(knot, mesh->count - 1);
    double x = knot > j ? mesh->pieces[j].width : 0;
    return dot(mesh->cubics[j].mean, (double[]){1, x, x * x, x * x * x});
}

/* A stiff curve that data press against a bound touches it here and there, and sags in between.
 * Where the sag is less than `slack`, this adds equations that pull the curve beyond the bound, so
 * that it will lie on it. `sign` is 1 for the upper bound. Returns whether there was such a place.
 */
static bool pull_to_bound(const Mesh *mesh, double bound, int sign, double slack)
{
    bool pulled = false;
    size_t touch = SIZE_MAX;
    double sag = 0; /* since the touch; one of mere rounding needs no pull */
    for (size_t knot = 0; !isinf(bound) && knot <= mesh->count; knot++) {
        double here = sign * value_at_knot(mesh, knot);
        sag = larger(sag, sign * bound - here);
        if (sign * bound - here > slack) {
            touch = SIZE_MAX;
        } else if (here >= sign * value_at_knot(mesh, knot - (knot > 0)) &&
                   here >= sign * value_at_knot(mesh, fewer(knot + 1, mesh->count))) {
            for (size_t j = touch; sag > NOISE_FLOOR && j < knot; j++) {
                double x = mesh->pieces[j].width / 2;
                triangle_add(&mesh->equations[j], (double[]){1, x, x * x, x * x * x, bound + sign},
                             PULL * mesh->weight * x, 0);
                pulled = true;
            }
            touch = knot;
            sag = sign * bound - here;
        }
    }
    return pulled;
}

static bool keep_demands(const Mesh *mesh, const Mixture *mixture, const Settings *settings,
                         Arena *arena, bool *settled)
{
    const Points *points = mesh->points;
    Extent bounds = demanded_bounds(settings);
    bounds = (Extent){(bounds.low - points->level) / points->unit,
                      (bounds.high - points->level) / points->unit};
    Builder builder = {mesh,
                       demanded_trend(settings),
                       demanded_bend(settings),
                       bounds,
                       {.item = arena_get(arena, 4 * mesh->count + 8, sizeof(Inequality))}};
    if (!builder.list.item)
        return false;
    demand_at_end(&builder, 0);
    for (size_t j = 0; j < mesh->count; j++)
        demand_on_piece(&builder, j);
    demand_at_end(&builder, 1);
    if (!solve(&builder, mixture, settled))
        return false;
    if (settings->keep || is_by_hand(settings))
        return true;
    double slack = smaller(SAG * sqrt(mixture->noise / mesh->weight * mesh->observations), 0.01);
    bool low = pull_to_bound(mesh, bounds.low, -1, slack),
         high = pull_to_bound(mesh, bounds.high, 1, slack);
    return !(low || high) || solve(&builder, mixture, settled);
}

bool shape_fit(Fit *fit, Mesh *mesh, const Mixture *mixture)
{
    Arena arena = {0};
    Mixture finer = *mixture;
    bool settled = true;
    bool done = add_knots(mesh, &finer, &arena) &&
                keep_demands(mesh, &finer, &fit->settings, &arena, &settled);
    arena_free(&arena);
    if (done && !settled)
        warnings_add(&fit->warnings, NO_POINT, REMEDY_DEMANDS,
                     "the search for the best curve that keeps the demands did not converge");
    return done || FAIL_MEMORY(&fit->problem);
}
