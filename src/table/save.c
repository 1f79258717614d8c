#include "table/save.h"

#include "base/hash.h"
#include "table/version.h"
#include "text/quote.h"
#include "write/names.h"

#include <inttypes.h>
#include <math.h>

/* One section: a spline, or the surface. */
typedef struct {
    const Model *model;
    size_t track, run;
    const Spline *spline;
    int degree;          /* as written: the highest in the model, and 1 for steps */
    size_t rows, values; /* `values` follow t, or x and y */
    int precision, t_precision;
    bool fortran;
} SavedSection;

static Place break_at(const SavedSection *section, size_t row)
{
    const Model *model = section->model;
    double x = section->spline->breaks[row];
    if (!model->mapping.scale.log_t && (x == model->start.x || x == model->stop.x))
        return x == model->start.x ? model->start : model->stop;
    return axis_place_at(&model->mapping.axis, x);
}

static double node_at(const SavedSection *section, size_t row, size_t direction)
{
    const Surface *surface = &section->model->surface;
    return surface->nodes[direction][direction ? row % surface->count[1] : row / surface->count[1]];
}

static double value_at(const SavedSection *section, size_t row, size_t k)
{
    if (!section->spline)
        return section->model->surface.partial[surface_orders[k][0]][surface_orders[k][1]][row];
    return k <= (size_t)section->spline->degree ? section->spline->derivative[k][row] : 0;
}

/* The FORTRAN layout ends with the value alone. */
static void fill_rows(const void *context, const RowBatch *batch, TrackCursor *cursors)
{
    const SavedSection *section = context;
    Place *place = batch->places;
    double *value = batch->values;
    (void)cursors;
    for (size_t row = batch->first; row < batch->first + batch->count; row++) {
        if (section->spline)
            *place++ = break_at(section, row);
        for (size_t direction = 0; !section->spline && direction < 2; direction++)
            *place++ = (Place){node_at(section, row, direction), 0};
        bool bare = section->fortran && row + 1 == section->rows;
        for (size_t k = 0; k < section->values; k++)
            *value++ = bare && k > 0 ? 0 : value_at(section, row, k);
    }
}

static double place_of(const void *context, size_t row)
{
    return ((const SavedSection *)context)->spline->breaks[row];
}

/* A column of dates shows the time of day in every row, or in none. */
static int date_decimals(const SavedSection *section)
{
    const Axis *axis = &section->model->mapping.axis;
    for (size_t row = 0; section->spline && axis->kind == TIME_DATE && row < section->rows; row++)
        if (axis_places(axis, break_at(section, row).exact) != DATE_ONLY)
            return 0;
    return DATE_ONLY;
}

/* Whether ascending places stay apart when rounded. `*before` is the last of those before them. */
static bool stay_apart(const double *x, size_t count, int precision, double *before)
{
    for (size_t i = 0; i < count; i++) {
        double rounded = number_round(x[i], precision);
        if (rounded <= *before || isinf(rounded))
            return false;
        *before = rounded;
    }
    return true;
}

/* Breaks are rounded like other numbers only where that merges none of them. */
static int precision_of_breaks(const Model *model, const Track *track, int precision)
{
    double before[2] = {-HUGE_VAL, -HUGE_VAL};
    bool apart =
        precision != SHORTEST && !model->mapping.axis.shifted && !model->mapping.scale.log_t;
    for (size_t run = 0; run < track->run_count; run++)
        apart = apart &&
                stay_apart(track->runs[run].breaks, track->runs[run].pieces + 1, precision, before);
    for (size_t k = 0; k < 2; k++)
        apart = apart &&
                stay_apart(model->surface.nodes[k], model->surface.count[k], precision, &before[k]);
    return apart ? precision : SHORTEST;
}

static void add_name(Buffer *header, const char *key, const char *name)
{
    if (name && name[0]) {
        buffer_format(header, "# %s: ", key);
        quote_json(header, span_of(name));
        buffer_add_char(header, '\n');
    }
}

