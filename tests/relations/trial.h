/* A trial is some data and a valid combination of options, both drawn from one seed.
 *
 * Options are kept as patterns, so that they can be written for any axis. The data run from tick 0
 * to tick 96; "{20}" stands for the t of tick 20, and "[8]" for a length of 8 ticks. */
#ifndef RELATIONS_TRIAL_H
#define RELATIONS_TRIAL_H

#include "base/buffer.h"
#include "cli/options/table.h"

enum { LAST_TICK = 96, MOST_ROWS = 40, PATTERN_ROOM = 400 };

typedef struct {
    int tick;
    double y, z, weight;
} TrialRow;

typedef struct {
    uint64_t seed, state;
    const Method *method;
    char fit[PATTERN_ROOM];     /* the options that make the fit */
    char request[PATTERN_ROOM]; /* and those that say what to print */
    Options options;            /* of both; what they point to is gone */

    TimeKind kind;
    double origin; /* the t of tick 0: a number, or seconds */
    bool marked;   /* dates end in Z */
    size_t row_count;
    TrialRow rows[MOST_ROWS];
} Trial;

void trial_draw(Trial *trial, uint64_t seed);

double trial_uniform(Trial *trial, double low, double high);
const char *trial_choose(Trial *trial, const char *const *choices, size_t count);

/* Whether the test gives this option values. */
bool option_takes_part(OptionId id);

static inline bool trial_has(const Trial *trial, OptionId id)
{
    return trial->options.given[id] != NULL;
}

/* The length of a tick in the units of derivatives and integrals. */
double trial_tick(const Trial *trial);

/* Writes the data, and the side files "places" and "levels", into the working directory. */
void trial_write(const Trial *trial, const char *name);

/* Splits a pattern into the words of a command line, which live in the arena. */
enum { MOST_WORDS = 64 };
int trial_words(const Trial *trial, const char *pattern, char *words[MOST_WORDS], Arena *arena);

#endif
