/* The lines of a saved table, and the header that opens each of its sections. */
#ifndef TABLE_HEADER_H
#define TABLE_HEADER_H

#include "read/source.h"
#include "spline/model.h"

typedef struct {
    Source source;
    Buffer block;
    Span rest;
    size_t line; /* of the last one taken */
    bool failed;
    Problem *problem;
} TableLines;

/* The next line that is not blank, trimmed. False at the end, or if `failed` is set. */
bool table_next_line(TableLines *lines, Span *line);

/* Records that the table is damaged at the current line. Always false. */
bool table_damaged(TableLines *lines, const char *what);

/* Item `index` of `count`, from 1. */
typedef struct {
    size_t index, count;
} Position;

/* A section holds one spline, or one surface. */
typedef struct {
    Model model; /* but for its tracks and range */
    const char *name;
    size_t part; /* the dataset's place in a series; 0 if it stands alone */
    Position column, run;
    size_t degree, rows, scan; /* `scan` is a surface's count of y */
    bool periodic, monotone;
    double data_spacing, bound_slack;
    Extent bounds;
    bool has_last;
    Instant last;            /* t of the data, if they were folded */
    Extent range;            /* of t, if the rows hold its logarithm */
    uint64_t hash, checksum; /* of what was read so far; as stated */
} Section;

/* Reads the lines after the one that names the format. */
bool section_read_header(Section *section, TableLines *lines, Arena *arena);

#endif