static void describe_dataset(Buffer *header, const Model *model, size_t part)
{
    const Identity *identity = &model->identity;
    const Axis *axis = &model->mapping.axis;
    if (identity->label) {
        buffer_format(header, "# part: %zu\n# spacing: %zu\n", part, identity->spacing);
        add_name(header, "label-name", identity->label_name);
        add_name(header, "label", identity->label);
        add_name(header, "group", identity->group);
    }
    add_name(header, "first-axis", model->axis_names[0]);
    add_name(header, "second-axis", model->axis_names[1]);
    if (axis->kind != TIME_NUMBER)
        buffer_format(header, "# axis: %s%s\n# time-unit: %s\n",
                      axis->kind == TIME_DATE ? "date" : "clock", axis->zoned ? " utc" : "",
                      unit_name(axis->unit));
    if (axis->zone)
        add_name(header, "timezone", axis->zone->name);
    if (axis->shifted)
        buffer_format(header, "# origin: %s\n", axis_text(axis, (Place){0, axis->origin}).text);
}

static void describe_scale(Buffer *header, const Model *model, Scale scale)
{
    if (scale_has_log(scale))
        buffer_format(header, "# log: %s\n",
                      scale.log_t && scale.log_y ? "both"
                      : scale.log_t              ? "t"
                                                 : "y");
    if (scale.log_t)
        buffer_format(header, "# range: %s %s\n", number_text(model->start.x).text,
                      number_text(model->stop.x).text);
    if (scale.wrap > 0)
        buffer_format(header, "# wrap: %s%s\n", number_text(scale.wrap).text,
                      scale.centred ? " centred" : "");
}

static void describe_bounds(Buffer *header, const Spline *spline)
{
    if (spline->bound_slack == 0)
        return;
    if (isfinite(spline->bounds.low))
        buffer_format(header, "# lower-bound: %s\n", number_text(spline->bounds.low).text);
    if (isfinite(spline->bounds.high))
        buffer_format(header, "# upper-bound: %s\n", number_text(spline->bounds.high).text);
    buffer_format(header, "# bound-slack: %s\n", number_text(spline->bound_slack).text);
}

static void describe_spline(Buffer *header, const SavedSection *section)
{
    const Model *model = section->model;
    const Track *track = &model->tracks[section->track];
    if (model->track_count > 1)
        buffer_format(header, "# column: %zu of %zu\n", section->track + 1, model->track_count);
    if (track->run_count > 1)
        buffer_format(header, "# run: %zu of %zu\n", section->run + 1, track->run_count);
    buffer_add_text(header, section->spline->periodic ? "# periodic: yes\n" : "");
    if (model->mapping.ends[1].x != model->stop.x)
        buffer_format(header, "# last: %s\n",
                      axis_text(&model->mapping.axis, model->mapping.ends[1]).text);
    buffer_add_text(header, section->spline->monotone ? "# monotone: yes\n" : "");
    if (section->spline->data_spacing > 0)
        buffer_format(header, "# data-spacing: %s\n",
                      number_text(section->spline->data_spacing).text);
    describe_bounds(header, section->spline);
    describe_scale(header, model, section->spline->scale);
    buffer_add_text(header, "# columns: t");
    for (int k = 0; k <= section->degree; k++)
        buffer_format(header, " f%.*s", k, "'''''''");
    buffer_add_char(header, '\n');
}

/* The checksum covers the header's lines and the numbers as they will read back. */
static uint64_t checksum(const SavedSection *section, Span lines)
{
    uint64_t hash = HASH_START;
    while (span_take(&lines, "# "))
        hash = hash_text(hash, span_cut(&lines, '\n'));
    for (size_t row = 0; row < section->rows; row++) {
        for (size_t k = 0; k < (section->spline ? 1U : 2U); k++)
            hash = hash_double(hash, number_round(section->spline ? section->spline->breaks[row]
                                                                  : node_at(section, row, k),
                                                  section->t_precision));
        for (size_t k = 0; k < section->values; k++)
            hash = hash_double(hash, number_round(value_at(section, row, k), section->precision));
    }
    return hash;
}

