#include "rewrite/copy.h"

#include "base/numeric.h"
#include "base/parallel.h"
#include "rewrite/editor.h"
#include "rewrite/marks.h"

enum { STRETCH_SIZE = 128 << 10 };

/* Whole lines, of which the first starts the file or a row. So no record is cut in two. */
typedef struct {
    _Alignas(128) Editor editor; /* threads must not share a cache line */
    size_t line, row, untimed;   /* the first of each */
} LineBatch;

typedef struct {
    LineBatch stretches[MAX_SLOTS];
    const Rewriting *rewriting;
    size_t offset, line, row, untimed; /* where the next stretch starts */
    Problem read_problem;              /* empty until a read fails */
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

/* Cuts a stretch from loaded text, at the first row after STRETCH_SIZE. False if the text ends
 * before that, and the file does not. */
static bool cut_stretch(Copy *copy, LineBatch *stretch, bool to_end)
{
    const Input *input = copy->rewriting->additions->input;
    Span text = stretch->editor.file.text;
    Span rest = span_between(text.start + fewer(STRETCH_SIZE, text.length), span_end(text));
    text_skip_line(&rest);
    size_t line = copy->line + text_count_lines(span_between(text.start, rest.start));
    size_t row = first_row_from(&input->frame, line, copy->row);
    for (size_t next = line_of(&input->frame, row); line < next && rest.length > 0; line++)
        text_skip_line(&rest);
    if (rest.length == 0 && !to_end)
        return false;
    editor_start(&stretch->editor, copy->rewriting, text.length - rest.length);
    stretch->line = copy->line;
    stretch->row = copy->row;
    stretch->untimed = copy->untimed;
    while (copy->untimed < input->untimed.count && input->untimed.item[copy->untimed] < line)
        copy->untimed++;
    copy->offset += (text.length - rest.length) * input->encoding.unit;
    copy->line = line;
    copy->row = row;
    return true;
}

static bool claim(void *context, size_t slot)
{
    Copy *copy = context;
    const Input *input = copy->rewriting->additions->input;
    LineBatch *stretch = &copy->stretches[slot];
    size_t unit = input->encoding.unit, left = original_size(&input->original) - copy->offset;
    for (size_t size = (STRETCH_SIZE + STRETCH_SIZE / 32) * unit; left >= unit; size *= 2) {
        if (!file_text_load(&stretch->editor.file, input, copy->offset, size, &copy->read_problem))
            break;
        if (cut_stretch(copy, stretch, size >= left))
            return true;
    }
    return false;
}

/* The new columns come after the widest record of a part, be that its header. */
static size_t width_of(const Input *input, const TablePart *part)
{
    const Header *header = &input->layout.header;
    bool counts = part == input->parts.item && input->layout.separator != BLANKS && header->line;
    return counts && header->width > part->widest ? header->width : part->widest;
}

/* Whether a header has a field above each of a row's. R writes no name above its row names, and
 * between blanks a date or a name may be two words. */
static bool header_is_in_step(const Layout *layout)
{
    const Column *column = layout->columns;
    size_t index;
    return layout->separator != BLANKS &&
           (header_find(&layout->header, span_of(column->name), &index) != 1 ||
            index >= column->field);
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
    size_t names = part == input->parts.item ? line_of_names(&input->layout) : part->header_line;
    bool in_quotes = editor->copied > editor->rest.start; /* a name of two lines */
    if (names == 0 || line < names || in_quotes)
        return;
    if (line == names)
        editor_append_names(editor, header_is_in_step(&input->layout) ? 0 : part->width,
                            width_of(input, part));
    else if (input->layout.header.count > 1)
        editor_append_nothing(editor, input->layout.header.count, width_of(input, part));
}

/* Returns the row after those of the record. */
static size_t edit_rows(Editor *editor, const TablePart *part, size_t row, size_t line)
{
    const Additions *additions = editor->rewriting->additions;
    const Input *input = additions->input;
    size_t end = row + 1;
    while (input->field_of.item && line_of(&input->frame, end) == line)
        end++;
    size_t present = additions->hole_count ? editor_fill(editor, part, row, end) : 0;
    size_t width = width_of(input, part);
    if (additions->column_count > 0 && additions->served[row] &&
        !editor_append_plain_row(editor, part, width, row))
        editor_append_row(editor, present, width, row);
    return end;
}

/* The last part whose header is not below a line. */
static const TablePart *part_at(const Input *input, const TablePart *part, size_t line)
{
    while (part + 1 < input->parts.item + input->parts.count && part[1].header_line <= line)
        part++;
    return part;
}

static void work(void *context, size_t slot)
{
    Copy *copy = context;
    LineBatch *stretch = &copy->stretches[slot];
    Editor *editor = &stretch->editor;
    const Additions *additions = copy->rewriting->additions;
    const Input *input = additions->input;
    const TablePart *part = input->parts.item;
    size_t row = stretch->row, row_line = line_of(&input->frame, row);
    size_t untimed = stretch->untimed;
    for (size_t line = stretch->line; editor->rest.length > 0; line++) {
        part = part_at(input, part, line);
        if (line == row_line) {
            row = edit_rows(editor, part, row, line);
            row_line = line_of(&input->frame, row);
        } else if (untimed < input->untimed.count && input->untimed.item[untimed] == line) {
            untimed++;
            if (additions->column_count > 0)
                editor_append_row(editor, 0, width_of(input, part), NO_ROW);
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

static bool copy_unchanged(Sink *sink, const Input *input, size_t from, size_t to, Problem *problem)
{
    FileText file = {0};
    bool written = true;
    for (; written && from < to; from += STRETCH_SIZE)
        written = file_text_load(&file, input, from, fewer(STRETCH_SIZE, to - from), problem) &&
                  sink_write(sink, file.bytes, problem);
    file_text_free(&file);
    return written;
}

/* The byte-order mark, and any odd byte after the last code unit, lie outside the text. */
static bool copy_edited(Sink *sink, const Rewriting *rewriting, size_t jobs, Problem *problem)
{
    static const Stages stages = {claim, work, commit};
    const Input *input = rewriting->additions->input;
    size_t size = original_size(&input->original);
    Copy copy = {.rewriting = rewriting,
                 .offset = input->encoding.mark,
                 .line = 1,
                 .sink = sink,
                 .problem = problem};
    jobs = fewer(jobs, size / STRETCH_SIZE + 1);
    bool written = copy_unchanged(sink, input, 0, copy.offset, problem) &&
                   parallel_stream(jobs, &stages, &copy);
    for (size_t i = 0; i < parallel_slots(jobs); i++)
        editor_free(&copy.stretches[i].editor);
    if (written && copy.read_problem.text[0])
        *problem = copy.read_problem;
    return written && !copy.read_problem.text[0] &&
           copy_unchanged(sink, input, copy.offset, size, problem);
}

static bool choose_spelling(Rewriting *rewriting, const char *path, Problem *problem)
{
    const Additions *additions = rewriting->additions;
    const Input *input = additions->input;
    FileText head = {0};
    bool loaded = file_text_load(&head, input, input->encoding.mark, STRETCH_SIZE, problem);
    if (loaded) {
        rewriting->decimal = decimal_mark_of(input, head.text);
        rewriting->bordered = has_border(input, head.text);
    }
    file_text_free(&head);
    rewriting->separator = separator_of(input, rewriting->decimal, path);
    rewriting->plain = input->encoding.unit == 1 && rewriting->decimal == '.' &&
                       !rewriting->bordered && span_has(span_of(" \t,;|"), rewriting->separator);
    for (size_t k = 0; k < additions->column_count; k++)
        rewriting->plain = rewriting->plain && !additions->columns[k].texts;
    return loaded;
}

static bool look_at_end(const Input *input, bool *open_line, Problem *problem)
{
    size_t size = original_size(&input->original);
    size_t unit = fewer(input->encoding.unit ? input->encoding.unit : 1, size);
    FileText end = {0};
    bool loaded = file_text_load(&end, input, size - unit, unit, problem);
    *open_line = loaded && end.text.length > 0 && !span_has(span_of("\n\r"), end.text.start[0]);
    file_text_free(&end);
    return loaded;
}

bool copy_write(Sink *sink, const Additions *additions, const char *path, const Request *request,
                bool *open_line, Problem *problem)
{
    const Input *input = additions->input;
    Rewriting rewriting = {additions, .precision = request->precision};
    if (*open_line)
        encoding_write(&input->encoding, span_of("\n"), &sink->pending);
    if (!look_at_end(input, open_line, problem))
        return false;
    if (!additions->any_served || additions->hole_count + additions->column_count == 0)
        return copy_unchanged(sink, input, 0, original_size(&input->original), problem);
    return choose_spelling(&rewriting, path, problem) &&
           copy_edited(sink, &rewriting, request->jobs, problem);
}
