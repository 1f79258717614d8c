/* The lists in which a user gives columns, such as "time,3,5-". */
#ifndef READ_COLUMN_LIST_H
#define READ_COLUMN_LIST_H

#include "read/layout.h"

typedef struct {
    Span text;
    bool is_name;
    size_t first, last; /* a number is a range of one, and "3-" runs to SIZE_MAX */
} ListItem;

/* Takes the next item off a list, which may be NULL. */
bool list_take(const char **list, ListItem *item);

bool columns_are_valid(const char *list);
bool columns_name_one(const char *list);

/* The first name that the options use and the header lacks; empty if it has them all. */
Span header_lacks(const Header *header, const ReadOptions *options);

/* Says which name the header lacks, and which it has. Always false. */
bool refuse_name(const Header *header, const ReadOptions *options, Problem *problem);

#endif
