/* The text of one function on its way out, and what a language must tell to have it written. A new
 * language is a file in languages/, a row in code.c and a choice of --format. */
#ifndef WRITE_CODE_LISTING_H
#define WRITE_CODE_LISTING_H

#include "base/buffer.h"
#include "spline/model.h"
#include "write/code/curve/stretches.h"
#include "write/code/identifiers.h"

typedef struct Listing Listing;

/* Most fields are patterns, in which $1, $2 and $3 stand for other text. */
typedef struct {
    const char *title;    /* for messages */
    const char *reserved; /* as for is_reserved */
    const char *prologue; /* before the first function, or NULL */
    const char *between;  /* functions */
    const char *comment;  /* a line of $1 */

    const char *nan, *log, *exp, *power;
    const char *floor; /* of $1 / $2 */
    bool points;       /* a whole number is written as 1.0 */
    bool tight;        /* there are no blanks around * and / */
    bool for_people;   /* sums of powers over one period, in place of Horner's rule and the phase */

    /* For a language that names a cell in place of a function, and has its own count of time. */
    bool (*is_cell)(Span name);
    bool (*set_timeline)(Timeline *line, const Model *model, const Track *track, Problem *problem);

    bool (*write)(Listing *listing, Problem *problem);
    const struct Statements *statements; /* for procedure_write */
} Language;

/* A failed allocation sticks in `text`, and the functions below then give "". */
struct Listing {
    const Language *language;
    const Model *model;
    size_t track;
    CodeCurve curve;
    const char *given_name; /* by --name, or NULL */
    const char *name;       /* of the function */
    bool alone;             /* it has the output to itself */
    Identifiers *identifiers;
    const Listener *listener;
    Buffer text;
    Arena scratch; /* for the text that the functions below give */
};

/* Each replaces $1, $2 and so on by its further arguments. FILL gives the text, and PUT adds it to
 * the listing. */
#define FILL(listing, pattern, ...) listing_fill(listing, pattern, (const char *[]){__VA_ARGS__})
#define PUT(listing, pattern, ...) listing_put(listing, pattern, (const char *[]){__VA_ARGS__})
void listing_put(Listing *listing, const char *pattern, const char *const *arguments);
const char *listing_fill(Listing *listing, const char *pattern, const char *const *arguments);

/* Gives the text of a buffer, and frees that. */
const char *listing_keep(Listing *listing, Buffer *buffer);

/* Text that some other function has put in `scratch`, or failed to. */
const char *listing_checked(Listing *listing, const char *text);

const char *listing_number(Listing *listing, double value);
const char *listing_count(Listing *listing, size_t count);

/* A name of its own for a table or a function that serves this one. */
const char *listing_helper(Listing *listing, const char *role);

/* Calls `put` for each stretch from `first` to below `end`, and frees the text that it asked for.
 */
void listing_each(Listing *listing, size_t first, size_t end,
                  void (*put)(Listing *listing, size_t stretch, const void *context),
                  const void *context);

#endif
