#include "support/arena.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct uw_chunk {
  struct uw_chunk *next;
  size_t size;
  max_align_t data[];
};

enum {
  ALIGNMENT = _Alignof(max_align_t),
  FIRST_CHUNK = 1 << 12,
  LAST_CHUNK = 1 << 20,
  LARGE_BLOCK = 1 << 18
};

void uw_out_of_memory(uw_arena *arena) {
  if (arena->escape)
    longjmp(*arena->escape, 1);
  fputs("unwritten: out of memory\n", stderr);
  abort();
}

static struct uw_chunk *resize_chunk(uw_arena *arena, struct uw_chunk *chunk,
                                     size_t size) {
  chunk = size > SIZE_MAX / 2 ? NULL : realloc(chunk, sizeof *chunk + size);
  if (!chunk)
    uw_out_of_memory(arena);
  chunk->size = size;
  return chunk;
}

static void *push_chunk(uw_arena *arena, struct uw_chunk **list, size_t size) {
  struct uw_chunk *chunk = resize_chunk(arena, NULL, size);
  chunk->next = *list;
  *list = chunk;
  return chunk->data;
}

static void *take(uw_arena *arena, size_t size) {
  if (size >= LARGE_BLOCK)
    return push_chunk(arena, &arena->large, size);
  size = (size + ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1);
  if (size > arena->left || !arena->next) {
    size_t room = arena->chunks ? arena->chunks->size * 2 : FIRST_CHUNK;
    if (room > LAST_CHUNK)
      room = LAST_CHUNK;
    if (room < size)
      room = size;
    arena->next = push_chunk(arena, &arena->chunks, room);
    arena->left = room;
  }
  void *block = arena->next;
  arena->next += size;
  arena->left -= size;
  return block;
}

void *uw_alloc(uw_arena *arena, size_t count, size_t size) {
  size_t total = 0;
  if (__builtin_mul_overflow(count, size, &total))
    uw_out_of_memory(arena);
  return memset(take(arena, total), 0, total);
}

void *uw_grow(uw_arena *arena, void *block, size_t old_size, size_t new_size) {
  if (old_size >= LARGE_BLOCK)
    for (struct uw_chunk **link = &arena->large; *link; link = &(*link)->next)
      if ((void *)(*link)->data == block) {
        *link = resize_chunk(arena, *link, new_size);
        return (*link)->data;
      }
  void *grown = take(arena, new_size);
  return old_size ? memcpy(grown, block, old_size) : grown;
}

void *uw_copy(uw_arena *arena, const void *data, size_t size) {
  void *copy = take(arena, size);
  return size ? memcpy(copy, data, size) : copy;
}

char *uw_strndup(uw_arena *arena, const char *text, size_t length) {
  char *copy = take(arena, length + 1);
  if (length)
    memcpy(copy, text, length);
  copy[length] = '\0';
  return copy;
}

char *uw_strdup(uw_arena *arena, const char *text) {
  return uw_strndup(arena, text, strlen(text));
}

char *uw_vformat(uw_arena *arena, const char *format, va_list arguments) {
  va_list again;
  va_copy(again, arguments);
  int length = vsnprintf(NULL, 0, format, again);
  va_end(again);
  if (length < 0)
    uw_out_of_memory(arena);
  char *text = take(arena, (size_t)length + 1);
  vsnprintf(text, (size_t)length + 1, format, arguments);
  return text;
}

char *uw_format(uw_arena *arena, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char *text = uw_vformat(arena, format, arguments);
  va_end(arguments);
  return text;
}

static void free_chunks(struct uw_chunk *chunk) {
  while (chunk) {
    struct uw_chunk *next = chunk->next;
    free(chunk);
    chunk = next;
  }
}

void uw_arena_reset(uw_arena *arena) {
  free_chunks(arena->large);
  arena->large = NULL;
  if (!arena->chunks)
    return;
  free_chunks(arena->chunks->next);
  arena->chunks->next = NULL;
  arena->next = (char *)arena->chunks->data;
  arena->left = arena->chunks->size;
}

void uw_arena_free(uw_arena *arena) {
  free_chunks(arena->chunks);
  free_chunks(arena->large);
  *arena = (uw_arena){.escape = arena->escape};
}
