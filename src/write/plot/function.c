#include "write/plot/function.h"

#include "answer/outline.h"
#include "write/names.h"

#include <stdio.h>
#include <string.h>

enum { MOST_LEVELS = 12, MOST_WIDTHS = 200, MOST_ERROR_BARS = 1000, MOST_JOINTS = 100 };

/* One derivative of one track. */
typedef struct {
    Figure *figure;
    const Sampler *sampler;
    const Track *track;
    int order;
    double shift;    /* from the model's x to the figure's */
    double stretch;  /* the same, for a model with another unit of time */
    Extent range;    /* of t that is shown */
    double turns;    /* taken off the last angle of a line */
    PlotVertex last; /* of that line, unwrapped */
} Trace;

static PlotVertex vertex_at(const Trace *trace, double t, double y)
{
    return (PlotVertex){{t * trace->stretch + trace->shift, y, 0}};
}

static void add_point(const Trace *trace, double t, double y)
{
    figure_add_vertex(trace->figure,
                      vertex_at(trace, t, scale_angle(trace->figure->angles, y, SHORTEST)));
}

static void start_line(Trace *trace, LayerKind kind, const char *title)
{
    figure_add_layer(trace->figure, kind, title);
    trace->last = LINE_BREAK;
}

static void add_turned(const Trace *trace, PlotVertex vertex)
{
    for (size_t k = 1; k < 3; k++)
        vertex.at[k] -= trace->turns * trace->figure->angles.wrap;
    figure_add_vertex(trace->figure, vertex);
}

/* A line of angles leaves by one edge of the picture and comes in again by the other. `middle` is
 * the value that decides which turn a vertex is in. */
static void continue_line(Trace *trace, PlotVertex vertex, double middle)
{
    Scale angles = trace->figure->angles;
    double turns = angles.wrap > 0 && isfinite(middle)
                       ? floor(middle / angles.wrap + (angles.centred ? 0.5 : 0))
                       : 0;
    if (turns != trace->turns && isfinite(middle) &&
        isfinite(trace->last.at[0] + trace->last.at[1])) {
        add_turned(trace, vertex);
        figure_add_vertex(trace->figure, LINE_BREAK);
        trace->turns = turns;
        add_turned(trace, trace->last);
    }
    trace->turns = turns;
    trace->last = vertex;
    add_turned(trace, vertex);
}

/* Without a range, the data of a periodic fit are folded into its period. */
static double shown_t(const Trace *trace, double t)
{
    const Spline *spline = trace->track->runs;
    double periods;
    return spline->periodic && !spline->scale.log_t && trace->sampler->request->range.count == 0
               ? spline_wrap(spline, t, &periods)
               : t;
}

static bool is_shown(const Trace *trace, double t)
{
    return t >= trace->range.low && t <= trace->range.high;
}

/* On a logarithmic axis, a bar that would pass zero reaches as far down as it does up. */
static void add_error_bars(const Trace *trace)
{
    const Observations *data = &trace->track->data;
    size_t shown = 0;
    for (size_t i = 0; i < data->count; i++)
        shown += is_shown(trace, data->t[i]);
    figure_add_layer(trace->figure, LAYER_ERRORS, "");
    for (size_t i = 0; shown <= MOST_ERROR_BARS && i < data->count; i++) {
        if (!is_shown(trace, data->t[i]))
            continue;
        double t = shown_t(trace, data->t[i]),
               y = scale_angle(trace->figure->angles, data->y[i], SHORTEST);
        double low = y - data->sigma[i], high = y + data->sigma[i];
        figure_add_vertex(
            trace->figure,
            vertex_at(trace, t, trace->figure->log[1] && low <= 0 ? y / high * y : low));
        figure_add_vertex(trace->figure, vertex_at(trace, t, high));
        figure_add_vertex(trace->figure, LINE_BREAK);
    }
}

