/* What describes a method. Each file in methods/ defines one, and registry.c lists them. */
#ifndef FIT_METHOD_H
#define FIT_METHOD_H

#include "fit/fit.h"

typedef enum { DATA_POINTS, DATA_BINS, DATA_GRID } DataKind;

/* What a method takes beyond its data and its ends. */
enum {
    TAKES_DEGREE = 1 << 0,
    TAKES_SOLVER = 1 << 1,
    TAKES_D2_AT = 1 << 2,
    TAKES_KNOTS = 1 << 3,
    TAKES_NONNEGATIVE = 1 << 4,
    TAKES_ALPHA = 1 << 5,
    TAKES_LAMBDA = 1 << 6,
    TAKES_MOMENTS = 1 << 7,
    TAKES_CURVE = 1 << 8,
    TAKES_REPLICATES = 1 << 9,
    TAKES_DENOISE = 1 << 10, /* shapes, bounds, outliers, a model of the noise, and bands */
    TAKES_CUTOFF = 1 << 11,
    TAKES_PERIOD = 1 << 12,
    TAKES_NORM = 1 << 13,
    TAKES_SMOOTHING = TAKES_ALPHA | TAKES_LAMBDA | TAKES_DENOISE /* each brings weights and df */
};

enum { CONTINUITY_FULL = -1, CONTINUITY_MEASURED = -2 };

#define ENDS_BIT(ends) (1U << (ends))

typedef struct {
    const char *name, *summary;
    DataKind data;
    unsigned takes;
    unsigned ends;       /* the ENDS_BIT of each that it has */
    unsigned conditions; /* the END_ bits that may be prescribed */
    bool closes;         /* far points hardly matter, so wrapping the data closes a curve */
    bool own_units;      /* it scales the data itself, so it gets them as they are */
    bool keeps_bends;    /* f'' has the data's sign wherever they bend one way */
    int continuity;      /* its order; FULL is one less than the degree */
    bool (*check)(const Settings *settings, Problem *problem); /* may be NULL */
    bool (*fit)(Fit *fit);
    bool (*fit_grid)(GridFit *fit, Extent values);
    /* Warns of a finished curve that strays from its data without leaving their range, `values`.
     * May be NULL. */
    void (*warn)(Fit *fit, Extent values);
} Method;

#endif
