/* Writes an array of numbers one by one, with the very text that number_write gives. Where the
 * processor has AVX2, the digits of the next few are worked out together, ahead of time. */
#ifndef TEXT_NUMBER_QUEUE_H
#define TEXT_NUMBER_QUEUE_H

#include "text/number.h"

#include <string.h>

enum { QUEUE_LENGTH = 64, QUEUE_DIGITS = 24 };

/* A number as digits with zeros before them, of which the last `decimals` follow the point. */
typedef struct {
    char digits[QUEUE_DIGITS];
    uint8_t decimals;
    uint8_t wholes;   /* how many before the point are written; 0 leaves it to number_write */
    uint8_t negative; /* 0 or 1 */
    uint8_t length;   /* of the text, without the sign */
    uint8_t padding[4];
} QueuedNumber;

typedef struct {
    const char *next; /* the first that is not queued yet */
    size_t stride, left;
    int precision;
    size_t place; /* in the queue */
    double values[QUEUE_LENGTH];
    QueuedNumber queued[QUEUE_LENGTH + 1]; /* copying reads past the last */
} NumberQueue;

/* The numbers lie `stride` bytes apart. */
void number_queue_start(NumberQueue *queue, const double *first, size_t stride, size_t count,
                        int precision);
void number_queue_refill(NumberQueue *queue);

/* Writes the next number within NUMBER_ROOM, and returns the end. */
static inline char *number_queue_write(NumberQueue *queue, char *out)
{
    if (queue->place == QUEUE_LENGTH)
        number_queue_refill(queue);
    size_t place = queue->place++;
    const QueuedNumber *number = &queue->queued[place];
    size_t wholes = number->wholes, length = number->length;
    if (wholes == 0)
        return number_write(out, queue->values[place], queue->precision);
    const char *fraction =
        (const char *)queue->queued + place * sizeof *number + QUEUE_DIGITS - number->decimals;
    char *start = out + number->negative;
    *out = '-';
    memcpy(start, fraction - wholes, 16);
    start[wholes] = '.';
    memcpy(start + wholes + 1, fraction, QUEUE_DIGITS);
    return start + length;
}

#endif
