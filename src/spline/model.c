#include "spline/model.h"

#include "base/numeric.h"

const char *const model_kind_names[] = {"function", "path", "surface"};

void model_find_range(Model *model)
{
    double start = HUGE_VAL, stop = -HUGE_VAL;
    for (size_t i = 0; i < model->track_count; i++) {
        const Track *track = &model->tracks[i];
        start = smaller(start, track_start(track));
        stop = larger(stop, track_stop(track));
    }
    model->start = axis_place_at(&model->axis, start);
    model->stop = axis_place_at(&model->axis, stop);
}

const Place *model_places(const Model *model, size_t direction, size_t *count, Arena *arena)
{
    const Track *track = &model->tracks[0];
    if ((*count = model->data_places.count[direction]) > 0)
        return model->data_places.places[direction];
    *count = model->surface.count[direction];
    for (size_t run = 0; run < track->run_count; run++)
        *count += track->runs[run].pieces + 1;
    Place *places = arena_get(arena, *count, sizeof(Place)), *next = places;
    for (size_t i = 0; places && i < model->surface.count[direction]; i++)
        *next++ = (Place){model->surface.nodes[direction][i], 0};
    for (size_t run = 0; places && run < track->run_count; run++)
        for (size_t i = 0; i <= track->runs[run].pieces; i++)
            *next++ = axis_place_at(&model->axis,
                                    scale_t(track_scale(track), track->runs[run].breaks[i]));
    return places;
}

void spline_fit_to_axis(Spline *spline, const Axis *axis)
{
    if (!axis->shifted)
        return;
    bool merged = false;
    for (size_t i = 0; i <= spline->pieces && spline->breaks[i] * axis->unit < 0.1; i++) {
        spline->breaks[i] = axis_place_at(axis, spline->breaks[i]).x;
        merged = merged || (i > 0 && spline->breaks[i] == spline->breaks[i - 1]);
    }
    if (!merged)
        return;
    size_t kept = 0;
    for (size_t i = 1; i <= spline->pieces; i++) {
        kept += spline->breaks[i] != spline->breaks[kept];
        spline_move_row(spline, i, kept);
    }
    spline->pieces = kept;
}
