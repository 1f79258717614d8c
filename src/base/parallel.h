/* The two ways in which work is shared among threads. Neither can change a result, and neither
 * can fail: work for which no thread can be started is done by the caller. */
#ifndef BASE_PARALLEL_H
#define BASE_PARALLEL_H

#include <stdbool.h>
#include <stddef.h>

enum { MAX_JOBS = 64, MAX_SLOTS = MAX_JOBS + 2, POINTS_PER_JOB = 1 << 15 };

/* Call this before any thread starts. Returns how many jobs to run: those wanted, or for 0 one for
 * each processor, but no more than a limit on memory leaves room for. */
size_t parallel_prepare(size_t wanted);

/* Calls `work` on ranges [first, last) that cover [0, count), none shorter than `grain`.
 * True if every call returned true. */
typedef bool RangeWork(void *context, size_t first, size_t last);
bool parallel_for(size_t jobs, size_t count, size_t grain, RangeWork *work, void *context);

/* A stream of blocks. Each goes through three stages in one of parallel_slots(jobs) slots, which
 * are numbered from 0. `claim` and `commit` run one at a time and in the order of the stream;
 * `work` overlaps everything. A false `claim` ends the stream, and a false `commit` abandons it. */
typedef struct {
    bool (*claim)(void *context, size_t slot);
    void (*work)(void *context, size_t slot);
    bool (*commit)(void *context, size_t slot);
} Stages;

/* The spare slots let a thread go on while its last block waits for its turn. */
static inline size_t parallel_slots(size_t jobs)
{
    return jobs > 1 ? jobs + 2 : 1;
}

bool parallel_stream(size_t jobs, const Stages *stages, void *context);

#endif
