#include "base/cpus.h"

#include "base/numeric.h"
#include "base/span.h"

#include <fcntl.h>
#include <sched.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { TEXT_ROOM = 4096 };

/* The start of a file as a string, which is empty if it cannot be read. */
static const char *read_text(const char *folder, const char *name, char text[TEXT_ROOM])
{
    int descriptor =
        snprintf(text, TEXT_ROOM, "%s/%s", folder, name) < TEXT_ROOM ? open(text, O_RDONLY) : -1;
    ssize_t length = descriptor < 0 ? 0 : read(descriptor, text, TEXT_ROOM - 1);
    if (descriptor >= 0)
        close(descriptor);
    text[length > 0 ? length : 0] = '\0';
    return text;
}

/* A group may run for `quota` microseconds in each `period`. Version 2 has both in one file, as
 * "150000 100000" or "max 100000". Version 1 has a file for each, and -1 for no quota. */
static size_t quota_of_group(const char *folder, bool version_2)
{
    char text[TEXT_ROOM], *rest;
    long long quota =
        strtoll(read_text(folder, version_2 ? "cpu.max" : "cpu.cfs_quota_us", text), &rest, 10);
    if (quota <= 0)
        return SIZE_MAX;
    long long period =
        strtoll(version_2 ? rest : read_text(folder, "cpu.cfs_period_us", text), NULL, 10);
    return period > 0 ? (size_t)((quota - 1) / period + 1) : SIZE_MAX;
}

/* A container is told the host's path to its group, such as /docker/4f2a, but finds that group at
 * the top of its own tree. Trying each folder on the path covers both. */
static size_t quota_along_path(const char *root, Span path, bool version_2)
{
    size_t least = SIZE_MAX;
    for (size_t length = 0; length <= path.length; length++) {
        char folder[TEXT_ROOM];
        if ((length == 0 || length == path.length || path.start[length] == '/') &&
            snprintf(folder, sizeof folder, "%s/sys/fs/cgroup%s/%.*s", root,
                     version_2 ? "" : "/cpu", (int)length, path.start) < TEXT_ROOM)
            least = fewer(quota_of_group(folder, version_2), least);
    }
    return least;
}

static bool lists_cpu(Span controllers)
{
    while (controllers.length > 0)
        if (span_is(span_cut(&controllers, ','), "cpu"))
            return true;
    return false;
}

/* The lines read "0::/user.slice" for version 2, and "4:cpu,cpuacct:/batch/job7" for version 1. */
size_t cpus_quota(const char *root)
{
    char text[TEXT_ROOM];
    size_t least = SIZE_MAX;
    for (Span lines = span_of(read_text(root, "proc/self/cgroup", text)); lines.length > 0;) {
        Span line = span_cut(&lines, '\n');
        span_cut(&line, ':');
        Span controllers = span_cut(&line, ':');
        if (span_take(&line, "/") && (controllers.length == 0 || lists_cpu(controllers)))
            least = fewer(quota_along_path(root, line, controllers.length == 0), least);
    }
    return least;
}

size_t cpus_available(void)
{
    long count = 1;
#if defined _SC_NPROCESSORS_ONLN && !defined CPU_COUNT
    count = sysconf(_SC_NPROCESSORS_ONLN);
#elif defined CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        count = CPU_COUNT(&allowed);
#endif
    return count > 1 ? fewer((size_t)count, cpus_quota("")) : 1;
}
