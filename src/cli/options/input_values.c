#include "cli/options/input_values.h"

#include "read/column_list.h"
#include "time/date_format.h"

/* A date may be written as the data have it, or in any usual way. Its zone is that of the dataset
 * that it meets. */
static bool read_instant(const Argument *item, Instant *instant, WrittenDate *written,
                         TimeKind *kind)
{
    const ReadOptions *read = &item->options->read;
    DateStyle style = {.order = read->order, .format = read->date_format, .lenient = true};
    DateStatus status = date_read_styled(item->text, &style, &written->date);
    written->text = item->text;
    if (status == DATE_VALID || status == DATE_UNKNOWN_ZONE) {
        *kind = written->date.clock ? TIME_CLOCK : TIME_DATE;
        return true;
    }
    return (instant_read(item->text, read->order, instant, kind) && *kind == TIME_NUMBER) ||
           expected(item, "a finite number or a date such as 2024-03-31 (see --date-order)");
}

bool read_some_instants(const Argument *argument, const bool *left_out, InstantList *instants)
{
    Span list = argument->text;
    size_t count = item_count(list), given = 0;
    Instant *items = arena_zeroed(&argument->options->arena, count, sizeof(Instant));
    WrittenDate *dates = arena_zeroed(&argument->options->arena, count, sizeof(WrittenDate));
    if (!items || !dates)
        return FAIL_MEMORY(argument->problem);
    *instants = (InstantList){.count = count, .items = items};
    for (size_t i = 0; i < count; i++) {
        Argument item = *argument;
        TimeKind kind;
        item.text = next_item(&list);
        if (left_out && left_out[i])
            continue;
        if (!read_instant(&item, &items[i], &dates[i], &kind))
            return false;
        if (given++ > 0 && kind != instants->kind)
            return expected(argument, "a list of one kind: numbers, dates or times of day");
        instants->kind = kind;
    }
    instants->dates = instants->kind == TIME_NUMBER ? NULL : dates;
    return true;
}

bool read_instants(const Argument *argument)
{
    return read_some_instants(argument, NULL, argument->target);
}

bool read_separator(const Argument *argument)
{
    static const char *const names[] = {"tab",    "\\t",   "space",    "blank",
                                        "blanks", "comma", "semicolon"};
    char *separator = argument->target;
    *separator = '\0';
    if (argument->text.length == 1)
        *separator = argument->text.start[0];
    for (size_t i = 0; i < LENGTH(names); i++)
        if (span_is(argument->text, names[i]))
            *separator = "\t\t   ,;"[i];
    return (*separator && !is_digit(*separator) && !span_has(span_of("\"\n\r.+-"), *separator)) ||
           expected(argument,
                    "a separator: one character that numbers do not use, \"tab\" or \"space\"");
}

bool read_decimal(const Argument *argument)
{
    int index;
    bool found = find_choice(argument, &index);
    *(char *)argument->target = index == 0 ? '.' : ',';
    return found;
}

bool read_encoding(const Argument *argument)
{
    const char *name = *(const char **)argument->target = argument->text.start;
    return (name[0] && encoding_write(&(Encoding){.name = name}, span_of(""), NULL)) ||
           expected(argument, "an encoding that iconv -l lists, such as cp1251 or shift_jis");
}

bool read_time_unit(const Argument *argument)
{
    int index;
    *(int32_t *)argument->target = unit_from_name(argument->text);
    return find_choice(argument, &index);
}

bool read_missing(const Argument *argument)
{
    ReadOptions *read = argument->target;
    if (read->missing_count == MAX_MISSING)
        return FAIL_USAGE(argument->problem, "--missing may be given %d times at most",
                          MAX_MISSING);
    read->missing[read->missing_count++] = argument->text.start;
    return true;
}

bool read_columns(const Argument *argument)
{
    *(const char **)argument->target = argument->text.start;
    return columns_are_valid(argument->text.start) ||
           expected(argument, "a list of columns such as 1,3 or 1,2-4 or time,level");
}

bool read_column(const Argument *argument)
{
    *(const char **)argument->target = argument->text.start;
    return columns_name_one(argument->text.start) ||
           expected(argument, "one column's name, or its number from 1");
}

bool read_group(const Argument *argument)
{
    ((ReadOptions *)argument->target)->group = argument->text.start;
    return columns_are_valid(argument->text.start) ||
           expected(argument, "a list of columns such as 1 or site,depth");
}

bool read_date_format(const Argument *argument)
{
    ReadOptions *read = argument->target;
    read->date_format =
        date_format_prepare(argument->text, &argument->options->arena, argument->problem);
    return read->date_format != NULL;
}

bool read_timezone(const Argument *argument)
{
    ReadOptions *read = argument->target;
    read->zone = zone_load(argument->text.start, &argument->options->arena, argument->problem);
    return read->zone != NULL;
}

bool input_values_check(const Options *options, Problem *problem)
{
    const ReadOptions *read = &options->read;
    if (read->text == TEXT_SPLIT && (read->group || read->transpose))
        return FAIL_USAGE(problem, "--%s already says what the datasets are; use --text=skip",
                          read->group ? "group" : "transpose");
    return !read->transpose || read->keys < 2 ||
           FAIL_USAGE(problem, "--transpose gives each value one t, so it cannot go with "
                               "--bins=bounds; use --bins=start, end or centers");
}
