/* Finding the records in objects, programs and archives.
 *
 * Files are mapped and not read, so listing the modules of a large program
 * touches only their headers. */
#include "driver/embed_record.h"

#include "driver/archive.h"
#include "driver/flags.h"
#include "support/try.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zstd.h>

#define BITCODE_MAGIC "BC\xc0\xde"

enum {
  COMPRESSED_BY_ZSTD = 2, /* ELFCOMPRESS_ZSTD, which older headers lack */
  /* A process may have only so many mappings, so small files are copied. */
  LEAST_MAPPED = 16 << 10,
};

struct uw_mapping {
  struct uw_mapping *next;
  uw_bytes bytes;
};

typedef struct reader {
  uw_embedded_set *set;
  uw_error *error;
  /* Kept here so that they are closed when memory runs out. */
  int descriptor;
  Elf *object;
} reader;

static bool starts_with(const void *data, size_t size, const char *magic) {
  return size >= strlen(magic) && memcmp(data, magic, strlen(magic)) == 0;
}

bool uw_is_binary(const void *start, size_t size) {
  return starts_with(start, size, ELFMAG) || uw_is_archive(start, size);
}

static bool map_file(reader *in, const char *path, uw_bytes *bytes) {
  uw_arena *arena = &in->set->arena;
  struct stat about;
  in->descriptor = open(path, O_RDONLY | O_CLOEXEC);
  if (in->descriptor < 0 || fstat(in->descriptor, &about))
    return uw_fail(in->error, "cannot read '%s': %s", path, strerror(errno));
  if (!S_ISREG(about.st_mode) || about.st_size < LEAST_MAPPED)
    return uw_read_descriptor(arena, in->descriptor, path, UW_MAX_UNPACKED,
                              bytes, in->error);
  struct uw_mapping *mapping = UW_NEW(arena, struct uw_mapping, 1);
  bytes->size = (size_t)about.st_size;
  /* libelf takes the memory that it is given to be writable. */
  bytes->data = mmap(NULL, bytes->size, PROT_READ | PROT_WRITE, MAP_PRIVATE,
                     in->descriptor, 0);
  if (bytes->data == MAP_FAILED)
    return uw_fail(in->error, "cannot read '%s': %s", path, strerror(errno));
  *mapping = (struct uw_mapping){in->set->mappings, *bytes};
  in->set->mappings = mapping;
  return true;
}

static bool load_file(reader *in, const char *path, uw_bytes *bytes) {
  bool loaded = map_file(in, path, bytes);
  if (in->descriptor >= 0)
    close(in->descriptor);
  in->descriptor = -1;
  return loaded;
}

static bool damaged(const reader *in, const char *holder) {
  int cause = elf_errno();
  return uw_fail(in->error, "%s is damaged: %s", holder,
                 cause ? elf_errmsg(cause) : "it is cut short");
}

/* For a section that -gz or the linker has compressed once more. */
static bool expand(reader *in, Elf_Scn *section, const char *holder,
                   uw_bytes *bytes) {
  uw_arena *arena = &in->set->arena;
  GElf_Chdr header;
  if (!gelf_getchdr(section, &header))
    return damaged(in, holder);
  if (header.ch_size > UW_MAX_UNPACKED)
    return uw_fail(in->error, "%s: " UW_SECTION " is over the limit of 2 GiB",
                   holder);
  if (header.ch_type != COMPRESSED_BY_ZSTD) {
    Elf_Data *data =
        elf_compress(section, 0, 0) > 0 ? elf_getdata(section, NULL) : NULL;
    if (!data)
      return damaged(in, holder);
    *bytes =
        (uw_bytes){uw_copy(arena, data->d_buf, data->d_size), data->d_size};
    return true;
  }
  size_t skip = gelf_fsize(in->object, ELF_T_CHDR, 1, EV_CURRENT);
  char *plain = UW_NEW(arena, char, header.ch_size + 1);
  size_t size = ZSTD_decompress(plain, header.ch_size, bytes->data + skip,
                                bytes->size - skip);
  *bytes = (uw_bytes){plain, size};
  return !ZSTD_isError(size) || uw_fail(in->error, "%s is damaged: %s", holder,
                                        ZSTD_getErrorName(size));
}

static bool read_sections(reader *in, uw_bytes file, const char *holder) {
  GElf_Ehdr start;
  size_t count, names;
  if (!gelf_getehdr(in->object, &start) || elf_getshdrnum(in->object, &count) ||
      (start.e_shoff && !count) || elf_getshdrstrndx(in->object, &names))
    return damaged(in, holder);
  for (Elf_Scn *at = NULL; (at = elf_nextscn(in->object, at));) {
    GElf_Shdr header;
    const char *name = gelf_getshdr(at, &header)
                           ? elf_strptr(in->object, names, header.sh_name)
                           : NULL;
    if (!name)
      return damaged(in, holder);
    if (!uw_is_among(name, UW_SECTION " " UW_FIRST_SECTION) ||
        header.sh_type == SHT_NOBITS)
      continue;
    if (header.sh_offset > file.size ||
        header.sh_size > file.size - header.sh_offset)
      return damaged(in, holder);
    uw_bytes bytes = {file.data + header.sh_offset, header.sh_size};
    if (header.sh_flags & SHF_COMPRESSED && !expand(in, at, holder, &bytes))
      return false;
    if (!uw_parse_records(in->set, bytes.data, bytes.size, holder, in->error))
      return false;
  }
  return true;
}

