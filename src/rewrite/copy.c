#include "rewrite/copy.h"

#include "base/numeric.h"
#include "base/parallel.h"

enum { STRETCH_SIZE = 128 << 10 };

/* Whole lines, of which the first starts the file or a row. So no record is cut in two. */
typedef struct {
    _Alignas(128) Editor editor; /* threads must not share a cache line */
    size_t line, row;            /* the first of each */
} Stretch;

typedef struct {
    Stretch stretches[MAX_SLOTS];
    const Rewriting *rewriting;
    Span rest;
    size_t line, row; /* the first in `rest` */
    Sink *sink;
    Problem *problem;
} Copy;

static size_t line_of(const Frame *frame, size_t row)
{
    return row < frame->rows.count ? frame_line(frame, row) : SIZE_MAX;
}

static size_t first_row_from(const Frame *frame, size_t line, size_t low)
{
    for (size_t high = frame->rows.count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (frame_line(frame, middle) < line)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool claim(void *context, size_t slot)
{
    Copy *copy = context;
    const Frame *frame = &copy->rewriting->additions->input->frame;
    Stretch *stretch = &copy->stretches[slot];
    const char *start = copy->rest.start;
    if (copy->rest.length == 0)
        return false;
    stretch->line = copy->line;
    stretch->row = copy->row;
    copy->rest = span_between(start + fewer(STRETCH_SIZE, copy->rest.length), span_end(copy->rest));
    text_skip_line(&copy->rest);
    copy->line += text_count_lines(span_between(start, copy->rest.start));
    copy->row = first_row_from(frame, copy->line, copy->row);
    for (size_t next = line_of(frame, copy->row); copy->line < next && copy->rest.length > 0;
         copy->line++)
        text_skip_line(&copy->rest);
    editor_start(&stretch->editor, copy->rewriting, span_between(start, copy->rest.start));
    return true;
}

/* The new columns come after the widest record of a part, be that its header. */
static size_t width_of(const Input *input, const TablePart *part)
{
    const Header *header = &input->layout.header;
    bool counts = part == input->parts && input->layout.separator != BLANKS && header->line;
    return counts && header->width > part->widest ? header->width : part->widest;
}

/* R writes no name above its row names, and the new names must then not be moved to the right. */
static bool names_are_shifted(const Layout *layout)
{
    const Column *column = layout->columns;
    size_t index;
    return header_find(&layout->header, span_of(column->name), &index) == 1 &&
           index < column->field;
}

/* Of a header's lines, such as names above units, the one that the columns are named from. */
static size_t line_of_names(const Layout *layout)
{
    for (const Header *header = &layout->header; header; header = header->above)
        for (size_t i = 0; i < header->count; i++)
            if (layout->columns->name[0] && span_is(header->name[i], layout->columns->name))
                return header->line;
    return layout->header.line;
}

/* A line before the first row of a part. */
static void edit_heading(Editor *editor, const TablePart *part, size_t line)
{
    const Input *input = editor->rewriting->additions->input;
    size_t names = part == input->parts ? line_of_names(&input->layout) : part->header_line;
    if (names == 0 || line < names)
        return;
    if (line == names)
        editor_append_names(editor, names_are_shifted(&input->layout) ? 0 : width_of(input, part));
    else if (input->layout.header.count > 1)
        editor_append_nothing(editor, input->layout.header.count, width_of(input, part));
}

/* Returns the row after those of the record. */
static size_t edit_rows(Editor *editor, const TablePart *part, size_t row, size_t line)
{
    const Additions *additions = editor->rewriting->additions;
    const Input *input = additions->input;
    size_t end = row + 1;
    while (input->field_of && line_of(&input->frame, end) == line)
        end++;
    size_t present = additions->filled ? editor_fill(editor, part, row, end) : 0;
    if (additions->column_count > 0 && additions->served[row])
        editor_append_row(editor, present, width_of(input, part), row);
    return end;
}

/* The last part whose header is not below a line. */
static const TablePart *part_at(const Input *input, const TablePart *part, size_t line)
{
    while (part + 1 < input->parts + input->part_count && part[1].header_line <= line)
        part++;
    return part;
}

static void work(void *context, size_t slot)
{
    Copy *copy = context;
    Stretch *stretch = &copy->stretches[slot];
    Editor *editor = &stretch->editor;
    const Additions *additions = copy->rewriting->additions;
    const Input *input = additions->input;
    const TablePart *part = input->parts;
    size_t row = stretch->row, row_line = line_of(&input->frame, row);
    for (size_t line = stretch->line; editor->rest.length > 0; line++) {
        part = part_at(input, part, line);
        if (line == row_line) {
            row = edit_rows(editor, part, row, line);
            row_line = line_of(&input->frame, row);
        } else if (additions->column_count > 0 && row == part->first_row) {
            edit_heading(editor, part, line);
        }
        text_skip_line(&editor->rest);
    }
    editor_finish(editor);
}

static bool commit(void *context, size_t slot)
{
    const Copy *copy = context;
    const Buffer *out = &copy->stretches[slot].editor.out;
    return out->failed ? FAIL_MEMORY(copy->problem)
                       : sink_write(copy->sink, buffer_span(out), copy->problem);
}

bool copy_write(Sink *sink, const Rewriting *rewriting, size_t jobs, Problem *problem)
{
    static const Stages stages = {claim, work, commit};
    const FileText *file = rewriting->file;
    const Additions *additions = rewriting->additions;
    const Encoding *encoding = &additions->input->encoding;
    if (!additions->filled && additions->column_count == 0)
        return sink_write(sink, file->bytes, problem);
    Copy copy = {
        .rewriting = rewriting, .rest = file->text, .line = 1, .sink = sink, .problem = problem};
    const char *odd_bytes = file->bytes.start + encoding->mark + file->text.length * encoding->unit;
    jobs = fewer(jobs, file->text.length / STRETCH_SIZE + 1);
    bool written = sink_write(sink, (Span){file->bytes.start, encoding->mark}, problem) &&
                   parallel_stream(jobs, &stages, &copy) &&
                   sink_write(sink, span_between(odd_bytes, span_end(file->bytes)), problem);
    for (size_t i = 0; i < parallel_slots(jobs); i++)
        editor_free(&copy.stretches[i].editor);
    return written;
}
