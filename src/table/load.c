#include "table/load.h"

#include "base/hash.h"
#include "table/header.h"
#include "table/version.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    Table *table;
    TableLines lines;
    Section section;
    Position column, run; /* of the section before */
    size_t part;          /* of the last dataset, while a series is open */
    double *numbers;      /* the section's rows, which grow as they prove to be there */
    size_t capacity;
    Place first, last;
} Loader;

static Span take_word(Span *line)
{
    *line = span_trim(*line);
    size_t length = 0;
    while (length < line->length && !is_blank(line->start[length]))
        length++;
    *line = (Span){line->start + length, line->length - length};
    return (Span){line->start - length, length};
}

static bool read_row(Loader *loader, Span line, double *row, size_t width)
{
    const Axis *axis = &loader->section.model.mapping.axis;
    Instant instant;
    TimeKind kind;
    if (!instant_read(take_word(&line), ORDER_UNKNOWN, &instant, &kind) || kind != axis->kind)
        return false;
    loader->last = axis_place(axis, instant);
    row[0] = loader->last.x;
    for (size_t k = 0; k < width; k++) {
        if ((k > 0 && !number_read(take_word(&line), &row[k])) || !isfinite(row[k]))
            return false;
        loader->section.hash = hash_double(loader->section.hash, row[k]);
    }
    return line.length == 0;
}

static bool read_rows(Loader *loader, size_t width)
{
    TableLines *lines = &loader->lines;
    for (size_t i = 0; i < loader->section.rows; i++) {
        Span line;
        if (!table_next_line(lines, &line) || line.start[0] == '#')
            return table_damaged(lines, "it has fewer rows than its header says");
        double *numbers =
            memory_grow(loader->numbers, &loader->capacity, (i + 1) * width, sizeof(double));
        if (!numbers)
            return FAIL_MEMORY(lines->problem);
        loader->numbers = numbers;
        if (!read_row(loader, line, numbers + i * width, width))
            return table_damaged(lines, "this row cannot be read");
        if (i == 0)
            loader->first = loader->last;
    }
    return loader->section.hash == loader->section.checksum ||
           table_damaged(lines, "the rows up to here do not match their checksum");
}

static bool ascends(const double *values, size_t count)
{
    for (size_t i = 1; i < count; i++)
        if (values[i] <= values[i - 1])
            return false;
    return isfinite(values[count - 1] - values[0]);
}

static bool load_surface(Loader *loader, Model *model)
{
    const Section *section = &loader->section;
    Surface *surface = &model->surface;
    if (!surface_create(surface, &loader->table->arena, section->rows / section->scan,
                        section->scan))
        return FAIL_MEMORY(loader->lines.problem);
    for (size_t node = 0; node < section->rows; node++) {
        const double *row = loader->numbers + node * (2 + SURFACE_PARTIALS);
        surface->nodes[0][node / section->scan] = row[0];
        surface->nodes[1][node % section->scan] = row[1];
        for (size_t k = 0; k < SURFACE_PARTIALS; k++)
            surface->partial[surface_orders[k][0]][surface_orders[k][1]][node] = row[2 + k];
    }
    return (ascends(surface->nodes[0], surface->count[0]) &&
            ascends(surface->nodes[1], surface->count[1])) ||
           table_damaged(&loader->lines, "its nodes are out of order");
}

static void extend_range(const Loader *loader, Model *model, const Spline *spline)
{
    const Section *section = &loader->section;
    Mapping *mapping = &model->mapping;
    bool opens = section->column.index == 1 && section->run.index == 1;
    if (opens || loader->first.x < model->start.x)
        model->start = loader->first;
    if (opens || loader->last.x > model->stop.x)
        model->stop = loader->last;
    if (spline->scale.log_t) {
        model->start = (Place){section->range.low, 0};
        model->stop = (Place){section->range.high, 0};
    }
    mapping->period = spline->periodic ? spline_stop(spline) - spline_start(spline) : 0;
    mapping->ends[0] = model->start;
    mapping->ends[1] = section->has_last ? axis_place(&mapping->axis, section->last) : model->stop;
}

static bool load_spline(Loader *loader, Model *model, Track *track)
{
    const Section *section = &loader->section;
    Arena *arena = &loader->table->arena;
    if (section->run.index == 1)
        track->runs = arena_get(arena, section->run.count, sizeof(Spline));
    Spline *spline = track->runs ? &track->runs[track->run_count++] : NULL;
    if (!spline || !spline_create(spline, arena, (int)section->degree, section->rows - 1))
        return FAIL_MEMORY(loader->lines.problem);
    spline->periodic = section->periodic;
    spline->monotone = section->monotone;
    spline->data_spacing = section->data_spacing;
    spline->bounds = section->bounds;
    spline->bound_slack = section->bound_slack;
    spline->scale = section->model.mapping.scale;
    for (size_t i = 0; i < section->rows; i++) {
        const double *row = loader->numbers + i * (section->degree + 2);
        spline->breaks[i] = row[0];
        for (size_t k = 0; k <= section->degree; k++)
            spline->derivative[k][i] = row[1 + k];
    }
    extend_range(loader, model, spline);
    Scale first = model->mapping.scale;
    if (first.log_t != spline->scale.log_t || first.log_y != spline->scale.log_y ||
        first.wrap != spline->scale.wrap)
        return table_damaged(&loader->lines, "its sections differ in their scale");
    return (ascends(spline->breaks, section->rows) &&
            (section->run.index == 1 || spline_stop(spline - 1) < spline_start(spline))) ||
           table_damaged(&loader->lines, "its breaks are out of order");
}

