#include "cli/report_input.h"

#include "cli/messages.h"

#include <stdio.h>

static void report_separator(char separator)
{
    static const char *const names[] = {"blanks", "tab", "comma", "semicolon"};
    for (size_t i = 0; i < LENGTH(names); i++) {
        if (separator == " \t,;"[i]) {
            say_fact("separator", "%s", names[i]);
            return;
        }
    }
    say_fact("separator", "%c", separator);
}

static void report_columns(const Layout *layout)
{
    char text[400] = "";
    size_t length = layout->indexed ? (size_t)snprintf(text, sizeof text, "row number") : 0;
    for (size_t k = 0; k < layout->keys + layout->values; k++) {
        const Column *column = &layout->columns[k];
        Span unit = column->compass ? span_of("degrees, with S and W negative") : column->unit;
        if (length > sizeof text / 2) {
            snprintf(text + length, sizeof text - length, ", ...");
            break;
        }
        length += (size_t)snprintf(
            text + length, sizeof text - length, "%s%zu%s%.60s%s%s%.*s", length ? ", " : "",
            column->field + 1, column->name[0] ? " (" : "", column->name,
            column->name[0] ? ")" : "", unit.length ? " in " : "", SHOWN(unit));
    }
    say_fact("columns", "%s", text);
}

/* What changes t or y without having been asked for. */
static void report_inferences(const Input *input)
{
    const Layout *layout = &input->layout;
    for (const Column *key = layout->columns; key < layout->columns + layout->keys; key++) {
        if (key->time)
            say_fact("joined", "columns %zu and %zu", key->field + 1, key->time);
        else if (key->span > 1)
            say_fact("joined", "columns %zu to %zu", key->field + 1, key->field + key->span);
    }
    if (layout->heading_unit.length > 0)
        say_fact("t-unit", "%.*s", SHOWN(layout->heading_unit));
    if (layout->heading && layout->columns[1].unit.length > 0)
        say_fact("y-unit", "%.*s", SHOWN(layout->columns[1].unit));
    if (input->rollovers > 0)
        say_fact("rollovers", "%zu past %s, the first on line %zu", input->rollovers,
                 cycle_name(layout_cycle(layout)), frame_line(&input->frame, input->rollover_row));
    if (input->untimed.count > 0)
        say_fact("rows-without-t", "%zu", input->untimed.count);
}

void report_input(const char *file, const Input *input, size_t datasets)
{
    const Layout *layout = &input->layout;
    const Rows *rows = &input->frame.rows;
    size_t missing = 0;
    for (size_t i = 0; i < rows->count * rows->stride; i++)
        missing += isnan(rows->values[i]) && i % rows->stride < layout->values;
    say_fact("file", "%s", file);
    say_fact("encoding", "%s",
             input->encoding.name   ? input->encoding.name
             : input->encoding.mark ? "UTF-8 with BOM"
                                    : "UTF-8");
    report_separator(layout->separator);
    say_fact("decimal", layout->decimal == ',' ? "comma" : "point");
    say_fact("header", layout->header.line ? "line %zu" : "none", layout->header.line);
    say_fact("first-row", "line %zu", frame_line(&input->frame, 0));
    if (layout->heading)
        say_fact("columns", "t across the header, from column %zu", layout->columns[0].field + 1);
    else
        report_columns(layout);
    say_fact("t", "%s", time_kind_names[layout->kind]);
    static const char *const orders[] = {"", "dmy", "mdy", "ymd"};
    if (layout->kind == TIME_DATE && layout->dates.order != ORDER_UNKNOWN)
        say_fact("date-order", "%s", orders[layout->dates.order]);
    if (input->frame.zone)
        say_fact("timezone", "%s", input->frame.zone->name);
    report_inferences(input);
    say_fact("rows", "%zu", rows->count);
    say_fact("missing", "%zu", missing);
    say_fact("datasets", "%zu", datasets);
}
