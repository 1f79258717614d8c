/* One output, which may hold many datasets: what stands before, between and after their rows in
 * each format, and the ordered, threaded writing of the rows themselves. */
#ifndef WRITE_OUTPUT_H
#define WRITE_OUTPUT_H

#include "write/code/identifiers.h"
#include "write/csv_header.h"
#include "write/sink.h"

typedef struct {
    Sink sink;
    const Request *request;
    size_t sections; /* written so far */
    size_t parts;    /* datasets of a series among them */
    CsvHeader csv;
    Identifiers identifiers; /* that code has taken */
    Listener listener;
    bool broken; /* a write failed, and it takes no more */
} Output;

bool output_open(Output *output, const char *path, const Request *request, Listener listener,
                 Problem *problem);
bool output_section(Output *output, const OutputSection *section, Problem *problem);
bool output_close(Output *output, bool keep, Problem *problem);

#endif
