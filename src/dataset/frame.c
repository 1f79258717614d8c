#include "dataset/frame.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool frame_advise(const Frame *frame, Problem *problem, const char *otherwise)
{
    size_t length = strlen(problem->text);
    if (frame->t_advice.remedy)
        return problem_advise(problem, frame->t_advice.remedy, frame->t_advice.detail);
    snprintf(problem->text + length, sizeof problem->text - length, "; %s", otherwise);
    return false;
}

bool frame_note_line(Frame *frame, size_t row, size_t line)
{
    const Mark *last = frame->marks.count ? &frame->marks.item[frame->marks.count - 1] : NULL;
    return (last && line - last->line == row - last->row) ||
           LIST_ADD(frame->marks, (Mark){row, line});
}

size_t frame_line(const Frame *frame, size_t row)
{
    size_t low = 0, high = frame->marks.count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        *(frame->marks.item[middle].row <= row ? &low : &high) = middle;
    }
    return high ? frame->marks.item[low].line + (row - frame->marks.item[low].row) : 0;
}

void frame_free(Frame *frame)
{
    rows_free(&frame->rows);
    free(frame->marks.item);
    *frame = (Frame){0};
}
