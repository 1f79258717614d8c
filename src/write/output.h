/* One output, which may hold many datasets: what stands before, between and after their rows in
 * each format, and the ordered, threaded writing of the rows themselves. */
#ifndef WRITE_OUTPUT_H
#define WRITE_OUTPUT_H

#include "write/section.h"
#include "write/sink.h"

typedef struct {
    Sink sink;
    const Request *request;
    size_t sections; /* written so far */
    size_t parts;    /* datasets of a series among them */
    size_t csv_width;
    bool broken; /* it failed halfway through some rows, and takes no more */
} Output;

bool output_open(Output *output, const char *path, const Request *request, Problem *problem);
bool output_section(Output *output, const OutputSection *section, Problem *problem);
bool output_close(Output *output, bool keep, Problem *problem);

/* A column's name for a header: `name`, or `fallback` if that is empty, and the suffix. */
const char *output_name(Arena *arena, const char *name, const char *fallback, const char *suffix);

/* The name of one derivative of a track; a surface has two orders. */
const char *output_track_name(Arena *arena, const Model *model, size_t track, const int *order);

#endif
