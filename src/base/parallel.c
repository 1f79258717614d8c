#include "base/parallel.h"

#include "base/cpus.h"
#include "base/numeric.h"

#include <pthread.h>
#include <sched.h>
#include <sys/resource.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#if defined CPU_COUNT && defined __GLIBC__
#define CAN_PLACE_THREADS 1
#else
#define CAN_PLACE_THREADS 0
#endif

/* A thread's stack and blocks take 2 or 3 MB, so threads get a tenth of any limit on addresses. */
enum { STACK_SIZE = 512 << 10, ADDRESSES_PER_JOB = 32 << 20 };

/* glibc reserves 64 MB of addresses for the heap of each thread that allocates. That costs nothing
 * unless addresses are limited, as by ulimit -v; then the threads share one heap. */
size_t parallel_prepare(size_t wanted)
{
    size_t jobs = fewer(wanted ? wanted : cpus_available(), MAX_JOBS);
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
        return jobs;
#ifdef M_ARENA_MAX
    mallopt(M_ARENA_MAX, 1);
#endif
    return fewer(jobs, (size_t)(limit.rlim_cur / ADDRESSES_PER_JOB) + 1);
}

typedef struct {
    void (*task)(void *shared, size_t number);
    void *shared;
    size_t number;
    pthread_t thread;
    bool started;
#if CAN_PLACE_THREADS
    bool placed;
    cpu_set_t allowed;
#endif
} Member;

#if CAN_PLACE_THREADS
/* Linux may start a thread on its creator's processor, and leave it there for milliseconds,
 * which is as long as a stage of the work takes. So member n starts on the nth processor after that
 * one, and is then released. */
static void place_member(Member *member, pthread_attr_t *attributes)
{
    int here = sched_getcpu();
    member->placed =
        here >= 0 && sched_getaffinity(0, sizeof member->allowed, &member->allowed) == 0;
    size_t cpu = (size_t)here;
    for (size_t passed = 0; member->placed && passed < member->number;) {
        cpu = (cpu + 1) % CPU_SETSIZE;
        passed += CPU_ISSET(cpu, &member->allowed) != 0;
    }
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET(cpu, &one);
    member->placed =
        member->placed && pthread_attr_setaffinity_np(attributes, sizeof one, &one) == 0;
}

static void release_member(const Member *member)
{
    if (member->placed)
        sched_setaffinity(0, sizeof member->allowed, &member->allowed);
}
#else
static void place_member(Member *member, pthread_attr_t *attributes)
{
    (void)member;
    (void)attributes;
}

static void release_member(const Member *member)
{
    (void)member;
}
#endif

static void *begin_member(void *argument)
{
    const Member *member = argument;
    release_member(member);
    member->task(member->shared, member->number);
    return NULL;
}

static bool start_member(Member *member)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    place_member(member, &attributes);
    bool started = pthread_create(&member->thread, &attributes, begin_member, member) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

static void call_team(size_t size, void (*task)(void *, size_t), void *shared)
{
    Member team[MAX_JOBS];
    for (size_t i = 1; i < size; i++) {
        team[i] = (Member){.task = task, .shared = shared, .number = i};
        team[i].started = start_member(&team[i]);
    }
    task(shared, 0);
    for (size_t i = 1; i < size; i++) {
        if (team[i].started)
            pthread_join(team[i].thread, NULL);
        else
            task(shared, i);
    }
}

typedef struct {
    RangeWork *work;
    void *context;
    size_t count, parts;
    bool done[MAX_JOBS];
} Loop;

static void do_part(void *shared, size_t part)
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
    call_team(parts, do_part, &loop);
    for (size_t i = 0; i < parts; i++)
        if (!loop.done[i])
            return false;
    return true;
}

typedef struct {
    const Stages *stages;
    void *context;
    size_t slots;
    pthread_mutex_t claiming; /* guards `claimed` and `ended` */
    size_t claimed;
    bool ended;
    pthread_mutex_t state; /* guards the rest */
    pthread_cond_t freed;
    size_t committed;
    bool worked[MAX_SLOTS];
    bool committing, abandoned;
} Conveyor;

/* Waits for a free slot, and claims a block into it. */
static bool claim_block(Conveyor *conveyor, size_t *slot)
{
    pthread_mutex_lock(&conveyor->claiming);
    pthread_mutex_lock(&conveyor->state);
    while (conveyor->claimed - conveyor->committed == conveyor->slots && !conveyor->abandoned)
        pthread_cond_wait(&conveyor->freed, &conveyor->state);
    bool abandoned = conveyor->abandoned;
    pthread_mutex_unlock(&conveyor->state);
    *slot = conveyor->claimed % conveyor->slots;
    conveyor->ended =
        conveyor->ended || abandoned || !conveyor->stages->claim(conveyor->context, *slot);
    bool claimed = !conveyor->ended;
    conveyor->claimed += claimed;
    pthread_mutex_unlock(&conveyor->claiming);
    return claimed;
}

/* No thread waits for its turn. Whichever finds the next block worked commits it, and those after
 * it, unless another is at that already. */
static void hand_in(Conveyor *conveyor, size_t slot)
{
    pthread_mutex_lock(&conveyor->state);
    conveyor->worked[slot] = true;
    while (!conveyor->committing && !conveyor->abandoned &&
           conveyor->worked[slot = conveyor->committed % conveyor->slots]) {
        conveyor->committing = true;
        pthread_mutex_unlock(&conveyor->state);
        bool going = conveyor->stages->commit(conveyor->context, slot);
        pthread_mutex_lock(&conveyor->state);
        conveyor->committing = conveyor->worked[slot] = false;
        conveyor->abandoned = !going;
        conveyor->committed++;
        pthread_cond_signal(&conveyor->freed);
    }
    pthread_mutex_unlock(&conveyor->state);
}

static void serve_stream(void *shared, size_t thread)
{
    Conveyor *conveyor = shared;
    (void)thread;
    for (size_t slot; claim_block(conveyor, &slot);) {
        conveyor->stages->work(conveyor->context, slot);
        hand_in(conveyor, slot);
    }
}

bool parallel_stream(size_t jobs, const Stages *stages, void *context)
{
    Conveyor conveyor = {.stages = stages,
                         .context = context,
                         .slots = parallel_slots(jobs),
                         .claiming = PTHREAD_MUTEX_INITIALIZER,
                         .state = PTHREAD_MUTEX_INITIALIZER,
                         .freed = PTHREAD_COND_INITIALIZER};
    call_team(jobs, serve_stream, &conveyor);
    pthread_cond_destroy(&conveyor.freed);
    return !conveyor.abandoned;
}
