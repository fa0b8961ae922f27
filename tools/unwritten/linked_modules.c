/* The image holds the records of exactly what went into it, unless the link has
 * dropped some. So the objects that the linker says it took are read too, and
 * the records of the sources that the link itself compiled. */
#include "linked_modules.h"

#include "driver/wrapped.h"
#include "linked_libraries.h"
#include "support/file.h"
#include "support/try.h"

#include <fcntl.h>
#include <string.h>
#include <unistd.h>

enum { MAGIC_SIZE = 8, FRAME_END = 32 };

/* A frame ends with a checksum of its contents. */
static uint64_t key_of(const uw_embedded *module) {
  size_t tail =
      module->packed_size < FRAME_END ? module->packed_size : FRAME_END;
  uint64_t end = uw_hash_bytes(
      (const char *)module->packed + module->packed_size - tail, tail);
  return uw_mix(uw_mix(uw_mix(end, module->size), module->flags),
                uw_hash_bytes(module->source, strlen(module->source)));
}

static void take(uw_linked_modules *found, uint32_t first, uint32_t end) {
  for (uint32_t i = first; i < end; i++) {
    uw_embedded *module = found->set.modules.items[i];
    if (!(*uw_map_slot(&found->set.arena, &found->known, key_of(module)))++)
      UW_PUSH(&found->set.arena, found->list, module);
  }
}

/* A linker can write a raw image or nothing, and takes scripts as inputs. */
static bool can_hold_records(const char *path) {
  char start[MAGIC_SIZE];
  int file = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (file < 0)
    return false;
  ssize_t count = pread(file, start, sizeof start, 0);
  close(file);
  return count == MAGIC_SIZE && (uw_is_binary(start, MAGIC_SIZE) ||
                                 memcmp(start, "BC\xc0\xde", 4) == 0);
}

static bool take_file(uw_linked_modules *found, const char *path,
                      uw_error *error) {
  uint32_t first = found->set.modules.count;
  bool done =
      !can_hold_records(path) || uw_embedded_read(&found->set, path, error);
  take(found, first, found->set.modules.count);
  return done;
}

static bool is_there_already(const uw_linked_modules *found,
                             const uw_object_file *object) {
  return object->count &&
         uw_map_get(&found->known,
                    key_of(found->set.modules.items[object->first]));
}

static void take_object(uw_linked_modules *found,
                        const uw_object_file *object) {
  take(found, object->first, object->first + object->count);
  if (object->lacks_record)
    UW_PUSH(&found->set.arena, found->lacking, object->holder);
}

/* An archive's objects, by the last part of their names. */
typedef struct archive {
  uw_names first; /* an object's place in the set, plus one */
  uw_map next;    /* the same for the next one of that name */
} archive;

static archive index_members(uw_linked_modules *found, uint32_t first) {
  uw_arena *arena = &found->set.arena;
  archive members = {0};
  for (uint32_t i = found->set.objects.count; i > first; i--) {
    const char *name = found->set.objects.items[i - 1].member;
    uint32_t *slot =
        uw_names_slot(arena, &members.first, uw_path_name(name ? name : ""));
    *uw_map_slot(arena, &members.next, i) = *slot;
    *slot = i;
  }
  return members;
}

/* Members may share a name. The image tells which was meant, if it can. */
static void take_member(uw_linked_modules *found, const archive *members,
                        const char *name, bool image_tells) {
  const uw_object_file *objects = found->set.objects.items;
  uint32_t first = uw_names_get(&members->first, uw_path_name(name));
  for (uint32_t i = first; i && image_tells; i = uw_map_get(&members->next, i))
    if (is_there_already(found, &objects[i - 1]))
      return;
  for (uint32_t i = first; i; i = uw_map_get(&members->next, i))
    take_object(found, &objects[i - 1]);
}

static bool take_traced(uw_linked_modules *found, uw_bytes taken,
                        uw_error *error) {
  uw_embedded_set *set = &found->set;
  bool image_tells = found->list.count > 0;
  uw_names places = {0};
  UW_VECTOR(archive) archives = {0};
  for (const char *path = taken.data, *member; path < taken.data + taken.size;
       path = strchr(member, '\0') + 1) {
    member = strchr(path, '\0') + 1;
    if (member >= taken.data + taken.size)
      break;
    if (!uw_names_get(&places, path)) {
      uint32_t first = set->objects.count;
      if (can_hold_records(path) && !uw_embedded_read(set, path, error))
        return false;
      /* A shared library is no part of the program itself. */
      if (set->objects.count > first && !set->objects.items[first].member &&
          !uw_is_shared_library(path))
        take_object(found, &set->objects.items[first]);
      UW_PUSH(&set->arena, archives, index_members(found, first));
      *uw_names_slot(&set->arena, &places, path) = archives.count;
    }
    if (*member && archives.items)
      take_member(found, &archives.items[uw_names_get(&places, path) - 1],
                  member, image_tells);
  }
  return true;
}

/* Empty if the wrapper has left no such file. */
static uw_bytes stored(uw_arena *arena, const char *name) {
  const char *store = getenv(UW_STORE_VARIABLE);
  uw_bytes bytes = {uw_strdup(arena, ""), 0};
  uw_error ignored;
  if (store)
    uw_read_file(arena, uw_path_join(arena, store, name), SIZE_MAX / 2, &bytes,
                 &ignored);
  return bytes;
}

static bool list_all(uw_linked_modules *found, const char *image,
                     uw_strings words, uw_error *error) {
  uw_embedded_set *set = &found->set;
  if (!take_file(found, image, error) ||
      !take_traced(found, stored(&set->arena, UW_TAKEN_FILE), error))
    return false;
  uint32_t first = set->modules.count;
  uw_bytes records = stored(&set->arena, UW_RECORDS_FILE);
  if (!uw_embedded_parse(set, records.data, records.size, image, error))
    return false;
  take(found, first, set->modules.count);
  found->own_count = found->list.count;
  uw_strings libraries = uw_linked_libraries(&set->arena, image, words);
  for (uint32_t i = 0; i < libraries.count; i++)
    if (!take_file(found, libraries.items[i], error))
      return false;
  return true;
}

bool uw_list_linked(uw_linked_modules *found, const char *image,
                    uw_strings words, uw_error *error) {
  return UW_TRY(&found->set.arena, error, list_all(found, image, words, error));
}
