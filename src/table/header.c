#include "table/header.h"

#include "base/hash.h"
#include "table/version.h"
#include "text/quote.h"

#include <math.h>
#include <stdlib.h>

bool table_next_line(TableLines *lines, Span *line)
{
    do {
        if (lines->rest.length == 0) {
            lines->block.length = 0;
            if (!lines->failed && !source_read(&lines->source, &lines->block, lines->problem)) {
                lines->failed = true;
                lines->problem->line *= lines->line + 1;
            }
            lines->rest = buffer_span(&lines->block);
        }
        if (lines->failed || lines->rest.length == 0)
            return false;
        lines->line++;
        *line = span_trim(span_cut(&lines->rest, '\n'));
    } while (line->length == 0);
    return true;
}

bool table_damaged(TableLines *lines, const char *what)
{
    if (!lines->failed)
        (void)FAIL_AT_LINE(lines->problem, lines->line,
                           "the table is damaged or cut off: %s; "
                           "save it again with splfit -t",
                           what);
    lines->failed = true;
    return false;
}

static bool read_name(TableLines *lines, Span value, Arena *arena, const char **name)
{
    Buffer text = {0};
    bool valid = unquote_json(&text, value);
    *name = text.failed ? NULL : arena_text(arena, buffer_span(&text));
    buffer_free(&text);
    if (!*name) {
        lines->failed = true;
        return FAIL_MEMORY(lines->problem);
    }
    return valid;
}

static bool read_zone(TableLines *lines, Span value, Arena *arena, Axis *axis)
{
    const char *name;
    if (axis->kind != TIME_DATE || !read_name(lines, value, arena, &name))
        return false;
    axis->zone = zone_load(name, arena, lines->problem);
    lines->failed = !axis->zone;
    if (lines->failed) { /* the table is at fault, not an option */
        lines->problem->line = lines->line;
        lines->problem->usage = false;
    }
    return !lines->failed;
}

static bool read_position(Span value, Position *position)
{
    return span_to_count(span_cut(&value, ' '), &position->index) && span_take(&value, "of ") &&
           span_to_count(value, &position->count) && position->index >= 1 &&
           position->index <= position->count;
}

static bool read_word(Span value, const char *const *words, size_t count, size_t *index)
{
    for (*index = 0; *index < count; ++*index)
        if (span_is(value, words[*index]))
            return true;
    return false;
}

static bool read_axis_key(Axis *axis, Span key, Span value)
{
    if (span_is(key, "axis")) {
        axis->zoned = span_take_last(&value, " utc");
        axis->kind = span_is(value, "date") ? TIME_DATE : TIME_CLOCK;
        return span_is(value, "date") || span_is(value, "clock");
    }
    if (span_is(key, "time-unit"))
        return (axis->unit = unit_from_name(value)) != 0;
    if (!span_is(key, "origin"))
        return true;
    Instant origin;
    TimeKind kind;
    axis->shifted = instant_read(value, ORDER_UNKNOWN, &origin, &kind) && kind == axis->kind &&
                    fabs(origin.value) < EXACT_LIMIT;
    axis->origin = axis->shifted ? instant_exact(origin) : 0;
    return axis->shifted;
}

static bool read_mapping_key(Section *section, Span key, Span value)
{
    Scale *scale = &section->model.mapping.scale;
    if (span_is(key, "log")) {
        scale->log_t = span_is(value, "t") || span_is(value, "both");
        scale->log_y = span_is(value, "y") || span_is(value, "both");
        return scale_has_log(*scale);
    }
    if (span_is(key, "range"))
        return number_read(span_cut(&value, ' '), &section->range.low) &&
               number_read(value, &section->range.high);
    if (span_is(key, "last")) {
        TimeKind kind;
        section->has_last = instant_read(value, ORDER_UNKNOWN, &section->last, &kind);
        return section->has_last && kind == section->model.mapping.axis.kind;
    }
    if (!span_is(key, "wrap"))
        return read_axis_key(&section->model.mapping.axis, key, value);
    scale->centred = span_take_last(&value, " centred");
    return number_read(value, &scale->wrap) && scale->wrap > 0 && isfinite(scale->wrap);
}

