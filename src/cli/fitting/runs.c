#include "cli/fitting/runs.h"

#include "answer/rest.h"
#include "cli/fitting/error_bars.h"
#include "cli/fitting/settings.h"
#include "cli/report.h"
#include "dataset/transform.h"
#include "fit/driver.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    const FunctionFit *work;
    size_t column;
    const Mapping *mapping;
    double rise;                 /* of an angle, over the period */
    const double *sigma;         /* of the next run's values, or NULL */
    bool several;                /* there is more than one run */
    double *robust_weights;      /* of the next run's points, or NULL */
    size_t warned[REMEDY_COUNT]; /* how many runs had a warning with each remedy */
} ColumnFit;

/* Turns a point of a run into a line, and says which t and column it is. */
static Problem locate_problem(const ColumnFit *column, const Series *run, const Problem *found)
{
    const Dataset *dataset = &column->work->dataset;
    size_t point = found->point == NO_POINT ? 0 : fewer(found->point, run->count - 1);
    while (point + 1 < run->count && series_item(run, point) == NO_ITEM)
        point++;
    size_t item = fewer(series_item(run, point), dataset->rows.count - 1);
    char name[NUMBER_ROOM] = "", place[2 * NUMBER_ROOM] = "";
    if (dataset->frame->values > 1)
        snprintf(name, sizeof name,
                 "column %zu: ", frame_value_label(dataset->frame, column->column)->number);
    if (found->point != NO_POINT && column->work->fitting->model.kind != MODEL_PATH)
        snprintf(place, sizeof place, "at t = %s, ",
                 axis_text(&dataset->axis, dataset_place(dataset, 0, item)).text);
    Problem located;
    problem_set(&located, dataset_line(dataset, item), NO_POINT, "%s%s%s", name, place,
                found->text);
    located.remedy = found->remedy;
    located.usage = found->usage;
    return located;
}

static bool fail(const ColumnFit *column, const Series *run, const Problem *found)
{
    column->work->fitting->problem = locate_problem(column, run, found);
    return false;
}

static double weight_of(const ColumnFit *column, const Series *run, size_t i)
{
    return column->work->fitting->options->dataset.extra != EXTRA_OTHER ? run->extra[i] : 1;
}

/* The points of a run that have weight, from the first to the last; NO_POINT if none has. A
 * negative weight is left to the method to refuse. */
static void find_weighted(const ColumnFit *column, const Series *run, size_t *first, size_t *last)
{
    *first = *last = NO_POINT;
    for (size_t i = 0; i < run->count; i++) {
        if (weight_of(column, run, i) != 0) {
            *first = fewer(*first, i);
            *last = i;
        }
    }
}

/* Moves a lone point's value to within the tolerance of all its replicates. */
static bool tolerate_lone_point(const ColumnFit *column, const Series *run,
                                const Settings *settings, double *value)
{
    Extent values = {HUGE_VAL, -HUGE_VAL}, allowed = tolerated(settings, settings->tolerance);
    for (size_t i = 0; i < run->count; i++)
        if (weight_of(column, run, i) > 0)
            values = extent_including(values, run->y[i]);
    double low = values.high + allowed.low, high = values.low + allowed.high;
    double half = (values.high - values.low) / 2;
    Problem found;
    *value = smaller(larger(*value, low), high);
    return low <= high + ROUNDING * extent_magnitude(values) ||
           FAIL_WITH_REMEDY(
               &found, 0, REMEDY_TOLERANCE_OR_MEAN,
               "the replicates lie far apart, so the tolerance can be no less than %.14g",
               settings->scale.log_y ? tanh(half) : half) ||
           fail(column, run, &found);
}

/* A point alone between gaps has a value at its own t and nowhere else. */
static bool keep_lone_point(const ColumnFit *column, const Series *run, size_t first,
                            const Settings *settings, Spline *spline)
{
    Fitting *fitting = column->work->fitting;
    double mean = 0, total = 0;
    for (size_t i = first; i < run->count; i++) {
        double weight = weight_of(column, run, i);
        Problem found;
        if (weight < 0)
            return FAIL_AT_POINT(&found, i,
                                 "the weight %s is negative; weights must be zero or more",
                                 number_text(weight).text) ||
                   fail(column, run, &found);
        total += weight;
        mean += (run->y[i] - mean) * (weight / total);
    }
    if (settings->tolerance > 0 && !tolerate_lone_point(column, run, settings, &mean))
        return false;
    if (!spline_create(spline, fitting->arena, 0, 0))
        return FAIL_MEMORY(&fitting->problem);
    for (size_t side = 0; side < 2; side++)
        if (settings->bounds[side].given)
            mean = (side ? smaller : larger)(mean, settings->bounds[side].value);
    spline->breaks[0] = run->t[first];
    spline->derivative[0][0] = mean;
    return true;
}

/* A method that takes replicates folds the data itself. For the others, periodic ends need folding
 * only to close a column whose first or last value is missing. A method with periodic ends of its
 * own needs values that repeat, so fit_run adds an angle's rise afterwards. */
static bool transform(ColumnFit *column, Series *run, Problem *problem)
{
    const FunctionFit *work = column->work;
    const Options *options = work->fitting->options;
    const Mapping *mapping = column->mapping;
    bool whole = run->t[0] == mapping->ends[0].x && run->t[run->count - 1] == mapping->ends[1].x;
    Transform how = {.options = &options->dataset,
                     .fold = mapping->period > 0 && !options->dataset.replicates &&
                             (options->given[OPTION_PERIOD] || !whole),
                     .level = !options->method->closes,
                     .robust = work->settings.robust};
    if (!series_transform(run, mapping, how, &column->rise, work->fitting->arena, problem))
        return false;
    /* The point that closes a path is no replicate of the first. */
    run->count -= mapping->period > 0 && options->dataset.replicates &&
                  work->fitting->model.kind == MODEL_PATH;
    return column->rise == 0 || options->given[OPTION_PERIOD] ||
           FAIL_AT_POINT(problem, run->count - 1,
                         "the angle has gone round by here, so its curve does not repeat; drop "
                         "--ends=periodic, and give --period if it goes round in each period");
}

