/* Runs the whole program within this process, and reads what it printed. */
#ifndef RELATIONS_OUTCOME_H
#define RELATIONS_OUTCOME_H

#include "trial.h"

enum { MOST_CELLS = 12 };

/* The numbers, dates and times of one line, in any format. A missing one is "nan". */
typedef struct {
    size_t count;
    Span cell[MOST_CELLS];
} PrintedRow;

typedef struct {
    int status;
    const char *command, *text;
    size_t count;
    PrintedRow *rows;
    size_t first_block; /* how many rows come before the first blank line */
} Outcome;

/* The format gives a pattern. What is returned lasts until outcomes_forget. */
Outcome run(const Trial *trial, const char *format, ...) PRINTF_LIKE(2, 3);
void outcomes_forget(void);

/* Writes the text to a file in the working directory, after the file's own if `append`. */
void outcome_save(const Outcome *outcome, const char *name, bool append);

/* A cell as a number or in seconds; NaN if there is no such cell. */
double cell(const Outcome *outcome, size_t row, size_t column);

#endif
