/* The modules that unwritten-cc embeds in objects, and how to read them back.
 *
 * Each C file leaves one record, its compressed bitcode, in a section that is
 * never loaded. Linkers concatenate such sections, so a program holds the
 * records of exactly the objects that went into it. docs/builds.md gives the
 * layout of a record. */
#ifndef UNWRITTEN_EMBED_H
#define UNWRITTEN_EMBED_H

#include "support/error.h"
#include "support/vector.h"

/* `strip` removes every section whose name starts with ".debug", and dwz
 * refuses one that it does not know if an underscore comes next. */
#define UW_SECTION ".debug.unwritten"
#define UW_FIRST_SECTION                                                       \
  ".debug_unwritten" /* as the first release named it                          \
                      */

enum uw_record_flag {
  UW_RECORD_QUIET = 1,      /* its file was compiled with warnings off */
  UW_RECORD_UNREPORTED = 2, /* its own findings are left for the link to show */
};

/* One module, still compressed. */
typedef struct uw_embedded {
  const char *source; /* its main file, as named to the compiler */
  const char *holder; /* where it lies, as in "libz.a(crc32.o)" */
  uint32_t flags;
  const void *packed;
  size_t packed_size;
  size_t size; /* of the bitcode */
} uw_embedded;

/* A file that has been read, or a member of one. */
typedef struct uw_object_file {
  const char *holder;
  const char *member;    /* its name in an archive, or NULL */
  uint32_t first, count; /* its modules in the set */
  bool lacks_record;     /* it has none, though it was compiled from C */
} uw_object_file;

/* All zeros is empty. It keeps its files mapped, but no descriptor open. */
typedef struct uw_embedded_set {
  uw_arena arena;
  UW_VECTOR(uw_embedded *) modules; /* in the order of the files */
  UW_VECTOR(uw_object_file) objects;
  struct uw_mapping *mappings;
} uw_embedded_set;

/* Whether a file that starts with these bytes is ELF or an archive. Eight bytes
 * are enough. */
bool uw_is_binary(const void *start, size_t size);

/* Adds the modules of an object, program, shared library, archive or thin
 * archive, or of a bitcode object that unwritten-cc -flto made. A file with no
 * record adds nothing, which is no error. On an error, the modules before the
 * damage stay in the set. */
bool uw_embedded_read(uw_embedded_set *set, const char *path, uw_error *error);

/* Adds the modules of a section's contents, which must outlive the set. */
bool uw_embedded_parse(uw_embedded_set *set, const void *section, size_t size,
                       const char *holder, uw_error *error);

/* The module's bitcode, `module->size` bytes in `arena`, or NULL if it is
 * damaged. Safe to call from several threads, and more than once. */
const void *uw_embedded_unpack(const uw_embedded *module, uw_arena *arena,
                               uw_error *error);

/* The same as a uw_ir_fetch, whose context is the uw_embedded. */
const void *uw_embedded_fetch(void *module, uw_arena *arena, size_t *size);

void uw_embedded_free(uw_embedded_set *set);

/* The top-level assembly of a bitcode file, where an object for link-time
 * optimization has its record, or NULL. Also gives the name of its source.
 * Implemented in pass/. */
const char *uw_bitcode_assembly(uw_arena *arena, const void *bitcode,
                                size_t size, const char **source,
                                uw_error *error);

#endif
