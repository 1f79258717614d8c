/* A line of names, and how a name is found on it. */
#ifndef READ_HEADER_H
#define READ_HEADER_H

#include "base/memory.h"
#include "read/fields.h"

typedef struct Header {
    Span *name;
    size_t count;  /* up to the last that is not empty */
    size_t width;  /* fields, empty or not */
    size_t label;  /* names at the start that may only introduce the others */
    size_t values; /* names that are numbers or dates */
    size_t line;   /* 0 if there is no header */
    bool quoted, comment;
    Span text;
    /* A hash table: `count` heads, then the next of each name, as indexes plus 1. */
    uint32_t *chains;
    const struct Header *above; /* a further line of names for the same columns, or NULL */
} Header;

/* Copies a record's fields. Between blanks, "Time (s)" stays one name. NULL if memory runs out. */
Header *header_take(const Fields *fields, Span line, size_t number, Arena *arena);

/* How many columns have the name, on the nearest line that has it at all. The closest kind of match
 * counts: exact, then in any case, then without regard to blanks, dashes, underscores and "!".
 * `index`, unless it is NULL, receives the first. */
size_t header_find(const Header *header, Span name, size_t *index);

/* "air_temp", "Air Temp" and "airTemp" are one name. */
bool names_are_same(Span a, Span b);

/* Whether the name of a column of times makes it the time of the date before it. "Time (UTC)" and
 * "local_time" do; "sunshine_hours" and "lap time" only if the dates repeat. Unless columns were
 * `chosen`, any name will do then. */
bool name_is_time_of_day(Span name, bool dates_repeat, bool chosen);

/* Whether a word is a usual name or a unit for t, such as "Time", "Wavelength (nm)" or "ms". */
bool name_is_of_t(Span name);

/* A unit, or one of the words that loggers put in its place, or a width such as USGS's "20d". */
bool name_is_unit(Span name);

/* How much a line is like one of names, rather than one that says more about the columns. */
typedef enum {
    GRADE_UNITS,     /* "s,kN," has only units and empty fields */
    GRADE_SECONDARY, /* "s,kN,raw" has mostly those, and "Ticker,ABC,ABC" repeats a word */
    GRADE_MIXED,     /* a third of "ms,raw,a" is units; a letter other than s is as likely a name */
    GRADE_NAMES
} HeaderGrade;
HeaderGrade header_grade(const Header *header);

#endif
