#include "write/results/residuals.h"

#include "write/names.h"
#include "write/results/columns.h"

/* The fit of each track, and the ends of its bands. */
static size_t fit_columns(const OutputColumns *columns)
{
    return columns->count / columns->sampler->model->track_count;
}

double residual_at(const Track *track, double x, double y, Extrapolation outside,
                   TrackCursor *cursor)
{
    return scale_turn(track_scale(track), y - track_value(track, x, 0, outside, cursor));
}

static void fill_rows(const void *context, const RowBatch *batch, TrackCursor *cursors)
{
    const OutputColumns *columns = context;
    const Model *model = columns->sampler->model;
    size_t each = fit_columns(columns);
    double *value = batch->values;
    for (size_t row = batch->first; row < batch->first + batch->count; row++) {
        Place place = model->row_places[row];
        if (model->kind != MODEL_PATH)
            batch->places[row - batch->first] = place;
        for (size_t k = 0; k < model->track_count; k++) {
            const Track *track = &model->tracks[k];
            double y = *value++ = track->row_values[row];
            for (size_t i = k * each; i < (k + 1) * each; i++)
                column_values(columns->sampler, &columns->items[i], (Samples){&place.x, value++, 1},
                              &cursors[i]);
            *value++ = residual_at(track, place.x, y, EXTRAPOLATE_NAN, &cursors[k * each]);
            if (track->row_weights)
                *value++ = track->row_weights[row];
        }
    }
}

static double place_of(const void *context, size_t row)
{
    return ((const OutputColumns *)context)->sampler->model->row_places[row].x;
}

/* The parts of a track are y, the fit, its bands, the residual and the weight. */
static const char *part_name(const OutputColumns *columns, size_t part)
{
    if (part <= 1)
        return part ? "fit" : "";
    if (part <= fit_columns(columns))
        return column_band_name(columns->sampler, &columns->items[part - 1]);
    return part == fit_columns(columns) + 1 ? "residual" : "weight";
}

/* A lone track's columns need no prefix to tell them from another's. */
static bool name_columns(OutputSection *section, const OutputColumns *columns, Arena *arena)
{
    const Model *model = section->model;
    size_t parts = section->shape.values / model->track_count;
    const char **names = arena_get(arena, section_width(section), sizeof(char *));
    if (!(section->names = names))
        return false;
    if (section->shape.places > 0)
        *names++ = name_or(model->axis_names[0], "t");
    for (size_t i = 0; i < section->shape.values; i++) {
        const char *name = i > 0 && model->track_count == 1
                               ? ""
                               : name_of_track(arena, model, i / parts, (int[]){0});
        if (!(names[i] = name_joined(arena, name, "_", part_name(columns, i % parts))))
            return false;
    }
    return true;
}

bool residuals_write(Output *output, const Sampler *sampler, Arena *arena, Problem *problem)
{
    const Model *model = sampler->model;
    OutputColumns columns;
    if (!columns_list(&columns, sampler, arena))
        return FAIL_MEMORY(problem);
    size_t others = model->track_count * (model->tracks[0].row_weights ? 3 : 2);
    OutputSection section = {.model = model,
                             .shape = {.axis = &model->mapping.axis,
                                       .places = model->kind != MODEL_PATH,
                                       .values = columns.count + others,
                                       .place_precision = sampler->request->precision,
                                       .decimals = sampler->ticks->places},
                             .rows = model->row_count,
                             .fill = fill_rows,
                             .place = model->kind == MODEL_PATH ? NULL : place_of,
                             .context = &columns};
    return (name_columns(&section, &columns, arena) || FAIL_MEMORY(problem)) &&
           output_section(output, &section, problem);
}
