/* The table of methods. A row drives help, the checks on options, and dispatch. */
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
    TAKES_SMOOTHING = TAKES_ALPHA | TAKES_LAMBDA /* either brings weights and df */
};

enum { CONTINUITY_FULL = -1, CONTINUITY_MEASURED = -2 };

typedef struct {
    const char *name, *summary;
    DataKind data;
    unsigned takes;
    unsigned ends;       /* bit e is set for each Ends e */
    unsigned conditions; /* the END_ bits that may be prescribed */
    bool closes;         /* far points hardly matter, so wrapping the data closes a curve */
    int continuity;      /* its order; FULL is one less than the degree */
    bool (*check)(const Settings *settings, Problem *problem); /* may be NULL */
    bool (*fit)(Fit *fit);
    bool (*fit_grid)(GridFit *fit);
} Method;

extern const Method methods[];
extern const size_t method_count;

const Method *method_named(Span name);

/* Refuses settings that contradict each other, as a usage problem. */
bool method_check(const Method *method, const Settings *settings, Problem *problem);

/* Validates the data, fits, and verifies the result. The caller sets data, settings and arena. */
bool method_fit(const Method *method, Fit *fit);
bool method_fit_grid(const Method *method, GridFit *fit);

/* The entries of the table. */
bool fit_natural(Fit *fit);
bool fit_convex(Fit *fit);
bool fit_concave(Fit *fit);
bool fit_shape(Fit *fit);
bool fit_quartic(Fit *fit);
bool fit_biquartic(GridFit *fit);
bool fit_meanvalue(Fit *fit);
bool fit_smooth(Fit *fit);
bool fit_han(Fit *fit);
bool fit_monotone(Fit *fit);
bool fit_smooth_cubic(Fit *fit);
bool fit_linear(Fit *fit);
bool fit_pchip(Fit *fit);
bool fit_akima(Fit *fit);
bool check_natural(const Settings *settings, Problem *problem);
bool check_quartic(const Settings *settings, Problem *problem);
bool check_meanvalue(const Settings *settings, Problem *problem);

#endif
