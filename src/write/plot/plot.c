#include "write/plot/plot.h"

#include "base/numeric.h"
#include "text/quote.h"
#include "time/calendar.h"
#include "write/names.h"
#include "write/plot/gnuplot.h"

enum { LEGEND_LIMIT = 12, SURFACE_SAMPLES = 101, MANY_POINTS = 400 };

size_t plot_sample_count(const Model *model)
{
    if (model->kind == MODEL_SURFACE)
        return SURFACE_SAMPLES;
    size_t pieces = 0;
    for (size_t run = 0; run < model->tracks[0].run_count; run++)
        pieces += model->tracks[0].runs[run].pieces;
    return fewer(1001 + 12 * pieces, 50001);
}

/* Dates are drawn in seconds, and large numbers as distances from the first dataset's origin. */
static double abscissa(const Plot *plot, const Axis *axis, double x)
{
    Exact shift = axis->origin - (axis->kind == TIME_NUMBER ? plot->axis.origin : 0);
    return x * axis->unit + exact_to_double(shift, 1);
}

/* A row with a NaN breaks the line. */
static void add_row(Plot *plot, const double *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!isfinite(numbers[i]))
            count = 0;
    for (size_t i = 0; i < count; i++) {
        plot->extent[i] = (Extent){smaller(numbers[i], plot->extent[i].low),
                                   larger(numbers[i], plot->extent[i].high)};
        buffer_add_text(&plot->blocks, number_text(numbers[i]).text);
        buffer_add_char(&plot->blocks, ' ');
    }
    buffer_add_char(&plot->blocks, '\n');
}

static void start_block(Plot *plot)
{
    buffer_format(&plot->blocks, "$b%zu << END\n", ++plot->block_count);
}

/* Ends a block, and adds the curve that draws it under a title of two parts. */
static void end_block(Plot *plot, const char *style, const char *title, const char *detail)
{
    buffer_add_text(&plot->blocks, "END\n");
    buffer_format(&plot->curves, "%s$b%zu with %s", plot->block_count > 1 ? ", " : "",
                  plot->block_count, style);
    if (plot->kind != MODEL_SURFACE)
        buffer_format(&plot->curves, " linecolor %zu", plot->colours);
    buffer_add_text(&plot->curves, " title ");
    quote_gnuplot(&plot->curves, span_of(title));
    buffer_add_text(&plot->curves, title[0] && detail[0] ? " . ' ' . " : " . ");
    quote_gnuplot(&plot->curves, span_of(detail));
}

static void set_label(Plot *plot, char axis, const char *name, const char *fallback)
{
    buffer_format(&plot->settings, "set %clabel ", axis);
    quote_gnuplot(&plot->settings, span_of(name && name[0] ? name : fallback));
    if (axis == 'x' && plot->axis.shifted && plot->axis.kind == TIME_NUMBER)
        buffer_format(&plot->settings, " . ' - %s'",
                      axis_text(&plot->axis, (Place){0, plot->axis.origin}).text);
    buffer_add_text(&plot->settings, axis == 'z' ? " rotate parallel\n" : "\n");
}

static void set_axes(Plot *plot, const Sampler *sampler, Arena *arena)
{
    const Model *model = sampler->model;
    bool path = model->kind == MODEL_PATH;
    for (size_t k = 0; k < plot->dimensions; k++) {
        const char *name = k < 2 ? model->axis_names[k] : "";
        if (path)
            name = model->tracks[k].name;
        else if (k + 1 == plot->dimensions && model->track_count == 1 && sampler->order_count == 1)
            name = name_of_track(arena, model, 0, sampler->orders);
        char fallback[] = {"xyz"[k], '\0'};
        set_label(plot, "xyz"[k], name, k == 0 && model->kind == MODEL_FUNCTION ? "t" : fallback);
    }
    if (model->kind == MODEL_SURFACE)
        buffer_add_text(&plot->settings,
                        "set xyplane 0\nset pm3d depthorder\nset hidden3d\n"
                        "set palette defined (0 '#30307a', 1 '#21908c', 2 '#fde725')\nunset key\n");
    else
        buffer_add_text(&plot->settings, path ? "set size ratio -1\n" : "set autoscale xfix\n");
}