/* Keys that this version does not know are for people, and count only in the checksum. */
static bool read_key(Section *section, TableLines *lines, Span key, Span value, Arena *arena)
{
    Model *model = &section->model;
    const struct {
        const char *key;
        const char **name;
        size_t *count;
        Position *position;
        bool *flag;
        double *size, *number;
    } keys[] = {{"name", .name = &section->name},
                {"first-axis", .name = &model->axis_names[0]},
                {"second-axis", .name = &model->axis_names[1]},
                {"label", .name = &model->identity.label},
                {"label-name", .name = &model->identity.label_name},
                {"group", .name = &model->identity.group},
                {"spacing", .count = &model->identity.spacing},
                {"part", .count = &section->part},
                {"degree", .count = &section->degree},
                {"rows", .count = &section->rows},
                {"scan", .count = &section->scan},
                {"column", .position = &section->column},
                {"run", .position = &section->run},
                {"periodic", .flag = &section->periodic},
                {"monotone", .flag = &section->monotone},
                {"data-spacing", .size = &section->data_spacing},
                {"lower-bound", .number = &section->bounds.low},
                {"upper-bound", .number = &section->bounds.high},
                {"bound-slack", .size = &section->bound_slack}};
    for (size_t i = 0; i < LENGTH(keys); i++) {
        if (!span_is(key, keys[i].key))
            continue;
        if (keys[i].name)
            return read_name(lines, value, arena, keys[i].name);
        if (keys[i].flag)
            return *keys[i].flag = span_is(value, "yes");
        if (keys[i].number)
            return number_read(value, keys[i].number);
        if (keys[i].size)
            return number_read(value, keys[i].size) && *keys[i].size > 0;
        return keys[i].count ? span_to_count(value, keys[i].count)
                             : read_position(value, keys[i].position);
    }
    if (span_is(key, "method")) {
        lines->failed = !(model->method = arena_text(arena, value));
        return !lines->failed || FAIL_MEMORY(lines->problem);
    }
    if (span_is(key, "timezone"))
        return read_zone(lines, value, arena, &model->mapping.axis);
    if (!span_is(key, "kind"))
        return read_mapping_key(section, key, value);
    size_t kind;
    bool known = read_word(value, model_kind_names, MODEL_SURFACE + 1, &kind);
    model->kind = known ? (ModelKind)kind : MODEL_FUNCTION;
    return known;
}

static bool read_checksum(Span value, uint64_t *checksum)
{
    char digits[17] = {0}, *end;
    if (value.length != 16)
        return false;
    memcpy(digits, value.start, value.length);
    *checksum = strtoull(digits, &end, 16);
    return end == digits + 16;
}

static bool is_consistent(const Section *section)
{
    const Model *model = &section->model;
    const Axis *axis = &model->mapping.axis;
    bool labelled = model->identity.label && model->identity.label_name;
    if (!model->method || section->degree < 1 || section->degree > MAX_DEGREE ||
        section->rows == 0 || model->identity.spacing > 2 || labelled != (section->part > 0) ||
        labelled != (model->identity.label != NULL) ||
        (axis->kind == TIME_NUMBER ? axis->unit != 1 : !axis->shifted))
        return false;
    Scale scale = model->mapping.scale;
    if ((table_version(&model->mapping, NULL) > 1 && model->kind != MODEL_FUNCTION) ||
        (scale.log_y && scale.wrap > 0) ||
        (scale.log_t &&
         (axis->shifted || !(section->range.low > 0 && section->range.low <= section->range.high &&
                             isfinite(section->range.high)))))
        return false;
    if (model->kind != MODEL_SURFACE)
        return section->rows > 1 || !section->periodic;
    return section->scan > 1 && section->rows % section->scan == 0 &&
           section->rows > section->scan && section->column.count == 1 && section->run.count == 1 &&
           !axis->shifted;
}

bool section_read_header(Section *section, TableLines *lines, Arena *arena)
{
    *section = (Section){.model = {.axis_names = {"", ""}, .mapping = {.axis = {.unit = 1}}},
                         .name = "",
                         .column = {1, 1},
                         .run = {1, 1},
                         .bounds = {-HUGE_VAL, HUGE_VAL},
                         .hash = HASH_START};
    for (Span line; table_next_line(lines, &line) && span_take(&line, "# ");) {
        Span value = line, key = span_cut(&value, ':');
        value = span_trim(value);
        if (span_is(key, "checksum"))
            return (read_checksum(value, &section->checksum) && is_consistent(section)) ||
                   table_damaged(lines, "the header above is incomplete or inconsistent");
        section->hash = hash_text(section->hash, line);
        if (!read_key(section, lines, key, value, arena))
            return table_damaged(lines, "this line of the header cannot be read");
    }
    return table_damaged(lines, "the header ends before its checksum");
}
