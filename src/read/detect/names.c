#include "read/detect/names.h"

#include "read/cell.h"

void preamble_add(Preamble *preamble, Cursor line)
{
    preamble->count += preamble->count < LINES_KEPT;
    for (size_t i = preamble->count - 1; i > 0; i--)
        preamble->line[i] = preamble->line[i - 1];
    preamble->line[0] = line;
}

/* A unit, or one of the words that loggers put in its place. */
static bool is_unit(Span name)
{
    static const char *const common[] = {
        "ms",       "us",      "ns",       "sec", "min",    "mm",     "cm",      "km",
        "nm",       "um",      "kg",       "mg",  "mV",     "mA",     "kW",      "kN",
        "Hz",       "Pa",      "hPa",      "kPa", "MPa",    "bar",    "mbar",    "psi",
        "ppm",      "ml",      "kWh",      "mAU", "a.u.",   "rpm",    "ohm",     "volt",
        "volts",    "second",  "seconds",  "TS",  "RN",     "Avg",    "Smp",     "Tot",
        "Sequence", "UTC",     "counts",   "cps", "meters", "metres", "minutes", "percent",
        "kelvin",   "celsius", "angstrom", "dB",  "dBm",    "dbar",   "kHz",     "MHz",
        "GHz",      "eV",      "keV",      "ppb", "PSU",    "NTU",    "lbf",     "ft",
        "uA",       "uV",      "kV",       "mW",  "MW"};
    if (name.length == 0 || span_has(span_of("([-=_%\xc2\xb0"), name.start[0]) ||
        span_has(name, '='))
        return true;
    if (name.length == 1)
        return span_has(span_of("shdmglKCVAWN#"), name.start[0]);
    Span rest = name;
    bool ratio = span_has(name, '/') && span_cut(&rest, '/').length <= 3 && name.length <= 8;
    return ratio || span_take(&name, "degree_") || span_take(&name, "degrees") ||
           (name.length <= 7 && (span_take(&name, "deg") || span_take(&name, "Deg"))) ||
           span_among(name, common, LENGTH(common));
}

static size_t count_units(const Header *header)
{
    size_t units = header->width - header->count;
    for (size_t i = 0; i < header->count; i++)
        units += is_unit(header->name[i]);
    return units;
}

bool names_are_secondary(const Header *header)
{
    for (size_t i = 1; i < header->count && i < 100; i++)
        for (size_t j = 0; j < i; j++)
            if (header->name[i].length > 0 && span_equal(header->name[i], header->name[j]))
                return true;
    return 2 * count_units(header) > header->width;
}

bool is_format_line(const Fields *fields)
{
    for (size_t i = 0; i < fields->count; i++) {
        Span field = fields->field[i];
        if (!(span_take_last(&field, "s") || span_take_last(&field, "d") ||
              span_take_last(&field, "n")) ||
            !span_to_count(field, &(size_t){0}))
            return false;
    }
    return fields->separator == '\t';
}

static bool has_values(const Header *header)
{
    for (size_t i = 0; i < header->count; i++)
        if (is_value(cell_kind(header->name[i], false)))
            return true;
    return false;
}

bool names_link(Header *header, Lookahead *look, const Preamble *preamble, Arena *arena)
{
    for (size_t i = 0; i < preamble->count; i++) {
        Header *above = arena_get(arena, 1, sizeof *above);
        if (!above || !look_header(look, preamble->line[i], above, arena))
            return false;
        if (above->width != header->width || has_values(above))
            break;
        header->above = above;
        header = above;
    }
    return true;
}

/* Whether the names may still be above a line that does not fit. So it is with units, a few
 * comments, and the title of a first sweep right under the first line of the file. */
static bool may_hide_names(const Header *line, const Preamble *preamble, size_t i)
{
    if (line->comment)
        return i < 2;
    return names_are_secondary(line) ||
           (i == 0 && preamble->count == 2 && line->count == 1 && span_has_digit(line->text));
}

/* Whether a third of a line is units. A single letter other than s is as likely a name. */
static bool may_be_units(const Header *header)
{
    size_t units = 0;
    for (size_t i = 0; i < header->count; i++)
        units += is_unit(header->name[i]) &&
                 (header->name[i].length > 1 || span_is(header->name[i], "s"));
    return 3 * units >= header->count;
}

/* Whether a line that fits has better names than the one below it. */
static bool names_better(const Header *line, const Header *below)
{
    if (count_units(below) == below->width)
        return line->count > 2 || !has_values(line);
    if (has_values(line) || names_are_secondary(line))
        return false;
    return names_are_secondary(below)
               ? line->count >= below->count
               : line->count == below->count && line->line + 1 == below->line &&
                     line->comment == below->comment && !may_be_units(line);
}

/* The nearest line that fits, unless that only gives units and a line of names stands above it.
 * A row that was commented out names nothing. */
static bool choose_header(Layout *layout, Lookahead *look, const Picker *picker,
                          const Preamble *preamble, Arena *arena)
{
    Header *header = &layout->header;
    for (size_t i = 0; i < preamble->count; i++) {
        Header line;
        if (preamble->line[i].line >= layout->start.line)
            continue;
        if (!look_header(look, preamble->line[i], &line, arena))
            return false;
        if (is_format_line(&look->fields))
            continue;
        bool fits = header_fits(&line, picker, layout) && !(line.comment && has_values(&line));
        /* One word may be a title, or the name of a column of decimal commas. */
        if (i == 0 && !line.comment && line.count == 1 && !span_has(line.text, ' '))
            layout->named = 1;
        bool may_have_values = i == 0 && 2 * line.width > layout->width;
        if (fits &&
            (header->line ? names_better(&line, header) : may_have_values || !has_values(&line)))
            *header = line;
        if (fits ? !names_are_secondary(&line) && !may_be_units(&line)
                 : !may_hide_names(&line, preamble, i))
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

bool names_assign(Layout *layout, Lookahead *look, const Picker *picker, const Preamble *preamble,
                  Arena *arena)
{
    const Header *header = &layout->header;
    if (!header->line && !choose_header(layout, look, picker, preamble, arena))
        return false;
    if (header->line)
        layout->named = header_width(header, picker, layout);
    size_t count = layout->keys + layout_stride(layout) + layout->groups;
    for (size_t k = 0; k < count && header->line; k++) {
        Column *column = &layout->columns[k];
        column->name = arena_text(arena, header_name(header, picker, layout, column->field));
        if (!column->name)
            return false;
        /* A column of its own after a date is that date's time only if its name says so. */
        if (column->span > 1 && layout->separator != BLANKS && layout->options->columns &&
            !picker->joined && !layout->dates.format &&
            !names_a_time(header_name(header, picker, layout, column->field + 1)))
            column->span = 1;
    }
    return layout->groups < 2 || !header->line || join_group_names(layout, arena);
}
