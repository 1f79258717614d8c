/* What the fuzzers share. Each defines the entry point that libFuzzer, or replay.c, calls. */
#ifndef FUZZ_HARNESS_H
#define FUZZ_HARNESS_H

#include "base/span.h"

#include <stdint.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

#define REQUIRE(condition) ((condition) ? (void)0 : abort())

/* Runs splfit on `input`, with arguments separated by spaces, and returns its exit status. Options
 * that name files are not run. Output goes to `output`, or if that is -1 to a full disk, which ends
 * even an endless one. */
int run_splfit(Span arguments, Span input, bool load, int output);

/* An unnamed file. */
int scratch_file(Span contents);

#endif
