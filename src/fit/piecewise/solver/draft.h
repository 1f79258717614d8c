/* The curve while it is sought, the task that it answers, and the memory that both work in. */
#ifndef FIT_PIECEWISE_SOLVER_DRAFT_H
#define FIT_PIECEWISE_SOLVER_DRAFT_H

#include "base/numeric.h"
#include "spline/spline.h"

#include <stdint.h>

enum { MAX_TERMS = MAX_DEGREE + 1 };

/* Points at distinct, ascending t. The t are the user's; y is scaled to about -1 to 1. */
typedef struct {
    size_t count;
    const double *t, *y, *weight;
} Sites;

/* Memory that is used again and again, and grows as needed. */
typedef struct {
    void *items;
    size_t bytes;
} Shelf;

/* Each piece is a polynomial in s, which runs from -1 to 1 across it. All zeros is an empty draft.
 */
typedef struct {
    size_t pieces;
    double *breaks;
    double *terms; /* for each piece, the coefficients of the powers of s */
    double worst;  /* the largest residual times the root of its weight, once it is measured */
    double norm;   /* of all those, in the power that was last minimised */
    Shelf shelf;
} Draft;

/* What is prescribed at an end. Bit k of `given` stands for term k of the Taylor series there, in
 * powers of the distance over `length`. */
enum { PIN_VALUE = 1, PIN_SLOPE = 2 };
typedef struct {
    unsigned given;
    double length, term[MAX_DEGREE];
} Pin;

typedef struct {
    Arena *arena;
    bool out_of_memory; /* once it is set, every step fails */
    /* The work done so far, in about nanoseconds. Searches are limited by this count, not by a
     * clock, so that every run gives the same curve. */
    double work;
    uint64_t random;
    Shelf basis, band, inequalities, pairs, shaped; /* for solving */
    Shelf misses, knobs;                            /* for descending */
    Draft step, trial;
} Workshop;

typedef struct {
    int degree;
    Sites sites;
    double start, stop;
    Pin pin[2];
    int trend, bend; /* the signs that f' and f'' must keep, or 0 */
    Extent bounds;
    double tolerance; /* the half width of a corridor that the curve must keep, or 0 */
    double restraint; /* then the weight against swings between sites, for a swing of their size */
    double margin;    /* and the share of that width to keep clear of */
    bool careful;     /* solve to the last digit, as for the final curve */
    Workshop *shop;
} Task;

static inline bool task_has_shape(const Task *task)
{
    return task->trend || task->bend || isfinite(task->bounds.low) || isfinite(task->bounds.high);
}

static inline size_t task_terms(const Task *task)
{
    return (size_t)task->degree + 1;
}

/* Room for `count` items, whose contents are lost if it must grow. NULL if memory runs out. */
void *shelf_get(Workshop *shop, Shelf *shelf, size_t count, size_t size);

/* From 0 to below `count`, or below 1, in the same sequence on every run. */
size_t random_below(Workshop *shop, size_t count);
double random_share(Workshop *shop);

/* Makes room for that many pieces, and sets the first and last break. All else is lost. */
bool draft_reset(const Task *task, Draft *draft, size_t pieces);
bool draft_copy(const Task *task, Draft *to, const Draft *from);
void draft_swap(Draft *a, Draft *b);

static inline double *draft_terms(const Task *task, const Draft *draft, size_t piece)
{
    return draft->terms + piece * task_terms(task);
}

static inline double draft_half_width(const Draft *draft, size_t piece)
{
    return (draft->breaks[piece + 1] - draft->breaks[piece]) / 2;
}

/* The sites in one piece. Start from all zeros, and call sites_of_piece for each piece in turn. */
typedef struct {
    size_t first, end;
} SiteRange;
SiteRange sites_of_piece(const Sites *sites, const Draft *draft, size_t piece, SiteRange previous);

/* The y of those sites and of two more on either side, with the prescribed values at the ends that
 * they reach. */
Extent values_around(const Task *task, SiteRange range);

/* The first site at or after t, searching on from `hint`. */
size_t site_from(const Sites *sites, double t, size_t hint);

/* What each power of s adds to term `order` of the Taylor series about s. */
void taylor_row(int degree, int order, double s, double row[MAX_TERMS]);

/* That term of one piece, in powers of the distance over `length`. */
double draft_taylor(const Task *task, const Draft *draft, size_t piece, double s, int order,
                    double length);

/* The curve at each of the sites. */
void draft_values(const Task *task, const Draft *draft, const Sites *sites, double *values);

#endif