static bool read_elf(reader *in, uw_bytes file, uw_object_file *found) {
  in->object = elf_memory(file.data, file.size);
  bool done = in->object ? read_sections(in, file, found->holder)
                         : damaged(in, found->holder);
  found->lacks_record = done && in->set->modules.count == found->first &&
                        uw_came_from_c(in->object);
  elf_end(in->object);
  in->object = NULL;
  return done;
}

static bool read_bitcode(reader *in, uw_bytes file, uw_object_file *found) {
  const char *holder = found->holder, *source = NULL;
  uw_arena *arena = &in->set->arena;
  const char *assembly =
      uw_bitcode_assembly(arena, file.data, file.size, &source, in->error);
  if (!assembly)
    return uw_fail(in->error, "%s: %s", holder, in->error->message);
  size_t size;
  const void *records = uw_assembled_records(arena, assembly, &size);
  found->lacks_record = !size && uw_is_among(source, "*.[ci] -");
  return uw_parse_records(in->set, records, size, holder, in->error);
}

/* An archive may hold any file at all, so one of another kind is no error. */
static bool read_object(reader *in, uw_bytes file, const char *holder,
                        const char *member) {
  uw_arena *arena = &in->set->arena;
  uw_object_file found = {.holder = uw_strdup(arena, holder),
                          .member = member,
                          .first = in->set->modules.count};
  bool done = true;
  if (starts_with(file.data, file.size, ELFMAG))
    done = read_elf(in, file, &found);
  else if (starts_with(file.data, file.size, BITCODE_MAGIC))
    done = read_bitcode(in, file, &found);
  found.count = in->set->modules.count - found.first;
  UW_PUSH(arena, in->set->objects, found);
  return done;
}

static bool read_member(reader *in, uw_archive_member member,
                        const char *path) {
  const char *holder = uw_format(&in->set->arena, "%s(%s)", path, member.name);
  return read_object(in, member.bytes, holder, member.name);
}

/* A file that a thin archive names. `ar` flattens thin ones among them. */
static bool read_named(reader *in, const char *path) {
  uw_bytes file = {0};
  uw_archive_members members = {0};
  if (!load_file(in, path, &file))
    return false;
  if (!uw_is_archive(file.data, file.size))
    return read_object(in, file, path, path);
  bool done = uw_list_archive(&in->set->arena, file, path, &members, in->error);
  for (uint32_t i = 0; done && i < members.count; i++)
    done = read_member(in, members.items[i], path);
  return done;
}

static bool read_archive(reader *in, uw_bytes file, const char *path) {
  uw_archive_members members = {0};
  bool done = uw_list_archive(&in->set->arena, file, path, &members, in->error);
  for (uint32_t i = 0; done && i < members.count; i++)
    done = members.items[i].bytes.data
               ? read_member(in, members.items[i], path)
               : read_named(in, members.items[i].name) ||
                     uw_fail(in->error, "in %s: %s", path, in->error->message);
  return done;
}

static bool read_path(reader *in, const char *path) {
  uw_bytes file = {0};
  if (!load_file(in, path, &file))
    return false;
  if (uw_is_archive(file.data, file.size))
    return read_archive(in, file, path);
  if (!uw_is_binary(file.data, file.size) &&
      !starts_with(file.data, file.size, BITCODE_MAGIC))
    return uw_fail(in->error, "%s is not an object, a program or an archive",
                   path);
  return read_object(in, file, path, NULL);
}

static bool try_path(reader *in, const char *path) {
  return UW_TRY(&in->set->arena, in->error, read_path(in, path));
}

bool uw_embedded_read(uw_embedded_set *set, const char *path, uw_error *error) {
  elf_version(EV_CURRENT);
  elf_errno(); /* forgets any earlier error */
  reader in = {.set = set, .error = error, .descriptor = -1};
  bool done = try_path(&in, path);
  elf_end(in.object);
  if (in.descriptor >= 0)
    close(in.descriptor);
  return done;
}

void uw_embedded_free(uw_embedded_set *set) {
  for (struct uw_mapping *at = set->mappings; at; at = at->next)
    munmap(at->bytes.data, at->bytes.size);
  uw_arena_free(&set->arena);
  *set = (uw_embedded_set){0};
}
