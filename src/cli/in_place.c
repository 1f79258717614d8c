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

/* Narrows a request's list or levels to some rows of the side file, less those without a t. */
static bool choose_rows(Request *request, Selection *rows, Arena *arena)
{
    const Instant *t = request->list.items;
    bool all = !rows->row && rows->count > 0;
    for (size_t i = 0; all && t && i < rows->count; i++)
        all = !isnan(t[i].value);
    if (all)
        return true;
    size_t *chosen = arena_get(arena, rows->count, sizeof(size_t)), count = 0;
    Instant *items = arena_get(arena, t ? rows->count : 0, sizeof(Instant));
    double *levels = arena_doubles(arena, t ? 0 : rows->count);
    if (!chosen || !items || !levels)
        return false;
    for (size_t i = 0; i < rows->count; i++) {
        size_t row = chosen[count] = selected_row(rows, i);
        if (!t)
            levels[count++] = request->levels.items[row];
        else if (!isnan(t[row].value))
            items[count++] = t[row];
    }
    request->list.count = t ? count : 0;
    request->list.items = t ? items : NULL;
    request->levels = (NumberList){t ? 0 : count, levels};
    if (count == 0) /* a list cannot be empty, and no row needs one */
        request->sampling = SAMPLE_COUNT;
    *rows = (Selection){count, 0, chosen};
    return true;
}

/* Where a side file names groups too, a dataset answers for the rows of its own, in columns that it
 * shares with the other groups of its file. Their label is then "file" in place of "file:group". */
static bool choose_group(InPlace *in_place, const Identity *identity, Share *share)
{
    Additions *additions = &in_place->additions;
    const Input *input = additions->input;
    if (input->groups.count == 0 || !identity->group)
        return true;
    if (!in_place->groups &&
        !(in_place->groups = input_sequences(input, &additions->arena, &(size_t){0})))
        return false;
    size_t group = input_group_named(input, span_of(identity->group));
    share->rows = group == NO_GROUP ? (Selection){0} : in_place->groups[group];
    Span file = span_of(share->label);
    span_take_last(&file, identity->group);
    span_take_last(&file, ":");
    if (!in_place->label || !span_is(file, in_place->label)) {
        in_place->label = arena_text(&additions->arena, file);
        in_place->first_column = additions->column_count;
    }
    share->label = in_place->label;
    share->next_column = in_place->first_column;
    return share->label != NULL;
}

/* Without groups, each dataset answers for all the rows of a side file, in columns of its own. */
static bool add_to_side_file(InPlace *in_place, const Model *model, Request request,
                             const Answers **answers, Arena *arena, Problem *problem)
{
    Additions *additions = &in_place->additions;
    Sampler sampler;
    Share share = {additions,
                   &sampler,
                   {.count = additions->input->frame.rows.count},
                   additions->column_count,
                   name_or(model->identity.label, ""),
                   arena,
                   true};
    if (!choose_group(in_place, &model->identity, &share))
        return FAIL_MEMORY(problem);
    Selection served = share.rows;
    if (!(choose_rows(&request, &share.rows, arena) || FAIL_MEMORY(problem)) ||
        !sampler_create(&sampler, model, &request, 2, arena, problem) ||
        (request_is_question(&request) &&
         !(*answers = answers_find(&sampler, arena, NULL, problem))))
        return false;
    if (!(*answers ? share_append_answers(&share, *answers) : share_append_samples(&share, false)))
        return FAIL_MEMORY(problem);
    additions_serve(additions, &served);
    return true;
}

/* The rows of a group that has no curve get nan, as the other rows have new columns. */
static void serve_other_groups(Additions *additions, const Listener *listener)
{
    const Input *input = additions->input;
    RowTally others = {0};
    for (size_t row = 0; row < input->frame.rows.count; row++) {
        if (!additions->served[row])
            row_tally_add(&others, row);
        additions->served[row] = true;
    }
    if (others.count > 0)
        warn_at(listener, frame_line(&input->frame, others.first),
                "no curve was fitted for the group \"%.*s\", so %zu row%s in all get%s nan; name "
                "the groups as the data do",
                SHOWN(input->groups.item[input->group_of.item[others.first]].name),
                COUNTED(others.count), others.count == 1 ? "s" : "");
}

/* Each dataset answers for its own rows, and all share the columns. */
static bool add_to_data_file(InPlace *in_place, const Model *model, const Options *options,
                             Arena *arena, Problem *problem)
{
    Request request = options->request;
    Sampler sampler;
    Share share = {&in_place->additions, &sampler, in_place->rows, 0, "", arena, false};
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
             : add_to_side_file(in_place, model, options->request, answers, arena, problem));
    in_place->datasets += added;
    return added;
}

bool in_place_close(InPlace *in_place, const char *path, Output *output, Problem *problem)
{
    Additions *additions = &in_place->additions;
    bool written = !additions->input || output->broken;
    if (!written) {
        const Original *original = &additions->input->original;
        if (in_place->groups)
            serve_other_groups(additions, &output->listener);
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
