#include "write/output.h"

#include "text/quote.h"
#include "write/stream.h"

#include <stdio.h>

bool output_open(Output *output, const char *path, const Request *request, Problem *problem)
{
    *output = (Output){.request = request};
    return sink_open(&output->sink, path, problem);
}

static void open_text(Output *output, const OutputSection *section)
{
    Buffer *text = &output->sink.pending;
    const Identity *identity = &section->model->identity;
    if (output->sections > 0)
        buffer_add_text(text, section->continues || identity->spacing == 1 ? "\n" : "\n\n");
    if (output->request->format == FORMAT_DATAFL) {
        if (output->request->want != WANT_TABLE)
            buffer_format(text, "%5zu\n", section->rows);
        return;
    }
    if (identity->group && !section->continues) {
        Span name = span_of(identity->group), rest = name;
        buffer_add_text(text, "# ");
        /* A name must not pass for one of a saved table's own lines. */
        (span_take(&rest, "splfit-") ? quote_json : quote_visible)(text, name);
        buffer_add_char(text, '\n');
    }
    buffer_add(text, section->header);
}

static void add_csv_field(Buffer *text, const char *field)
{
    if (field) {
        quote_csv(text, span_of(field));
        buffer_add_char(text, ',');
    }
}

static bool open_csv(Output *output, const OutputSection *section, Buffer *lead, Problem *problem)
{
    Buffer *text = &output->sink.pending;
    const Identity *identity = &section->model->identity;
    size_t width = section_width(section) + (identity->label != NULL) + (section->column != NULL);
    add_csv_field(lead, identity->label);
    add_csv_field(lead, section->column);
    if (output->sections > 0)
        return width == output->csv_width ||
               FAIL(problem,
                    "this dataset has %zu columns and those before it %zu, which one CSV "
                    "file cannot hold; use --output-dir",
                    width, output->csv_width);
    output->csv_width = width;
    add_csv_field(text, identity->label ? identity->label_name : NULL);
    add_csv_field(text, section->column ? "column" : NULL);
    for (size_t i = 0; i < section_width(section); i++) {
        quote_csv(text, span_of(section->names[i]));
        buffer_add_char(text, i + 1 < section_width(section) ? ',' : '\n');
    }
    return true;
}

static void add_json_member(Buffer *text, const char *key, const char *value)
{
    if (value) {
        buffer_format(text, "\"%s\":", key);
        quote_json(text, span_of(value));
        buffer_add_char(text, ',');
    }
}

static void open_json(Output *output, const OutputSection *section)
{
    Buffer *text = &output->sink.pending;
    buffer_add_text(text, output->sections > 0 ? ",\n{" : "{\"datasets\":[\n{");
    add_json_member(text, "name", section->model->identity.label);
    add_json_member(text, "column", section->column);
    add_json_member(text, "method", section->model->method);
    buffer_add_text(text, "\"columns\":[");
    for (size_t i = 0; i < section_width(section); i++) {
        quote_json(text, span_of(section->names[i]));
        buffer_add_text(text, i + 1 < section_width(section) ? "," : "],\"rows\":[");
    }
}

bool output_section(Output *output, const OutputSection *section, Problem *problem)
{
    const Request *request = output->request;
    Format format = request->format;
    if (format == FORMAT_DATAFL && section->model->axis.kind != TIME_NUMBER)
        return FAIL_USAGE(problem, "the datafl layout has no dates; use -f text, csv or json");
    if (!stream_check_ends(section, problem))
        return false;
    Buffer lead = {0};
    bool opened = true;
    if (format == FORMAT_CSV)
        opened = open_csv(output, section, &lead, problem);
    else if (format == FORMAT_JSON)
        open_json(output, section);
    else
        open_text(output, section);
    if (opened) {
        RowFormat style = {section->shape, format, request->precision, request->want == WANT_TABLE,
                           buffer_span(&lead)};
        output->sections++;
        output->parts += !section->continues && section->model->identity.label;
        output->broken =
            !((!lead.failed || FAIL_MEMORY(problem)) &&
              stream_rows(&output->sink, section, &style, request->jobs, problem) &&
              sink_write(&output->sink, span_of(format == FORMAT_JSON ? "\n]}" : ""), problem));
    }
    buffer_free(&lead);
    return opened && !output->broken;
}

bool output_close(Output *output, bool keep, Problem *problem)
{
    const Request *request = output->request;
    if (request->format == FORMAT_JSON && output->sections > 0 && !output->broken)
        buffer_add_text(&output->sink.pending, "\n]}\n");
    if (request->format == FORMAT_TEXT && request->want == WANT_TABLE && output->parts > 0 &&
        !output->broken)
        buffer_format(&output->sink.pending, "# splfit-end %zu\n", output->parts);
    return sink_close(&output->sink, keep, problem);
}

const char *output_name(Arena *arena, const char *name, const char *fallback, const char *suffix)
{
    Buffer text = {0};
    buffer_add_text(&text, name[0] ? name : fallback);
    buffer_add_text(&text, suffix);
    const char *result = text.failed ? NULL : arena_text(arena, buffer_span(&text));
    buffer_free(&text);
    return result;
}

const char *output_track_name(Arena *arena, const Model *model, size_t track, const int *order)
{
    char fallback[NUMBER_ROOM] = "y", suffix[NUMBER_ROOM] = "";
    if (model->kind == MODEL_SURFACE)
        fallback[0] = 'z';
    else if (model->kind == MODEL_PATH && model->track_count <= 3)
        fallback[0] = "xyz"[track];
    else if (model->track_count > 1)
        snprintf(fallback, sizeof fallback, "%c%zu", model->kind == MODEL_PATH ? 'x' : 'y',
                 track + 1);
    if (model->kind == MODEL_SURFACE && (order[0] || order[1]))
        snprintf(suffix, sizeof suffix, "_d%d%d", order[0], order[1]);
    else if (order[0])
        snprintf(suffix, sizeof suffix, order[0] == INTEGRAL ? "_integral" : "_d%d", order[0]);
    return output_name(arena, model->tracks[track].name, fallback, suffix);
}
