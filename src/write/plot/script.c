#include "write/plot/script.h"

#include "text/quote.h"
#include "time/calendar.h"
#include "write/plot/gnuplot.h"
#include "write/plot/thin.h"
#include "write/plot/time_labels.h"

#include <stdio.h>
#include <string.h>

enum { KEY_LIMIT = 20, MANY_POINTS = 400, FEW_POINTS = 60, LABELLED_ANSWERS = 8 };

/* The colours of Okabe and Ito, which the colour-blind can tell apart, without their yellow and
 * with three dark ones more. Further series take them again, dashed. */
static const unsigned palette[] = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00,
                                   0x56b4e9, 0x000000, 0x7b3294, 0x8c510a, 0x808000};

typedef struct {
    Figure *figure;
    Canvas canvas;
    bool text; /* for a terminal, which has characters in place of colours */
    Buffer settings, blocks, command;
    size_t clauses;
} Script;

/* A colour with that share of white in it. */
static unsigned tint(unsigned colour, double white)
{
    unsigned result = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        double part = colour >> shift & 0xff;
        result |= (unsigned)(part + (0xff - part) * white) << shift;
    }
    return result;
}

static void measure(const Figure *figure, Canvas *canvas)
{
    for (size_t k = 0; k < 3; k++)
        canvas->extent[k] = extent_of(NULL, 0);
    for (size_t index = 0; index < figure->layer_count; index++) {
        const Layer *layer = &figure->layers[index];
        for (size_t i = 0; i < layer->count; i++) {
            for (size_t k = 0; k < 3 && !is_break(layer->vertices[i]); k++) {
                double at = layer->vertices[i].at[k];
                canvas->extent[k] = extent_including(canvas->extent[k], at);
            }
        }
    }
}

/* A path's axes have one scale, so they take one step too; or the labels of a slim one collide. */
static void set_common_tics(Script *script)
{
    const Extent *extent = script->canvas.extent;
    double size = larger(extent[0].high - extent[0].low, extent[1].high - extent[1].low);
    double step = pow(10, floor(log10(size / 2.5)));
    step *= size > 12 * step ? 2 : size < 5 * step ? 0.5 : 1;
    buffer_add_text(&script->settings, "set size ratio -1\n");
    if (isnormal(step))
        buffer_format(&script->settings, "set xtics %g\nset ytics %g\n", step, step);
}

/* gnuplot labels only the powers of ten, which over a few decades are too few. */
static void set_log_axis(Buffer *settings, char axis, Extent range)
{
    static const int digits[] = {1, 2, 5, 3, 7};
    double decades = log10(range.high / range.low);
    buffer_format(settings, "set logscale %c\n", axis);
    if (axis == 'y' && decades > 0)
        buffer_format(settings, "set yrange [%s:%s]\n",
                      number_text(range.low / pow(10, decades / 25)).text,
                      number_text(range.high * pow(10, decades / 20)).text);
    if (decades < 0.6)
        buffer_format(settings, "set %ctics nologscale autofreq\n", axis);
    if (!(decades >= 0.6 && decades < 3.5))
        return;
    buffer_format(settings, "set %ctics (", axis);
    for (int power = (int)floor(log10(range.low)); power <= log10(range.high) + 1; power++)
        for (size_t i = 0; i < (decades < 1.8 ? LENGTH(digits) : 3); i++)
            buffer_format(settings, "%de%d,", digits[i], power);
    buffer_add_text(settings, "1)\n");
}

static void set_function_axes(Script *script)
{
    const Figure *figure = script->figure;
    Buffer *settings = &script->settings;
    double wrap = figure->angles.wrap, least = figure->angles.centred ? -wrap / 2 : 0;
    buffer_add_text(settings, "set autoscale xfix\n");
    for (size_t k = 0; k < 2; k++)
        if (figure->log[k])
            set_log_axis(settings, "xy"[k], script -> canvas.extent[k]);
    if (wrap > 0)
        buffer_format(settings, "set yrange [%s:%s]\nset ytics %s\n", number_text(least).text,
                      number_text(least + wrap).text, number_text(wrap / 4).text);
    else if (!figure->log[1] && !script->text)
        buffer_add_text(settings, "set autoscale yfix\nset offsets 0, 0, graph 0.06, graph 0.04\n");
    if (figure->axis.kind != TIME_NUMBER)
        add_time_labels(settings, &figure->axis, script->canvas.extent[0], script->text ? 5 : 8);
}

