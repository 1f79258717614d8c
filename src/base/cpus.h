/* How many threads can run at once. */
#ifndef BASE_CPUS_H
#define BASE_CPUS_H

#include <stddef.h>

/* The processors that this process may run on, or its quota of them if that is less; at least 1. */
size_t cpus_available(void);

/* The least quota of the process's Linux control group and of those above it, rounded up to whole
 * processors; SIZE_MAX if there is none. `root` holds proc/ and sys/, and is "" outside tests. */
size_t cpus_quota(const char *root);

#endif
