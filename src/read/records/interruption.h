/* Text among the rows. The lines between two rows are judged together, once the second row shows
 * whether t goes on. */
#ifndef READ_RECORDS_INTERRUPTION_H
#define READ_RECORDS_INTERRUPTION_H

#include "read/input.h"
#include "read/records/classify.h"

typedef struct {
    size_t count, line; /* of the first */
    Excerpt first;
} PassedText;

/* The lines since the last row. */
typedef struct {
    size_t line;        /* of the first; 0 if there are none */
    bool after_blank;   /* it followed a blank line */
    bool header;        /* the header has come again */
    bool new_table;     /* the columns are others from here on */
    bool suspect;       /* a label may be a t that cannot be read, as in "Juni 2024;5" */
    bool words;         /* some of the text is not like a row at all */
    PassedText text;    /* those that are neither headers nor borders */
    PassedText numbers; /* of these, the ones that may be data */
    Problem refusal;    /* why the first of the text is no row */
    Problem damage;     /* of the first damaged row among it */
    size_t damaged;
} Interruption;

typedef struct {
    Input *input;
    const Listener *listener;
    Interruption now;
    size_t comment;    /* the line of one since the last row, or 0 */
    Trend trend;       /* since the last text that ended a dataset */
    PassedText passed; /* in the whole file */
} Interruptions;

/* Each is false if memory runs out. interruption_end comes before the next row is stored, with
 * its t if it has one; interruptions_finish comes at the end of the file. */
bool interruption_end(Interruptions *all, const Instant *t, uint32_t group);
bool interruptions_finish(Interruptions *all);

#endif
