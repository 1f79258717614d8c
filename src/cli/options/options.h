/* What the command line asks for. */
#ifndef CLI_OPTIONS_OPTIONS_H
#define CLI_OPTIONS_OPTIONS_H

#include "dataset/bins.h"
#include "fit/registry.h"
#include "read/blocks.h"
#include "write/request.h"

typedef enum {
    OPTION_NONE,
#define OPTION(id, ...) OPTION_##id,
#include "cli/options/list.h"
#undef OPTION
    OPTION_COUNT,
    FIRST_OPTION = OPTION_NONE + 1
} OptionId;

typedef struct {
    const char *given[OPTION_COUNT]; /* each option's last argument; "" for a flag; else NULL */
    char *const *files;
    size_t file_count;
    bool short_help; /* -h rather than --help */

    const Method *method;
    Settings settings;
    InstantList through, d2_at, breaks;
    ReadOptions read;
    ReadOptions side_read; /* of --at-file or --where-file */
    Input side_input;      /* that file, if its bytes are to be kept */
    BlockRule blocks;
    DatasetOptions dataset;
    BinOptions bins;
    Step max_gap, cutoff, period;
    Scale scale;
    Request request;
    Arena arena;
} Options;

static inline ModelKind options_model_kind(const Options *options)
{
    if (options->method->data == DATA_GRID)
        return MODEL_SURFACE;
    return options->given[OPTION_CURVE] ? MODEL_PATH : MODEL_FUNCTION;
}

/* Whether --fill or --append print the data files, rather than a side file. */
static inline bool options_rewrite_data(const Options *options)
{
    return (options->request.fill || options->request.append) && !options->given[OPTION_AT_FILE] &&
           !options->given[OPTION_WHERE_FILE];
}

#endif
