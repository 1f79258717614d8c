/* The request's question, put to each track of a model, and the rows of its answers. */
#ifndef WRITE_RESULTS_ANSWERS_H
#define WRITE_RESULTS_ANSWERS_H

#include "answer/question.h"
#include "write/output.h"
#include "write/sampling/sampler.h"

/* The answers of each track, over the sampler's range; NULL with a problem. */
const Answers *answers_find(const Sampler *sampler, Arena *arena, const Listener *listener,
                            Problem *problem);

/* Each of several tracks gets a block of rows, labelled as a group is. */
bool answers_write(Output *output, const Sampler *sampler, const Answers *answers, Arena *arena,
                   Problem *problem);

#endif