static void describe(Buffer *header, const SavedSection *section, size_t part)
{
    const Model *model = section->model;
    buffer_format(header, "# splfit-table %d\n", table_version(&model->mapping, section->spline));
    size_t start = header->length;
    buffer_add_text(header, "# method: ");
    quote_visible(header, span_of(model->method));
    buffer_format(
        header, "\n# degree: %d\n# formula: %s\n", section->degree,
        section->spline
            ? "f(t + u) = f + f' u + f'' u^2/2! + ..., from the last row at or before t + u"
            : "in x and in y, the quartic with s and s' at both nodes and s'' at the first");
    if (model->kind != MODEL_FUNCTION)
        buffer_format(header, "# kind: %s\n", model_kind_names[model->kind]);
    describe_dataset(header, model, part);
    add_name(header, "name", model->tracks[section->track].name);
    if (section->spline)
        describe_spline(header, section);
    else
        buffer_format(header, "# columns: x y s s10 s01 s20 s11 s02 s21 s12 s22\n# scan: %zu\n",
                      model->surface.count[1]);
    buffer_format(header, "# rows: %zu\n", section->rows);
    if (!header->failed)
        buffer_format(header, "# checksum: %016" PRIx64 "\n",
                      checksum(section, (Span){header->bytes + start, header->length - start}));
}

/* Where a column of its own tells the tracks apart, the others have common names. */
static bool name_columns(OutputSection *out, const SavedSection *section, const char **names,
                         Arena *arena)
{
    const Model *model = section->model;
    Model common = {.tracks = &(Track){.name = "f"}, .track_count = 1};
    Scale scale = model->mapping.scale;
    bool several = model->track_count > 1;
    size_t leading = out->shape.places;
    names[0] = name_joined(arena, scale.log_t ? "ln" : "", "_",
                           name_or(model->axis_names[0], section->spline ? "t" : "x"));
    names[1] = name_or(model->axis_names[1], "y");
    for (size_t k = 0; k < section->values; k++)
        names[leading + k] =
            name_joined(arena, scale.log_y ? "ln" : "", "_",
                        name_of_track(arena, several ? &common : model, 0,
                                      section->spline ? (int[]){(int)k} : surface_orders[k]));
    if (several && !(out->column = name_of_track(arena, model, section->track, (int[]){0})))
        return false;
    for (size_t i = 0; i < section_width(out); i++)
        if (!names[i])
            return false;
    return true;
}

static bool write_section(Output *output, SavedSection *section, Arena *arena, Problem *problem)
{
    Format format = output->request->format;
    const Spline *spline = section->spline;
    const Surface *surface = &section->model->surface;
    section->rows = spline ? spline->pieces + 1 : surface->count[0] * surface->count[1];
    section->values = spline ? (size_t)section->degree + 1 : SURFACE_PARTIALS;
    section->fortran = format == FORMAT_DATAFL;
    if (section->fortran && section->values < 4)
        section->values = 4;

    const char *names[2 + SURFACE_PARTIALS];
    OutputSection out = {.model = section->model,
                         .continues = section->track + section->run > 0,
                         .names = names,
                         .shape = {.axis = &section->model->mapping.axis,
                                   .places = spline ? 1 : 2,
                                   .values = section->values,
                                   .place_precision = section->t_precision,
                                   .decimals = date_decimals(section),
                                   .scan = surface->count[1]},
                         .rows = section->rows,
                         .fill = fill_rows,
                         .place = spline && section->fortran ? place_of : NULL,
                         .context = section};
    Buffer header = {0};
    if (format == FORMAT_TEXT)
        describe(&header, section, output->parts + !out.continues);
    out.header = buffer_span(&header);
    bool written = !header.failed && name_columns(&out, section, names, arena)
                       ? output_section(output, &out, problem)
                       : FAIL_MEMORY(problem);
    buffer_free(&header);
    return written;
}

bool table_write(Output *output, const Model *model, Arena *arena, Problem *problem)
{
    int degree = model->kind == MODEL_SURFACE ? 4 : 1;
    for (size_t i = 0; i < model->track_count; i++)
        if (track_degree(&model->tracks[i]) > degree)
            degree = track_degree(&model->tracks[i]);
    for (size_t i = 0; i < model->track_count; i++) {
        const Track *track = &model->tracks[i];
        SavedSection section = {
            .model = model, .track = i, .degree = degree, .precision = output->request->precision};
        section.t_precision = precision_of_breaks(model, track, section.precision);
        if (model->kind == MODEL_SURFACE)
            return write_section(output, &section, arena, problem);
        for (; section.run < track->run_count; section.run++) {
            section.spline = &track->runs[section.run];
            if (!write_section(output, &section, arena, problem))
                return false;
        }
    }
    return true;
}
