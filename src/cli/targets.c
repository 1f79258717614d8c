#include "cli/targets.h"

#include "write/sink.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { LARGE_BATCH = 100 };

typedef struct {
    dev_t device;
    ino_t node;
} FileId;

typedef struct {
    FileId *ids;
    size_t count;
} Inputs;

static const char *base_name(const char *path)
{
    return path + folder_length(path);
}

const char *target_in_directory(const Options *options, const char *input, Buffer *path)
{
    path->length = 0;
    buffer_format(path, "%s/%s", options->given[OPTION_OUTPUT_DIR], base_name(input));
    return buffer_text(path);
}

static int compare_ids(const void *first, const void *second)
{
    const FileId *a = first, *b = second;
    if (a->device != b->device)
        return a->device < b->device ? -1 : 1;
    return (a->node > b->node) - (a->node < b->node);
}

static int compare_base_names(const void *first, const void *second)
{
    return strcmp(base_name(*(const char *const *)first), base_name(*(const char *const *)second));
}

static void add_input(Inputs *inputs, const char *path)
{
    struct stat status;
    if (path &&
        (strcmp(path, "-") == 0 ? fstat(STDIN_FILENO, &status) : stat(path, &status)) == 0 &&
        S_ISREG(status.st_mode))
        inputs->ids[inputs->count++] = (FileId){status.st_dev, status.st_ino};
}

static bool spares_inputs(const Inputs *inputs, const char *path, Problem *problem)
{
    struct stat status;
    if (!path || strcmp(path, "-") == 0 || stat(path, &status) != 0)
        return true;
    FileId id = {status.st_dev, status.st_ino};
    return !bsearch(&id, inputs->ids, inputs->count, sizeof id, compare_ids) ||
           FAIL_USAGE(problem, "%s is an input, and would be overwritten; write elsewhere", path);
}

/* What tells one output from another: the file's id, or while there is no file, its folder's id and
 * its name there. */
typedef struct {
    FileId id;
    const char *name; /* NULL for a device or a pipe, or if the folder is missing */
    Buffer target, folder;
} Destination;

/* False if memory runs out. */
static bool find_destination(const char *path, Destination *destination)
{
    struct stat status = {0};
    if ((sink_is_standard(path) ? fstat(STDOUT_FILENO, &status) : stat(path, &status)) == 0) {
        destination->name = S_ISREG(status.st_mode) ? "" : NULL;
    } else {
        const char *target = replacement_target(&destination->target, path);
        if (!target)
            return false;
        buffer_format(&destination->folder, "%.*s.", (int)folder_length(target), target);
        if (!buffer_text(&destination->folder))
            return false;
        destination->name =
            stat(destination->folder.bytes, &status) == 0 ? base_name(target) : NULL;
    }
    destination->id = (FileId){status.st_dev, status.st_ino};
    return true;
}

/* Rows and a picture may share a stream, but a file that is replaced keeps only one of them. */
static bool outputs_differ(const char *rows, const char *picture, Problem *problem)
{
    if (!rows || !picture || (sink_is_inherited(rows) && sink_is_inherited(picture)))
        return true;
    Destination both[2] = {0};
    bool differ = (find_destination(rows, &both[0]) && find_destination(picture, &both[1])) ||
                  FAIL_MEMORY(problem);
    if (differ && both[0].name && both[1].name && strcmp(both[0].name, both[1].name) == 0 &&
        compare_ids(&both[0].id, &both[1].id) == 0)
        differ = FAIL_USAGE(problem,
                            "the rows and the picture would both go to %s; give each a "
                            "file of its own",
                            sink_is_standard(picture) ? rows : picture);
    for (size_t i = 0; i < LENGTH(both); i++) {
        buffer_free(&both[i].target);
        buffer_free(&both[i].folder);
    }
    return differ;
}

