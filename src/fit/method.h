/* What describes a method. Each file in methods/ defines one, and registry.c lists them. */
#ifndef FIT_METHOD_H
#define FIT_METHOD_H

#include "fit/fit.h"

typedef enum { DATA_POINTS, DATA_BINS, DATA_GRID } DataKind;

/* What a method takes beyond its data and its ends. The driver refuses any other setting. */
enum {
    TAKES_DEGREE = 1 << 0, /* one of Method.degrees */
    TAKES_SOLVER = 1 << 1,
    TAKES_D2_AT = 1 << 2,
    TAKES_KNOTS = 1 << 3,
    TAKES_NONNEGATIVE = 1 << 4,
    TAKES_ALPHA = 1 << 5,
    TAKES_LAMBDA = 1 << 6,
    TAKES_MOMENTS = 1 << 7, /* in Data.extra; and Settings.through */
    TAKES_CURVE = 1 << 8,
    TAKES_REPLICATES = 1 << 9,
    TAKES_WEIGHTS = 1 << 10, /* in Data.extra */
    TAKES_CUTOFF = 1 << 11,
    TAKES_PERIOD = 1 << 12,
    TAKES_NORM = 1 << 13,
    TAKES_DF = 1 << 14,
    TAKES_SHAPE = 1 << 15,       /* Settings.keep and Settings.bounds */
    TAKES_NOISE_MODEL = 1 << 16, /* Settings.robust and Settings.white_noise */
    TAKES_BANDS = 1 << 17,
    TAKES_PIECES = 1 << 18 /* Settings.pieces, Settings.breaks and Settings.tolerance */
};

/* What a method promises of its curve. Every curve is also finite, has pieces that meet, and obeys
 * the ends, bounds and shapes in its Settings. verify.c holds it to all of these. */
enum {
    PROMISES_DATA = 1 << 0, /* it passes through the points, or keeps the means of the bins */
    PROMISES_BENDS = 1 << 1 /* and f'' has their sign wherever they bend one way */
};

enum { CONTINUITY_FULL = -1, CONTINUITY_MEASURED = -2 };

#define ENDS_BIT(ends) (1U << (ends))
#define DEGREE_BIT(degree) (1U << (degree))

typedef struct {
    const char *name, *summary;
    DataKind data;

    /* What it may be asked. */
    unsigned takes;
    unsigned degrees;    /* the DEGREE_BIT of each that Settings.degree may name */
    unsigned ends;       /* the ENDS_BIT of each that it has */
    unsigned conditions; /* the END_ bits that may be prescribed */
    bool closes;         /* far points hardly matter, so wrapping the data closes a curve */

    /* What it gives. */
    unsigned promises;
    bool coarse;         /* it is exact to a share of the whole curve, not of the values nearby */
    int continuity;      /* its order; FULL is one less than the degree */
    Remedy swing_remedy; /* for a curve that goes far outside its data, if it has its own */
    Remedy sign_remedy;  /* the same for a negative curve of data that never are */

    /* How its numbers change with the units of t and y. */
    bool own_units;      /* it scales the data itself, so it gets them as they are */
    int parameter_power; /* Settings.parameter has the units of t to this power */
    int extra_order;     /* Data.extra is this derivative of y; 0 for weights, which have no unit */

    bool (*check)(const Settings *settings, Problem *problem); /* may be NULL */
    bool (*fit)(Fit *fit);
    bool (*fit_grid)(GridFit *fit, Extent values);
    /* Warns of a finished curve that strays from its data without leaving their range, `values`.
     * May be NULL. */
    void (*warn)(Fit *fit, Extent values);
} Method;

static inline bool has_weights(const Method *method, const Data *data)
{
    return data->extra && method->takes & TAKES_WEIGHTS;
}

#endif
