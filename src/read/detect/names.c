#include "read/detect/names.h"

#include "read/cell.h"

void preamble_add(Preamble *preamble, Cursor line)
{
    preamble->count += preamble->count < LINES_KEPT;
    for (size_t i = preamble->count - 1; i > 0; i--)
        preamble->line[i] = preamble->line[i - 1];
    preamble->line[0] = line;
}

static bool is_unit(Span name)
{
    static const char *const common[] = {
        "s",   "ms",  "us", "ns", "sec", "min", "h",    "d",   "m",   "mm",  "cm",
        "km",  "nm",  "um", "g",  "kg",  "mg",  "K",    "C",   "V",   "mV",  "A",
        "mA",  "W",   "kW", "N",  "Hz",  "Pa",  "hPa",  "kPa", "MPa", "bar", "degC",
        "deg", "ppm", "l",  "ml", "kWh", "mAU", "a.u.", "%"};
    if (name.length == 0 || span_has(span_of("([-=_"), name.start[0]) || span_has(name, '='))
        return true;
    bool compound = span_has(name, '/') || span_has(name, '%') || name.start[0] == '\xc2';
    return (compound && name.length <= 8) || span_among(name, common, LENGTH(common));
}

static bool is_unit_line(const Header *header)
{
    for (size_t i = 0; i < header->count; i++)
        if (!is_unit(header->name[i]))
            return false;
    return true;
}

/* A row that was commented out names nothing. */
static bool is_disabled_row(const Header *header)
{
    for (size_t i = 0; header->comment && i < header->count; i++)
        if (is_value(cell_kind(header->name[i], false)))
            return true;
    return false;
}

/* The nearest line that fits, or the one above it if the nearest only gives units. */
static bool choose_header(Layout *layout, Lookahead *look, const Picker *picker,
                          const Preamble *preamble, Arena *arena, Header *header)
{
    for (size_t i = 0; i < preamble->count; i++) {
        Cursor cursor = preamble->line[i];
        Record record;
        Header candidate;
        if (!look_record(look, &cursor, true, &record) ||
            !header_take(&candidate, look, &record, arena))
            return false;
        bool fits = header_fits(&candidate, picker, layout) && !is_disabled_row(&candidate);
        /* One word may be a title, or the name of a column of decimal commas. */
        if (i == 0 && !candidate.comment && candidate.count == 1 && !span_has(candidate.text, ' '))
            layout->named = 1;
        if (fits)
            *header = candidate;
        if ((fits || !candidate.comment) && !is_unit_line(&candidate))
            break;
    }
    return true;
}

static bool names_a_time(Span name)
{
    static const char *const words[] = {"time", "zeit", "hour", "heure", "hora", "hh:mm", "utc"};
    for (size_t i = 0; i < name.length; i++)
        for (size_t k = 0; k < LENGTH(words); k++) {
            Span word = span_of(words[k]);
            if (word.length <= name.length - i &&
                span_equal_folded((Span){name.start + i, word.length}, word))
                return true;
        }
    return name.length == 0;
}

static bool join_group_names(const Layout *layout, Arena *arena)
{
    Column *group = &layout->columns[layout->keys + layout_stride(layout)];
    Buffer names = {0};
    for (size_t k = 0; k < layout->groups; k++)
        buffer_format(&names, "%s%s", k ? "," : "", group[k].name);
    group->name = names.failed ? NULL : arena_text(arena, buffer_span(&names));
    buffer_free(&names);
    return group->name != NULL;
}

bool names_assign(Layout *layout, Lookahead *look, const Picker *picker, Header header,
                  const Preamble *preamble, Arena *arena)
{
    if (!header.line && !choose_header(layout, look, picker, preamble, arena, &header))
        return false;
    layout->header_line = header.line;
    layout->header = header.text;
    if (header.line)
        layout->named = header_width(&header, picker, layout);
    size_t count = layout->keys + layout_stride(layout) + layout->groups;
    for (size_t k = 0; k < count && header.line; k++) {
        Column *column = &layout->columns[k];
        column->name = arena_text(arena, header_name(&header, picker, layout, column->field));
        if (!column->name)
            return false;
        /* A column of its own after a date is that date's time only if its name says so. */
        if (column->span > 1 && layout->separator != BLANKS && layout->options->columns &&
            !picker->joined &&
            !names_a_time(header_name(&header, picker, layout, column->field + 1)))
            column->span = 1;
    }
    return layout->groups < 2 || !header.line || join_group_names(layout, arena);
}
