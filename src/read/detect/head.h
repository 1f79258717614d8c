/* The head of a file, and what has been found in it. Its text is kept so that the layout can be
 * decided before any row is read. It grows on demand up to a bound, so a pipe does as well as a
 * file. */
#ifndef READ_DETECT_HEAD_H
#define READ_DETECT_HEAD_H

#include "read/layout.h"
#include "read/source.h"

enum { HEAD_LIMIT = 16 << 20, SURVEY_ROWS = 32, SURVEY_FIELDS = 64 };

/* What a record holds under some separator, from the least to the most like data. */
typedef enum {
    SHAPE_TEXT,
    SHAPE_LABELLED, /* one value among text: "Points 49" */
    SHAPE_LONE,     /* one value and nothing else */
    SHAPE_TEXT_LED, /* text, then a row's worth of values */
    SHAPE_VALUE_LED
} LineShape;

/* Successive records of one shape, none twice as wide as the one before. It is found whatever
 * columns the user chose. */
typedef struct {
    LineShape shape;
    Cursor above; /* the record before it; line 0 if there is none */
    bool headed;  /* that record could name its columns */
    Cursor first;
    size_t rows;
} MainTable;

/* A record or comment that was met in the search for the first row. */
typedef struct {
    Cursor start;
    size_t filled, values;
    size_t names_width; /* of the last line of several words above it */
    bool comment;
} LineNote;

/* A row's fields grouped into columns, of which a date with its time is one. */
typedef struct {
    LIST(size_t) start; /* of each column */
    size_t filled;      /* the end of the last */
    LIST(Column) chosen;
    bool open;      /* a range such as "3-" is among them */
    size_t reach;   /* and takes at least so many fields */
    bool quoted;    /* the row starts with a quote */
    bool by_column; /* numbers count a date and its time as one */
} Picker;

typedef struct {
    size_t numbers, wholes, times, texts; /* rows that have one here */
    size_t changes, rises; /* rows that differ from the one before; whole numbers that exceed it */
    char sample[32];       /* from the first row */
} FieldProfile;

/* What the first columns of some rows hold. */
typedef struct {
    Cursor first, end;
    size_t rows, width; /* the most fields in a row, up to SURVEY_FIELDS */
    bool ragged;
    FieldProfile field[SURVEY_FIELDS];
} FieldSurvey;

typedef struct {
    Source *source;
    Layout *layout;
    Arena *arena; /* of the layout */
    const Listener *listener;
    Problem *problem;
    Problem failure; /* of reading or of memory. Once it has a text, no more lines are seen. */
    Buffer text;
    size_t limit; /* no line that starts beyond it is seen, and the text grows only up to it */
    Cursor top;   /* below the lines that the user skips */

    Cursor start;  /* of the current record */
    Span line;     /* its first */
    bool comment;  /* its fields are then those after the comment mark */
    Fields fields; /* they last until the next line is asked for */

    MainTable table;
    LIST(LineNote) notes;
    bool row_names;  /* the table's first column looks like the row names of R or pandas */
    Cursor row;      /* the first good one; line 0 until there is one, as for the next */
    Cursor fallback; /* if there is none: the first that is damaged, or has no y */
    Picker picker;
    FieldSurvey survey;
    const Column *unfit; /* if detection has failed because this column has no numbers */
} Head;

/* Each is false at the end of what may be seen. Blank lines and borders are no records. look_next
 * passes over comments, and look_at leaves the cursor where it is. */
bool look_line(Head *head, Cursor *cursor, Span *line);
bool look_any(Head *head, Cursor *cursor);
bool look_next(Head *head, Cursor *cursor);
bool look_at(Head *head, Cursor cursor);

/* The record at `cursor` as a header. NULL on failure. */
Header *look_header(Head *head, Cursor cursor, Arena *arena);

/* Looks at up to `rows` records from `first` on, or up to a line of text. */
const FieldSurvey *look_over(Head *head, Cursor first, size_t rows);

/* Returns `enough`, and notes a failure if it is false. */
bool head_has_memory(Head *head, bool enough);

static inline bool survey_has_numbers(const FieldSurvey *survey, size_t field)
{
    return field < survey->width && 2 * survey->field[field].numbers >= survey->rows;
}

/* Leaves the text to its owner. */
void head_free(Head *head);

#endif
