/* The full reader: takes the lines of the data one at a time, whatever they are, into an input. */
#ifndef READ_RECORDS_LINES_H
#define READ_RECORDS_LINES_H

#include "read/records/interruption.h"
#include "read/records/later_table.h"

typedef struct {
    Input *input;
    Fields *fields;
    const Listener *listener;
    Problem *problem;
    size_t line;               /* the number of the next */
    size_t record_line;        /* where an open record began */
    size_t blank_line, blanks; /* the last blank line, and how many in succession it ended */
    size_t wider;              /* rows in succession below the first that are wider than it */
    Buffer group_room;
    bool warned_width, warned_comment;
    Interruptions text;
    LaterTables tables;
} LineReader;

/* The reader needs lines_close even if this fails. */
bool lines_open(LineReader *reader, Input *input, Fields *fields, const Listener *listener,
                Problem *problem);
void lines_close(LineReader *reader);

/* Each is false only for what ends the whole file; a bad line becomes a fault in the input. */
bool lines_take(LineReader *reader, Span text);
bool lines_finish(LineReader *reader);

/* The full reader must see the first row, the rest of an open record, the row after some text or
 * a comment, and a table whose columns are not those of the first. */
static inline bool lines_allow_fast_path(const LineReader *reader)
{
    return reader->input->frame.rows.count > 0 && !reader->fields->open && !reader->text.now.line &&
           !reader->text.comment && reader->tables.layout == &reader->input->layout;
}

/* Accounts for rows that the fast path has added, one for each of the next lines. */
bool lines_count_rows(LineReader *reader, size_t rows);

#endif
