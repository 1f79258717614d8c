#include "write/results/merge.h"

#include "time/calendar.h"
#include "write/names.h"

#include <stdlib.h>

/* A column is named by its dataset, and by its track too if the dataset has several. */
static bool keep_tracks(Model *part, Arena *arena)
{
    const Model model = *part;
    const char *label = name_or(model.identity.label, "");
    part->axis_names[0] = arena_text(arena, span_of(model.axis_names[0]));
    part->tracks = arena_get(arena, model.track_count, sizeof(Track));
    for (size_t i = 0; part->tracks && i < model.track_count; i++) {
        const char *own =
            label[0] && model.track_count == 1 ? "" : name_of_track(arena, &model, i, (int[]){0});
        part->tracks[i] = (Track){.name = name_joined(arena, label, ":", own),
                                  .run_count = model.tracks[i].run_count,
                                  .runs = model.tracks[i].runs};
        if (!part->tracks[i].name)
            return false;
    }
    return part->tracks && part->axis_names[0];
}

bool merge_add(Merge *merge, const Model *model, Problem *problem)
{
    const Model *first = merge->count > 0 ? merge->parts : model;
    if (model->mapping.axis.kind != first->mapping.axis.kind)
        return FAIL(problem,
                    "t is in %s here and in %s before, which cannot share a grid; write them "
                    "alike, or drop --merge",
                    time_kind_names[model->mapping.axis.kind],
                    time_kind_names[first->mapping.axis.kind]);
    Model *parts = memory_grow(merge->parts, &merge->capacity, merge->count + 1, sizeof(Model));
    if (!parts)
        return FAIL_MEMORY(problem);
    merge->parts = parts;
    parts[merge->count] = *model;
    if (!keep_tracks(&parts[merge->count], &merge->arena))
        return FAIL_MEMORY(problem);
    merge->count++;
    return true;
}

static double days_at(Place place)
{
    return exact_to_double(place.exact, DAY);
}

void merge_warn_of_midnight(const Merge *merge, const Listener *listener)
{
    const Model *end = merge->parts + merge->count, *latest = merge->parts;
    for (const Model *part = merge->parts; part < end; part++)
        latest = days_at(part->stop) > days_at(latest->stop) ? part : latest;
    for (const Model *part = merge->parts; part < end; part++) {
        if (part->mapping.axis.kind == TIME_CLOCK && days_at(part->stop) < days_at(latest->start) &&
            days_at(part->start) + 1 <= days_at(latest->stop)) {
            warn_at(listener, 0,
                    "the times of %.60s pass midnight, but those of %.60s are taken to lie on the "
                    "day before it; if they belong to the same night, add dates",
                    latest->tracks->name, part->tracks->name);
            return;
        }
    }
}

static int compare_places(const void *first, const void *second)
{
    const Place *a = first, *b = second;
    if (a->x != b->x)
        return a->x < b->x ? -1 : 1;
    return (a->exact > b->exact) - (a->exact < b->exact);
}

static bool unite_places(Merge *merge, Model *merged)
{
    size_t total = 0, count = 0;
    for (Model *part = merge->parts; part < merge->parts + merge->count; part++) {
        size_t own;
        const Place *places = model_places(part, 0, &own, &merge->arena);
        if (!places)
            return false;
        part->data_places = (DataPlaces){{own, 0}, {places, NULL}};
        total += own;
    }
    Place *places = arena_get(&merge->arena, total, sizeof(Place)), *next = places;
    if (!places)
        return false;
    for (const Model *part = merge->parts; part < merge->parts + merge->count; part++)
        for (size_t i = 0; i < part->data_places.count[0]; i++)
            *next++ =
                mapping_move(&part->mapping, &merged->mapping, part->data_places.places[0][i]);
    qsort(places, total, sizeof(Place), compare_places);
    for (size_t i = 0; i < total; i++)
        if (count == 0 || compare_places(&places[i], &places[count - 1]) != 0)
            places[count++] = places[i];
    merged->data_places = (DataPlaces){{count, 0}, {places, NULL}};
    return true;
}

bool merge_finish(Merge *merge, Model *merged, bool data_places, Problem *problem)
{
    const Model *first = merge->parts;
    size_t track_count = 0;
    for (size_t i = 0; i < merge->count; i++)
        track_count += merge->parts[i].track_count;
    *merged = (Model){.method = first->method,
                      .axis_names = {first->axis_names[0], ""},
                      .mapping = first->mapping,
                      .tracks = arena_get(&merge->arena, track_count, sizeof(Track))};
    if (!merged->tracks)
        return FAIL_MEMORY(problem);
    for (const Model *part = first + 1; part < first + merge->count; part++)
        mapping_unite(&merged->mapping, &part->mapping);
    for (const Model *part = first; part < first + merge->count; part++) {
        Place start = mapping_move(&part->mapping, &merged->mapping, part->start),
              stop = mapping_move(&part->mapping, &merged->mapping, part->stop);
        if (part->mapping.axis.shifted && !merged->mapping.axis.shifted &&
            DBL_EPSILON * fabs(start.x) > 1e-6 * (part->stop.x - part->start.x))
            return FAIL(problem,
                        "the t of %.60s would lose their digits on a grid that also has much "
                        "smaller t; drop --merge",
                        part->tracks[0].name);
        merged->start = part == first || start.x < merged->start.x ? start : merged->start;
        merged->stop = part == first || stop.x > merged->stop.x ? stop : merged->stop;
        for (size_t i = 0; i < part->track_count; i++) {
            merged->tracks[merged->track_count] = part->tracks[i];
            merged->tracks[merged->track_count++].mapping = &part->mapping;
        }
    }
    return !data_places || unite_places(merge, merged) || FAIL_MEMORY(problem);
}

void merge_free(Merge *merge)
{
    free(merge->parts);
    arena_free(&merge->arena);
    *merge = (Merge){0};
}