static void add_points(const Trace *trace, LayerKind kind, const char *title)
{
    const Observations *data = &trace->track->data;
    figure_add_layer(trace->figure, kind, title);
    for (size_t i = 0; i < data->count; i++) {
        bool outlier = data->robust_weights && data->robust_weights[i] < OUTLIER_WEIGHT;
        if (outlier == (kind == LAYER_OUTLIERS) && is_shown(trace, data->t[i]))
            add_point(trace, shown_t(trace, data->t[i]), data->y[i]);
    }
}

static void add_data(const Trace *trace)
{
    const Observations *data = &trace->track->data;
    if (!data->binned) {
        if (data->sigma)
            add_error_bars(trace);
        add_points(trace, LAYER_POINTS, "data");
        if (data->robust_weights)
            add_points(trace, LAYER_OUTLIERS, "outliers");
        return;
    }
    figure_add_layer(trace->figure, LAYER_BINS, "data");
    for (size_t i = 0; i < data->count; i++)
        for (size_t side = 0;
             side < 2 && data->t[i + 1] >= trace->range.low && data->t[i] <= trace->range.high;
             side++)
            add_point(trace,
                      smaller(larger(data->t[i + side], trace->range.low), trace->range.high),
                      data->y[i]);
}

static double sample_t(const Trace *trace, size_t i)
{
    return sampler_abscissa(trace->sampler, trace->track, ticks_at(trace->sampler->ticks, i));
}

static void add_band(Trace *trace, Band band)
{
    char title[2 * NUMBER_ROOM];
    Extrapolation outside = trace->sampler->request->outside;
    TrackCursor cursor = {0};
    snprintf(title, sizeof title, "%s%% %s", number_text(band.percent).text,
             band.kind == BAND_PREDICTION ? "prediction" : "confidence");
    start_line(trace, LAYER_BAND, title);
    for (size_t i = 0; i < trace->sampler->ticks->count; i++) {
        double t = sample_t(trace, i);
        Extent extent = track_band(trace->track, t, trace->order, band, outside, &cursor);
        PlotVertex vertex = vertex_at(trace, t, extent.low);
        vertex.at[2] = extent.high;
        continue_line(trace, vertex, (extent.low + extent.high) / 2);
    }
}

/* Unless the user chose the samples, the curve's breaks and turning points come between them, so
 * that no extreme and no corner is missed. A curve that has no outline is drawn without. */
static void add_curve(Trace *trace, const char *title)
{
    const Request *request = trace->sampler->request;
    size_t samples = trace->sampler->ticks->count, node = 0;
    Question question = {trace->track,     trace->order,
                         request->outside, {sample_t(trace, 0), sample_t(trace, samples - 1)},
                         request->jobs,    request->range.count == 0};
    Outline outline = {0};
    Problem unused;
    TrackCursor cursor = {0};
    if (request->sampling != SAMPLE_COUNT || request->given > 0 ||
        !outline_trace(&outline, &question, ROUNDING_CAUTIOUS, &unused))
        outline.count = 0;
    start_line(trace, LAYER_CURVE, title);
    for (size_t i = 0; i < samples; i++) {
        double t = sample_t(trace, i), x = scale_x(track_scale(trace->track), t);
        bool ends_run = false;
        for (; node < outline.count &&
               (isnan(outline.nodes[node].value) || outline.nodes[node].x <= x);
             node++) {
            double value = outline.nodes[node].value;
            continue_line(trace,
                          isnan(value) ? LINE_BREAK
                                       : vertex_at(trace, outline_t(&outline, node), value),
                          value);
            ends_run = isnan(value);
        }
        double value = ends_run
                           ? (double)NAN
                           : track_value(trace->track, t, trace->order, request->outside, &cursor);
        continue_line(trace, vertex_at(trace, t, value), value);
    }
    outline_free(&outline);
}

