/* What the first columns of some rows hold. */
#ifndef READ_DETECT_SURVEY_H
#define READ_DETECT_SURVEY_H

#include "read/detect/lookahead.h"

enum { SURVEY_ROWS = 32, SURVEY_FIELDS = 64 };

typedef struct {
    size_t numbers, wholes, dates, clocks, texts; /* rows that have one here */
    double first, low, high;                      /* of the whole numbers */
    bool ascending;                               /* strictly, as whole numbers */
    uint64_t changes; /* bit i is set if row i differs here from the row before, or is the first */
    char sample[32];  /* from the first row */
} Profile;

typedef struct {
    size_t rows, width; /* the most fields in a row, up to SURVEY_FIELDS */
    bool ragged;
    Profile field[SURVEY_FIELDS];
} Survey;

/* Looks at up to `rows` records from `first` on, or up to a line of text. */
void survey_take(Survey *survey, Lookahead *look, Cursor first, size_t rows);

/* Whether a field has a whole number between these bounds in every row. */
bool survey_within(const Survey *survey, size_t field, double low, double high);

/* Whether the bits of `changes` tell every row from the one before. */
bool survey_all_differ(const Survey *survey, uint64_t changes);

/* Whether the first column may be R's or pandas' row names: a count from 0 or 1, or words that
 * differ. A last column of text makes it more likely that the header just leaves that one out. */
bool survey_finds_row_names(const Survey *survey);

/* Whether the first field is no row name and no mere part of a date: it is a date with its time, or
 * a number that is no count. */
bool survey_starts_with_full_t(const Survey *survey);

#endif
