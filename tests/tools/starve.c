/* Linked into a copy of splfit with --wrap, this makes request number STARVE_AT for memory or for
 * a thread fail. All of splfit's own memory comes through realloc. BAD_DISK=sync or close
 * makes that call fail, and BAD_DISK=no-sync is a file system that cannot sync. */
#include <csv.h>
#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names */
void *__real_realloc(void *block, size_t size);
void *__wrap_realloc(void *block, size_t size);
int __real_csv_init(struct csv_parser *parser, unsigned char options);
int __wrap_csv_init(struct csv_parser *parser, unsigned char options);
int __real_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                          void *argument);
int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                          void *argument);
int __real_close(int descriptor);
int __wrap_close(int descriptor);
int __wrap_fsync(int descriptor);
int __wrap_syncfs(int descriptor);

static bool starves(void)
{
    static atomic_long requests;
    const char *victim = getenv("STARVE_AT");
    if (!victim || requests++ != strtol(victim, NULL, 10))
        return false;
    fputs("starved\n", stderr);
    return true;
}

void *__wrap_realloc(void *block, size_t size)
{
    return starves() ? NULL : __real_realloc(block, size);
}

int __wrap_csv_init(struct csv_parser *parser, unsigned char options)
{
    int result = __real_csv_init(parser, options);
    csv_set_realloc_func(parser, __wrap_realloc);
    return result;
}

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                          void *argument)
{
    return starves() ? EAGAIN : __real_pthread_create(thread, attributes, run, argument);
}

static int disk_result(const char *fault, int error)
{
    const char *wanted = getenv("BAD_DISK");
    if (!wanted || strcmp(wanted, fault) != 0)
        return 0;
    errno = error;
    return -1;
}

int __wrap_close(int descriptor)
{
    return __real_close(descriptor) != 0 ? -1 : disk_result("close", EIO);
}

int __wrap_fsync(int descriptor)
{
    (void)descriptor;
    return disk_result("sync", EIO) != 0 ? -1 : disk_result("no-sync", EINVAL);
}

int __wrap_syncfs(int descriptor)
{
    return __wrap_fsync(descriptor);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