static void set_axes(Script *script)
{
    const Figure *figure = script->figure;
    Buffer *settings = &script->settings;
    for (size_t k = 0; k < figure->dimensions; k++) {
        buffer_format(settings, "set %clabel ", "xyz"[k]);
        quote_gnuplot(settings, span_of(figure->labels[k]));
        buffer_add_text(settings, k == 2 ? " rotate parallel\n" : "\n");
    }
    buffer_add_text(settings, "set key Left reverse width 2\n");
    if (!script->text)
        buffer_add_text(settings,
                        "set grid linetype 1 linecolor rgb '#e8e8e8'\nset border linecolor rgb "
                        "'#505050'\nset tics nomirror textcolor rgb 'black'\n");
    if (figure->kind == MODEL_SURFACE)
        buffer_add_text(settings, "set xyplane 0\nset pm3d depthorder\nset hidden3d\n"
                                  "set palette defined (0 '#30307a', 1 '#21908c', 2 '#fde725')\n");
    else if (figure->kind == MODEL_PATH)
        set_common_tics(script);
    else
        set_function_axes(script);
    if (figure->kind == MODEL_SURFACE || figure->series_count > KEY_LIMIT)
        buffer_add_text(settings, "unset key\n");
}

static void add_block(Script *script, size_t index)
{
    const Layer *layer = &script->figure->layers[index];
    size_t width = layer->kind == LAYER_BAND ? 3 : script->figure->dimensions;
    buffer_format(&script->blocks, "$b%zu << END\n", index);
    for (const Vertex *vertex = layer->vertices; vertex < layer->vertices + layer->count;
         vertex++) {
        for (size_t k = 0; k < width && !is_break(*vertex); k++) {
            buffer_add_text(&script->blocks,
                            isfinite(vertex->at[k]) ? number_text(vertex->at[k]).text : "NaN");
            buffer_add_char(&script->blocks, ' ');
        }
        buffer_add_char(&script->blocks, '\n');
    }
    buffer_add_text(&script->blocks, "END\n");
}

/* The lines of a terminal are the characters of gnuplot's line types; type 0 is dots. */
static void add_text_style(Buffer *out, const Layer *layer)
{
    if (layer->kind == LAYER_CURVE)
        buffer_format(out, "lines linetype %zu", layer->series + 1);
    else if (layer->kind == LAYER_POINTS)
        buffer_format(out, "points pointtype '%c'", layer->count > FEW_POINTS ? '.' : 'o');
    else if (layer->kind == LAYER_OUTLIERS || layer->kind == LAYER_ANSWERS)
        buffer_format(out, "points pointtype '%c'", layer->kind == LAYER_OUTLIERS ? 'x' : 'X');
    else
        buffer_add_text(out, "lines linetype 0");
}

/* Data are drawn in a quiet colour, under a strong curve. */
static void add_picture_style(Buffer *out, const Figure *figure, const Layer *layer)
{
    unsigned colour = palette[layer->series % LENGTH(palette)];
    unsigned quiet = figure->series_count == 1 ? 0x9a9a9a : tint(colour, 0.5);
    switch (layer->kind) {
    case LAYER_BAND:
        buffer_format(out,
                      "filledcurves fillstyle transparent solid 0.2 noborder fillcolor rgb '#%06x'",
                      colour);
        break;
    case LAYER_POINTS:
        buffer_format(out, "points pointtype 7 pointsize %g linecolor rgb '#%06x'",
                      layer->count > MANY_POINTS  ? 0.3
                      : layer->count > FEW_POINTS ? 0.6
                                                  : 1,
                      quiet);
        break;
    case LAYER_CLOUD:
    case LAYER_BINS:
        buffer_format(out, "lines linewidth %g linecolor rgb '#%06x'",
                      layer->kind == LAYER_CLOUD ? 3 : 1.5, quiet);
        break;
    case LAYER_CURVE:
        buffer_format(out, "lines linewidth 2.5 dashtype %zu linecolor rgb '#%06x'",
                      1 + layer->series / LENGTH(palette) % 4, colour);
        break;
    case LAYER_OUTLIERS:
        buffer_format(out, "points pointtype 2 linewidth 1.5 linecolor rgb '#%06x'",
                      figure->series_count == 1 ? 0xc00000 : colour);
        break;
    case LAYER_ANSWERS:
        buffer_format(out, "points pointtype 13 pointsize %g linecolor rgb '#%06x'",
                      layer->count > FEW_POINTS ? 0.8 : 1.8,
                      figure->series_count == 1 ? palette[1] : colour);
        break;
    default:
        buffer_format(out, "lines dashtype %d linecolor rgb '#404040'",
                      layer->kind == LAYER_LEVELS ? 2 : 1);
    }
}

/* With several series, the key has one entry for each: its curve. */
static void add_clause(Script *script, size_t index, const char *columns, bool titled)
{
    const Figure *figure = script->figure;
    const Layer *layer = &figure->layers[index];
    Buffer *out = &script->command;
    buffer_format(out, "%s$b%zu %s with ", script->clauses++ ? ", " : "", index, columns);
    if (figure->kind == MODEL_SURFACE)
        buffer_add_text(out, layer->kind == LAYER_SCATTER ? "points palette" : "@surface");
    else if (script->text)
        add_text_style(out, layer);
    else
        add_picture_style(out, figure, layer);
    buffer_add_text(out, " title ");
    quote_gnuplot(out, span_of(titled && (figure->series_count == 1 || layer->kind == LAYER_CURVE)
                                   ? layer->title
                                   : ""));
}

