#include "program/library_shelf.h"

#include <pthread.h>
#include <stdlib.h>

/* Each is the text of the file of that name in models/. */
extern const char uw_libc_models[], uw_zlib_models[], uw_openssl_models[],
    uw_sqlite_models[], uw_curl_models[], uw_glib_models[], uw_ncurses_models[],
    uw_python_models[], uw_freertos_models[], uw_linux_models[];

/* Where an entry starts, and what it says once it has been read. */
typedef struct volume {
  const char *text;
  const uw_model_file *read;
} volume;

struct uw_shelves {
  pthread_mutex_t lock;
  uw_arena arena;
  UW_VECTOR(volume) volumes;
  /* By shelf and a name's hash: an index into the volumes, plus one. */
  uw_map index[UW_KERNEL_SHELF + 1];
};

/* The kernel's models override bodies with such names as `panic`, so they wait
 * for a name that only the kernel has. */
bool uw_marks_kernel(const char *symbol) {
  static const char *const marks[] = {
      "__kmalloc",     "kmalloc_trace",   "kmem_cache_alloc_trace",
      "_copy_to_user", "_copy_from_user", "_printk",
      "_dev_err",      "__this_module",   "kvmalloc_node",
      "kstrtoint",     "kstrtouint"};
  for (size_t i = 0; i < UW_COUNT(marks); i++)
    if (symbol[0] == marks[i][0] && !strcmp(symbol, marks[i]))
      return true;
  return false;
}

/* Lists the names of the entry at `text`, and returns where they end. */
static const char *list_names(uw_shelves *s, uw_map *index, const char *text) {
  UW_PUSH(&s->arena, s->volumes, (volume){text, NULL});
  for (;;) {
    size_t length = strcspn(text, ",(");
    *uw_map_slot(&s->arena, index, uw_hash_bytes(text, length)) =
        s->volumes.count;
    text += length;
    if (*text != ',')
      return text;
    while (*text == ',' || *text == ' ' || *text == '\n')
      text++;
  }
}

static void list_file(uw_shelves *s, uw_map *index, const char *text) {
  for (text = strstr(text, "\nunwritten models") + 1;
       (text = strchr(text, '\n'));)
    if (*++text && *text != ' ' && *text != '#' && *text != '\n')
      text = list_names(s, index, text);
}

static void list_shelf(uw_shelves *s, uw_shelf shelf) {
  const char *const common[] = {
      uw_libc_models,    uw_zlib_models,   uw_openssl_models,
      uw_sqlite_models,  uw_curl_models,   uw_glib_models,
      uw_ncurses_models, uw_python_models, uw_freertos_models};
  uw_map index = {0};
  if (shelf == UW_KERNEL_SHELF)
    list_file(s, &index, uw_linux_models);
  for (size_t i = 0; shelf == UW_COMMON_SHELF && i < UW_COUNT(common); i++)
    list_file(s, &index, common[i]);
  s->index[shelf] = index;
}

static const uw_entry *find(uw_shelves *s, uw_shelf shelf, const char *name) {
  if (!s->index[shelf].count)
    list_shelf(s, shelf);
  uint32_t found =
      uw_map_get(&s->index[shelf], uw_hash_bytes(name, strlen(name)));
  if (!found)
    return NULL;
  volume *v = &s->volumes.items[found - 1];
  if (!v->read) {
    uw_model_file *file = UW_NEW(&s->arena, uw_model_file, 1);
    uw_error unexpected; /* a test reads each of the files whole */
    uw_read_entry(&s->arena, v->text, file, &unexpected);
    v->read = file;
  }
  found = uw_names_get(&v->read->names, name);
  return found ? &v->read->entries.items[found - 1] : NULL;
}

/* Out of memory, a function has no model, which raises no false alarm. */
const uw_entry *uw_shelved_entry(uw_shelves *shelves, uw_shelf shelf,
                                 const char *name) {
  const uw_entry *volatile entry = NULL;
  jmp_buf escape;
  pthread_mutex_lock(&shelves->lock);
  shelves->arena.escape = &escape;
  if (!setjmp(escape))
    entry = find(shelves, shelf, name);
  shelves->arena.escape = NULL;
  pthread_mutex_unlock(&shelves->lock);
  return entry;
}

uw_shelves *uw_shelves_new(void) {
  uw_shelves *shelves = calloc(1, sizeof *shelves);
  if (shelves)
    pthread_mutex_init(&shelves->lock, NULL);
  return shelves;
}

void uw_shelves_free(uw_shelves *shelves) {
  pthread_mutex_destroy(&shelves->lock);
  uw_arena_free(&shelves->arena);
  free(shelves);
}
