/* Names for functions and tables that are valid in every language, and differ within one output. */
#ifndef WRITE_CODE_IDENTIFIERS_H
#define WRITE_CODE_IDENTIFIERS_H

#include "base/memory.h"

typedef struct {
    const char *name;
    size_t uses;
} Identifier;

typedef struct {
    Identifier *slots; /* a hash table */
    size_t count, capacity;
    Arena arena;
} Identifiers;

/* ASCII letters, digits and underscores, from a letter on. */
bool is_identifier(Span name);

/* Whether a name is among words that are parted by blanks. A word that ends in * stands for all
 * that start so, and one that ends in + also for itself with f or l, as sin does for sinf. */
bool is_reserved(Span name, const char *words);

/* STEM_LABEL, with an underscore for whatever else the label has between its letters and digits. A
 * name that is taken or reserved gets _2, _3 and so on. NULL if memory runs out. */
const char *identifiers_claim(Identifiers *identifiers, const char *stem, const char *label,
                              const char *reserved);

void identifiers_free(Identifiers *identifiers);

#endif
