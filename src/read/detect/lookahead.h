/* The head of a file, kept so that its dialect can be decided before any row is read. It grows on
 * demand up to a bound, so a pipe does as well as a file. */
#ifndef READ_DETECT_LOOKAHEAD_H
#define READ_DETECT_LOOKAHEAD_H

#include "read/fields.h"
#include "read/layout.h"
#include "read/source.h"

enum { LOOKAHEAD_LIMIT = 16 << 20 };

typedef struct {
    Source *source;
    Buffer text;
    Fields fields; /* of the last record */
    const Listener *listener;
    Problem *problem;
    size_t limit; /* no line that starts beyond it is seen, and the text grows only up to it */
    bool failed;
} Lookahead;

/* Its text and fields last until the next line or record is asked for. */
typedef struct {
    Cursor start;
    Span text;    /* its first line */
    bool comment; /* the fields are then those after the comment mark */
} Record;

/* Each is false at the end of what may be seen, or if `failed` is set. Blank lines and borders
 * are no records, and comments only on request. */
bool look_line(Lookahead *look, Cursor *cursor, Span *line);
bool look_record(Lookahead *look, Cursor *cursor, bool comments, Record *record);

/* The record at `cursor`, comment or not, as a header. False, with `failed` set, if it cannot be.
 */
bool look_header(Lookahead *look, Cursor cursor, Header *header, Arena *arena);

#endif
