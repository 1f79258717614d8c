#include "write/sampling/sampler.h"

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

/* How far rounding alone can put a t outside a range. One that is measured from an origin may have
 * passed through a double on its way here. */
static double rounding_slack(const Axis *axis, Extent range)
{
    double origin = axis->kind == TIME_NUMBER ? fabs(exact_to_double(axis->origin, 1)) : 0;
    return 4 * DBL_EPSILON * extent_magnitude(range) +
           smaller(2 * DBL_EPSILON * origin, 1e-6 * (range.high - range.low));
}

static double snap(const Axis *axis, Extent range, double x)
{
    if (x >= range.low && x <= range.high)
        return x;
    double end = x < range.low ? range.low : range.high;
    return fabs(x - end) <= rounding_slack(axis, range) ? end : x;
}

double sampler_abscissa(const Sampler *sampler, const Track *track, Place place)
{
    const Mapping *shared = &sampler->model->mapping,
                  *own = track->mapping ? track->mapping : shared;
    double x = mapping_move(shared, own, place).x;
    if (own->scale.log_t || own->period > 0 ||
        extrapolated_degree(sampler->request->outside, 1) >= 0)
        return x;
    return snap(&own->axis, (Extent){track_start(track), track_stop(track)}, x);
}

static bool refuse_outside(const Model *model, size_t direction, Place place, const Place range[2],
                           Problem *problem)
{
    return FAIL(problem,
                "%c = %s is outside the data, which run from %s to %s; choose what happens "
                "there with --extrapolate",
                model->kind == MODEL_SURFACE ? "xy"[direction] : 't',
                axis_text(&model->mapping.axis, place).text,
                axis_text(&model->mapping.axis, range[0]).text,
                axis_text(&model->mapping.axis, range[1]).text);
}

/* Merged tracks each have their own data to be outside of. */
static bool check_inside_each(const Sampler *sampler, Place place, Problem *problem)
{
    const Model *model = sampler->model;
    for (const Track *track = model->tracks; track < model->tracks + model->track_count; track++) {
        double x = sampler_abscissa(sampler, track, place);
        if (track->mapping->period == 0 && !(x >= track_start(track) && x <= track_stop(track)))
            return FAIL(problem, "t = %s is outside the data of %.60s; drop --extrapolate=error",
                        axis_text(&model->mapping.axis, place).text, track->name);
    }
    return true;
}

static bool check_inside(Sampler *sampler, size_t direction, Place place, Problem *problem)
{
    const Model *model = sampler->model;
    Extrapolation outside = sampler->request->outside;
    Place range[2];
    fit_range(model, direction, range);
    if (!isfinite(place.x - range[0].x) || !isfinite(place.x - range[1].x))
        return FAIL(problem,
                    "a sample is too far from the data to be placed; check --at and --range");
    if (model->mapping.scale.log_t && place.x <= 0 &&
        (outside != EXTRAPOLATE_NAN || sampler->request->sampling == SAMPLE_COUNT))
        return FAIL(problem, "t = %s has no logarithm; sample at positive t only",
                    number_text(place.x).text);
    if (outside == EXTRAPOLATE_ERROR && model->tracks[0].mapping)
        return check_inside_each(sampler, place, problem);
    if (place.x >= range[0].x && place.x <= range[1].x)
        return true;
    sampler->leaves_data = true;
    if (outside != EXTRAPOLATE_ERROR || model->mapping.period > 0)
        return true;
    bool rounded =
        model->mapping.scale.log_t
            ? fabs(place.x / range[place.x > range[0].x].x - 1) <= 2 * DBL_EPSILON
            : snap(&model->mapping.axis, (Extent){range[0].x, range[1].x}, place.x) != place.x;
    return rounded || refuse_outside(model, direction, place, range, problem);
}

static bool find_range(const Sampler *sampler, size_t direction, Place range[2], Problem *problem)
{
    const Request *request = sampler->request;
    const Mapping *mapping = &sampler->model->mapping;
    fit_range(sampler->model, direction, range);
    if (request->range.count == 0)
        return true;
    if (sampler->model->kind != MODEL_SURFACE)
        range[1] = mapping->ends[1];
    if (!mapping_range(mapping, &request->range, request->open, direction, "--range", range,
                       problem))
        return false;
    const bool *open = request->open + 2 * direction;
    if ((open[0] || open[1]) && range[0].x >= range[1].x)
        return FAIL(
            problem,
            "the range is empty, as the data %s at %s; give --range both its ends, or another one",
            open[0] ? "start" : "end", axis_text(&mapping->axis, range[!open[0]]).text);
    return isfinite(range[1].x - range[0].x) ||
           FAIL(problem, "--range is too wide, or too far from the data; narrow it");
}

