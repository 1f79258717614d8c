/* The command line, parsed and checked. */
#ifndef CLI_OPTIONS_OPTIONS_H
#define CLI_OPTIONS_OPTIONS_H

#include "cli/options/table.h"
#include "dataset/bins.h"
#include "read/blocks.h"
#include "write/request.h"

typedef struct {
    const char *given[OPTION_COUNT]; /* each option's last argument; "" for a flag; else NULL */
    char *const *files;
    size_t file_count;

    const Method *method;
    Settings settings;
    InstantList through, d2_at;
    ReadOptions read;
    BlockRule blocks;
    DatasetOptions dataset;
    BinOptions bins;
    Step max_gap;
    Request request;
    Arena arena;
} Options;

/* Stops early at --help or --version. The options need options_free even on failure. */
bool options_parse(Options *options, int argc, char **argv, Problem *problem);
void options_free(Options *options);

/* Interprets one option's argument. Instants are read with the date order set so far. */
bool option_apply(Options *options, OptionId id, const char *argument, Problem *problem);

/* Refuses options that the method or the output has no use for, or that contradict each other. */
bool options_check(const Options *options, Problem *problem);

ModelKind options_model_kind(const Options *options);

#endif
