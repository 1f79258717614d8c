#include "write/sampling/sampler.h"

#include "base/numeric.h"

static Place *list_places(const Axis *axis, const double *x, size_t count, Place *places)
{
    for (size_t i = 0; i < count; i++)
        *places++ = axis_place_at(axis, x[i]);
    return places;
}

static bool tick_breaks(Sampler *sampler, size_t direction, Arena *arena, Problem *problem)
{
    const Model *model = sampler->model;
    const Track *track = &model->tracks[0];
    size_t count = model->surface.count[direction];
    for (size_t run = 0; run < track->run_count; run++)
        count += track->runs[run].pieces + 1;
    Place *places = arena_get(arena, count, sizeof(Place));
    if (!places)
        return FAIL_MEMORY(problem);
    Place *next = list_places(&model->axis, model->surface.nodes[direction],
                              model->surface.count[direction], places);
    for (size_t run = 0; run < track->run_count; run++)
        next =
            list_places(&model->axis, track->runs[run].breaks, track->runs[run].pieces + 1, next);
    ticks_by_list(&sampler->ticks[direction], &model->axis, places, count);
    return true;
}

/* The ends of the fit along one direction. */
static void fit_range(const Model *model, size_t direction, Place range[2])
{
    range[0] = model->start;
    range[1] = model->stop;
    if (model->kind == MODEL_SURFACE) {
        const double *nodes = model->surface.nodes[direction];
        range[0] = (Place){nodes[0], 0};
        range[1] = (Place){nodes[model->surface.count[direction] - 1], 0};
    }
}

static bool check_inside(const Sampler *sampler, size_t direction, Place place, Problem *problem)
{
    const Model *model = sampler->model;
    Place range[2];
    fit_range(model, direction, range);
    if (!isfinite(place.x - range[0].x) || !isfinite(place.x - range[1].x))
        return FAIL(problem,
                    "a sample is too far from the data to be placed; check --at and --range");
    bool wraps = model->kind != MODEL_SURFACE && model->tracks[0].runs[0].periodic;
    if (wraps || sampler->request->outside != EXTRAPOLATE_ERROR ||
        (place.x >= range[0].x && place.x <= range[1].x))
        return true;
    return FAIL(problem,
                "%c = %s is outside the data, which run from %s to %s; choose what happens "
                "there with --extrapolate",
                model->kind == MODEL_SURFACE ? "xy"[direction] : 't',
                axis_text(&model->axis, place).text, axis_text(&model->axis, range[0]).text,
                axis_text(&model->axis, range[1]).text);
}

static bool tick_range(Sampler *sampler, size_t direction, size_t default_count, Arena *arena,
                       Problem *problem)
{
    const Request *request = sampler->request;
    const Axis *axis = &sampler->model->axis;
    Ticks *ticks = &sampler->ticks[direction];
    Place whole[2], *range = whole;
    fit_range(sampler->model, direction, whole);
    if (request->range.count > 0) {
        if (!request_places(&request->range, axis, "--range", arena, &range, problem))
            return false;
        range += 2 * direction;
        if (!isfinite(range[1].x - range[0].x))
            return FAIL(problem, "--range is too wide, or too far from the data; narrow it");
    }
    size_t which = request->given > 1 ? direction : 0;
    if (request->sampling == SAMPLE_COUNT)
        ticks_by_count(ticks, axis, range[0], range[1],
                       request->given ? request->count[which] : default_count);
    else if (!ticks_by_step(ticks, axis, range[0], range[1], request->step[which], problem))
        return false;
    return check_inside(sampler, direction, ticks->first, problem) &&
           check_inside(sampler, direction, ticks->last, problem);
}

static bool tick_list(Sampler *sampler, Arena *arena, Problem *problem)
{
    const InstantList *list = &sampler->request->list;
    Place *places;
    if (!request_places(list, &sampler->model->axis, "--at", arena, &places, problem))
        return false;
    sampler->paired = sampler->model->kind == MODEL_SURFACE;
    for (size_t i = 0; i < list->count; i++)
        if (!check_inside(sampler, sampler->paired ? i % 2 : 0, places[i], problem))
            return false;
    ticks_by_list(&sampler->ticks[0], &sampler->model->axis, places, list->count);
    return true;
}

static bool place_ticks(Sampler *sampler, size_t default_count, Arena *arena, Problem *problem)
{
    Sampling sampling = sampler->request->sampling;
    if (sampling == SAMPLE_LIST)
        return tick_list(sampler, arena, problem);
    for (size_t direction = 0; direction <= (sampler->model->kind == MODEL_SURFACE); direction++) {
        if (sampling == SAMPLE_DATA && sampler->model->data_places.count[direction] > 0)
            ticks_by_list(&sampler->ticks[direction], &sampler->model->axis,
                          sampler->model->data_places.places[direction],
                          sampler->model->data_places.count[direction]);
        else if (sampling == SAMPLE_DATA
                     ? !tick_breaks(sampler, direction, arena, problem)
                     : !tick_range(sampler, direction, default_count, arena, problem))
            return false;
    }
    return true;
}

bool sampler_create(Sampler *sampler, const Model *model, const Request *request,
                    size_t default_count, Arena *arena, Problem *problem)
{
    static const int value_alone[] = {0, 0};
    bool surface = model->kind == MODEL_SURFACE;
    *sampler =
        (Sampler){.model = model, .request = request, .order_count = 1, .orders = value_alone};
    if (request->order_count > 0) {
        sampler->order_count = request->order_count / (surface ? 2 : 1);
        sampler->orders = request->orders;
    }
    if (!place_ticks(sampler, default_count, arena, problem))
        return false;
    sampler->rows = sampler->ticks[0].count / (sampler->paired ? 2 : 1);
    if (surface && !sampler->paired &&
        __builtin_mul_overflow(sampler->rows, sampler->ticks[1].count, &sampler->rows))
        return FAIL(problem, "that is more samples than can be counted; ask for fewer");
    if ((request->want == WANT_INTEGRALS || request->want == WANT_MEANS) && --sampler->rows == 0)
        return FAIL(problem, "one sample point makes no interval; give a smaller --step, or more "
                             "points");
    return !request_needs_area(request) || model_accumulate(model, arena) || FAIL_MEMORY(problem);
}

void sampler_point(const Sampler *sampler, size_t row, double point[2])
{
    const Ticks *ticks = sampler->ticks;
    point[0] = ticks_at(&ticks[0], sampler->paired ? 2 * row : row / ticks[1].count).x;
    point[1] = sampler->paired ? ticks_at(&ticks[0], 2 * row + 1).x
                               : ticks_at(&ticks[1], row % ticks[1].count).x;
}