static bool tick_range(Sampler *sampler, size_t direction, size_t default_count, Arena *arena,
                       Problem *problem)
{
    const Request *request = sampler->request;
    const Axis *axis = &sampler->model->mapping.axis;
    Ticks *ticks = &sampler->ticks[direction];
    Place range[2];
    if (!find_range(sampler, direction, range, problem))
        return false;
    size_t which = request->given > 1 ? direction : 0;
    if (request->sampling == SAMPLE_COUNT)
        (sampler->model->mapping.scale.log_t ? ticks_by_ratio : ticks_by_count)(
            ticks, axis, range[0], range[1],
            request->given ? request->count[which] : default_count);
    else if (!ticks_by_step(ticks, axis, range[0], range[1], request->step[which], problem))
        return false;
    else if (!ticks_drop_skipped(ticks, arena))
        return FAIL_MEMORY(problem);
    return check_inside(sampler, direction, ticks->first, problem) &&
           check_inside(sampler, direction, ticks->last, problem);
}

static bool tick_list(Sampler *sampler, Arena *arena, Problem *problem)
{
    const InstantList *list = &sampler->request->list;
    Place *places;
    if (!mapping_places(&sampler->model->mapping, list, "--at", arena, &places, problem))
        return false;
    sampler->paired = sampler->model->kind == MODEL_SURFACE;
    for (size_t i = 0; i < list->count; i++)
        if (!check_inside(sampler, sampler->paired ? i % 2 : 0, places[i], problem))
            return false;
    ticks_by_list(&sampler->ticks[0], &sampler->model->mapping.axis, places, list->count);
    return true;
}

static bool tick_data(Sampler *sampler, size_t direction, Arena *arena, Problem *problem)
{
    const Model *model = sampler->model;
    size_t count;
    const Place *places = model_places(model, direction, &count, arena);
    if (!places)
        return FAIL_MEMORY(problem);
    ticks_by_list(&sampler->ticks[direction], &model->mapping.axis, places, count);
    return !model->tracks[0].mapping || (check_inside(sampler, 0, places[0], problem) &&
                                         check_inside(sampler, 0, places[count - 1], problem));
}

static bool place_ticks(Sampler *sampler, size_t default_count, Arena *arena, Problem *problem)
{
    const Model *model = sampler->model;
    Sampling sampling = sampler->request->sampling;
    if (sampler->request->want == WANT_RESIDUALS) {
        ticks_by_list(sampler->ticks, &model->mapping.axis, model->row_places, model->row_count);
        return true;
    }
    if (sampling == SAMPLE_LIST)
        return tick_list(sampler, arena, problem);
    for (size_t direction = 0; direction <= (model->kind == MODEL_SURFACE); direction++)
        if (sampling == SAMPLE_DATA
                ? !tick_data(sampler, direction, arena, problem)
                : !tick_range(sampler, direction, default_count, arena, problem))
            return false;
    return true;
}

/* Intervals that follow each other sum each piece once. Others may span the same pieces again and
 * again. */
static bool prepare_integrals(const Sampler *sampler, Arena *arena)
{
    const Model *model = sampler->model;
    const Request *request = sampler->request;
    for (size_t i = 0; model->kind != MODEL_SURFACE && i < model->track_count; i++) {
        const Track *track = &model->tracks[i];
        bool overlapping =
            request->sampling == SAMPLE_LIST || (track->runs[0].periodic && sampler->leaves_data);
        if ((request_needs_area(request) && !track_accumulate(track, arena)) ||
            (request_wants_intervals(request) && overlapping &&
             !track_index_integrals(track, arena)))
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
    if (request_wants_intervals(request) && --sampler->rows == 0)
        return FAIL(problem, "one sample point makes no interval; give a smaller --step, or more "
                             "points");
    return prepare_integrals(sampler, arena) || FAIL_MEMORY(problem);
}

void sampler_point(const Sampler *sampler, size_t row, double point[2])
{
    const Ticks *ticks = sampler->ticks;
    point[0] = ticks_at(&ticks[0], sampler->paired ? 2 * row : row / ticks[1].count).x;
    point[1] = sampler->paired ? ticks_at(&ticks[0], 2 * row + 1).x
                               : ticks_at(&ticks[1], row % ticks[1].count).x;
}

double sampler_surface_value(const Sampler *sampler, const double point[2], const int order[2],
                             size_t cursor[2])
{
    const Model *model = sampler->model;
    double inside[2] = {point[0], point[1]};
    for (size_t k = 0;
         sampler->leaves_data && extrapolated_degree(sampler->request->outside, 1) < 0 && k < 2;
         k++) {
        Place range[2];
        fit_range(model, k, range);
        inside[k] = snap(&model->mapping.axis, (Extent){range[0].x, range[1].x}, point[k]);
    }
    return surface_value(&model->surface, inside, order, sampler->request->outside, cursor);
}
