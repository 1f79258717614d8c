/* One model's share of the additions to a file. */
#ifndef REWRITE_SHARE_H
#define REWRITE_SHARE_H

#include "rewrite/additions.h"
#include "write/results/answers.h"

typedef struct {
    Additions *additions;
    const Sampler *sampler;
    Selection rows;     /* of the file, for which the model answers */
    size_t next_column; /* of the additions */
    const char *label;  /* before the names of its columns, or "" */
    Arena *arena;       /* the model's */
    bool of_side_file;
} Share;

/* Finds a value for each missing cell. With `closing`, a row's t is the end of its bin. */
void share_fill(const Share *share, bool closing);

/* The others are false if memory runs out. */

/* Adds the columns of samples. If the request has a list, that holds the t of the rows. */
bool share_append_samples(Share *share, bool residuals);

/* Adds the columns of each track's answers. The request's levels are those of the rows. */
bool share_append_answers(Share *share, const Answers *answers);

#endif
