#include "write/output.h"

#include "text/quote.h"
#include "write/stream.h"

bool output_open(Output *output, const char *path, const Request *request, Listener listener,
                 Problem *problem)
{
    *output = (Output){.request = request, .listener = listener};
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

/* The numbers from `low` up to ten times that, times `scale`, round to whole numbers. */
typedef struct {
    double low, scale;
} Decade;

/* A cheap test that spares most pairs from being written out. */
static bool may_round_alike(Decade *decade, double a, double b, int digits)
{
    double size = larger(fabs(a), fabs(b));
    if (!(size >= decade->low && size < 10 * decade->low)) {
        decade->low = pow(10, floor(log10(size)));
        decade->scale = pow(10, digits - 1) / decade->low;
    }
    double low = smaller(a, b) * decade->scale, high = larger(a, b) * decade->scale;
    double slack = 4 * DBL_EPSILON * size * decade->scale;
    return high - low <= 1 + slack && floor(low + 0.5 + slack) >= floor(high + 0.5 - slack);
}

/* The t lose the most digits at the end that is farther from zero, so the search starts there. */
static void warn_of_merged_places(const Output *output, const OutputSection *section,
                                  const RowFormat *style)
{
    enum { MOST_PAIRS = 1 << 20 };
    int digits = style->shape.place_precision;
    bool fixed = style->format == FORMAT_DATAFL ||
                 (digits < SHORTEST && style->shape.axis->kind == TIME_NUMBER);
    if (!section->place || section->rows < 2 ||
        (!fixed && (digits == SHORTEST || digits >= DBL_DECIMAL_DIG || style->shape.axis->shifted)))
        return;
    size_t last = section->rows - 1;
    double first_t = section->place(section->context, 0),
           last_t = section->place(section->context, last);
    bool backwards = fabs(last_t) > fabs(first_t);
    double before = backwards ? last_t : first_t;
    Decade decade = {0};
    for (size_t i = 1; i <= fewer(last, MOST_PAIRS); i++) {
        double t = section->place(section->context, backwards ? last - i : i);
        if ((fixed || may_round_alike(&decade, t, before, digits)) && !isnan(t - before) &&
            row_format_merges(style, t, before)) {
            warn_at(
                &output->listener, 0, "different t are printed alike, such as %s and %s; %s",
                axis_text(style->shape.axis, axis_place_at(style->shape.axis, smaller(t, before)))
                    .text,
                axis_text(style->shape.axis, axis_place_at(style->shape.axis, larger(t, before)))
                    .text,
                style->format == FORMAT_DATAFL
                    ? "the datafl layout fixes their decimals, so use -f text"
                : fixed ? "raise --fixed, or drop it"
                        : "raise --precision, or drop it");
            return;
        }
        before = t;
    }
}

/* A value that overflows ends the section, but leaves the output well formed for the next. */
static bool write_rows(Output *output, const OutputSection *section, Span lead, Problem *problem)
{
    const Request *request = output->request;
    RowFormat style = {section->shape, request->format, request->precision,
                       request->want == WANT_TABLE, lead};
    warn_of_merged_places(output, section, &style);
    output->sections++;
    output->parts += !section->continues && section->model->identity.label;
    bool whole = stream_rows(&output->sink, section, &style, request->jobs, problem);
    output->broken =
        !sink_write(&output->sink, span_of(request->format == FORMAT_JSON ? "\n]}" : ""), problem);
    return whole && !output->broken;
}

bool output_section(Output *output, const OutputSection *section, Problem *problem)
{
    Format format = output->request->format;
    if (format == FORMAT_DATAFL && section->model->mapping.axis.kind != TIME_NUMBER)
        return FAIL_USAGE(problem, "the datafl layout has no dates; use -f text, csv or json");
    if (!stream_check(section, problem))
        return false;
    if (format == FORMAT_JSON)
        open_json(output, section);
    else if (format != FORMAT_CSV)
        open_text(output, section);
    if (format != FORMAT_CSV)
        return write_rows(output, section, span_of(""), problem);
    Buffer lead = {0};
    Arena arena = {0};
    OutputSection placed = *section;
    csv_add_labels(&lead, section);
    bool written =
        (!lead.failed || FAIL_MEMORY(problem)) &&
        (output->sections == 0
             ? csv_header_write(&output->csv, section, &output->sink.pending, problem)
             : csv_header_match(&output->csv, &placed, &arena, &output->listener, problem)) &&
        write_rows(output, &placed, buffer_span(&lead), problem);
    arena_free(&arena);
    buffer_free(&lead);
    return written;
}

bool output_close(Output *output, bool keep, Problem *problem)
{
    const Request *request = output->request;
    if (request->format == FORMAT_JSON && output->sections > 0 && !output->broken)
        buffer_add_text(&output->sink.pending, "\n]}\n");
    if (request->format == FORMAT_TEXT && request->want == WANT_TABLE && output->parts > 0 &&
        !output->broken)
        buffer_format(&output->sink.pending, "# splfit-end %zu\n", output->parts);
    arena_free(&output->csv.arena);
    identifiers_free(&output->identifiers);
    return sink_close(&output->sink, keep, problem);
}
