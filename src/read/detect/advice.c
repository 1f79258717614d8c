#include "read/detect/advice.h"

#include "read/cell.h"
#include "time/date_format.h"

#include <stdio.h>

enum { NO_FIELD = SURVEY_FIELDS };

Span findings_name(const Findings *findings, size_t field)
{
    const Header *header = &findings->layout->header;
    return header->line ? header_name(header, findings->picker, findings->layout, field)
                        : (Span){"", 0};
}

/* The first field from `field` on that has numbers in at least half of the rows. */
static size_t next_numeric(const Survey *survey, size_t field)
{
    while (field < survey->width && 2 * survey->field[field].numbers < survey->rows)
        field++;
    return field < survey->width ? field : NO_FIELD;
}

static bool has_times(const Survey *survey, size_t field)
{
    return field < survey->width &&
           2 * (survey->field[field].dates + survey->field[field].clocks) > survey->rows;
}

static void list_columns(const Findings *findings, Buffer *list)
{
    size_t listed = 0;
    for (size_t field = next_numeric(findings->survey, 0); field != NO_FIELD;
         field = next_numeric(findings->survey, field + 1)) {
        Span name = findings_name(findings, field);
        if (listed == MOST_LISTED) {
            buffer_add_text(list, ", ...");
            break;
        }
        buffer_format(list, "%s%zu", listed++ ? ", " : "", field + 1);
        if (name.length > 0)
            buffer_format(list, " (%.*s)", name.length < 20 ? (int)name.length : 20, name.start);
    }
}

/* The first chosen column that lacks what it needs. */
static const Column *find_unfit(const Findings *findings)
{
    const Layout *layout = findings->layout;
    for (size_t k = 0; k < layout->keys + layout->values; k++) {
        size_t field = layout->columns[k].field;
        if (next_numeric(findings->survey, field) != field &&
            (k >= layout->keys ||
             (!has_times(findings->survey, field) && layout->columns[k].span == 1)))
            return &layout->columns[k];
    }
    return NULL;
}

/* The first field from `from` on that has numbers in so many rows. One that never changes, such as
 * a station's number, is the last choice. */
static size_t next_varying(const Survey *survey, size_t from, size_t rows)
{
    size_t field = next_numeric(survey, from);
    while (field != NO_FIELD &&
           (survey->field[field].changes == 1 || survey->field[field].numbers < rows))
        field = next_numeric(survey, field + 1);
    return field != NO_FIELD ? field : next_numeric(survey, from);
}

static void add_choice(const Findings *findings, Buffer *text)
{
    const Survey *survey = findings->survey;
    buffer_format(text, "there are numbers in column%s ",
                  next_numeric(survey, next_numeric(survey, 0) + 1) == NO_FIELD ? "" : "s");
    list_columns(findings, text);
    size_t t = 0;
    while (t < survey->width && !has_times(survey, t))
        t++;
    t = t < survey->width ? t : next_varying(survey, 0, survey->rows);
    size_t y = next_varying(survey, t + 1, 0);
    y = y != NO_FIELD ? y : next_numeric(survey, 0);
    buffer_format(text, "; try -c %zu", t + 1);
    if (y != t)
        buffer_format(text, ",%zu", y + 1);
}

/* Whether the first row ends in successive years, or in dates. */
static bool looks_wide(const Survey *survey)
{
    if (survey->width < 3)
        return false;
    const Profile *last = &survey->field[survey->width - 1], *before = last - 1;
    return (last->dates == 1 && before->dates == 1) ||
           (last->first >= 1800 && last->first <= 2200 && last->first > before->first &&
            last->first <= before->first + 10);
}

static const char *other_remedy(const Findings *findings, const Column *unfit)
{
    const Layout *layout = findings->layout;
    const Profile *profile = &findings->survey->field[unfit->field];
    Span sample = span_of(profile->sample);
    if (looks_wide(findings->survey))
        return ", or --transpose if t runs across the header";
    if (unfit < layout->columns + layout->keys)
        return cell_resembles_number(sample) ? ", or --date-format if it holds dates" : "";
    if (layout->kind == TIME_DATE && sample.length >= 3 && sample.length <= 4 &&
        span_take_last(&sample, "T"))
        return ", with --timezone if that is a zone";
    return profile->numbers > 0 && profile->texts > 0 ? ", or name its text in --missing" : "";
}

