/* --fill and --append: the user's file takes the place of the rows that would be printed. */
#ifndef CLI_IN_PLACE_H
#define CLI_IN_PLACE_H

#include "cli/options/options.h"
#include "rewrite/additions.h"
#include "write/results/answers.h"

#include <sys/stat.h>

typedef struct {
    Additions additions; /* to the file that is open; its input is NULL if none is */
    struct stat seen;
    Selection rows; /* of the dataset on its way, if the file is that of the data */
    /* Of a side file that has groups: the rows of each, and the columns that they now share. */
    const Selection *groups;
    const char *label;
    size_t first_column;
    size_t files, copies; /* opened, and written whole */
    size_t datasets;      /* that added to them */
    bool open_line;       /* the last of them had no line end at its own */
} InPlace;

/* The input may be one that could not be read. */
bool in_place_open(InPlace *in_place, const Input *input, bool fill, Problem *problem);

/* `*answers` are set if the request is a question. */
bool in_place_add(InPlace *in_place, const Options *options, const Model *model,
                  const Answers **answers, Arena *arena, Problem *problem);

/* Writes the file, if one is open. */
bool in_place_close(InPlace *in_place, const char *path, Output *output, Problem *problem);

#endif
