#include "write/results/columns.h"

#include "write/names.h"

bool columns_list(OutputColumns *columns, const Sampler *sampler, Arena *arena)
{
    const Model *model = sampler->model;
    size_t curves = model->track_count * sampler->order_count;
    *columns = (OutputColumns){
        sampler, 0, arena_get(arena, curves, (1 + 2 * BAND_KINDS) * sizeof(OutputColumn))};
    for (size_t i = 0; columns->items && i < curves; i++) {
        OutputColumn column = {.track = i / sampler->order_count,
                               .order =
                                   sampler->orders + i % sampler->order_count *
                                                         (model->kind == MODEL_SURFACE ? 2 : 1)};
        columns->items[columns->count++] = column;
        for (BandKind kind = 0; kind < BAND_KINDS; kind++) {
            column.band = (Band){kind, sampler->request->band_percent[kind]};
            for (column.kind = COLUMN_BAND_LOW;
                 column.band.percent > 0 && column.kind <= COLUMN_BAND_HIGH; column.kind++)
                columns->items[columns->count++] = column;
        }
    }
    return columns->items != NULL;
}

const char *column_band_name(const Sampler *sampler, const OutputColumn *column)
{
    static const char *const names[2][3] = {{"", "low", "high"},
                                            {"", "prediction_low", "prediction_high"}};
    return names[column->band.kind == BAND_PREDICTION &&
                 sampler->request->band_percent[BAND_CONFIDENCE] > 0][column->kind];
}

bool columns_name(const OutputColumns *columns, const char **names, Arena *arena)
{
    const Sampler *sampler = columns->sampler;
    for (size_t i = 0; i < columns->count; i++) {
        const OutputColumn *column = &columns->items[i];
        const char *name = name_of_track(arena, sampler->model, column->track, column->order);
        if (!(names[i] = name_joined(arena, name, "_", column_band_name(sampler, column))))
            return false;
    }
    return true;
}

void column_values(const Sampler *sampler, const OutputColumn *column, Samples samples,
                   TrackCursor *cursor)
{
    const Request *request = sampler->request;
    const Track *track = &sampler->model->tracks[column->track];
    if (column->kind == COLUMN_CURVE)
        track_values(track, samples, *column->order, request->outside, cursor);
    for (size_t i = 0; column->kind != COLUMN_CURVE && i < samples.count; i++) {
        Extent band =
            track_band(track, samples.x[i], *column->order, column->band, request->outside, cursor);
        samples.values[i] = column->kind == COLUMN_BAND_LOW ? band.low : band.high;
    }
    Scale scale = track_scale(track);
    for (size_t i = 0; scale.wrap > 0 && *column->order == 0 && i < samples.count; i++)
        samples.values[i] = scale_angle(scale, samples.values[i], request->precision);
}
