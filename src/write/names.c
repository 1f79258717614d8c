#include "write/names.h"

#include <stdio.h>
#include <string.h>

const char *name_joined(Arena *arena, const char *first, const char *mark, const char *second)
{
    if (!first || !second)
        return NULL;
    size_t size = strlen(first) + strlen(mark) + strlen(second) + 1;
    char *name = arena_get(arena, size, 1);
    if (name)
        snprintf(name, size, "%s%s%s", first, first[0] && second[0] ? mark : "", second);
    return name;
}

const char *name_of_track(Arena *arena, const Model *model, size_t track, const int *order)
{
    char fallback[NUMBER_ROOM] = "y", suffix[NUMBER_ROOM] = "";
    if (model->kind == MODEL_SURFACE)
        fallback[0] = 'z';
    else if (model->kind == MODEL_PATH && model->track_count <= 3)
        fallback[0] = "xyz"[track];
    else if (model->track_count > 1)
        snprintf(fallback, sizeof fallback, "%c%zu", model->kind == MODEL_PATH ? 'x' : 'y',
                 track + 1);
    if (model->kind == MODEL_SURFACE && (order[0] || order[1]))
        snprintf(suffix, sizeof suffix, "d%d%d", order[0], order[1]);
    else if (order[0])
        snprintf(suffix, sizeof suffix, order[0] == INTEGRAL ? "integral" : "d%d", order[0]);
    return name_joined(arena, name_or(model->tracks[track].name, fallback), "_", suffix);
}
