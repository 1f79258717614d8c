/* The table of options. A row drives parsing, --help, and the check of what an option goes with. */
#ifndef CLI_OPTIONS_TABLE_H
#define CLI_OPTIONS_TABLE_H

#include "cli/options/argument.h"

enum { MAX_EXCLUDED = 14 };

typedef struct OptionRow {
    const char *name;
    const char *argument; /* NULL for none; choices stand in the order of their enum, as a|b */
    const char *help;
    const char *heading; /* in --help, above this option */

    /* Where its value goes. Without a reader, a flag is a bool and an argument a file's name. */
    bool (*read)(const Argument *argument);
    size_t offset; /* in Options; 0 if `given` is all that is kept */
    int first;     /* the value of a flag, or of the first choice */

    /* What it goes with. */
    unsigned takes;                  /* the method must take one of these, if any are given */
    unsigned data;                   /* and its data be of one of these kinds, as bits */
    OptionId excludes[MAX_EXCLUDED]; /* up to the first OPTION_NONE */
    bool with_load;

    bool early; /* other arguments are read by it, so it is read before them */
    char letter;
    /* The release that brought it, counted from 0. An abbreviation means the oldest that fits. */
    unsigned char release;
} OptionRow;

extern const OptionRow option_table[OPTION_COUNT];

bool option_suits(OptionId id, const Method *method);

#endif