static bool names_differ(const Options *options, Arena *arena, Problem *problem)
{
    const char **files = arena_get(arena, options->file_count, sizeof(char *));
    if (!files)
        return FAIL_MEMORY(problem);
    memcpy(files, options->files, options->file_count * sizeof(char *));
    qsort(files, options->file_count, sizeof(char *), compare_base_names);
    for (size_t i = 1; i < options->file_count; i++)
        if (compare_base_names(&files[i - 1], &files[i]) == 0)
            return FAIL_USAGE(problem,
                              "%s and %s have the same name, and would have one output; "
                              "rename one, or run them separately",
                              files[i - 1], files[i]);
    return true;
}

/* As mkdir -p does. */
static bool make_directory(const char *directory, Arena *arena, Problem *problem)
{
    char *path = arena_text(arena, span_of(directory));
    if (!path)
        return FAIL_MEMORY(problem);
    for (char *slash = path; (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        mkdir(path, 0777);
        *slash = '/';
    }
    struct stat status;
    return mkdir(path, 0777) == 0 ||
           (errno == EEXIST && stat(path, &status) == 0 && S_ISDIR(status.st_mode)) ||
           FAIL(problem, "cannot create the folder %s: %s", directory, strerror(errno));
}

static bool prepare(const Options *options, Arena *arena, Buffer *path, Problem *problem)
{
    const char *const *given = options->given;
    Inputs inputs = {arena_get(arena, options->file_count + 5, sizeof(FileId)), 0};
    if (!inputs.ids)
        return FAIL_MEMORY(problem);
    for (size_t i = 0; i < options->file_count; i++)
        add_input(&inputs, options->files[i]);
    if (options->file_count == 0 && (!given[OPTION_LOAD] || options_rewrite_data(options)))
        add_input(&inputs, "-");
    add_input(&inputs, given[OPTION_LOAD]);
    add_input(&inputs, given[OPTION_AT_FILE]);
    add_input(&inputs, given[OPTION_WHERE_FILE]);
    add_input(&inputs, given[OPTION_BOUNDARY]);
    qsort(inputs.ids, inputs.count, sizeof(FileId), compare_ids);
    if (!given[OPTION_OUTPUT_DIR])
        return spares_inputs(&inputs, given[OPTION_OUTPUT], problem) &&
               spares_inputs(&inputs, given[OPTION_PLOT], problem) &&
               outputs_differ(given[OPTION_OUTPUT], given[OPTION_PLOT], problem);
    if (!names_differ(options, arena, problem) ||
        !make_directory(given[OPTION_OUTPUT_DIR], arena, problem))
        return false;
    for (size_t i = 0; i < options->file_count; i++) {
        const char *target = target_in_directory(options, options->files[i], path);
        if (!(target ? spares_inputs(&inputs, target, problem) : FAIL_MEMORY(problem)))
            return false;
    }
    return true;
}

bool targets_prepare(const Options *options, Problem *problem)
{
    const char *const *given = options->given;
    if (!given[OPTION_OUTPUT] && !given[OPTION_OUTPUT_DIR] && !given[OPTION_PLOT])
        return true;
    Arena arena = {0};
    Buffer path = {0};
    bool prepared = prepare(options, &arena, &path, problem);
    arena_free(&arena);
    buffer_free(&path);
    return prepared;
}

bool targets_sync_later(const Options *options)
{
    return options->given[OPTION_OUTPUT_DIR] && options->file_count > LARGE_BATCH;
}

/* Returns 0 or an errno. */
static int sync_file_system(const char *directory)
{
#if defined __linux__ && defined _GNU_SOURCE
    int descriptor = open(directory, O_RDONLY);
    if (descriptor >= 0) {
        int error = syncfs(descriptor) == 0 ? 0 : errno;
        close(descriptor);
        return error;
    }
#endif
    (void)directory;
    sync();
    return 0;
}

bool targets_finish(const Options *options, Problem *problem)
{
    const char *directory = options->given[OPTION_OUTPUT_DIR];
    int error = targets_sync_later(options) ? sync_file_system(directory) : 0;
    return !error ||
           FAIL(problem, "cannot write the files in %s: %s; make room, or write elsewhere",
                directory, strerror(error));
}
