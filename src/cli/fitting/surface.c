#include "cli/fitting/surface.h"

#include "cli/report.h"
#include "dataset/grid.h"
#include "fit/driver.h"
#include "read/matrix.h"

static bool list_own_places(Fitting *fitting, const Grid *grid)
{
    for (size_t k = 0; k < 2; k++) {
        Place *places = arena_get(fitting->arena, grid->count[k], sizeof(Place));
        if (!places)
            return false;
        for (size_t i = 0; i < grid->count[k]; i++)
            places[i] = (Place){grid->nodes[k][i], 0};
        fitting->model.data_places.count[k] = grid->count[k];
        fitting->model.data_places.places[k] = places;
    }
    return true;
}

static bool name_surface(Fitting *fitting)
{
    const Layout *layout = &fitting->input->layout;
    bool matrix = layout->options->matrix;
    Model *model = &fitting->model;
    model->mapping = (Mapping){.axis = {.unit = 1}};
    model->axis_names[0] = layout->columns[0].name;
    model->axis_names[1] = matrix ? "" : layout->columns[1].name;
    model->track_count = 1;
    model->tracks = arena_get(fitting->arena, 1, sizeof(Track));
    if (model->tracks)
        *model->tracks = (Track){.name = matrix ? "" : layout->columns[2].name};
    return model->tracks != NULL;
}

bool fit_surface(Fitting *fitting)
{
    const Options *options = fitting->options;
    const Boundary *boundary = fitting->boundary;
    Listener listener = messages_listener(fitting->messages);
    Grid grid;
    Selection rows = *fitting->rows;
    const double *heading = NULL;
    if (options->read.matrix && !(heading = matrix_heading(fitting->input, &rows, fitting->arena,
                                                           &listener, &fitting->problem)))
        return false;
    if (!grid_build(&grid, &fitting->input->frame, &rows, heading, options->dataset.duplicates,
                    fitting->arena, &fitting->problem))
        return false;
    GridFit fit = {.count = {grid.count[0], grid.count[1]},
                   .nodes = {grid.nodes[0], grid.nodes[1]},
                   .z = grid.z,
                   .boundary = boundary->values,
                   .boundary_count = boundary->count,
                   .settings = options->settings,
                   .arena = fitting->arena};
    size_t first_line = frame_line(&fitting->input->frame, selected_row(fitting->rows, 0));
    if (!method_fit_grid(options->method, &fit)) {
        bool in_boundary = fit.problem.point != NO_POINT;
        fitting->problem = fit.problem;
        fitting->problem.line = in_boundary ? boundary->lines[fit.problem.point] : first_line;
        fitting->problem_file = in_boundary ? file_label(boundary->path) : NULL;
        return false;
    }
    for (size_t i = 0; i < fit.warnings.count; i++) {
        fit.warnings.item[i].line = first_line;
        say_warning(fitting->messages, &fit.warnings.item[i]);
    }
    if (options->settings.measure)
        report_grid_fit(options->method, &fit);
    fitting->model.surface = fit.surface;
    return (name_surface(fitting) && list_own_places(fitting, &grid)) ||
           FAIL_MEMORY(&fitting->problem);
}
