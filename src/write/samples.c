#include "write/samples.h"

#include "base/numeric.h"

/* A path's rows have no place, so its places are found a few at a time. */
static void fill_values(const void *context, const RowBatch *batch, TrackCursor *cursors)
{
    enum { STRETCH = 64 };
    const Sampler *sampler = context;
    const Model *model = sampler->model;
    size_t width = model->track_count * sampler->order_count;
    Place own[STRETCH];
    double x[STRETCH], values[STRETCH];
    for (size_t done = 0; done < batch->count; done += STRETCH) {
        size_t count = fewer(STRETCH, batch->count - done);
        Place *places = model->kind == MODEL_PATH ? own : batch->places + done;
        ticks_fill(sampler->ticks, batch->first + done, count, places);
        for (size_t i = 0; i < count; i++)
            x[i] = places[i].x;
        for (size_t k = 0; k < width; k++) {
            size_t track = k / sampler->order_count;
            track_values(&model->tracks[track], (Samples){x, values, count},
                         sampler->orders[k % sampler->order_count], sampler->request->outside,
                         &cursors[track]);
            for (size_t i = 0; i < count; i++)
                batch->values[(done + i) * width + k] = values[i];
        }
    }
}

/* The mean over no width at all is the value. */
static double over_interval(const Sampler *sampler, const Track *track, double from, double to,
                            TrackCursor *cursor)
{
    Extrapolation outside = sampler->request->outside;
    if (sampler->request->want == WANT_INTEGRALS)
        return track_integral(track, from, to, outside, cursor);
    return from == to ? track_value(track, from, 0, outside, cursor)
                      : track_integral(track, from, to, outside, cursor) / (to - from);
}

static void fill_intervals(const void *context, const RowBatch *batch, TrackCursor *cursors)
{
    const Sampler *sampler = context;
    const Model *model = sampler->model;
    double *value = batch->values;
    for (size_t i = 0; i < batch->count; i++) {
        Place *ends = batch->places + 2 * i;
        ends[0] = i ? ends[-1] : ticks_at(sampler->ticks, batch->first);
        ends[1] = ticks_at(sampler->ticks, batch->first + i + 1);
        for (size_t k = 0; k < model->track_count; k++)
            *value++ = over_interval(sampler, &model->tracks[k], ends[0].x, ends[1].x, &cursors[k]);
    }
}

static void fill_surface(const void *context, const RowBatch *batch, TrackCursor *cursors)
{
    const Sampler *sampler = context;
    size_t cursor[2] = {0, 0};
    double *value = batch->values;
    (void)cursors;
    for (size_t i = 0; i < batch->count; i++) {
        double point[2];
        sampler_point(sampler, batch->first + i, point);
        batch->places[2 * i].x = point[0];
        batch->places[2 * i + 1].x = point[1];
        for (size_t k = 0; k < sampler->order_count; k++)
            *value++ = surface_value(&sampler->model->surface, point, sampler->orders + 2 * k,
                                     sampler->request->outside, cursor);
    }
}

/* Only CSV and JSON have a header. */
static bool name_columns(OutputSection *section, const Sampler *sampler, Arena *arena)
{
    size_t leading = section->shape.places;
    const Model *model = sampler->model;
    bool surface = model->kind == MODEL_SURFACE;
    const char **names = arena_get(arena, section_width(section), sizeof(char *));
    section->names = names;
    for (size_t i = 0; names && i < section_width(section); i++) {
        size_t value = i - leading;
        if (i >= leading)
            names[i] =
                output_track_name(arena, model, value / sampler->order_count,
                                  sampler->orders + value % sampler->order_count * (1U + surface));
        else if (surface)
            names[i] = output_name(arena, model->axis_names[i], i ? "y" : "x", "");
        else if (leading == 1)
            names[i] = output_name(arena, model->axis_names[0], "t", "");
        else
            names[i] = i ? "to" : "from";
        if (!names[i])
            return false;
    }
    return names != NULL;
}

bool samples_write(Output *output, const Sampler *sampler, Arena *arena, Problem *problem)
{
    const Model *model = sampler->model;
    const Request *request = sampler->request;
    OutputSection section = {.model = model,
                             .shape = {&model->axis, model->kind != MODEL_PATH,
                                       model->track_count * sampler->order_count,
                                       request->precision, sampler->ticks->places,
                                       sampler->ticks[1].count},
                             .rows = sampler->rows,
                             .fill = fill_values,
                             .context = sampler};
    if (model->kind == MODEL_SURFACE || request->want != WANT_SAMPLES) {
        section.fill = model->kind == MODEL_SURFACE ? fill_surface : fill_intervals;
        section.shape.places = 2;
    }
    bool named = request->format == FORMAT_CSV || request->format == FORMAT_JSON;
    return (!named || name_columns(&section, sampler, arena) || FAIL_MEMORY(problem)) &&
           output_section(output, &section, problem);
}
