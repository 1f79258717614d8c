/* Numbers as people and spreadsheets spell them. */
#ifndef TEXT_SPELLING_H
#define TEXT_SPELLING_H

#include "text/number.h"

typedef struct {
    char text[LONGEST_NUMBER];
    size_t length;
} PlainNumber;

/* Rewrites a number for number_read, given its decimal mark. Understood are the typographic
 * minus, full-width forms, a D exponent, digits grouped in threes, and the "(5)" and "5-" of
 * accounts. False if the text is no number with that mark. */
bool number_respell(Span text, char mark, PlainNumber *plain, double *value);

#endif
