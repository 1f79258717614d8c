#include "base/buffer.h"

#include "base/memory.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *buffer_room(Buffer *buffer, size_t more)
{
    char *bytes = buffer->failed
                      ? NULL
                      : memory_grow(buffer->bytes, &buffer->capacity, buffer->length + more, 1);
    if (!bytes) {
        buffer->failed = true;
        return NULL;
    }
    buffer->bytes = bytes;
    return bytes + buffer->length;
}

void buffer_add(Buffer *buffer, Span text)
{
    char *room = text.length ? buffer_room(buffer, text.length) : NULL;
    if (room) {
        memcpy(room, text.start, text.length);
        buffer->length += text.length;
    }
}

void buffer_add_text(Buffer *buffer, const char *text)
{
    buffer_add(buffer, span_of(text));
}

void buffer_add_char(Buffer *buffer, char c)
{
    buffer_add(buffer, (Span){&c, 1});
}

void buffer_format(Buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t length = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *room = buffer_room(buffer, length + 1);
    if (!room)
        return;
    va_start(arguments, format);
    vsnprintf(room, length + 1, format, arguments);
    va_end(arguments);
    buffer->length += length;
}

Span buffer_span(const Buffer *buffer)
{
    return (Span){buffer->bytes ? buffer->bytes : "", buffer->length};
}

const char *buffer_text(Buffer *buffer)
{
    char *room = buffer_room(buffer, 1);
    if (!room)
        return NULL;
    *room = '\0';
    return buffer->bytes;
}

void buffer_free(Buffer *buffer)
{
    free(buffer->bytes);
    *buffer = (Buffer){0};
}
