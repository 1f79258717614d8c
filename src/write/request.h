/* What is to be written about each fit. */
#ifndef WRITE_REQUEST_H
#define WRITE_REQUEST_H

#include "base/problem.h"
#include "spline/model.h"

/* The languages of write/code follow each other from FORMAT_CODE on. */
typedef enum { FORMAT_TEXT, FORMAT_CSV, FORMAT_JSON, FORMAT_DATAFL, FORMAT_CODE } Format;
typedef enum {
    WANT_SAMPLES,
    WANT_INTEGRALS,
    WANT_MEANS,
    WANT_TABLE,
    WANT_RESIDUALS,
    WANT_LEVELS,
    WANT_EXTREMA,
    WANT_PEAKS
} Want;
typedef enum { SAMPLE_COUNT, SAMPLE_STEP, SAMPLE_LIST, SAMPLE_DATA } Sampling;

enum { DEFAULT_SAMPLES = 201 };

typedef struct {
    size_t count;
    const double *items;
} NumberList;

/* A surface takes lists in pairs, and a second count or step for y. */
typedef struct {
    Want want;
    Format format;
    const char *name; /* of the function that code defines, or NULL */
    int precision;
    Sampling sampling;
    size_t given; /* how many counts or steps; 0 for the default count */
    size_t count[2];
    Step step[2];
    InstantList range, list;
    bool open[4];       /* that end of the range is the data's own */
    size_t order_count; /* 0 for the value alone */
    const int *orders;
    Extrapolation outside;
    double band_percent[BAND_KINDS]; /* 0 for no such band */
    bool t_band;                     /* the bands at the answers to levels are of t */
    NumberList levels;
    double prominence;
    bool merge;
    bool fill, append; /* the results go into a copy of the user's file */
    size_t jobs;
} Request;

static inline bool request_wants_intervals(const Request *request)
{
    return request->want == WANT_INTEGRALS || request->want == WANT_MEANS;
}

static inline bool request_is_code(const Request *request)
{
    return request->format >= FORMAT_CODE;
}

static inline bool request_is_question(const Request *request)
{
    return request->want == WANT_LEVELS || request->want == WANT_EXTREMA ||
           request->want == WANT_PEAKS;
}

/* Refuses, as a usage problem, what a model of this kind cannot give. */
bool request_check(const Request *request, ModelKind kind, Problem *problem);

/* The same for a fit in a norm other than 2. */
bool request_check_norm(const Request *request, Problem *problem);

bool request_needs_area(const Request *request);

#endif
