/* The steps of detection, in their order. Each sets a part of the head's layout. One that returns
 * false has left a problem or a failure in the head. */
#ifndef READ_DETECT_STEPS_H
#define READ_DETECT_STEPS_H

#include "read/column_list.h"
#include "read/detect/head.h"
#include "read/records/classify.h"

/* detect.c takes all the steps. */
bool layout_detect(Head *head, const ReadOptions *options);

/* separator.c: the separator, unless it is set, and the main table, which has no rows if there are
 * no values at all. */
void separator_detect(Head *head);

/* first_row.c: the first record that reads as a row, and the header if columns are chosen by name.
 * Finding neither is no failure. */
bool first_row_find(Head *head);

/* How many of the search's notes are of lines above this one. */
size_t notes_above(const Head *head, size_t line);

/* refusal.c: for want of a good row, says what is wrong. False if the search's fallback will do. */
bool refuse_head(Head *head);

/* columns.c: the columns, width and kind of t, as if the record at `cursor`, which becomes the
 * current one, were a full row. The columns belong to the picker. */
bool columns_pick(Head *head, Cursor cursor);

/* The same, and makes the record the one that all others are held against. */
bool columns_take_model(Head *head, Cursor cursor);

/* The parts of a pick: choose the columns of a list, or one field. */
bool columns_add(Head *head, const char *list);
bool columns_add_field(Head *head, size_t field);

/* The field of the picked row that a header's name stands over; SIZE_MAX for a label. */
size_t field_of_name(const Head *head, const Header *header, size_t index);

/* Whether a header has a name for each column of the picked row. */
bool header_fits(const Head *head, const Header *header);

/* date_span.c: how many fields, from `first` on, make one date in the usual spellings, or 1; and
 * how many make one in the format, or 0. */
size_t date_span(const Layout *layout, Fields *fields, size_t first);
size_t date_span_in_format(const char *format, Fields *fields, size_t first);

/* preamble.c: where the data start, which may be above the first good row. Returns the count of
 * the notes above them. Once there are names, preamble_account warns of what is passed over. */
size_t preamble_find_start(Head *head);
void preamble_account(Head *head, size_t notes);

/* names.c: the last of the first `notes` lines as a header, with those above it that belong to it
 * if it lacks a name. NULL on failure. */
const Header *names_gather(Head *head, size_t notes, Arena *arena);

/* The names of the fields, from the header or, if there is none yet, from the best of the first
 * `notes` lines. names_assign then gives the layout its own columns, with their names. */
bool names_find(Head *head, size_t notes);
bool names_assign(Head *head);

/* conventions.c: the decimal mark, the order of dates, the user's marks for a missing value, and
 * units. What stays open makes only an ambiguous value an error, at its own line. */
bool conventions_detect(Head *head);

/* Narrows `orders`, which starts as 0, to those that this date fits too, and sets the layout's
 * order once one is left, and its year if the date needs a leap year. Returns whether a later date
 * may yet settle something. */
bool conventions_weigh_date(Layout *layout, Span cell, unsigned *orders);

/* declarations.c: refuses JCAMP-DX that packs several values on a line. */
bool declarations_check_packing(Head *head);

/* Whether a line such as "NULL. -999.25" names the number that means "no value". */
bool declares_fill(const Layout *layout, Span line, double *value);

/* wide.c takes the place of these steps for a table whose t runs across the header. Its rows are
 * read without keys: a value for each t of the heading, and a group. */
bool wide_detect(Head *head);

#endif
