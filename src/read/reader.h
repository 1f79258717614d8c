/* A file to a sheet. */
#ifndef READ_READER_H
#define READ_READER_H

#include "read/sheet.h"

/* "-" is standard input. The sheet refers to the options, and needs sheet_free even on failure. */
bool sheet_read(Sheet *sheet, const char *path, const ReadOptions *options,
                const Listener *listener, Problem *problem);

#endif
