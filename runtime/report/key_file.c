/* The file is the keys, eight bytes each, in this machine's byte order. A claim
 * is a lock on the byte that the key numbers, far beyond the file's end. */
#include "report/key_file.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

enum { KEYS_A_READ = 1024 };

static void catch_up(uw_key_file *file) {
  uint64_t keys[KEYS_A_READ];
  for (;;) {
    ssize_t size =
        pread(file->descriptor, keys, sizeof keys, (off_t)file->known_size);
    if (size < (ssize_t)sizeof *keys)
      return;
    for (size_t i = 0; i < (size_t)size / sizeof *keys; i++) {
      *uw_map_slot(file->arena, &file->keys, keys[i]) = 1;
      file->known_size += sizeof *keys;
    }
  }
}

uw_key_file uw_keys_open(uw_arena *arena, const char *path) {
  uw_key_file file = {.arena = arena, .descriptor = -1};
  if (path)
    file.descriptor = open(path, O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
  catch_up(&file);
  return file;
}

void uw_keys_lock(uw_key_file *file) {
  while (flock(file->descriptor, LOCK_EX) != 0 && errno == EINTR)
    continue;
  catch_up(file);
}

static void lock_byte(const uw_key_file *file, uint64_t key, short type) {
  struct flock lock = {.l_type = type,
                       .l_whence = SEEK_SET,
                       .l_start = (off_t)(key >> 2),
                       .l_len = 1};
  while (fcntl(file->descriptor, F_OFD_SETLKW, &lock) != 0 && errno == EINTR)
    continue;
}

/* A key that is there by now needs no claim. */
void uw_keys_claim(uw_key_file *file, uint64_t key) {
  lock_byte(file, key, F_WRLCK);
  catch_up(file);
  if (uw_keys_has(file, key))
    lock_byte(file, key, F_UNLCK);
}

bool uw_keys_has(const uw_key_file *file, uint64_t key) {
  return uw_map_get(&file->keys, key);
}

bool uw_keys_add(uw_key_file *file, uint64_t key) {
  if ((*uw_map_slot(file->arena, &file->keys, key))++)
    return false;
  UW_PUSH(file->arena, file->added, key);
  return true;
}

/* After a part of a write, the keys that follow would be out of step. */
void uw_keys_close(uw_key_file *file) {
  size_t size = file->added.count * sizeof(uint64_t);
  if (file->descriptor < 0)
    return;
  if (size && write(file->descriptor, file->added.items, size) != (ssize_t)size)
    (void)!ftruncate(file->descriptor, 0);
  close(file->descriptor);
  file->descriptor = -1;
}
