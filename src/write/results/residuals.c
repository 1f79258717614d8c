#include "write/results/residuals.h"

#include "write/names.h"

static size_t columns_per_track(const Model *model)
{
    return model->tracks[0].row_weights ? 4 : 3;
}

static void fill_rows(const void *context, const RowBatch *batch, TrackCursor *cursors)
{
    const Sampler *sampler = context;
    const Model *model = sampler->model;
    int precision = sampler->request->precision;
    double *value = batch->values;
    for (size_t row = batch->first; row < batch->first + batch->count; row++) {
        Place place = model->row_places[row];
        if (model->kind != MODEL_PATH)
            batch->places[row - batch->first] = place;
        for (size_t k = 0; k < model->track_count; k++) {
            const Track *track = &model->tracks[k];
            double y = track->row_values[row],
                   fitted = track_value(track, place.x, 0, EXTRAPOLATE_NAN, &cursors[k]);
            *value++ = y;
            *value++ = scale_angle(track_scale(track), fitted, precision);
            *value++ = scale_turn(track_scale(track), y - fitted);
            if (track->row_weights)
                *value++ = track->row_weights[row];
        }
    }
}

static double place_of(const void *context, size_t row)
{
    return ((const Sampler *)context)->model->row_places[row].x;
}

/* A lone track's columns need no prefix to tell them from another's. */
static bool name_columns(OutputSection *section, Arena *arena)
{
    static const char *const parts[] = {"", "fit", "residual", "weight"};
    const Model *model = section->model;
    const char **names = arena_get(arena, section_width(section), sizeof(char *));
    if (!(section->names = names))
        return false;
    if (section->shape.places > 0)
        *names++ = name_or(model->axis_names[0], "t");
    for (size_t i = 0; i < section->shape.values; i++) {
        size_t part = i % columns_per_track(model);
        const char *name =
            part > 0 && model->track_count == 1
                ? ""
                : name_of_track(arena, model, i / columns_per_track(model), (int[]){0});
        if (!(names[i] = name_joined(arena, name, "_", parts[part])))
            return false;
    }
    return true;
}

bool residuals_write(Output *output, const Sampler *sampler, Arena *arena, Problem *problem)
{
    const Model *model = sampler->model;
    OutputSection section = {.model = model,
                             .shape = {.axis = &model->axis,
                                       .places = model->kind != MODEL_PATH,
                                       .values = model->track_count * columns_per_track(model),
                                       .place_precision = sampler->request->precision,
                                       .decimals = sampler->ticks->places},
                             .rows = model->row_count,
                             .fill = fill_rows,
                             .place = model->kind == MODEL_PATH ? NULL : place_of,
                             .context = sampler};
    return (name_columns(&section, arena) || FAIL_MEMORY(problem)) &&
           output_section(output, &section, problem);
}
