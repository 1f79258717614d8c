/* People's text, made safe for each place it is written to. All output is valid UTF-8: a byte
 * that is not is taken as Latin-1. */
#ifndef TEXT_QUOTE_H
#define TEXT_QUOTE_H

#include "base/buffer.h"

/* Removes the next character from text that is not empty. */
uint32_t utf8_take(Span *text);

/* Writes one character, in at most four bytes, and returns the end. */
char *utf8_write(char *out, uint32_t code);

/* For a terminal or a comment line: control characters become \xNN. quote_visible_into cuts the
 * text to fit and ends it with a NUL; it needs no memory, so it can report the lack of it. */
void quote_visible(Buffer *out, Span text);
void quote_visible_into(char *out, size_t size, Span text);

void quote_json(Buffer *out, Span text);

/* Reads what quote_json wrote. */
bool unquote_json(Buffer *out, Span quoted);

/* One CSV field. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
void quote_csv(Buffer *out, Span text);

/* A gnuplot string in which backquotes, macros and quotes have no meaning. */
void quote_gnuplot(Buffer *out, Span text);

#endif
