/* One option's argument, and the readers that several options share. A reader stores the value in
 * `target`, or is false with a usage problem. */
#ifndef CLI_OPTIONS_ARGUMENT_H
#define CLI_OPTIONS_ARGUMENT_H

#include "cli/options/options.h"

typedef struct {
    Options *options;
    OptionId id;
    const char *name, *choices; /* of the option */
    int first;                  /* as in OptionRow */
    Span text;                  /* an argument as a whole ends in a NUL */
    void *target;
    Problem *problem;
} Argument;

/* Records that the argument is not `what`. Always false. */
bool expected(const Argument *argument, const char *what);

/* For lists with commas. */
size_t item_count(Span list);
Span next_item(Span *list);

bool is_number(Span text, double *value);
bool is_count(Span text, size_t least, size_t most, size_t *count);
bool is_step(Span text, Step *step);

/* Which of the option's choices the argument is, from 0. */
bool find_choice(const Argument *argument, int *index);

bool read_constant(const Argument *argument);       /* an enum, set to `first` */
bool read_choice(const Argument *argument);         /* an enum, counted from `first` */
bool read_either(const Argument *argument);         /* a bool: the second of two choices */
bool read_positive(const Argument *argument);       /* a double */
bool read_count(const Argument *argument);          /* a size_t */
bool read_positive_count(const Argument *argument); /* a size_t */
bool read_text(const Argument *argument);           /* a pointer to the argument itself */
bool read_length(const Argument *argument);         /* a Step */

#endif
