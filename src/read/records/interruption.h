/* Text among the rows. The lines between two rows are judged together, once the second row shows
 * whether t goes on. */
#ifndef READ_RECORDS_INTERRUPTION_H
#define READ_RECORDS_INTERRUPTION_H

#include "read/input.h"

/* Some lines that were passed over. */
typedef struct {
    size_t count, line; /* of the first */
    char text[64];
} Passed;

/* The lines since the last row. */
typedef struct {
    size_t line;      /* of the first; 0 if there are none */
    bool after_blank; /* it followed a blank line */
    bool header;      /* the header has come again */
    size_t header_line;
    Passed text;        /* those that are neither headers nor borders */
    Problem refusal;    /* why the first of these is no row */
    Problem damage;     /* of the first that looks like a row; empty if none does */
    size_t damaged;     /* lines of the text that look like damaged rows */
    Passed names;       /* the last line of words alone; its count is that of the words */
    bool names_overlap; /* with the header's */
    bool other_table;   /* rows of numbers stand under those words */
} Interruption;

typedef struct {
    Input *input;
    Layout *layout; /* the reader's own copy, whose columns follow their names */
    bool moved;     /* they have done so */
    const Listener *listener;
    Interruption now;
    size_t comment;      /* the line of one since the last row, or 0 */
    Trend trend;         /* since the last text that ended a dataset */
    Passed passed;       /* in the whole file */
    bool in_other_table; /* the last rows stood under another header */
    bool warned_table;
} Interruptions;

/* A record, and why it is no row if it is none. */
typedef struct {
    const Fields *fields;
    Span text;
    size_t line;
    bool after_blank;
    const Problem *why;
} Line;

/* Whether the record belongs to a table that lacks the named columns. Ask before taking it. */
bool interruption_hides(Interruptions *all, const Line *line);

/* Each is false if memory runs out. interruption_end comes before the next row is stored, with
 * its t if it has one; interruptions_finish comes at the end of the file. */
bool interruption_take(Interruptions *all, const Line *line);
bool interruption_end(Interruptions *all, const Instant *t, uint32_t group);
bool interruptions_finish(Interruptions *all);

#endif
