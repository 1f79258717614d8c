/* The names of output files, and the checks that keep them from replacing an input or
 * each other. */
#ifndef CLI_TARGETS_H
#define CLI_TARGETS_H

#include "base/buffer.h"
#include "cli/options/options.h"

/* Refuses clashes before anything is written, then creates --output-dir if need be. */
bool targets_prepare(const Options *options, Problem *problem);

/* Syncing each of thousands of small files takes far longer than fitting them. For a large batch
 * in --output-dir the first function is true, and the second then syncs all the files at once. */
bool targets_sync_later(const Options *options);
bool targets_finish(const Options *options, Problem *problem);

/* The output of an input in --output-dir, built in `path`. NULL if memory runs out. */
const char *target_in_directory(const Options *options, const char *input, Buffer *path);

#endif
