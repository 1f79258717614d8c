/* The full reader: takes the lines of the data one at a time, whatever they are, into an input. */
#ifndef READ_RECORDS_LINES_H
#define READ_RECORDS_LINES_H

#include "read/fields.h"
#include "read/input.h"

typedef struct {
    Input *input;
    Fields *fields;
    const Listener *listener;
    Problem *problem;
    size_t line;               /* the number of the next */
    size_t record_line;        /* where an open record began */
    size_t blank_line, blanks; /* the last blank line, and how many in succession it ended */
    Span group;                /* of the current record */
    Buffer group_room;
    bool warned_width, warned_comment;
    /* Text after the last row so far: a footer, unless another row comes. */
    size_t text_line, text_lines;
    Problem text_problem;
    char text[64];
} LineReader;

/* Each is false only for what ends the whole file; a bad line becomes a fault in the input. */
bool lines_take(LineReader *reader, Span line);

/* The full reader must see the first row, the rest of an open record, and the row that proves some
 * text to be no footer. */
static inline bool lines_allow_fast_path(const LineReader *reader)
{
    return reader->input->frame.rows.count > 0 && !reader->fields->open && !reader->text_line;
}

/* Accounts for rows that the fast path has added, one for each of the next lines. */
bool lines_count_rows(LineReader *reader, size_t rows);

bool lines_finish(LineReader *reader);

#endif
