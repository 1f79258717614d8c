/* A line of names, and how a name is found on it. */
#ifndef READ_HEADER_H
#define READ_HEADER_H

#include "base/memory.h"
#include "read/fields.h"

typedef struct Header {
    Span *name;
    size_t count; /* up to the last that is not empty */
    size_t width; /* fields, empty or not */
    size_t label; /* names at the start that may only introduce the others */
    size_t line;  /* 0 if there is no header */
    bool quoted, comment;
    Span text;
    const struct Header *above; /* a further line of names for the same columns, or NULL */
} Header;

/* Copies a record's fields. Between blanks, "Time (s)" stays one name. False if memory runs out. */
bool header_take(Header *header, const Fields *fields, Span line, size_t number, Arena *arena);

/* How many columns have the name, on the nearest line that has it at all. The closest kind of match
 * counts: exact, then in any case, then without regard to blanks, dashes, underscores and "!". */
size_t header_find(const Header *header, Span name, size_t *index);

#endif
