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
    const Mark *last = frame->mark_count ? &frame->marks[frame->mark_count - 1] : NULL;
    if (last && line - last->line == row - last->row)
        return true;
    Mark *marks =
        memory_grow(frame->marks, &frame->mark_room, frame->mark_count + 1, sizeof *marks);
    if (!marks)
        return false;
    frame->marks = marks;
    marks[frame->mark_count++] = (Mark){row, line};
    return true;
}

size_t frame_line(const Frame *frame, size_t row)
{
    size_t low = 0, high = frame->mark_count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        *(frame->marks[middle].row <= row ? &low : &high) = middle;
    }
    return high ? frame->marks[low].line + (row - frame->marks[low].row) : 0;
}

void frame_free(Frame *frame)
{
    rows_free(&frame->rows);
    free(frame->marks);
    *frame = (Frame){0};
}
