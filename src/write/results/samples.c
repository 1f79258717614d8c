#include "write/results/samples.h"

#include "write/names.h"
#include "write/results/columns.h"

/* A path's rows have no place, so its places are found a few at a time. */
static void fill_values(const void *context, const RowBatch *batch, TrackCursor *cursors)
{
    enum { STRETCH = 64 };
    const OutputColumns *columns = context;
    const Sampler *sampler = columns->sampler;
    const Model *model = sampler->model;
    Place own[STRETCH];
    double x[STRETCH], values[STRETCH];
    for (size_t done = 0; done < batch->count; done += STRETCH) {
        size_t count = fewer(STRETCH, batch->count - done);
        Place *places = model->kind == MODEL_PATH ? own : batch->places + done;
        ticks_fill(sampler->ticks, batch->first + done, count, places);
        for (size_t k = 0; k < columns->count; k++) {
            const Track *track = &model->tracks[columns->items[k].track];
            bool as_placed = !sampler->leaves_data && !track->mapping;
            for (size_t i = 0; i < count; i++)
                x[i] = as_placed ? places[i].x : sampler_abscissa(sampler, track, places[i]);
            column_values(sampler, &columns->items[k], (Samples){x, values, count}, &cursors[k]);
            for (size_t i = 0; i < count; i++)
                batch->values[(done + i) * columns->count + k] = values[i];
        }
    }
}

/* The mean over no width at all is the value. */
static double over_interval(const Sampler *sampler, const Track *track, const Place ends[2],
                            TrackCursor *cursor)
{
    const Request *request = sampler->request;
    double from = sampler_abscissa(sampler, track, ends[0]),
           to = sampler_abscissa(sampler, track, ends[1]);
    if (request->want == WANT_INTEGRALS)
        return track_integral(track, from, to, request->outside, cursor);
    double mean = from == to
                      ? track_value(track, from, 0, request->outside, cursor)
                      : track_integral(track, from, to, request->outside, cursor) / (to - from);
    return scale_angle(track_scale(track), mean, request->precision);
}

static void fill_intervals(const void *context, const RowBatch *batch, TrackCursor *cursors)
{
    const Sampler *sampler = ((const OutputColumns *)context)->sampler;
    const Model *model = sampler->model;
    double *value = batch->values;
    for (size_t i = 0; i < batch->count; i++) {
        Place *ends = batch->places + 2 * i;
        ends[0] = i ? ends[-1] : ticks_at(sampler->ticks, batch->first);
        ends[1] = ticks_at(sampler->ticks, batch->first + i + 1);
        for (size_t k = 0; k < model->track_count; k++)
            *value++ = over_interval(sampler, &model->tracks[k], ends, &cursors[k]);
    }
}

static void fill_surface(const void *context, const RowBatch *batch, TrackCursor *cursors)
{
    const OutputColumns *columns = context;
    size_t cursor[2] = {0, 0};
    double *value = batch->values;
    (void)cursors;
    for (size_t i = 0; i < batch->count; i++) {
        double point[2];
        sampler_point(columns->sampler, batch->first + i, point);
        batch->places[2 * i].x = point[0];
        batch->places[2 * i + 1].x = point[1];
        for (size_t k = 0; k < columns->count; k++)
            *value++ =
                sampler_surface_value(columns->sampler, point, columns->items[k].order, cursor);
    }
}

static double place_of(const void *context, size_t row)
{
    return ticks_at(((const OutputColumns *)context)->sampler->ticks, row).x;
}

static bool name_columns(OutputSection *section, const OutputColumns *columns, Arena *arena)
{
    const Model *model = section->model;
    const char **names = arena_get(arena, section_width(section), sizeof(char *));
    section->names = names;
    for (size_t i = 0; names && i < section->shape.places; i++) {
        if (model->kind == MODEL_SURFACE)
            names[i] = name_or(model->axis_names[i], i ? "y" : "x");
        else if (section->shape.places == 1)
            names[i] = name_or(model->axis_names[0], "t");
        else
            names[i] = i ? "to" : "from";
    }
    return names && columns_name(columns, names + section->shape.places, arena);
}

/* Overflow grows with the distance from the data, so only a list can hide it from the first and
 * last row. An exponential can overflow anywhere. */
static size_t rows_to_check(const Sampler *sampler)
{
    enum { OF_EXPONENTIAL = 4096 };
    const Model *model = sampler->model;
    if (sampler->request->sampling == SAMPLE_LIST && sampler->leaves_data)
        return sampler->rows;
    for (size_t i = 0; model->kind != MODEL_SURFACE && i < model->track_count; i++)
        if (track_scale(&model->tracks[i]).log_y)
            return OF_EXPONENTIAL;
    return 0;
}

bool samples_write(Output *output, const Sampler *sampler, Arena *arena, Problem *problem)
{
    const Model *model = sampler->model;
    const Request *request = sampler->request;
    OutputColumns columns;
    if (!columns_list(&columns, sampler, arena))
        return FAIL_MEMORY(problem);
    OutputSection section = {.model = model,
                             .shape = {.axis = &model->mapping.axis,
                                       .places = model->kind != MODEL_PATH,
                                       .values = columns.count,
                                       .place_precision = request->precision,
                                       .decimals = sampler->ticks->places,
                                       .scan = sampler->ticks[1].count},
                             .rows = sampler->rows,
                             .rows_to_check = rows_to_check(sampler),
                             .fill = fill_values,
                             .place = model->kind == MODEL_FUNCTION ? place_of : NULL,
                             .context = &columns};
    if (model->kind == MODEL_SURFACE || request_wants_intervals(request)) {
        section.fill = model->kind == MODEL_SURFACE ? fill_surface : fill_intervals;
        section.shape.places = 2;
    }
    bool named = request->format == FORMAT_CSV || request->format == FORMAT_JSON;
    return (!named || name_columns(&section, &columns, arena) || FAIL_MEMORY(problem)) &&
           output_section(output, &section, problem);
}