static const char *point_style(size_t count)
{
    return count > MANY_POINTS ? "points pointtype 7 pointsize 0.25"
                               : "points pointtype 6 pointsize 1";
}

/* Data outside a range that the user gave are left out. */
static Extent shown_range(const Sampler *sampler)
{
    return sampler->request->range.count > 0
               ? (Extent){sampler->ticks->first.x, sampler->ticks->last.x}
               : (Extent){-HUGE_VAL, HUGE_VAL};
}

static void add_data(Plot *plot, const Sampler *sampler, const Observations *data,
                     const char *title)
{
    const Axis *axis = &sampler->model->axis;
    double from = shown_range(sampler).low, to = shown_range(sampler).high;
    size_t shown = 0;
    start_block(plot);
    for (size_t i = 0; i < data->count; i++) {
        if (data->t[i + data->binned] < from || data->t[i] > to)
            continue;
        for (size_t side = 0; side <= data->binned; side++) {
            double x = smaller(larger(data->t[i + side], from), to);
            add_row(plot, (double[]){abscissa(plot, axis, x), data->y[i]}, 2);
        }
        shown++;
    }
    end_block(plot, data->binned ? "steps linewidth 0.7" : point_style(shown), title, "data");
}

static bool add_function(Plot *plot, const Sampler *sampler, Arena *arena)
{
    const Model *model = sampler->model;
    const char *label = model->identity.label ? model->identity.label : "";
    for (size_t k = 0; k < model->track_count * sampler->order_count; k++) {
        size_t track = k / sampler->order_count;
        const int *order = &sampler->orders[k % sampler->order_count];
        const char *title = label;
        if (model->track_count * sampler->order_count > 1) {
            const char *name = name_of_track(arena, model, track, order);
            if (!(title = name_joined(arena, label, " ", name)))
                return false;
        }
        plot->colours++;
        if (model->tracks[track].data.count > 0 && *order == 0)
            add_data(plot, sampler, &model->tracks[track].data, title);
        TrackCursor cursor = {0};
        start_block(plot);
        for (size_t i = 0; i < sampler->ticks->count; i++) {
            double x = ticks_at(sampler->ticks, i).x;
            add_row(plot,
                    (double[]){abscissa(plot, &model->axis, x),
                               track_value(&model->tracks[track], x, *order,
                                           sampler->request->outside, &cursor)},
                    2);
        }
        end_block(plot, "lines linewidth 2", title, model->method);
    }
    return true;
}

static void add_path(Plot *plot, const Sampler *sampler)
{
    const Model *model = sampler->model;
    const char *label = model->identity.label ? model->identity.label : "";
    Extent shown = shown_range(sampler);
    double point[3] = {0};
    TrackCursor cursors[3] = {{0}};
    plot->colours++;
    const Observations *data = &model->tracks[0].data;
    if (data->count > 0 && sampler->orders[0] == 0) {
        start_block(plot);
        for (size_t i = 0; i < data->count; i++) {
            if (data->t[i] < shown.low || data->t[i] > shown.high)
                continue;
            for (size_t k = 0; k < plot->dimensions; k++)
                point[k] = model->tracks[k].data.y[i];
            add_row(plot, point, plot->dimensions);
        }
        end_block(plot, point_style(data->count), label, "data");
    }
    start_block(plot);
    for (size_t i = 0; i < sampler->ticks->count; i++) {
        for (size_t k = 0; k < plot->dimensions; k++)
            point[k] = track_value(&model->tracks[k], ticks_at(sampler->ticks, i).x,
                                   sampler->orders[0], sampler->request->outside, &cursors[k]);
        add_row(plot, point, plot->dimensions);
    }
    end_block(plot, "lines linewidth 2", label, model->method);
}