/* The breaks of other methods are at the data, or tell nothing about them. */
static void add_joints(const Trace *trace)
{
    const Track *track = trace->track;
    const Spline *end = track->runs + track->run_count;
    size_t count = 0;
    TrackCursor cursor = {0};
    for (const Spline *run = track->runs; run < end; run++)
        count += run->pieces - (run->pieces > 0);
    if (strcmp(trace->sampler->model->method, "piecewise") != 0 || count > MOST_JOINTS)
        return;
    figure_add_layer(trace->figure, LAYER_JOINTS, "breaks");
    for (const Spline *run = track->runs; run < end; run++) {
        for (size_t row = 1; row < run->pieces; row++) {
            double t = scale_t(run->scale, run->breaks[row]);
            if (is_shown(trace, t))
                add_point(trace, t, track_value(track, t, trace->order, EXTRAPOLATE_NAN, &cursor));
        }
    }
}

static void add_stroke(const Trace *trace, Extent t, double y)
{
    add_point(trace, t.low, y);
    add_point(trace, t.high, y);
    figure_add_vertex(trace->figure, LINE_BREAK);
}

static void add_answers(const Trace *trace, const Answers *answers)
{
    const Request *request = trace->sampler->request;
    const NumberList *levels = &request->levels;
    figure_add_layer(trace->figure, LAYER_LEVELS, "");
    for (size_t i = 0; levels->count <= MOST_LEVELS && i < levels->count; i++)
        add_stroke(trace,
                   (Extent){sample_t(trace, 0), sample_t(trace, trace->sampler->ticks->count - 1)},
                   levels->items[i]);
    figure_add_layer(trace->figure, LAYER_WIDTHS, "");
    for (size_t i = 0; answers->peaks && answers->count <= MOST_WIDTHS && i < answers->count; i++)
        add_stroke(trace, (Extent){answers->peaks[i].left, answers->peaks[i].right},
                   answers->items[i].y - answers->peaks[i].prominence / 2);
    for (BandKind kind = 0; kind < BAND_KINDS; kind++)
        for (size_t i = 0;
             answers->t_band[kind] && answers->count <= MOST_WIDTHS && i < answers->count; i++)
            add_stroke(trace, answers->t_band[kind][i], answers->items[i].y);
    figure_add_layer(trace->figure, LAYER_ANSWERS,
                     answers->peaks        ? "peaks"
                     : answers->is_maximum ? "extrema"
                                           : "answers");
    for (size_t i = 0; i < answers->count; i++)
        if (!isnan(answers->items[i].t))
            add_point(trace, answers->items[i].t, answers->items[i].y);
}

void plot_function(Figure *figure, const Sampler *sampler, const Answers *answers, Arena *arena)
{
    const Model *model = sampler->model;
    const Request *request = sampler->request;
    size_t curves = model->track_count * sampler->order_count;
    Trace trace = {.figure = figure,
                   .sampler = sampler,
                   .shift = exact_to_double(model->mapping.axis.origin - figure->axis.origin,
                                            figure->axis.unit),
                   .stretch = (double)model->mapping.axis.unit / figure->axis.unit,
                   .range = {-HUGE_VAL, HUGE_VAL}};
    if (request->range.count > 0)
        trace.range = (Extent){sampler->ticks->first.x, sampler->ticks->last.x};
    for (size_t k = 0; k < curves; k++) {
        size_t track = k / sampler->order_count;
        trace.track = &model->tracks[track];
        trace.order = sampler->orders[k % sampler->order_count];
        const char *title =
            name_joined(arena, name_or(model->identity.label, ""), " ",
                        curves > 1 ? name_of_track(arena, model, track, &trace.order) : "");
        figure->series_count++;
        for (BandKind kind = 0; kind < BAND_KINDS; kind++)
            if (request->band_percent[kind] > 0)
                add_band(&trace, (Band){kind, request->band_percent[kind]});
        if (trace.order == 0)
            add_data(&trace);
        add_curve(&trace, title ? name_or(title, model->method) : NULL);
        add_joints(&trace);
        if (answers)
            add_answers(&trace, &answers[track]);
    }
}
