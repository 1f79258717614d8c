/* Where models go: rows to an output, curves to a plot, or both. */
#ifndef CLI_DELIVERY_H
#define CLI_DELIVERY_H

#include "cli/in_place.h"
#include "cli/messages.h"
#include "cli/options/options.h"
#include "write/output.h"
#include "write/plot/plot.h"
#include "write/results/merge.h"

typedef struct {
    const Options *options;
    Messages *messages;
    bool has_output;
    Output output;
    Figure figure;
    Merge merge;
    InPlace in_place;
    Arena arena; /* of the model on its way */
    size_t errors_before;
} Delivery;

/* Each says what goes wrong. `path` is as for sink_open. */
bool delivery_open(Delivery *delivery, const Options *options, const char *path,
                   Messages *messages);
bool deliver(Delivery *delivery, const Model *model, Arena *arena);

/* Memory for the next model. That of the one before is released, unless it waits to be merged. */
Arena *delivery_arena(Delivery *delivery);

/* With --fill or --append, these stand before and after the datasets of a file that is printed. */
void delivery_open_copy(Delivery *delivery, const Input *input);
void delivery_close_copy(Delivery *delivery, const char *path);

/* A file is kept only if there was no error since the delivery was opened, or if it is a whole copy
 * of the data in spite of one. */
void delivery_close(Delivery *delivery);

/* Whether output has failed, so that further work is wasted. */
static inline bool delivery_is_broken(const Delivery *delivery)
{
    return delivery->output.broken;
}

#endif
