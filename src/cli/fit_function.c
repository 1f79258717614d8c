/* Fits each column of a dataset, run by run, and gives the fit's problems a line. */
#include "cli/fitting.h"
#include "cli/options/table.h"
#include "cli/report.h"
#include "dataset/series.h"
#include "fit/driver.h"

#include <stdio.h>

typedef struct {
    Fitting *fitting;
    Dataset dataset;
    Bins bins;
    bool binned;
    double max_gap;
    Settings settings;
} Work;

static bool place_settings(Work *work)
{
    Fitting *fitting = work->fitting;
    const Options *options = fitting->options;
    const Axis *axis = &work->dataset.axis;
    Place *through, *d2_at;
    double *x = arena_doubles(fitting->arena, options->through.count);
    if (!x)
        return FAIL_MEMORY(&fitting->problem);
    if (!request_places(&options->through, axis, "--through", fitting->arena, &through,
                        &fitting->problem) ||
        !request_places(&options->d2_at, axis, "--d2-at", fitting->arena, &d2_at,
                        &fitting->problem))
        return false;
    for (size_t i = 0; i < options->through.count; i++)
        x[i] = through[i].x;
    work->settings = options->settings;
    work->settings.through = x;
    work->settings.through_count = options->through.count;
    work->settings.d2_at = options->d2_at.count ? d2_at->x : 0;
    work->settings.trace = options->given[OPTION_TRACE] ? report_iteration : NULL;
    work->max_gap = HUGE_VAL;
    OptionId dated = options->given[OPTION_TIME_UNIT] ? OPTION_TIME_UNIT : OPTION_DATE_ORDER;
    if (options->given[dated] && axis->kind == TIME_NUMBER)
        return FAIL_USAGE(&fitting->problem, "--%s needs dates or times for t; drop it",
                          option_table[dated].name);
    return !options->given[OPTION_MAX_GAP] ||
           step_on_axis(options->max_gap, axis, "--max-gap", &work->max_gap, &fitting->problem);
}

static bool prepare_bins(Work *work)
{
    Fitting *fitting = work->fitting;
    const Selection *rows = &work->dataset.rows;
    BinOptions options = fitting->options->bins;
    Listener listener = messages_listener(fitting->messages);
    options.max_gap = work->max_gap;
    if (!bins_build(&work->bins, &work->dataset, &options, fitting->arena, &listener,
                    &fitting->problem))
        return false;
    if (work->bins.item_count < rows->count)
        fitting->edge_row = selected_row(rows, work->bins.first_item ? 0 : rows->count - 1);
    if (work->settings.measure)
        report_bins(&work->bins);
    return true;
}

/* Turns a point of a fit into a line, and says which t and column it is. */
static Problem locate_problem(const Work *work, const Series *run, size_t track,
                              const Problem *found)
{
    const Dataset *dataset = &work->dataset;
    const Frame *frame = dataset->frame;
    size_t point = found->point == NO_POINT ? 0 : found->point;
    while (point + 1 < run->count && selected_row(&run->items, point) == NO_ITEM)
        point++;
    size_t item = fewer(selected_row(&run->items, point), dataset->rows.count - 1);
    char column[NUMBER_ROOM] = "", place[2 * NUMBER_ROOM] = "";
    if (frame->values > 1)
        snprintf(column, sizeof column, "column %zu: ", frame_value_label(frame, track)->number);
    if (found->point != NO_POINT && work->fitting->model.kind != MODEL_PATH)
        snprintf(place, sizeof place, "at t = %s, ",
                 axis_text(&dataset->axis, dataset_place(dataset, 0, item)).text);
    Problem located;
    problem_set(&located, dataset_line(dataset, item), NO_POINT, "%s%s%s", column, place,
                found->text);
    located.remedy = found->remedy;
    return located;
}

/* A point alone between gaps has a value at its own t and nowhere else. */
static bool keep_lone_point(const Work *work, const Series *run, Spline *spline)
{
    if (!spline_create(spline, work->fitting->arena, MAX_DEGREE, 0))
        return FAIL_MEMORY(&work->fitting->problem);
    spline->breaks[0] = run->t[0];
    Sum total = {0};
    for (size_t i = 0; i < run->count; i++)
        sum_add(&total, run->y[i] / (double)run->count);
    for (int k = 0; k <= MAX_DEGREE; k++)
        spline->derivative[k][0] = k ? 0 : sum_value(total);
    return true;
}