static void add_surface(Plot *plot, const Sampler *sampler)
{
    size_t cursor[2] = {0, 0};
    start_block(plot);
    for (size_t row = 0; row < sampler->rows; row++) {
        double point[2];
        sampler_point(sampler, row, point);
        double z = surface_value(&sampler->model->surface, point, sampler->orders,
                                 sampler->request->outside, cursor);
        buffer_format(&plot->blocks, "%s %s %s\n%s", number_text(point[0]).text,
                      number_text(point[1]).text, isfinite(z) ? number_text(z).text : "NaN",
                      !sampler->paired && (row + 1) % sampler->ticks[1].count == 0 ? "\n" : "");
    }
    end_block(plot, sampler->paired ? "points palette" : "@surface", "", "");
}

bool plot_add(Plot *plot, const Model *model, const Request *request, const Answers *answers,
              Arena *arena, Problem *problem)
{
    Sampler room, *sampler = &room;
    (void)answers;
    if (!sampler_create(sampler, model, request, plot_sample_count(model), arena, problem))
        return false;
    size_t dimensions = model->kind == MODEL_PATH ? fewer(model->track_count, 3)
                                                  : 2 + (size_t)(model->kind == MODEL_SURFACE);
    if (plot->block_count == 0) {
        plot->kind = model->kind;
        plot->dimensions = dimensions;
        plot->axis = model->axis;
        for (size_t k = 0; k < LENGTH(plot->extent); k++)
            plot->extent[k] = extent_of(NULL, 0);
        set_axes(plot, sampler, arena);
    }
    if (plot->kind != model->kind || plot->dimensions != dimensions ||
        plot->axis.kind != model->axis.kind)
        return FAIL(problem,
                    "this dataset cannot share the axes of those before it; plot it alone");
    if (model->kind == MODEL_SURFACE)
        add_surface(plot, sampler);
    else if (model->kind == MODEL_PATH)
        add_path(plot, sampler);
    else if (!add_function(plot, sampler, arena))
        return FAIL_MEMORY(problem);
    return true;
}

static const char *time_format(const Plot *plot)
{
    double span = plot->extent[0].high - plot->extent[0].low;
    if (span < 10)
        return "%H:%M:%.3S";
    if (plot->axis.kind == TIME_CLOCK)
        return "%tH:%tM:%tS";
    if (span < 5.0 * DAY)
        return span < HOUR ? "%H:%M:%S\\n%Y-%m-%d" : "%H:%M\\n%Y-%m-%d";
    return span < 300.0 * DAY ? "%Y-%m-%d" : "%Y-%m";
}

/* A path's axes have one scale, so they take one step too; or the labels of a slim one collide. */
static void set_common_tics(const Plot *plot, Buffer *command)
{
    double size = larger(plot->extent[0].high - plot->extent[0].low,
                         plot->extent[1].high - plot->extent[1].low);
    double step = pow(10, floor(log10(size / 2.5)));
    step *= size > 12 * step ? 2 : size < 5 * step ? 0.5 : 1;
    if (isnormal(step))
        buffer_format(command, "set xtics %g\nset ytics %g\n", step, step);
}

bool plot_draw(const Plot *plot, const char *path, Problem *problem)
{
    if (plot->block_count == 0)
        return true;
    Buffer command = {0};
    if (plot->kind == MODEL_PATH)
        set_common_tics(plot, &command);
    if (plot->axis.kind != TIME_NUMBER)
        buffer_format(&command, "set rmargin 7\nset xtics time format \"%s\"\n", time_format(plot));
    buffer_format(&command, "%s%s ", plot->colours > LEGEND_LIMIT ? "unset key\n" : "",
                  plot->dimensions == 3 ? "splot" : "plot");
    Span script[] = {buffer_span(&plot->settings), buffer_span(&plot->blocks),
                     buffer_span(&command), buffer_span(&plot->curves), span_of("\n")};
    bool drawn =
        command.failed || plot->settings.failed || plot->blocks.failed || plot->curves.failed
            ? FAIL_MEMORY(problem)
            : gnuplot_draw(script, LENGTH(script), path, problem);
    buffer_free(&command);
    return drawn;
}

void plot_free(Plot *plot)
{
    buffer_free(&plot->settings);
    buffer_free(&plot->blocks);
    buffer_free(&plot->curves);
}
