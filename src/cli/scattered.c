#include "cli/scattered.h"

#include "fit/scatter.h"

static bool is_named_xyz(const Header *header)
{
    static const char *const names[] = {"x", "y", "z"};
    for (size_t i = 0; i < LENGTH(names); i++)
        if (header->count != LENGTH(names) || !span_among(header->name[i], &names[i], 1))
            return false;
    return true;
}

/* A time series has its rows in order, rising or falling, or in a few such runs. */
static bool is_in_no_order(const Dataset *dataset)
{
    const size_t *row = dataset->rows.row;
    size_t count = dataset->rows.count, falls = 0;
    for (size_t i = 1; row && i < count; i++)
        falls += row[i] < row[i - 1];
    return falls > count / 8 && falls < count - count / 8 - 1;
}

/* Without --columns, z has not been read, and y must speak for itself. */
static bool looks_scattered(const Fitting *fitting, const Dataset *dataset)
{
    const Frame *frame = dataset->frame;
    const double *y = dataset->columns[0];
    size_t count = dataset->rows.count;
    bool has_z = frame->values == 2, named = is_named_xyz(&fitting->input->layout.header);
    if (!has_z &&
        (fitting->options->given[OPTION_COLUMNS] || frame->width != 3 || frame->rows.stride != 1))
        return false;
    if (frame->rows.keys != 1 || dataset->axis.kind != TIME_NUMBER ||
        !(named || is_in_no_order(dataset)) || !scatter_has_no_trend(y, count))
        return false;
    return has_z ? scatter_is_surface(dataset->t, y, dataset->columns[1], count)
                 : named || scatter_is_even(y, count);
}

void warn_of_scattered_points(const Fitting *fitting, const Dataset *dataset)
{
    const char *const *given = fitting->options->given;
    if (!fitting->options->dataset.replicates || given[OPTION_SORT] || given[OPTION_PERIOD] ||
        given[OPTION_GROUP] || !looks_scattered(fitting, dataset))
        return;
    bool has_z = dataset->frame->values == 2;
    Listener listener = messages_listener(fitting->messages);
    warn_at(
        &listener, frame_line(dataset->frame, selected_row(fitting->rows, 0)),
        "these rows look like scattered x, y, z, and splfit fits a surface only to a full grid; "
        "make one with another tool, such as gmt surface, or give %s if you do want %s against x",
        has_z ? "--sort" : "-c 1,2", has_z ? "two curves, of y and of z," : "the curve of y");
}
