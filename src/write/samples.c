#include "write/samples.h"

#include <math.h>

static char *write_values(const void *context, const Pen *pen, size_t first, size_t last, char *out,
                          TrackCursor *cursors)
{
    const Sampler *sampler = context;
    const Model *model = sampler->model;
    for (size_t row = first; row < last; row++) {
        Place place = ticks_at(sampler->ticks, row);
        out = pen_start_row(pen, out, row);
        if (model->kind != MODEL_PATH)
            out = pen_place(pen, out, &model->axis, place, sampler->ticks->places);
        for (size_t i = 0; i < model->track_count; i++) {
            for (size_t k = 0; k < sampler->order_count; k++) {
                double value = track_value(&model->tracks[i], place.x, sampler->orders[k],
                                           sampler->request->outside, &cursors[i]);
                if (isinf(value))
                    return NULL;
                out = pen_value(pen, out, value);
            }
        }
        out = pen_end_row(pen, out);
    }
    return out;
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

static char *write_intervals(const void *context, const Pen *pen, size_t first, size_t last,
                             char *out, TrackCursor *cursors)
{
    const Sampler *sampler = context;
    const Model *model = sampler->model;
    Place from = ticks_at(sampler->ticks, first);
    for (size_t row = first; row < last; row++) {
        Place to = ticks_at(sampler->ticks, row + 1);
        out = pen_start_row(pen, out, row);
        out = pen_place(pen, out, &model->axis, from, sampler->ticks->places);
        out = pen_place(pen, out, &model->axis, to, sampler->ticks->places);
        for (size_t i = 0; i < model->track_count; i++) {
            double value = over_interval(sampler, &model->tracks[i], from.x, to.x, &cursors[i]);
            if (isinf(value))
                return NULL;
            out = pen_value(pen, out, value);
        }
        out = pen_end_row(pen, out);
        from = to;
    }
    return out;
}

static char *write_surface(const void *context, const Pen *pen, size_t first, size_t last,
                           char *out, TrackCursor *cursors)
{
    const Sampler *sampler = context;
    size_t cursor[2] = {0, 0};
    (void)cursors;
    for (size_t row = first; row < last; row++) {
        double point[2];
        sampler_point(sampler, row, point);
        out = pen_value(pen, pen_value(pen, pen_start_row(pen, out, row), point[0]), point[1]);
        for (size_t k = 0; k < sampler->order_count; k++) {
            double value = surface_value(&sampler->model->surface, point, sampler->orders + 2 * k,
                                         sampler->request->outside, cursor);
            if (isinf(value))
                return NULL;
            out = pen_value(pen, out, value);
        }
        out = pen_end_row(pen, out);
        if (pen->format == FORMAT_TEXT && !sampler->paired &&
            (row + 1) % sampler->ticks[1].count == 0)
            *out++ = '\n';
    }
    return out;
}

/* Only CSV and JSON have a header. */
static bool name_columns(OutputSection *section, const Sampler *sampler, size_t leading,
                         Arena *arena)
{
    const Model *model = sampler->model;
    bool surface = model->kind == MODEL_SURFACE;
    const char **names = arena_get(arena, section->width, sizeof(char *));
    section->names = names;
    for (size_t i = 0; names && i < section->width; i++) {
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

/* Overflow grows with the distance from the data, so the first and last row tell of it before any
 * is printed. */
static bool ends_are_finite(const OutputSection *section, Arena *arena, Problem *problem)
{
    Pen pen = {.separator = ' '};
    char *text = arena_get(arena, pen_row_room(&pen, section->width), 1);
    TrackCursor *cursors = arena_zeroed(arena, section->model->track_count, sizeof(TrackCursor));
    if (!text || !cursors)
        return FAIL_MEMORY(problem);
    return (section->write(section->context, &pen, 0, 1, text, cursors) &&
            section->write(section->context, &pen, section->rows - 1, section->rows, text,
                           cursors)) ||
           FAIL_OVERFLOW(problem);
}

bool samples_write(Output *output, const Sampler *sampler, Arena *arena, Problem *problem)
{
    const Model *model = sampler->model;
    Format format = sampler->request->format;
    OutputSection section = {
        .model = model, .rows = sampler->rows, .context = sampler, .write = write_values};
    size_t leading = model->kind == MODEL_PATH ? 0 : 1;
    if (model->kind == MODEL_SURFACE || sampler->request->want != WANT_SAMPLES) {
        section.write = model->kind == MODEL_SURFACE ? write_surface : write_intervals;
        leading = 2;
    }
    section.width = leading + model->track_count * sampler->order_count;
    if ((format == FORMAT_CSV || format == FORMAT_JSON) &&
        !name_columns(&section, sampler, leading, arena))
        return FAIL_MEMORY(problem);
    return ends_are_finite(&section, arena, problem) && output_section(output, &section, problem);
}
