#include "cli/in_place.h"

#include "rewrite/copy.h"
#include "rewrite/file_text.h"
#include "rewrite/share.h"
#include "write/names.h"

bool in_place_open(InPlace *in_place, const Input *input, bool fill, Problem *problem)
{
    in_place->files++;
    if (!input->original.whole) /* the reader has said why */
        return true;
    if (input->original.descriptor > 0)
        fstat(input->original.descriptor, &in_place->seen);
    return additions_start(&in_place->additions, input, fill) || FAIL_MEMORY(problem);
}

/* Leaves out the rows of an --at-file that have no t. */
static bool choose_timed_rows(InstantList *list, Selection *rows, Arena *arena)
{
    size_t count = 0;
    for (size_t i = 0; i < list->count; i++)
        count += isnan(list->items[i].value) ? 0 : 1;
    if (count == list->count)
        return true;
    Instant *items = arena_get(arena, count, sizeof(Instant));
    size_t *timed = arena_get(arena, count, sizeof(size_t));
    if (!items || !timed)
        return false;
    for (size_t i = 0, k = 0; i < list->count; i++) {
        if (!isnan(list->items[i].value)) {
            items[k] = list->items[i];
            timed[k++] = i;
        }
    }
    list->count = count;
    list->items = items;
    *rows = (Selection){count, 0, timed};
    return true;
}

/* Each dataset answers for all the rows of a side file, in columns of its own. */
static bool add_to_side_file(Additions *additions, const Model *model, Request request,
                             const Answers **answers, Arena *arena, Problem *problem)
{
    Selection all = {.count = additions->input->frame.rows.count};
    Sampler sampler;
    Share share = {
        additions, &sampler, all, additions->column_count, name_or(model->identity.label, ""),
        arena};
    if (!(choose_timed_rows(&request.list, &share.rows, arena) || FAIL_MEMORY(problem)) ||
        !sampler_create(&sampler, model, &request, 2, arena, problem) ||
        (request_is_question(&request) &&
         !(*answers = answers_find(&sampler, arena, NULL, problem))))
        return false;
    if (!(*answers ? share_append_answers(&share, *answers) : share_append_samples(&share, false)))
        return FAIL_MEMORY(problem);
    additions_serve(additions, &all);
    return true;
}

/* Each dataset answers for its own rows, and all share the columns. */
static bool add_to_data_file(InPlace *in_place, const Model *model, const Options *options,
                             Arena *arena, Problem *problem)
{
    Request request = options->request;
    Sampler sampler;
    Share share = {&in_place->additions, &sampler, in_place->rows, 0, "", arena};
    request.want = WANT_SAMPLES;
    if (!sampler_create(&sampler, model, &request, 2, arena, problem))
        return false;
    if (request.fill)
        share_fill(&share, options->bins.rule == BINS_END);
    if (request.append && !share_append_samples(&share, options->given[OPTION_RESIDUALS]))
        return FAIL_MEMORY(problem);
    additions_serve(share.additions, &share.rows);
    return true;
}

bool in_place_add(InPlace *in_place, const Options *options, const Model *model,
                  const Answers **answers, Arena *arena, Problem *problem)
{
    Additions *additions = &in_place->additions;
    if (!additions->input)
        return FAIL_MEMORY(problem);
    bool added =
        file_text_check(additions->input, problem) &&
        (options_rewrite_data(options)
             ? add_to_data_file(in_place, model, options, arena, problem)
             : add_to_side_file(additions, model, options->request, answers, arena, problem));
    in_place->datasets += added;
    return added;
}

bool in_place_close(InPlace *in_place, const char *path, Output *output, Problem *problem)
{
    Additions *additions = &in_place->additions;
    bool written = !additions->input || output->broken;
    if (!written) {
        const Original *original = &additions->input->original;
        additions_warn(additions, &output->listener);
        written = original_check(original, &in_place->seen, problem) &&
                  copy_write(&output->sink, additions, path, output->request, &in_place->open_line,
                             problem) &&
                  original_check(original, &in_place->seen, problem);
        output->broken = output->sink.error != 0;
        in_place->copies += written;
    }
    additions_free(additions);
    return written;
}
