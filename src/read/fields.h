/* Lines to records of fields. Quoted fields go through libcsv, and may span lines. */
#ifndef READ_FIELDS_H
#define READ_FIELDS_H

#include "base/buffer.h"

#include <csv.h>

enum { MAX_COLUMNS = 100000, BLANKS = ' ' };

typedef enum {
    SPLIT_DONE,
    SPLIT_OPEN,      /* a quoted field goes on; feed the next line */
    SPLIT_MALFORMED, /* a quote is out of place; the fields keep their quotes */
    SPLIT_FAILED     /* out of memory, or past a limit */
} SplitStatus;

/* Fields are trimmed, and last until the next line is fed or their own line goes. */
typedef struct {
    char separator; /* BLANKS for any number of spaces and tabs */
    Span *field;
    size_t count, capacity;
    bool open;
    bool out_of_memory;
    size_t fed;      /* bytes of an open record */
    Buffer unquoted; /* the text of fields that came through libcsv */
    struct csv_parser parser;
    bool has_parser;
    char joined[96];
} Fields;

/* A line that stands `alone` ends no open record, and leaves none open. */
SplitStatus fields_split(Fields *fields, Span line, bool alone, Problem *problem);
void fields_free(Fields *fields);

/* Takes the next field of a record as it is written, with its quotes and without padding. The text
 * may go on past the record. False at the record's end; `rest` is then what follows its last field.
 */
bool field_next(Span *rest, char separator, bool first, Span *raw);

/* Field i, or an empty one past the end. */
static inline Span field_at(const Fields *fields, size_t i)
{
    return i < fields->count ? fields->field[i] : (Span){"", 0};
}

/* The count without empty fields at the end; 0 for a blank line or a row of bare separators. */
size_t fields_filled(const Fields *fields);

uint64_t fields_hash(const Fields *fields);

/* `count` fields from `first` and, unless it is 0, field number `also`, joined by spaces. The text
 * lasts until the next call, and is empty if it is too long for a date. */
Span fields_joined(Fields *fields, size_t first, size_t count, size_t also);

/* Starts with # or %, but is no spreadsheet's error value such as #N/A. */
bool is_comment(Span line);

/* What follows the marks that start a comment. */
Span comment_body(Span line);

/* A line that only draws a border, such as "|---|---|". */
bool is_rule(Span line);

#endif
