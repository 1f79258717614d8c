/* The full reader: takes the lines of the data one at a time, whatever they are, into an input. */
#ifndef READ_RECORDS_LINES_H
#define READ_RECORDS_LINES_H

#include "read/input.h"
#include "read/records/classify.h"

typedef struct {
    size_t count, line; /* of the first */
    Excerpt first;
} PassedText;

/* The text since the last row. It is judged together, once the next row shows whether t goes on. */
typedef struct {
    size_t line;        /* of the first; 0 if there is none */
    bool after_blank;   /* it followed a blank line */
    bool header;        /* the header has come again */
    bool new_table;     /* the columns are others from here on */
    bool suspect;       /* a label may be a t that cannot be read, as in "Juni 2024;5" */
    bool words;         /* some of the text is not like a row at all */
    PassedText text;    /* the lines that are neither headers nor borders */
    PassedText numbers; /* of these, the ones that may be data, or other units */
    size_t damaged;
    Problem why; /* the first damaged row is none, or else the first of the text */
} Interruption;

/* Since the last row, the line that most likely is a header. */
typedef struct {
    const Header *header; /* or NULL */
    Column *columns;      /* under it; NULL if it lacks one */
    int rank;             /* 0 if it has no name of the first header's */
    bool renamed;         /* it has another name over a column that was chosen by number */
    Arena arena;
} LaterNames;

typedef struct {
    Input *input;
    Fields *fields;
    const Listener *listener;
    Problem *problem;
    const Layout *layout;      /* of the rows that come now */
    Span text;                 /* of the line at hand */
    size_t next_line, line;    /* the latter is where the record at hand began */
    size_t blank_line, blanks; /* the last blank line, and how many in succession it ended */
    size_t comment;            /* the line of one since the last row, or 0 */
    size_t wider;              /* rows in succession below the first that are wider than it */
    Buffer group_room;
    bool warned_width, warned_comment, warned_remark;

    Interruption now;
    Trend trend;       /* since the last text that ended a dataset */
    uint64_t opening;  /* a hash of the text right above the first row */
    PassedText passed; /* in the whole file */

    LaterNames names;
    bool foreign;      /* the rows that come now stand under other names */
    PassedText hidden; /* the first such names, and the rows under any that are passed over */
} LineReader;

/* Each is false only for what ends the whole file; a bad line becomes a fault in the input. */
bool lines_take(LineReader *reader, Span text);
bool lines_finish(LineReader *reader);

/* interruption.c: text among the rows. */
Interruption *interruption_start(LineReader *reader);
void interruption_add(LineReader *reader, LineKind kind, const Problem *why);

/* Comes once `row` is stored, or at a damaged one. interruptions_finish comes at the file's end. */
void interruption_end(LineReader *reader, size_t row, uint32_t group);
void interruptions_finish(LineReader *reader);

/* later_table.c: lines of names among the rows. Looks at a line that is no row, and returns whether
 * it is the header again, or a part of it. A comment's fields are those after its mark. */
bool later_table_note(LineReader *reader);

/* Decides on the names that wait, at a record with values. */
void later_table_meet(LineReader *reader);
void later_tables_warn(const LineReader *reader);

#endif
