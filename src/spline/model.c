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
    Mapping *mapping = &model->mapping;
    for (size_t side = 0; side < 2; side++) {
        Place *end = side ? &model->stop : &model->start, own = mapping->ends[side];
        double t = side ? stop : start;
        *end = t == scale_t(mapping->scale, scale_x(mapping->scale, own.x))
                   ? own
                   : axis_place_at(&mapping->axis, t);
        if (side == 0 || mapping->period == 0)
            mapping->ends[side] = *end;
    }
    /* The period of bins is known only now: it runs from their first edge to their last. */
    if (mapping->period == 0 && model->tracks->runs->periodic)
        mapping->period = stop - start;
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
            *next++ = axis_place_at(&model->mapping.axis,
                                    scale_t(model->mapping.scale, track->runs[run].breaks[i]));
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
