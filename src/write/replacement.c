#include "write/replacement.h"

#include "write/interrupt.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MAX_LINKS = 40 };

size_t folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash - path) + 1 : 0;
}

const char *replacement_target(Buffer *target, const char *path)
{
    buffer_add_text(target, path);
    for (int i = 0; (path = buffer_text(target)) && i < MAX_LINKS; i++) {
        char link[PATH_MAX];
        ssize_t length = readlink(path, link, sizeof link);
        if (length <= 0)
            break;
        target->length = link[0] == '/' ? 0 : folder_length(path);
        buffer_add(target, (Span){link, (size_t)length});
    }
    return path;
}

static void set_permissions(int descriptor, const struct stat *old)
{
    if (!old) {
        mode_t mask = umask(0);
        umask(mask);
        fchmod(descriptor, 0666 & ~mask);
        return;
    }
    mode_t mode = old->st_mode & 0777;
    /* Only root may give a file away, and only a member may give it to a group. If the group must
     * change, the new one gets no more than everybody had. */
    if (fchown(descriptor, old->st_uid, old->st_gid) != 0 &&
        fchown(descriptor, (uid_t)-1, old->st_gid) != 0)
        mode &= 0707 | (mode & 07) << 3;
    fchmod(descriptor, mode);
}

static int create_temporary(Replacement *replacement, const char *target)
{
    Buffer *name = &replacement->temporary;
    buffer_format(name, "%.*s.splfit-XXXXXX", (int)folder_length(target), target);
    if (!buffer_text(name))
        return errno = ENOMEM, -1;
    sigset_t before = interrupt_hold();
    int descriptor = mkstemp(name->bytes);
    if (descriptor >= 0)
        interrupt_removes(name->bytes);
    interrupt_release(&before);
    return descriptor;
}

static void release(Replacement *replacement)
{
    int error = errno;
    buffer_free(&replacement->target);
    buffer_free(&replacement->temporary);
    errno = error;
}

int replacement_open(Replacement *replacement, const char *path, const struct stat *old)
{
    *replacement = (Replacement){0};
    const char *target = replacement_target(&replacement->target, path);
    int descriptor = -1;
    if (!target)
        errno = ENOMEM;
    else if (!old || access(target, W_OK) == 0) /* a rename would not respect a read-only file */
        descriptor = create_temporary(replacement, target);
    if (descriptor >= 0)
        set_permissions(descriptor, old);
    else
        release(replacement);
    return descriptor;
}

int replacement_finish(Replacement *replacement, bool keep)
{
    const char *temporary = replacement->temporary.bytes;
    int error = keep && rename(temporary, replacement->target.bytes) != 0 ? errno : 0;
    if (!keep || error)
        unlink(temporary);
    interrupt_spares(temporary);
    release(replacement);
    return error;
}
