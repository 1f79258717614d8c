#include "cli/fitting/settings.h"

#include "cli/options/table.h"

/* The spline's x for each t of a list. One that has no logarithm lies before all the data. */
static bool place_list(const InstantList *list, const char *option, const Mapping *mapping,
                       Arena *arena, const double **result, Problem *problem)
{
    Place *places;
    double *x = arena_doubles(arena, list->count);
    if (!(*result = x))
        return FAIL_MEMORY(problem);
    if (!mapping_places(mapping, list, option, arena, &places, problem))
        return false;
    for (size_t i = 0; i < list->count; i++)
        x[i] = scale_x(mapping->scale,
                       larger(places[i].x, mapping->scale.log_t ? DBL_TRUE_MIN : -HUGE_VAL));
    return true;
}

static bool place_points(Settings *settings, const Options *options, const Mapping *mapping,
                         Arena *arena, Problem *problem)
{
    const double *d2_at;
    settings->through_count = options->through.count;
    if (!place_list(&options->through, "--through", mapping, arena, &settings->through, problem) ||
        !place_list(&options->d2_at, "--d2-at", mapping, arena, &d2_at, problem))
        return false;
    settings->d2_at = options->d2_at.count ? *d2_at : 0;
    return true;
}

static bool place_breaks(Settings *settings, const Options *options, const Mapping *mapping,
                         Arena *arena, Problem *problem)
{
    const Place *ends = mapping->ends;
    settings->break_count = options->breaks.count;
    if (!place_list(&options->breaks, "--breaks", mapping, arena, &settings->breaks, problem))
        return false;
    for (size_t i = 0; i < settings->break_count; i++)
        if (!(settings->breaks[i] > scale_x(mapping->scale, ends[0].x) &&
              settings->breaks[i] < scale_x(mapping->scale, ends[1].x)))
            return FAIL(problem,
                        "break %zu of --breaks=%.60s is not inside the data; give breaks after %s "
                        "and before %s",
                        i + 1, options->given[OPTION_BREAKS],
                        axis_text(&mapping->axis, ends[0]).text,
                        axis_text(&mapping->axis, ends[1]).text);
    return true;
}

/* With periodic ends, the first and the last row set the period, even if they lack a value. */
static bool find_period(Mapping *mapping, const Options *options, Problem *problem)
{
    Scale scale = mapping->scale;
    if (options->given[OPTION_PERIOD])
        return period_on_axis(options->period, &mapping->axis, "--period", &mapping->period,
                              problem);
    if (options->settings.ends == ENDS_PERIODIC && options->method->data == DATA_POINTS)
        mapping->period = scale_x(scale, mapping->ends[1].x) - scale_x(scale, mapping->ends[0].x);
    return true;
}

bool settings_map(Settings *settings, double *max_gap, Mapping *mapping, const Options *options,
                  Arena *arena, Problem *problem)
{
    const char *const *given = options->given;
    const Axis *axis = &mapping->axis;
    OptionId dated = given[OPTION_TIME_UNIT] ? OPTION_TIME_UNIT : OPTION_DATE_ORDER;
    *settings = options->settings;
    *max_gap = HUGE_VAL;
    if (given[dated] && axis->kind == TIME_NUMBER)
        return FAIL_USAGE(problem, "--%s needs dates or times for t; drop it",
                          option_table[dated].name);
    if (mapping->scale.log_t && axis->kind != TIME_NUMBER)
        return FAIL_USAGE(problem, "%s have no logarithm; give --log=y, or t as numbers",
                          time_kind_names[axis->kind]);
    if (!find_period(mapping, options, problem))
        return false;
    if (given[OPTION_PERIOD] || options->dataset.replicates)
        settings->period = mapping->period;
    return place_points(settings, options, mapping, arena, problem) &&
           place_breaks(settings, options, mapping, arena, problem) &&
           (!given[OPTION_MAX_GAP] ||
            step_on_axis(options->max_gap, axis, "--max-gap", max_gap, problem)) &&
           (!given[OPTION_CUTOFF] ||
            period_on_axis(options->cutoff, axis, "--cutoff", &settings->cutoff, problem));
}

void settings_rescale(Settings *settings, const Series *run)
{
    Scale scale = settings->scale;
    for (size_t side = 0; side < 2; side++) {
        End *end = &settings->end[side];
        Bound *bound = &settings->bounds[side];
        double *value = &end->derivative[0], *slope = &end->derivative[1];
        size_t point = side ? run->count - 1 : 0;
        if (scale.log_t)
            *slope *= antilog(run->t[point]);
        if (scale.wrap > 0 && end->given & END_D0)
            *value += scale.wrap * round((run->y[point] - *value) / scale.wrap);
        if (!scale.log_y)
            continue;
        *slope /= end->given & END_D0 ? *value : antilog(run->y[point]);
        *value = end->given & END_D0 ? log(*value) : 0;
        *bound = bound->given && bound->value > 0 ? (Bound){true, log(bound->value)} : (Bound){0};
    }
}