/* A format that reads the text, from those that programs and loggers are known to write. */
static const char *guess_format(Span text)
{
    static const char *const formats[] = {"%Y%m%d:%H%M",
                                          "%Y%m%d %H%M",
                                          "%Y%m%d %H%M%S",
                                          "%Y%m%d_%H%M%S",
                                          "%Y%m%d-%H%M%S",
                                          "%Y%m%d %H:%M",
                                          "%Y%m%d %H:%M:%S",
                                          "%Y-%m-%d %H",
                                          "%Y-%m-%dT%H",
                                          "%Y-%m-%d %H%M",
                                          "%Y-%m-%d_%H-%M-%S",
                                          "%Y-%m-%d-%H-%M-%S",
                                          "%Y-%m-%d-%H:%M:%S",
                                          "%Y:%m:%d %H:%M:%S",
                                          "%d.%m.%Y %H.%M.%S",
                                          "%d.%m.%Y %H:%M -%*",
                                          "%Y-%m-%d %H:%M:%S:%f",
                                          "%H:%M:%S:%f",
                                          "%M:%S",
                                          "%Y %m %d",
                                          "%Y_%m_%d",
                                          "%d%b%Y",
                                          "%d%b%Y:%H:%M:%S",
                                          "%d/%b/%Y:%H:%M:%S",
                                          "%b-%y",
                                          "%qQ%Y",
                                          "%qQ%y",
                                          "%Y-%j",
                                          "%Y%m%d%H:%M",
                                          "%Y-%m-%d %H:%M:%S %z UTC",
                                          "%b %d %H:%M:%S",
                                          "%a %b %d %H:%M:%S %Y",
                                          "%a %b %d %H:%M:%S %z %Y"};
    Date date;
    for (size_t i = 0; i < LENGTH(formats); i++)
        if (date_format_read(text, formats[i], &date) == DATE_VALID)
            return formats[i];
    return NULL;
}

/* The unfit column may be t, or the time of day after a t such as 20240131. */
static const char *guess_format_of_t(const Findings *findings, const Column *unfit)
{
    const Column *t = findings->layout->columns;
    const Profile *profile = &findings->survey->field[unfit->field];
    char joined[2 * sizeof profile->sample];
    if (unfit == t)
        return guess_format(span_of(profile->sample));
    if (unfit->field != t->field + 1 || profile->clocks == 0 || findings->layout->options->columns)
        return NULL;
    snprintf(joined, sizeof joined, "%s %s", profile[-1].sample, profile->sample);
    return guess_format(span_of(joined));
}

bool advise_columns(const Findings *findings, size_t line, Problem *problem)
{
    const Survey *survey = findings->survey;
    const Column *unfit = find_unfit(findings);
    if (!unfit || unfit->field >= SURVEY_FIELDS || next_numeric(survey, 0) == NO_FIELD)
        return false;
    const char *sample = survey->field[unfit->field].sample;
    const char *format = guess_format_of_t(findings, unfit);
    Buffer text = {0};
    if (sample[0] && cell_kind(span_of(sample), false) != CELL_NUMBER)
        buffer_format(&text, "\"%s\" in column %zu is not a number", sample, unfit->field + 1);
    else
        buffer_format(&text, "column %zu has %s", unfit->field + 1,
                      survey->field[unfit->field].numbers ? "few numbers" : "no values at all");
    if (format) {
        buffer_format(&text, "; if it is a date, give --date-format '%s'", format);
    } else {
        buffer_add_text(&text, "; ");
        add_choice(findings, &text);
        buffer_add_text(&text, other_remedy(findings, unfit));
    }
    const char *message = buffer_text(&text);
    (void)(message ? FAIL_AT_LINE(problem, line, "%s", message) : FAIL_MEMORY(problem));
    buffer_free(&text);
    return true;
}

void advise_on_constant_t(const Findings *findings, Buffer *advice)
{
    const Layout *layout = findings->layout;
    const Survey *survey = findings->survey;
    if (layout->options->columns || layout->keys != 1 || layout->groups ||
        layout->kind != TIME_NUMBER || layout->options->extra || survey->rows < 2 ||
        survey->field[0].changes != 1)
        return;
    buffer_add_text(advice, "if column 1 is not t, ");
    add_choice(findings, advice);
}

void warn_of_row_names(const Findings *findings, const Listener *listener)
{
    static const char *const nameless[] = {"", "Unnamed: 0", "rownames"};
    const Layout *layout = findings->layout;
    const Survey *survey = findings->survey;
    const Header *header = &layout->header;
    const Profile *first = &survey->field[0];
    if (!header->line || layout->options->matrix || survey->width < 3 || survey->ragged)
        return;
    bool counts = first->wholes == survey->rows;
    bool distinct = counts && survey_all_differ(survey, first->changes);
    bool skips = header_skips_row_names(header, findings->picker, layout);
    bool one_short = header->count + 1 == survey->width && header->width == header->count &&
                     layout->named <= survey->width;
    bool may_skip = one_short && distinct && layout->named < survey->width;
    if (!layout->options->columns && counts && layout->columns[0].field == 0 &&
        (may_skip || span_among(findings_name(findings, 0), nameless, LENGTH(nameless))))
        warn_at(listener, header->line,
                "column 1 seems only to number the rows, but is read as data; try -c 2,3, or give "
                "-c 1,2 if that is meant");
    else if (layout->by_name && !header->quoted && (may_skip || (one_short && skips)))
        warn_at(listener, header->line,
                "the header has one name too few, so the %s column is taken to have none; give "
                "the columns' numbers if that is wrong",
                skips ? "first" : "last");
}
