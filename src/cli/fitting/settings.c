#include "cli/fitting/settings.h"

#include "cli/options/table.h"

static bool place_points(Settings *settings, const Options *options, const Axis *axis, Arena *arena,
                         Problem *problem)
{
    Place *through, *d2_at;
    double *x = arena_doubles(arena, options->through.count);
    if (!x)
        return FAIL_MEMORY(problem);
    if (!request_places(&options->through, axis, "--through", arena, &through, problem) ||
        !request_places(&options->d2_at, axis, "--d2-at", arena, &d2_at, problem))
        return false;
    for (size_t i = 0; i < options->through.count; i++)
        x[i] = scale_x(options->scale,
                       larger(through[i].x, options->scale.log_t ? DBL_TRUE_MIN : -HUGE_VAL));
    settings->through = x;
    settings->through_count = options->through.count;
    settings->d2_at = options->d2_at.count ? d2_at->x : 0;
    return true;
}

bool settings_on_axis(Settings *settings, double *max_gap, const Options *options, const Axis *axis,
                      Arena *arena, Problem *problem)
{
    const char *const *given = options->given;
    OptionId dated = given[OPTION_TIME_UNIT] ? OPTION_TIME_UNIT : OPTION_DATE_ORDER;
    *settings = options->settings;
    *max_gap = HUGE_VAL;
    if (given[dated] && axis->kind == TIME_NUMBER)
        return FAIL_USAGE(problem, "--%s needs dates or times for t; drop it",
                          option_table[dated].name);
    if (options->scale.log_t && axis->kind != TIME_NUMBER)
        return FAIL_USAGE(problem, "%s have no logarithm; give --log=y, or t as numbers",
                          time_kind_names[axis->kind]);
    return place_points(settings, options, axis, arena, problem) &&
           (!given[OPTION_MAX_GAP] ||
            step_on_axis(options->max_gap, axis, "--max-gap", max_gap, problem)) &&
           (!given[OPTION_CUTOFF] ||
            period_on_axis(options->cutoff, axis, "--cutoff", &settings->cutoff, problem)) &&
           (!given[OPTION_PERIOD] ||
            period_on_axis(options->period, axis, "--period", &settings->period, problem));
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
