#include "read/column_list.h"

#include "text/encoding.h"

#include <stdio.h>
#include <string.h>

bool list_take(const char **list, ListItem *item)
{
    if (!*list || !**list)
        return false;
    size_t length = strcspn(*list, ",");
    Span rest = span_trim((Span){*list, length});
    *list += length + ((*list)[length] == ',');
    *item = (ListItem){.text = rest, .last = SIZE_MAX};
    item->is_name = !span_to_count(span_cut(&rest, '-'), &item->first) ||
                    (rest.length > 0 && !span_to_count(rest, &item->last));
    if (!span_has(item->text, '-'))
        item->last = item->first;
    return true;
}

bool columns_are_valid(const char *list)
{
    bool valid = *list && list[strlen(list) - 1] != ',';
    for (ListItem item; valid && list_take(&list, &item);)
        valid = item.is_name ? item.text.length > 0
                             : item.first > 0 && item.first <= item.last &&
                                   (item.last == SIZE_MAX ? item.first : item.last) <= MAX_COLUMNS;
    return valid;
}

bool columns_name_one(const char *list)
{
    ListItem item;
    return columns_are_valid(list) && list_take(&list, &item) && !*list &&
           (item.is_name || !span_has(item.text, '-'));
}

Span header_lacks(const Header *header, const ReadOptions *options)
{
    const char *lists[] = {options->columns, options->extra, options->group};
    for (size_t k = 0; k < LENGTH(lists); k++)
        for (ListItem item; list_take(&lists[k], &item);)
            if (item.is_name && header_find(header, item.text, NULL) == 0)
                return item.text;
    return span_of("");
}

bool refuse_name(const Header *header, const ReadOptions *options, Problem *problem)
{
    enum { MOST = 280 };
    Span name = header_lacks(header, options);
    char names[MOST + 64] = "";
    if (header->count == 0)
        return FAIL_ADVISING(problem, 1, ADVISE_NUMBERS, "",
                             "there is no header in which to find \"%.*s\"", SHOWN(name));
    for (size_t i = 0, length; i < header->count && (length = strlen(names)) < MOST; i++)
        snprintf(names + length, sizeof names - length, "%s%.*s", i ? "," : "",
                 SHOWN(header->name[i]));
    return FAIL_ADVISING(problem, header->line,
                         is_misencoded(header->text) ? ADVISE_ENCODING : ADVISE_NUMBERS_TOO, "",
                         "no column is named \"%.*s\"; choose from \"%s%s\"", SHOWN(name), names,
                         strlen(names) < MOST ? "" : ",...");
}