static bool fit_run(const Work *work, const Series *run, size_t track, Spline *spline)
{
    Fitting *fitting = work->fitting;
    const Method *method = fitting->options->method;
    Fit fit = {.data = {run->count, run->t, run->y, run->extra, 0},
               .settings = work->settings,
               .arena = fitting->arena};
    if (!method_fit(method, &fit)) {
        fitting->problem = locate_problem(work, run, track, &fit.problem);
        return false;
    }
    for (size_t i = 0; i < fit.warnings.count; i++) {
        Problem warning = locate_problem(work, run, track, &fit.warnings.item[i]);
        say_warning(fitting->messages, &warning);
    }
    if (work->settings.measure)
        report_fit(method, &fit);
    *spline = fit.spline;
    spline_fit_to_axis(spline, &work->dataset.axis);
    return true;
}

static bool fit_runs(const Work *work, Series rest, size_t index, Track *track)
{
    int degree = 0;
    for (size_t i = 0; i < track->run_count; i++) {
        Series run = series_take_run(&rest, work->max_gap);
        bool lone = !run.binned && track->run_count > 1 && run.t[0] == run.t[run.count - 1];
        if (!(lone ? keep_lone_point(work, &run, &track->runs[i])
                   : fit_run(work, &run, index, &track->runs[i])))
            return false;
        degree = lone ? degree : track->runs[i].degree;
    }
    for (size_t i = 0; i < track->run_count; i++)
        track->runs[i].degree = degree;
    return degree > 0 || FAIL_AT_LINE(&work->fitting->problem, dataset_line(&work->dataset, 0),
                                      "no two points are within --max-gap of each other; raise it");
}

static bool fit_track(const Work *work, size_t index)
{
    Fitting *fitting = work->fitting;
    const Frame *frame = &fitting->input->frame;
    Track *track = &fitting->model.tracks[index];
    Series series;
    if (!series_build(&series, &work->dataset, index, work->binned ? &work->bins : NULL,
                      fitting->options->bins.totals, fitting->arena, &fitting->problem))
        return false;
    *track = (Track){.name = frame_value_label(frame, index)->name,
                     .data = {series.count, series.t, series.y, series.binned}};
    for (Series rest = series; rest.count > 0; track->run_count++)
        series_take_run(&rest, work->max_gap);
    if (!(track->runs = arena_get(fitting->arena, track->run_count, sizeof(Spline))))
        return FAIL_MEMORY(&fitting->problem);
    if (work->settings.measure && frame->values > 1)
        report_column(frame_value_label(frame, index));
    return fit_runs(work, series, index, track);
}

/* Intervals between the data's own t are the bins themselves, wherever t is an edge. */
static bool list_own_places(const Work *work)
{
    Fitting *fitting = work->fitting;
    const Dataset *dataset = &work->dataset;
    bool edges = work->binned && work->bins.rule != BINS_CENTERS &&
                 (work->bins.rule == BINS_BOUNDS || fitting->options->request.want != WANT_SAMPLES);
    size_t count = edges ? work->bins.count + 1 : dataset->rows.count;
    Place *places = arena_get(fitting->arena, count, sizeof(Place));
    if (!places)
        return FAIL_MEMORY(&fitting->problem);
    for (size_t i = 0; i < count; i++)
        places[i] = edges ? axis_place_at(&dataset->axis, work->bins.edge[i])
                          : dataset_place(dataset, 0, i);
    fitting->model.data_places = (DataPlaces){{count, 0}, {places, NULL}};
    return true;
}

/* The ends of the range keep every digit of the data's t. */
static void set_range(const Dataset *dataset, Model *model)
{
    size_t last = dataset->rows.count - 1;
    model_find_range(model);
    if (model->stop.x == dataset->t[last])
        model->stop = dataset_place(dataset, 0, last);
}

bool fit_function(Fitting *fitting)
{
    const Options *options = fitting->options;
    const Frame *frame = &fitting->input->frame;
    Model *model = &fitting->model;
    Work work = {.fitting = fitting, .binned = options->method->data == DATA_BINS};
    Listener listener = messages_listener(fitting->messages);
    bool built =
        model->kind == MODEL_PATH
            ? dataset_build_path(&work.dataset, &fitting->input->frame, fitting->rows,
                                 options->settings.ends == ENDS_PERIODIC, fitting->arena,
                                 &fitting->problem)
            : dataset_build(&work.dataset, &fitting->input->frame, fitting->rows, &options->dataset,
                            fitting->arena, &listener, &fitting->problem);
    if (!built || !place_settings(&work) || (work.binned && !prepare_bins(&work)))
        return false;
    model->axis = work.dataset.axis;
    model->axis_names[0] = frame->rows.keys == 1 ? frame->labels[0].name : "";
    model->axis_names[1] = "";
    model->track_count = frame->values;
    model->tracks = arena_get(fitting->arena, frame->values, sizeof(Track));
    if (!model->tracks)
        return FAIL_MEMORY(&fitting->problem);
    for (size_t i = 0; i < model->track_count; i++)
        if (!fit_track(&work, i))
            return false;
    set_range(&work.dataset, model);
    return options->request.sampling != SAMPLE_DATA || list_own_places(&work);
}
