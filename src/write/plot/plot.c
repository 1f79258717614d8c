#include "write/plot/plot.h"

#include "time/calendar.h"
#include "write/names.h"
#include "write/plot/function.h"

enum { SURFACE_SAMPLES = 101, MOST_SURFACE_SAMPLES = 401 };
enum { CURVE_SAMPLES = 1001, MOST_PATH_SAMPLES = 50001 };

static size_t sample_count(const Model *model)
{
    if (model->kind == MODEL_PATH)
        return fewer(CURVE_SAMPLES + 12 * model->tracks[0].runs[0].pieces, MOST_PATH_SAMPLES);
    return model->kind == MODEL_SURFACE ? SURFACE_SAMPLES : CURVE_SAMPLES;
}

static const char *unit_of_t(const Model *model, Arena *arena)
{
    int32_t unit = model->mapping.axis.unit;
    if (model->mapping.axis.kind == TIME_NUMBER)
        return name_joined(arena, "unit of", " ", name_or(model->axis_names[0], "t"));
    return unit == DAY ? "day" : unit == HOUR ? "hour" : unit == MINUTE ? "minute" : "second";
}

/* The fit of totals is a rate, and its integral a total again. A slope over time is a rate too. */
static const char *value_label(const Sampler *sampler, Arena *arena)
{
    const Model *model = sampler->model;
    bool alone = model->track_count == 1 && sampler->order_count == 1;
    const char *name = alone ? name_of_track(arena, model, 0, sampler->orders) : "y";
    if (!model->rate && model->mapping.axis.kind != TIME_NUMBER && sampler->order_count == 1 &&
        sampler->orders[0] == 1)
        return name_joined(arena, name, ", per ", unit_of_t(model, arena));
    if (!model->rate || (sampler->order_count == 1 && sampler->orders[0] != 0))
        return name;
    return name_joined(arena, name, " per ", unit_of_t(model, arena));
}

static const char *axis_label(const Figure *figure, const Sampler *sampler, size_t k, Arena *arena)
{
    static const char *const letters[] = {"x", "y", "z"};
    const Model *model = sampler->model;
    const Axis *axis = &figure->axis;
    if (model->kind == MODEL_PATH)
        return name_or(model->tracks[k].name, letters[k]);
    if (k + 1 == figure->dimensions)
        return value_label(sampler, arena);
    const char *name =
        name_or(model->axis_names[k], model->kind == MODEL_SURFACE ? letters[k] : "t");
    return axis->shifted && axis->kind == TIME_NUMBER
               ? name_joined(arena, name, " - ", axis_text(axis, (Place){0, axis->origin}).text)
               : name;
}

/* The first dataset sets the axes. Only values, not derivatives, are sure to be positive or angles.
 */
static bool set_axes(Figure *figure, const Sampler *sampler, size_t dimensions)
{
    const Model *model = sampler->model;
    *figure = (Figure){.kind = model->kind, .dimensions = dimensions, .axis = model->mapping.axis};
    if (model->kind == MODEL_FUNCTION) {
        Scale scale = track_scale(model->tracks);
        bool values = sampler->order_count == 1 && sampler->orders[0] == 0;
        figure->log[0] = scale.log_t;
        figure->log[1] = scale.log_y && values;
        figure->angles = values ? scale : (Scale){0};
    }
    for (size_t k = 0; k < dimensions; k++) {
        const char *label = axis_label(figure, sampler, k, &figure->arena);
        if (!label || !(figure->labels[k] = arena_text(&figure->arena, span_of(label))))
            return false;
    }
    return true;
}

static void plot_path(Figure *figure, const Sampler *sampler)
{
    const Model *model = sampler->model;
    const Observations *data = &model->tracks[0].data;
    bool ranged = sampler->request->range.count > 0;
    PlotVertex vertex = {{0, 0, 0}};
    TrackCursor cursors[3] = {{0}};
    figure->series_count++;
    figure_add_layer(figure, LAYER_POINTS, "data");
    for (size_t i = 0; sampler->orders[0] == 0 && i < data->count; i++) {
        for (size_t k = 0; k < figure->dimensions; k++)
            vertex.at[k] = model->tracks[k].data.y[i];
        if (!ranged ||
            (data->t[i] >= sampler->ticks->first.x && data->t[i] <= sampler->ticks->last.x))
            figure_add_vertex(figure, vertex);
    }
    figure_add_layer(figure, LAYER_CURVE, name_or(model->identity.label, model->method));
    for (size_t i = 0; i < sampler->ticks->count; i++) {
        for (size_t k = 0; k < figure->dimensions; k++)
            vertex.at[k] = track_value(&model->tracks[k], ticks_at(sampler->ticks, i).x,
                                       sampler->orders[0], sampler->request->outside, &cursors[k]);
        figure_add_vertex(figure, vertex);
    }
}

static void add_surface_sample(Figure *figure, const Sampler *sampler, size_t row, size_t cursor[2])
{
    PlotVertex vertex;
    sampler_point(sampler, row, vertex.at);
    vertex.at[2] = sampler_surface_value(sampler, vertex.at, sampler->orders, cursor);
    figure_add_vertex(figure, vertex);
}

/* The ith of `kept` places that are spread evenly over `count`, with the first and the last. */
static size_t spread(size_t i, size_t kept, size_t count)
{
    return kept < count ? i * (count - 1) / (kept - 1) : i;
}

/* Samples along one line span no surface, and are drawn as points. */
static void plot_surface(Figure *figure, const Sampler *sampler)
{
    size_t cursor[2] = {0, 0}, along = sampler->paired ? 1 : sampler->ticks[1].count;
    size_t across = sampler->rows / along;
    size_t scans = sampler->paired ? across : fewer(across, MOST_SURFACE_SAMPLES);
    size_t length = fewer(along, MOST_SURFACE_SAMPLES);
    bool mesh = scans > 1 && length > 1;
    figure->series_count++;
    figure_add_layer(figure, mesh ? LAYER_SURFACE : LAYER_SCATTER, "");
    for (size_t i = 0; i < scans; i++) {
        for (size_t j = 0; j < length; j++)
            add_surface_sample(figure, sampler,
                               spread(i, scans, across) * along + spread(j, length, along), cursor);
        if (mesh)
            figure_add_vertex(figure, LINE_BREAK);
    }
}

bool plot_add(Figure *figure, const Model *model, const Request *request, const Answers *answers,
              Arena *arena, Problem *problem)
{
    size_t dimensions = model->kind == MODEL_PATH ? fewer(model->track_count, 3)
                                                  : 2 + (size_t)(model->kind == MODEL_SURFACE);
    Request curve = *request;
    Sampler sampler;
    curve.want = WANT_SAMPLES;
    /* The edges of intervals are no samples of the curve, and may lie far apart. */
    if (request_wants_intervals(request)) {
        curve.sampling = SAMPLE_COUNT;
        curve.given = 0;
    }
    if (!sampler_create(&sampler, model, &curve, sample_count(model), arena, problem))
        return false;
    if (figure->dimensions == 0 && !set_axes(figure, &sampler, dimensions))
        figure->failed = true;
    if (figure->kind != model->kind || figure->dimensions != dimensions ||
        figure->axis.kind != model->mapping.axis.kind)
        return FAIL(problem,
                    "this dataset cannot share the axes of those before it; plot it alone");
    if (model->kind == MODEL_SURFACE)
        plot_surface(figure, &sampler);
    else if (model->kind == MODEL_PATH)
        plot_path(figure, &sampler);
    else
        plot_function(figure, &sampler, answers, arena);
    return !figure->failed || FAIL_MEMORY(problem);
}
