/* How a file is to be read: what the user asks for, and what is decided, once, from its head. */
#ifndef READ_LAYOUT_H
#define READ_LAYOUT_H

#include "dataset/rows.h"
#include "read/header.h"
#include "read/remedy.h"

#define ALL_VALUES SIZE_MAX
enum { MAX_MISSING = 16, HEADER_LINES = 8 };

/* The start of a line, and its number. */
typedef struct {
    size_t offset, line;
} Cursor;

/* What to do at a line of text among the rows. */
typedef enum { TEXT_DETECT, TEXT_SKIP, TEXT_SPLIT } TextRule;

/* A row has keys (t; from and to; x and y; none for a path), which may be dates and are never
 * missing, then values, then perhaps an extra value (a weight or second derivative) and the names
 * of its group. */
typedef struct {
    size_t keys;
    size_t values;     /* taken when no columns are named */
    bool fixed_values; /* and no other count will do */
    bool matrix;
    bool no_dates;
    const char *columns, *extra, *group;
    const char *optional_group; /* as `group`, if the header has these names */
    char separator, decimal;    /* 0 to detect */
    DateOrder order;
    const char *date_format;
    bool any_dates; /* the usual spellings are read beside the format */
    const Zone *zone;
    TextRule text;
    bool join_blocks; /* blank lines end no dataset */
    bool transpose;
    bool any_order;   /* the rows will be sorted */
    bool any_repeats; /* t may repeat */
    bool no_rollover; /* times of day never pass midnight, nor dates without a year New Year */
    int bin_edge;     /* 1 if t starts a bin, -1 if it ends one, and otherwise 0 */
    bool keep_empty;  /* a side file's lines are rows even without a value, which is then NaN */
    bool keep_bytes;  /* for the input's `original` */
    bool trial;       /* of a remedy */
    const char *encoding;
    size_t skip;
    const char *missing[MAX_MISSING];
    size_t missing_count;
    size_t jobs;
} ReadOptions;

typedef struct {
    Instant instant;
    bool folded; /* the clocks showed its local time twice, and this is the first */
} Key;

typedef struct {
    size_t field, span; /* a date may take up several fields */
    const char *title;  /* its name in the header; "" if there is none */
    const char *name;   /* the same, but that the first group column bears the names of them all */
    size_t time;        /* the number, from 1, of a further field with its time of day; or 0 */
    Span unit;          /* written beside each number */
    bool compass;       /* that is N, S, E or W, and gives the number its sign */
    bool named;         /* the user chose it by its name */
} Column;

typedef struct {
    const ReadOptions *options;

    DateStyle dates;
    TimeKind kind;
    int months; /* as in Frame, and so is the next */
    bool zoned;
    bool dates_repeat; /* the first rows have one date more than once */
    char separator;
    char decimal; /* 0 if the head of the file shows neither mark */
    bool units;   /* no row of the file is without a unit beside some number */
    bool flagged; /* a letter may follow a value, as in Eurostat's "4.2 p" */

    bool indexed; /* there is no t column: t counts 1, 2, ... */
    bool lone;    /* the file has one column only */
    bool by_name; /* the user chose columns by their names */
    size_t keys, values, groups;
    Column *columns;    /* keys, values, extra, groups */
    size_t width;       /* fields in a full row */
    const Key *heading; /* of a wide table: the t of each value */
    Span heading_unit;
    const bool *valued; /* for each field: whether the first row has a value there; or NULL */

    Cursor start; /* of the data */
    Header header;
    size_t named; /* fields that the line above the data has names for; 0 if it is no header */
    Span *names;  /* over each of the `named` fields, if there is a header */
    /* Hashes of the header's lines down to the data, or else of the last line of text. */
    uint64_t header_hashes[HEADER_LINES];
    size_t count_line, count;    /* a FORTRAN file's count of its rows */
    double missing[MAX_MISSING]; /* the numbers among the user's marks */
    size_t missing_count;
} Layout;

/* The values of a row, with the extra one. */
static inline size_t layout_stride(const Layout *layout)
{
    return layout->values + (layout->options->extra != NULL);
}

static inline size_t layout_column_count(const Layout *layout)
{
    return layout->keys + layout_stride(layout) + layout->groups;
}

static inline Span layout_name(const Layout *layout, size_t field)
{
    bool has = layout->names && field < layout->named && layout->names[field].start;
    return has ? layout->names[field] : (Span){"", 0};
}

/* The seconds after which t starts again, as a time without a date does each day; or 0. */
static inline int64_t layout_cycle(const Layout *layout)
{
    bool cycles =
        layout->kind != TIME_NUMBER && layout->values > 0 && !layout->options->no_rollover;
    return cycles ? date_style_cycle(&layout->dates, layout->kind == TIME_CLOCK) : 0;
}

/* The first of the columns that name a group, or NULL. */
static inline const Column *layout_group(const Layout *layout)
{
    return layout->groups ? &layout->columns[layout->keys + layout_stride(layout)] : NULL;
}

#endif