static bool is_complete(Position position)
{
    return position.index == position.count;
}

/* Sections come run by run within column by column, and the parts of a series by number. */
static bool follows(const Loader *loader)
{
    const Section *section = &loader->section;
    Position column = section->column, run = section->run;
    if (!is_complete(loader->run))
        return run.index == loader->run.index + 1 && run.count == loader->run.count &&
               column.index == loader->column.index && column.count == loader->column.count &&
               section->part == loader->part;
    if (!is_complete(loader->column))
        return run.index == 1 && column.index == loader->column.index + 1 &&
               column.count == loader->column.count && section->part == loader->part;
    return run.index == 1 && column.index == 1 &&
           (section->part == loader->part + 1 || section->part + loader->part == 0);
}

static bool start_model(Loader *loader)
{
    Table *table = loader->table;
    Model *models = memory_grow(table->models, &table->capacity, table->count + 1, sizeof(Model));
    if (!models)
        return false;
    table->models = models;
    Model *model = &models[table->count++];
    *model = loader->section.model;
    model->track_count = loader->section.column.count;
    model->tracks = arena_zeroed(&table->arena, model->track_count, sizeof(Track));
    return model->tracks != NULL;
}

static bool load_section(Loader *loader)
{
    const Section *section = &loader->section;
    Table *table = loader->table;
    if (!section_read_header(&loader->section, &loader->lines, &table->arena))
        return false;
    if (!follows(loader))
        return table_damaged(&loader->lines, "a section before this one is missing");
    bool surface = section->model.kind == MODEL_SURFACE;
    if (!read_rows(loader, surface ? 2 + SURFACE_PARTIALS : section->degree + 2))
        return false;
    if (section->column.index == 1 && section->run.index == 1 && !start_model(loader))
        return FAIL_MEMORY(loader->lines.problem);
    loader->column = section->column;
    loader->run = section->run;
    loader->part = section->part;
    Model *model = &table->models[table->count - 1];
    Track *track = &model->tracks[section->column.index - 1];
    track->name = section->name;
    return surface ? load_surface(loader, model) : load_spline(loader, model, track);
}

static bool take_outer_line(Loader *loader, Span line)
{
    TableLines *lines = &loader->lines;
    size_t number;
    bool comment = line.start[0] == '#';
    if (span_take(&line, "# splfit-table ") && span_to_count(line, &number))
        return number >= 1 && number <= LATEST_TABLE_VERSION
                   ? load_section(loader)
                   : FAIL_AT_LINE(lines->problem, lines->line,
                                  "this table has format version %zu, "
                                  "and this splfit reads up to version %d; use a later splfit",
                                  number, LATEST_TABLE_VERSION);
    if (span_take(&line, "# splfit-end ")) {
        bool whole = span_to_count(line, &number) && number == loader->part;
        loader->part = 0;
        return whole || table_damaged(lines, "a dataset before this line is missing");
    }
    if (comment)
        return true;
    if (loader->table->count > 0)
        return table_damaged(lines, "this row belongs to no section");
    return FAIL_AT_LINE(lines->problem, lines->line,
                        "no line \"# splfit-table 1\" comes before "
                        "this one; --load reads the text that splfit -t writes");
}

static bool load(Loader *loader)
{
    TableLines *lines = &loader->lines;
    for (Span line; table_next_line(lines, &line);)
        if (!take_outer_line(loader, line))
            return false;
    if (lines->failed || loader->table->count == 0)
        return table_damaged(lines, "it holds no fit");
    return (is_complete(loader->run) && is_complete(loader->column) && loader->part == 0) ||
           table_damaged(lines, "more should follow this line");
}

bool table_load(Table *table, const char *path, Problem *problem)
{
    Loader loader = {.table = table, .lines = {.problem = problem}};
    *table = (Table){0};
    bool loaded = source_open(&loader.lines.source, path, problem) && load(&loader);
    source_close(&loader.lines.source);
    buffer_free(&loader.lines.block);
    free(loader.numbers);
    return loaded;
}

void table_free(Table *table)
{
    free(table->models);
    arena_free(&table->arena);
    *table = (Table){0};
}
