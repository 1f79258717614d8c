/* How many fields, from some field on, make one date. */
#include "read/detect/steps.h"

#include "base/numeric.h"
#include "time/date_format.h"

enum { LONGEST_DATE = 6 }; /* fields, as in "Mar 31, 2024 1:30 PM UTC" */

/* Between blanks, a last field is not a date's if it may be a column of its own: "-5" and "-1000"
 * may be measurements, "OK" a flag, and "Q1" a group. */
static bool may_be_a_column(const Layout *layout, const Date *date, Span last)
{
    double number;
    int32_t offset;
    if (date->abbreviation.length > 0)
        return !layout->dates.zone ||
               !zone_offset_of_name(layout->dates.zone, date->abbreviation, date->seconds, &offset);
    if (date->zoned && is_one_of(last.start[0], "+-") && number_read(last, &number))
        return last.length != sizeof "+0100" - 1 || number <= -1000;
    return date->weekday || (date->months == 3 && layout->options->group) ||
           (date->zoned && !date->timed);
}

/* Between blanks any spelling may span fields; elsewhere only a date and its time. */
size_t date_span(const Layout *layout, Fields *fields, size_t first)
{
    double number;
    if (first + 1 >= fields->count || !date_may_start(fields->field[first]) ||
        (number_read(fields->field[first], &number) &&
         number_read(fields->field[first + 1], &number)))
        return 1;
    bool blanks = fields->separator == BLANKS;
    for (size_t span = fewer(fields->count - first, blanks ? LONGEST_DATE : 2); span > 1; span--) {
        Date date;
        Span last = fields->field[first + span - 1];
        if (last.length > 0 && (blanks || span_has(last, ':')) &&
            date_read(fields_joined(fields, first, span, 0), ORDER_DMY, &date) != DATE_NONE &&
            !(blanks && may_be_a_column(layout, &date, last)))
            return span;
    }
    return 1;
}

size_t date_span_in_format(const char *format, Fields *fields, size_t first)
{
    size_t most = format && field_at(fields, first).length > 0 ? date_format_parts(format) : 0;
    for (size_t span = 1; span <= most && first + span <= fields->count; span++) {
        Date date;
        if (date_format_read(fields_joined(fields, first, span, 0), format, false, &date) !=
            DATE_NONE)
            return span;
    }
    return 0;
}
