#include "cli/fitting/function.h"

#include "cli/fitting/error_bars.h"
#include "cli/fitting/residuals.h"
#include "cli/fitting/settings.h"
#include "cli/report.h"
#include "cli/scattered.h"
#include "time/calendar.h"

static bool build_dataset(FunctionFit *work)
{
    Fitting *fitting = work->fitting;
    const Options *options = fitting->options;
    const Frame *frame = &fitting->input->frame;
    Listener listener = messages_listener(fitting->messages);
    if (options->dataset.extra == EXTRA_WEIGHTS && selected_row(fitting->rows, 0) == 0)
        warn_of_errors_as_weights(frame, &listener);
    if (options->dataset.extra == EXTRA_SIGMA &&
        !error_bars_check(fitting->input, fitting->rows, &fitting->problem))
        return false;
    if (fitting->model.kind == MODEL_PATH)
        return dataset_build_path(&work->dataset, frame, fitting->rows,
                                  options->settings.ends == ENDS_PERIODIC, fitting->arena,
                                  &fitting->problem);
    /* Rows that will be folded onto others are averaged then, so that each counts once. */
    DatasetOptions rules = options->dataset;
    if (options->given[OPTION_PERIOD] && !rules.replicates && rules.duplicates == DUPLICATES_MEAN)
        rules.duplicates = DUPLICATES_KEEP;
    return dataset_build(&work->dataset, frame, fitting->rows, &rules, options->scale,
                         fitting->arena, &listener, &fitting->problem);
}

static bool build_bins(const FunctionFit *work, Bins *bins)
{
    Fitting *fitting = work->fitting;
    const Selection *rows = &work->dataset.rows;
    BinOptions options = fitting->options->bins;
    Listener listener = messages_listener(fitting->messages);
    options.max_gap = work->max_gap;
    if (!bins_build(bins, &work->dataset, &options, fitting->arena, &listener, &fitting->problem))
        return false;
    if (options.totals && rows->count < fitting->rows->count &&
        !fitting->options->given[OPTION_DUPLICATES] && work->dataset.axis.kind == TIME_DATE &&
        !work->dataset.axis.zone)
        warn_at(&listener, dataset_line(&work->dataset, 0),
                "%zu of the rows from here on repeat another, and count only once in the totals; "
                "if the clocks went back, give --timezone, or else --duplicates=first",
                fitting->rows->count - rows->count);
    if (bins->item_count < rows->count)
        fitting->edge_row = selected_row(rows, bins->first_item ? 0 : rows->count - 1);
    if (work->settings.measure)
        report_bins(bins);
    return true;
}

/* A period is a length of time, and does not follow the clocks when they change. */
static void warn_of_clock_change(const FunctionFit *work)
{
    const Dataset *dataset = &work->dataset;
    const Zone *zone = dataset->axis.zone;
    double days = work->fitting->options->given[OPTION_PERIOD]
                      ? work->settings.period * dataset->axis.unit / DAY
                      : 0;
    Listener listener = messages_listener(work->fitting->messages);
    for (size_t i = 1; zone && days > 0 && days <= 7 && i < dataset->rows.count; i++) {
        Exact before = dataset_place(dataset, 0, i - 1).exact,
              now = dataset_place(dataset, 0, i).exact;
        if (zone_to_local(zone, now) - zone_to_local(zone, before) != now - before) {
            warn_at(&listener, dataset_line(dataset, i),
                    "the clocks change before this row, but --period does not follow them; "
                    "to fold by the time on the clock, drop --timezone");
            return;
        }
    }
}

static bool fit_track(const FunctionFit *work, const Bins *bins, size_t column)
{
    Fitting *fitting = work->fitting;
    const Options *options = fitting->options;
    const ColumnLabel *label = frame_value_label(work->dataset.frame, column);
    Track *track = &fitting->model.tracks[column];
    Series series;
    if (!series_build(&series, &work->dataset, column, bins, options->bins.totals, fitting->arena,
                      &fitting->problem))
        return false;
    *track = (Track){
        .name = label->name,
        .data = {.count = series.count, .t = series.t, .y = series.y, .binned = series.binned}};
    if (options->dataset.extra == EXTRA_SIGMA &&
        !(track->data.sigma = error_bars_of(&series, options->bins.totals, fitting->arena)))
        return FAIL_MEMORY(&fitting->problem);
    if (work->settings.measure && fitting->model.track_count > 1)
        report_column(label);
    return fit_runs(work, series, column, track) &&
           (options->request.want != WANT_RESIDUALS ||
            list_row_values(work, &series, column, track) || FAIL_MEMORY(&fitting->problem));
}

/* Intervals between the data's own t are the bins themselves, wherever t is an edge. */
static bool list_data_places(const FunctionFit *work, const Bins *bins)
{
    Fitting *fitting = work->fitting;
    const Dataset *dataset = &work->dataset;
    bool edges = bins && bins->rule != BINS_CENTERS &&
                 (bins->rule == BINS_BOUNDS || request_wants_intervals(&fitting->options->request));
    size_t count = edges ? bins->count + 1 : dataset->rows.count;
    Place *places = arena_get(fitting->arena, count, sizeof(Place));
    if (!places)
        return FAIL_MEMORY(&fitting->problem);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (edges || i == 0 || dataset->t[i] != dataset->t[i - 1] ||
            fitting->options->dataset.replicates)
            places[kept++] =
                edges ? axis_place_at(&dataset->axis, bins->edge[i]) : dataset_place(dataset, 0, i);
    fitting->model.data_places = (DataPlaces){{kept, 0}, {places, NULL}};
    return true;
}

static bool build_mapping(FunctionFit *work)
{
    Fitting *fitting = work->fitting;
    const Dataset *dataset = &work->dataset;
    Mapping *mapping = &fitting->model.mapping;
    *mapping = (Mapping){
        .axis = dataset->axis,
        .scale = fitting->options->scale,
        .ends = {dataset_place(dataset, 0, 0), dataset_place(dataset, 0, dataset->rows.count - 1)}};
    return settings_map(&work->settings, &work->max_gap, mapping, fitting->options, fitting->arena,
                        &fitting->problem);
}

bool fit_function(Fitting *fitting)
{
    const Options *options = fitting->options;
    const Frame *frame = &fitting->input->frame;
    Model *model = &fitting->model;
    FunctionFit work = {.fitting = fitting};
    Bins room, *bins = options->method->data == DATA_BINS ? &room : NULL;
    if (!build_dataset(&work) || !build_mapping(&work) || (bins && !build_bins(&work, bins)))
        return false;
    warn_of_clock_change(&work);
    warn_of_scattered_points(fitting, &work.dataset);
    work.settings.trace = options->given[OPTION_TRACE] ? report_iteration : NULL;
    model->axis_names[0] = frame->rows.keys == 1 ? frame->labels[0].name : "";
    model->axis_names[1] = "";
    model->rate = options->bins.totals;
    model->track_count = frame->values;
    model->tracks = arena_get(fitting->arena, frame->values, sizeof(Track));
    if (!model->tracks || (options->request.want == WANT_RESIDUALS && !list_row_places(&work)))
        return FAIL_MEMORY(&fitting->problem);
    for (size_t i = 0; i < model->track_count; i++)
        if (!fit_track(&work, bins, i))
            return false;
    model_find_range(model);
    return options->request.sampling != SAMPLE_DATA || list_data_places(&work, bins);
}
