#include "cli/targets.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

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
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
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
    Inputs inputs = {arena_get(arena, options->file_count + 3, sizeof(FileId)), 0};
    if (!inputs.ids)
        return FAIL_MEMORY(problem);
    for (size_t i = 0; i < options->file_count; i++)
        add_input(&inputs, options->files[i]);
    add_input(&inputs, given[OPTION_LOAD] || options->file_count ? given[OPTION_LOAD] : "-");
    add_input(&inputs, given[OPTION_AT_FILE]);
    add_input(&inputs, given[OPTION_BOUNDARY]);
    qsort(inputs.ids, inputs.count, sizeof(FileId), compare_ids);
    if (!given[OPTION_OUTPUT_DIR])
        return spares_inputs(&inputs, given[OPTION_OUTPUT], problem) &&
               spares_inputs(&inputs, given[OPTION_PLOT], problem);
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
