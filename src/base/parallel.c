#include "base/parallel.h"

#include <pthread.h>
#include <sched.h>
#include <unistd.h>

enum { STACK_SIZE = 512 << 10 };

size_t parallel_cpus(void)
{
    long count;
#if defined CPU_COUNT
    cpu_set_t allowed;
    count = sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
#elif defined _SC_NPROCESSORS_ONLN
    count = sysconf(_SC_NPROCESSORS_ONLN);
#else
    count = 1;
#endif
    if (count < 1)
        return 1;
    return count > MAX_JOBS ? MAX_JOBS : (size_t)count;
}

typedef struct {
    void (*run)(void *shared, size_t number);
    void *shared;
    size_t number;
    pthread_t thread;
    bool started;
} Member;

static void *run_member(void *argument)
{
    const Member *member = argument;
    member->run(member->shared, member->number);
    return NULL;
}

static bool start_member(Member *member)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    bool started = pthread_create(&member->thread, &attributes, run_member, member) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

static void run_team(size_t size, void (*run)(void *, size_t), void *shared)
{
    Member team[MAX_JOBS];
    for (size_t i = 1; i < size; i++) {
        team[i] = (Member){.run = run, .shared = shared, .number = i};
        team[i].started = start_member(&team[i]);
    }
    run(shared, 0);
    for (size_t i = 1; i < size; i++) {
        if (team[i].started)
            pthread_join(team[i].thread, NULL);
        else
            run(shared, i);
    }
}

typedef struct {
    RangeWork *work;
    void *context;
    size_t count, parts;
    bool done[MAX_JOBS];
} Loop;

static void run_part(void *shared, size_t part)
{
    Loop *loop = shared;
    loop->done[part] = loop->work(loop->context, loop->count * part / loop->parts,
                                  loop->count * (part + 1) / loop->parts);
}

bool parallel_for(size_t jobs, size_t count, size_t grain, RangeWork *work, void *context)
{
    size_t parts = count / grain < jobs ? count / grain : jobs;
    if (parts < 2)
        return work(context, 0, count);
    Loop loop = {.work = work, .context = context, .count = count, .parts = parts};
    run_team(parts, run_part, &loop);
    for (size_t i = 0; i < parts; i++)
        if (!loop.done[i])
            return false;
    return true;
}

typedef struct {
    const Stages *stages;
    void *context;
    pthread_mutex_t claiming; /* guards `claimed` and `ended` */
    size_t claimed;
    bool ended;
    pthread_mutex_t committing; /* guards `committed` and `abandoned` */
    pthread_cond_t turn;
    size_t committed;
    bool abandoned;
} Stream;

static bool claim_block(Stream *stream, size_t thread, size_t *ticket)
{
    pthread_mutex_lock(&stream->claiming);
    stream->ended = stream->ended || !stream->stages->claim(stream->context, thread);
    bool claimed = !stream->ended;
    *ticket = stream->claimed++;
    pthread_mutex_unlock(&stream->claiming);
    return claimed;
}

static bool commit_block(Stream *stream, size_t thread, size_t ticket)
{
    pthread_mutex_lock(&stream->committing);
    while (stream->committed != ticket)
        pthread_cond_wait(&stream->turn, &stream->committing);
    stream->abandoned = stream->abandoned || !stream->stages->commit(stream->context, thread);
    bool going = !stream->abandoned;
    stream->committed++;
    pthread_mutex_unlock(&stream->committing);
    pthread_cond_broadcast(&stream->turn);
    return going;
}

static void run_stream(void *shared, size_t thread)
{
    Stream *stream = shared;
    size_t ticket;
    while (claim_block(stream, thread, &ticket)) {
        stream->stages->work(stream->context, thread);
        if (!commit_block(stream, thread, ticket))
            break;
    }
}

bool parallel_stream(size_t jobs, const Stages *stages, void *context)
{
    Stream stream = {.stages = stages,
                     .context = context,
                     .claiming = PTHREAD_MUTEX_INITIALIZER,
                     .committing = PTHREAD_MUTEX_INITIALIZER,
                     .turn = PTHREAD_COND_INITIALIZER};
    run_team(jobs, run_stream, &stream);
    pthread_cond_destroy(&stream.turn);
    return !stream.abandoned;
}