static double least_spacing(const Series *run)
{
    double least = HUGE_VAL;
    for (size_t i = 1; i < run->count; i++)
        least = smaller(run->t[i] - run->t[i - 1], least);
    return least;
}

static bool fit_run(ColumnFit *column, Series run, Settings settings, Spline *spline)
{
    Fitting *fitting = column->work->fitting;
    const Method *method = fitting->options->method;
    Fit fit = {.data = {.count = run.count, .t = run.t, .y = run.y, .extra = run.extra},
               .settings = settings,
               .arena = fitting->arena};
    if (!method_fit(method, &fit))
        return fail(column, &run, &fit.problem);
    for (size_t i = 0; i < fit.warnings.count; i++) {
        Problem warning = locate_problem(column, &run, &fit.warnings.item[i]);
        if (column->warned[warning.remedy]++ == 0 || !column->several)
            say_warning(fitting->messages, &warning);
    }
    if (settings.measure && column->sigma)
        fit.summary.noise = error_bars_factor(column->sigma, &fit, run.binned);
    if (settings.measure)
        report_fit(method, &fit);
    if (column->robust_weights && fit.robust_weights)
        memcpy(column->robust_weights, fit.robust_weights, run.count * sizeof(double));
    *spline = fit.spline;
    if (column->rise != 0 && !method->closes)
        spline_add_line(spline, run.t[0], column->rise / column->mapping->period);
    spline->data_spacing = has_other_norm(&settings) ? least_spacing(&run) : 0;
    if (!run.binned)
        rest_note_bounds(spline,
                         (Extent){settings.bounds[0].given ? settings.bounds[0].value : -HUGE_VAL,
                                  settings.bounds[1].given ? settings.bounds[1].value : HUGE_VAL},
                         &(Observations){.count = run.count, .t = run.t, .y = run.y});
    spline_fit_to_axis(spline, &column->mapping->axis);
    if (settings.measure && method->takes & TAKES_PIECES)
        report_breaks(spline, column->mapping);
    return true;
}

/* Adds a spline to the track, unless the run lies between gaps and has no weight at all. */
static bool add_run(ColumnFit *column, Series run, Track *track)
{
    Settings settings = column->work->settings;
    Spline *spline = &track->runs[track->run_count];
    Problem found;
    if (!transform(column, &run, &found))
        return fail(column, &run, &found);
    settings_rescale(&settings, &run);
    settings.df_at_most = column->several;
    bool lone = column->several && !run.binned;
    size_t first = 0, last = 0;
    if (lone)
        find_weighted(column, &run, &first, &last);
    if (first == NO_POINT)
        return true;
    lone = lone && run.t[first] == run.t[last];
    if (!(lone ? keep_lone_point(column, &run, first, &settings, spline)
               : fit_run(column, run, settings, spline)))
        return false;
    track->run_count++;
    return true;
}

static void count_other_warnings(const ColumnFit *column, size_t line)
{
    size_t others = 0;
    for (size_t remedy = 0; column->several && remedy < REMEDY_COUNT; remedy++)
        others += column->warned[remedy] - (column->warned[remedy] > 0);
    Listener listener = messages_listener(column->work->fitting->messages);
    if (others > 0)
        warn_at(&listener, line, "later runs between gaps have %zu more warning%s of the same kind",
                COUNTED(others));
}

bool fit_runs(const FunctionFit *work, Series series, size_t column, Track *track)
{
    Fitting *fitting = work->fitting;
    const Mapping *mapping = &fitting->model.mapping;
    size_t runs = 0, pieces = 0, line = dataset_line(&work->dataset, 0);
    for (Series rest = series; rest.count > 0; runs++)
        series_take_run(&rest, &mapping->axis, work->max_gap);
    ColumnFit fit = {.work = work,
                     .column = column,
                     .mapping = mapping,
                     .sigma = track->data.sigma,
                     .several = runs > 1};
    Scale scale = mapping->scale;
    scale.centred = scale.wrap > 0 && extent_of(series.y, series.count).low < 0;
    track->runs = arena_get(fitting->arena, runs, sizeof(Spline));
    if (!track->runs || (work->settings.robust &&
                         !(fit.robust_weights = arena_doubles(fitting->arena, series.count))))
        return FAIL_MEMORY(&fitting->problem);
    track->data.robust_weights = fit.robust_weights;
    for (size_t i = 0; fit.robust_weights && i < series.count; i++)
        fit.robust_weights[i] = 1;
    while (series.count > 0) {
        Series run = series_take_run(&series, &mapping->axis, work->max_gap);
        if (!add_run(&fit, run, track))
            return false;
        fit.robust_weights = fit.robust_weights ? fit.robust_weights + run.count : NULL;
        fit.sigma = fit.sigma ? track->data.sigma + (series.y - track->data.y) : NULL;
    }
    count_other_warnings(&fit, line);
    for (size_t i = 0; i < track->run_count; i++) {
        track->runs[i].scale = scale;
        pieces += track->runs[i].pieces;
    }
    return pieces > 0 ||
           FAIL_AT_LINE(&fitting->problem, line,
                        "no two points%s are within --max-gap of each other; raise it",
                        fitting->options->dataset.extra == EXTRA_WEIGHTS ? " that have weight"
                                                                         : "");
}
