#include "cli/input_remedies.h"

#include "base/span.h"

#define AT(code) [(code)-FIRST_READ_REMEDY]
#define SIDE_TEXT "correct it, start the line with #, or name a level that is none in --missing"
#define OR_FROM_COLUMN "correct it, or choose another column with --from-column"

/* Each {} takes a part of the problem's detail. The second text, if any, is for a side file. */
static const char *const texts[END_OF_READ_REMEDIES - FIRST_READ_REMEDY][2] = {
    AT(ADVISE_AS_WRITTEN) = {"to take the times as they are written, give --no-rollover"},
    AT(ADVISE_CHECK_COLUMNS) = {"correct it, or give --columns", OR_FROM_COLUMN},
    AT(ADVISE_CHECK_DECIMAL) = {"correct it, or give --decimal"},
    AT(ADVISE_CHECK_FORMAT) = {"correct it, or check --date-format and --columns",
                               "correct it, or check --date-format and --from-column"},
    AT(ADVISE_CHECK_LAYOUT) = {"check --columns, --separator and --skip", OR_FROM_COLUMN},
    AT(ADVISE_CHECK_MISSING) = {"check --columns and --missing"},
    AT(ADVISE_CHECK_ORDER) = {"correct it, or check --date-order"},
    AT(ADVISE_CHECK_ROW) = {"check that its values stand in their columns"},
    AT(ADVISE_COLUMNS) = {"try -c {}", "try --from-column {}"},
    AT(ADVISE_COMMA_IN_NUMBER) = {"if a number has a comma in it, put it in quotes, or see "
                                  "--decimal"},
    AT(ADVISE_COMPACT_FORMAT) = {"give --date-format {}"},
    AT(ADVISE_CORRECT_T) = {"correct it, or start the line with #"},
    AT(ADVISE_CORRECT_Y) = {"correct it, name it in --missing, or see --skip and --columns",
                            "correct it, name it in --missing, or see --from-column"},
    AT(ADVISE_DATE_AND_TIME) = {"if t is a date with the time in another column, give -c {}"},
    AT(ADVISE_DATE_FORMAT) = {"if it is a date, give --date-format '{}'"},
    AT(ADVISE_DATE_ORDER) = {"give --date-order={}"},
    AT(ADVISE_DECIMAL) = {"give --decimal=point or --decimal=comma"},
    AT(ADVISE_ENCODING) = {"give --encoding, as in --encoding cp1251 or --encoding shift_jis"},
    AT(ADVISE_FILL_VALUE) = {"if it means \"no value\", give --missing={}"},
    AT(ADVISE_FIXED_OFFSET) = {"correct it or, for a clock that ignores summer time, give "
                               "--timezone an offset such as UTC+01:00"},
    AT(ADVISE_GROUP) = {"if the table holds several series, give --group {}"},
    AT(ADVISE_GROUP_AND_SORT) = {"if the table holds several series, give --group {} with --sort"},
    AT(ADVISE_MORE_GROUPS) = {"correct it, or list more columns, as in --group 1,2"},
    AT(ADVISE_NAMES) = {"give --columns by name to read only the tables that have them",
                        "give --from-column by name to read only the tables that have it"},
    AT(ADVISE_NO_HEADER) = {"if that line is no header, give the columns' numbers"},
    AT(ADVISE_NO_TRANSPOSE) = {"see --skip and --date-format, or drop --transpose"},
    AT(ADVISE_NUMBERS) = {"give the columns' numbers", "give the column's number"},
    AT(ADVISE_NUMBERS_IF_WRONG) = {"give the columns' numbers if that is wrong"},
    AT(ADVISE_NUMBERS_TOO) = {"numbers will do too"},
    AT(ADVISE_OTHER_T) = {"if column 1 is not t, try -c {}"},
    AT(ADVISE_OWN_FORMAT) = {"if it holds dates, give --date-format"},
    AT(ADVISE_REMARK) =
        {"if it heads another table, cut that off; if not, give the columns' numbers"},
    AT(ADVISE_ROW_NUMBERS) = {"try -c 2,3, or give -c 1,2 if that is meant",
                              "give --from-column 2, or --from-column 1 if that is meant"},
    AT(ADVISE_SKIP) = {"if this line is no row, give --skip {}",
                       "if this line is no row, start it with #"},
    AT(ADVISE_SKIP_HEAD) = {"if the data start further down, give --skip {} or more",
                            "cut off the lines before the data"},
    AT(ADVISE_SPLIT_DATE) = {"if the date takes up several columns, give --date-format '{}' -c {}"},
    AT(ADVISE_STRAY_ROWS) = {"if they are data too, check --columns, and otherwise give --skip {}",
                             "if they are no data, start them with #"},
    AT(ADVISE_TEXT) = {"correct it, or give --text=skip to pass over such lines, or --text=split "
                       "to end a dataset at each",
                       SIDE_TEXT},
    AT(ADVISE_TEXT_IN_GROUPS) = {"correct it, or give --text=skip to pass over such lines"},
    AT(ADVISE_TEXT_OR_SKIP) =
        {"correct it, or give --text=skip to pass over such lines, --text=split to end a dataset "
         "at each, or --skip {} if the data start here",
         SIDE_TEXT},
    AT(ADVISE_TIMEZONE) = {"give --timezone with a zone that uses it, as America/New_York uses "
                           "EST"},
    AT(ADVISE_TRANSPOSE) = {"if t runs across the header, give --transpose"},
    AT(ADVISE_WIDE_COLUMNS) = {"correct it, or list the columns of values in --columns"},
};

void input_remedy_text(char *out, size_t size, const Problem *problem, bool side_file)
{
    const char *const *both = texts[problem->remedy - FIRST_READ_REMEDY];
    Span text = span_of(both[side_file && both[1]]), detail = span_of(problem->detail);
    const char *end = out + size - 1;
    while (text.length > 0) {
        Span piece = span_take(&text, "}") ? span_cut(&detail, '\n') : span_cut(&text, '{');
        for (size_t i = 0; i < piece.length && out < end; i++)
            *out++ = piece.start[i];
    }
    *out = '\0';
}
