/* What the first columns of some rows hold. */
#ifndef READ_DETECT_SURVEY_H
#define READ_DETECT_SURVEY_H

#include "read/detect/lookahead.h"

enum { SURVEY_ROWS = 32, SURVEY_FIELDS = 64 };

typedef struct {
    size_t numbers, wholes, times, texts; /* rows that have one here */
    size_t changes, rises; /* rows that differ from the one before; whole numbers that exceed it */
    char sample[32];       /* from the first row */
} FieldProfile;

typedef struct {
    Cursor first;
    size_t rows, width; /* the most fields in a row, up to SURVEY_FIELDS */
    bool ragged;
    FieldProfile field[SURVEY_FIELDS];
} FieldSurvey;

/* Looks at up to `rows` records from `first` on, or up to a line of text. */
void survey_take(FieldSurvey *survey, Lookahead *look, Cursor first, size_t rows);

/* Whether the first column may be R's or pandas' row names: a count from 0 or 1, or words that
 * differ. A last column of text makes it more likely that the header just leaves that one out. */
bool survey_finds_row_names(const FieldSurvey *survey);

#endif
