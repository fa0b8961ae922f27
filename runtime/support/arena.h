/* Arenas: memory that is allocated piecemeal and freed all at once.
 *
 * Allocation never returns NULL. When memory runs out the arena jumps to its
 * `escape`, which an entry point sets with setjmp before it starts work; it
 * then frees its arenas and returns an error. An arena with no escape aborts.
 * An arena belongs to one thread at a time. */
#ifndef UW_SUPPORT_ARENA_H
#define UW_SUPPORT_ARENA_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

/* All zeros is an empty arena. It may be moved by assignment. */
typedef struct uw_arena {
  struct uw_chunk *chunks; /* shared by small blocks, newest first */
  struct uw_chunk *large;  /* one block each, so that they can be resized */
  char *next;
  size_t left;
  jmp_buf *escape;
} uw_arena;

/* Zeroed room for `count` items of `size` bytes, aligned for any scalar. */
void *uw_alloc(uw_arena *arena, size_t count, size_t size);
#define UW_NEW(arena, type, count)                                             \
  ((type *)uw_alloc(arena, count, sizeof(type)))

/* Grows a block of this arena, or NULL. The new part is not zeroed. */
void *uw_grow(uw_arena *arena, void *block, size_t old_size, size_t new_size);

void *uw_copy(uw_arena *arena, const void *data, size_t size);
char *uw_strdup(uw_arena *arena, const char *text);
char *uw_strndup(uw_arena *arena, const char *text, size_t length);
char *uw_format(uw_arena *arena, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
char *uw_vformat(uw_arena *arena, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));

/* Takes the arena's escape, as a failed allocation does. */
_Noreturn void uw_out_of_memory(uw_arena *arena);

/* Forgets every block, but keeps one chunk for the next user. */
void uw_arena_reset(uw_arena *arena);

/* Frees every block. The arena is empty afterwards, and keeps its escape. */
void uw_arena_free(uw_arena *arena);

#endif
