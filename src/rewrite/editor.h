/* Copies a stretch of a file, and puts the additions into its records on the way. */
#ifndef REWRITE_EDITOR_H
#define REWRITE_EDITOR_H

#include "rewrite/additions.h"
#include "rewrite/file_text.h"

/* What all editors of a file share. */
typedef struct {
    const Additions *additions;
    char separator, decimal;
    int precision;
    bool bordered; /* as in "| 0 | 1 |": a separator ends each field, the new ones too */
    bool plain;    /* all new fields are numbers, as they are printed elsewhere */
} Rewriting;

typedef struct {
    const Rewriting *rewriting;
    FileText file;
    Span rest;          /* of the stretch's text, from the record that is next */
    const char *copied; /* the text before this is in `out` */
    Buffer out;
    const Hole *hole;   /* the next, or NULL before the first row */
    double *new_values; /* for each field of the record, its new value or NaN */
    size_t new_value_room;
} Editor;

/* An editor starts as zeros, and may serve one stretch after another: the first `length` of the
 * text that was loaded into its `file`. When memory runs out,
 * `out.failed` is set. */
void editor_start(Editor *editor, const Rewriting *rewriting, size_t length);
void editor_finish(Editor *editor);
void editor_free(Editor *editor);

/* Each edits the record at the start of `rest`. It may move on within its first line. */

/* The rows are one, except in a wide table. Returns how many fields the record now has at least. */
size_t editor_fill(Editor *editor, const TablePart *part, size_t first_row, size_t end_row);

/* Each pads the record to `width` fields first. `present` is what editor_fill returned. A record
 * without a t is NO_ROW, and gets nan. */
#define NO_ROW SIZE_MAX
void editor_append_row(Editor *editor, size_t present, size_t width, size_t row);

/* The header counts as `usual` fields, unless that is 0. */
void editor_append_names(Editor *editor, size_t usual, size_t width);

/* The same for a row that is sure to need no padding, without splitting it. False for any other. */
bool editor_append_plain_row(Editor *editor, const TablePart *part, size_t width, size_t row);

/* A line of units gets empty fields, if it has a field for each column; "|---|" gets more rule. */
void editor_append_nothing(Editor *editor, size_t least, size_t width);

#endif