/* A band of angles is drawn again a turn above and below, for what it has beyond the edges. */
static void add_band(Script *script, size_t index)
{
    double wrap = script->figure->angles.wrap;
    for (int turn = wrap > 0 ? -1 : 0; turn <= (wrap > 0); turn++) {
        char columns[4 * NUMBER_ROOM];
        NumberText shift = number_text(turn * wrap);
        for (int side = 2; script->text && side <= 3; side++) {
            snprintf(columns, sizeof columns, "using 1:($%d+%s)", side, shift.text);
            add_clause(script, index, columns, turn == 0 && side == 2);
        }
        snprintf(columns, sizeof columns, "using 1:($2+%s):($3+%s)", shift.text, shift.text);
        if (!script->text)
            add_clause(script, index, columns, turn == 0);
    }
}

/* Whether a label of so many characters at one answer would run into one at another. */
static bool collide(const Canvas *canvas, const Vertex *a, const Vertex *b, size_t characters)
{
    enum { ACROSS = 90, DOWN = 12 };
    const Extent *x = &canvas->extent[0], *y = &canvas->extent[1];
    return fabs(a->at[0] - b->at[0]) * ACROSS < (x->high - x->low) * 2 * (double)characters &&
           fabs(a->at[1] - b->at[1]) * DOWN < y->high - y->low;
}

/* A t, about as finely as a picture that spans so many seconds or units can show it. */
static void write_answer(char text[NUMBER_ROOM], const Axis *axis, double x, double span)
{
    if (axis->kind == TIME_NUMBER) {
        *number_write(text, x, 5) = '\0';
        return;
    }
    Place place = axis_place_at(axis, x);
    place.exact = exact_round(place.exact, span > 100 ? 0 : 6);
    *axis_write(text, axis, place, SHORTEST, DATE_ONLY) = '\0';
    if (span > 100.0 * DAY)
        text[strcspn(text, "T")] = '\0';
}

/* A few answers are each labelled with their t: above, or else below, if there is room. */
static void label_answers(Script *script, const Layer *layer)
{
    const Axis *axis = &script->figure->axis;
    const Extent *range = script->canvas.extent;
    const Vertex *last[2] = {NULL, NULL};
    if (script->text || script->figure->series_count > 1 || layer->count > LABELLED_ANSWERS)
        return;
    for (const Vertex *answer = layer->vertices; answer < layer->vertices + layer->count;
         answer++) {
        char text[NUMBER_ROOM];
        if (is_break(*answer))
            continue;
        write_answer(text, axis, answer->at[0], (range->high - range->low) * axis->unit);
        size_t side = 0;
        while (side < 2 && last[side] && collide(&script->canvas, answer, last[side], strlen(text)))
            side++;
        if (side == 2)
            continue;
        last[side] = answer;
        bool leftwards = answer->at[0] > range->high - (range->high - range->low) / 3;
        buffer_format(&script->settings, "set label '%s' at %s,%s %s offset %d,%g front\n", text,
                      number_text(answer->at[0]).text, number_text(answer->at[1]).text,
                      leftwards ? "right" : "left", leftwards ? -1 : 1, side ? -0.8 : 0.8);
    }
}

static void add_layers(Script *script)
{
    const Figure *figure = script->figure;
    buffer_add_text(&script->command, figure->dimensions == 3 ? "splot " : "plot ");
    for (LayerKind kind = 0; kind < LAYER_KINDS; kind++) {
        for (size_t i = 0; i < figure->layer_count; i++) {
            if (figure->layers[i].kind != kind || figure->layers[i].count == 0)
                continue;
            add_block(script, i);
            if (kind == LAYER_BAND)
                add_band(script, i);
            else
                add_clause(script, i, "", true);
            if (kind == LAYER_ANSWERS)
                label_answers(script, &figure->layers[i]);
        }
    }
    buffer_add_char(&script->command, '\n');
}

bool figure_draw(Figure *figure, const char *path, Problem *problem)
{
    if (figure->series_count == 0)
        return true;
    Script script = {
        .figure = figure, .text = strcmp(path, "-") == 0, .canvas = {.columns = 920, .rows = 540}};
    if (script.text)
        script.canvas = (Canvas){.columns = 72, .rows = 20};
    measure(figure, &script.canvas);
    figure_thin(figure, &script.canvas);
    if (figure->failed)
        return FAIL_MEMORY(problem);
    set_axes(&script);
    add_layers(&script);
    Span pieces[] = {buffer_span(&script.settings), buffer_span(&script.blocks),
                     buffer_span(&script.command)};
    bool drawn =
        (!(script.settings.failed || script.blocks.failed || script.command.failed) ||
         FAIL_MEMORY(problem)) &&
        (script.clauses > 0 ||
         FAIL(problem,
              "there is nothing to draw, as no sample lies on the curve; check --range")) &&
        gnuplot_draw(pieces, LENGTH(pieces), path, problem);
    buffer_free(&script.settings);
    buffer_free(&script.blocks);
    buffer_free(&script.command);
    return drawn;
}
