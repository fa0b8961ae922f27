/* The record of one module: writing it as assembly, and reading it back.
 *
 * A record is a header, the source's name and one zstd frame. The header has a
 * checksum of its own and the frame has zstd's, so a section can be listed
 * without touching the frames. Numbers are little-endian on every target.
 *
 * It is written as assembly because IR has no other way to ask for a section
 * that is not loaded, and because assembly survives link-time optimization. */
#include "driver/embed_record.h"

#include "support/try.h"

#include <string.h>
#include <zstd.h>
#include <zstd_errors.h>

#define MAGIC "UNWRITTN"
#define OPENING_OF(name) ".pushsection " name ",\"\",%progbits\n.ascii \""
#define OPENING OPENING_OF(UW_SECTION)
#define CLOSING "\"\n.popsection\n"

enum { VERSION = 1, COMPRESSION_LEVEL = 1 };

/* After the magic come these 32-bit fields, then the name with its zero byte.
 * The checksum covers the fields after it and the name. */
enum field { FORMAT, CHECKSUM, FLAGS, NAME_SIZE, SIZE, PACKED_SIZE, FIELDS };
enum { MAGIC_SIZE = sizeof MAGIC - 1, HEADER_SIZE = MAGIC_SIZE + 4 * FIELDS };

static size_t offset_of(enum field field) {
  return MAGIC_SIZE + 4 * (size_t)field;
}

static uint32_t get(const uint8_t *record, enum field field) {
  uint32_t value = 0;
  for (size_t i = 0; i < 4; i++)
    value |= (uint32_t)record[offset_of(field) + i] << 8 * i;
  return value;
}

static void put(uint8_t *record, enum field field, size_t value) {
  for (size_t i = 0; i < 4; i++)
    record[offset_of(field) + i] = (uint8_t)(value >> 8 * i);
}

/* FNV-1a. The hash of the tables is free to change, and this is not. */
static uint32_t checksum(const uint8_t *record) {
  size_t end = (size_t)HEADER_SIZE + get(record, NAME_SIZE);
  uint32_t hash = 2166136261U;
  for (size_t i = offset_of(FLAGS); i < end; i++)
    hash = (hash ^ record[i]) * 16777619U;
  return hash;
}

/* The size of the frame, or a zstd error code. */
static size_t pack(void *frame, size_t room, const void *data, size_t size) {
  ZSTD_CCtx *context = ZSTD_createCCtx();
  if (!context)
    return (size_t)-ZSTD_error_memory_allocation;
  ZSTD_CCtx_setParameter(context, ZSTD_c_compressionLevel, COMPRESSION_LEVEL);
  ZSTD_CCtx_setParameter(context, ZSTD_c_checksumFlag, 1);
  size_t result = ZSTD_compress2(context, frame, room, data, size);
  ZSTD_freeCCtx(context);
  return result;
}

/* Escapes as little as assemblers allow, since they lex every character. */
const char *uw_record_assembly(uw_arena *arena, uw_bytes record) {
  const uint8_t *bytes = (const uint8_t *)record.data;
  size_t size = record.size;
  char *text = UW_NEW(arena, char, sizeof OPENING + 4 * size + sizeof CLOSING);
  char *end = stpcpy(text, OPENING);
  for (size_t i = 0; i < size; i++) {
    uint8_t byte = bytes[i];
    if (byte >= ' ' && byte != '"' && byte != '\\' && byte != UINT8_MAX) {
      *end++ = (char)byte;
      continue;
    }
    *end++ = '\\';
    for (int shift = 6; shift >= 0; shift -= 3)
      *end++ = (char)('0' + (byte >> shift & 7));
  }
  memcpy(end, CLOSING, sizeof CLOSING);
  return text;
}

uw_bytes uw_make_record(uw_arena *arena, const char *source, uint32_t flags,
                        uw_bytes bitcode, uw_error *error) {
  size_t size = bitcode.size;
  if (size > UW_MAX_UNPACKED) {
    uw_fail(error, "its bitcode is over the limit of 2 GiB");
    return (uw_bytes){0};
  }
  size_t name_size = strlen(source) + 1;
  size_t start = HEADER_SIZE + name_size;
  size_t room = ZSTD_compressBound(size);
  uint8_t *record = UW_NEW(arena, uint8_t, start + room);
  size_t packed_size = pack(record + start, room, bitcode.data, size);
  if (ZSTD_isError(packed_size)) {
    uw_fail(error, "cannot compress its bitcode: %s",
            ZSTD_getErrorName(packed_size));
    return (uw_bytes){0};
  }
  memcpy(record, MAGIC, MAGIC_SIZE);
  memcpy(record + HEADER_SIZE, source, name_size);
  put(record, FORMAT, VERSION);
  put(record, FLAGS, flags);
  put(record, NAME_SIZE, name_size);
  put(record, SIZE, size);
  put(record, PACKED_SIZE, packed_size);
  put(record, CHECKSUM, checksum(record));
  return (uw_bytes){(char *)record, start + packed_size};
}

/* The section's two names are equally long. */
static const char *next_opening(const char *assembly) {
  const char *ours = strstr(assembly, OPENING);
  return ours ? ours : strstr(assembly, OPENING_OF(UW_FIRST_SECTION));
}

const void *uw_assembled_records(uw_arena *arena, const char *assembly,
                                 size_t *size) {
  uint8_t *bytes = UW_NEW(arena, uint8_t, strlen(assembly) + 1);
  *size = 0;
  for (const char *at = assembly; (at = next_opening(at));) {
    for (at += strlen(OPENING); *at && *at != '"'; at++) {
      uint8_t byte = (uint8_t)*at;
      if (byte == '\\' && strnlen(at, 4) == 4) {
        byte = (uint8_t)((at[1] & 3) << 6 | (at[2] & 7) << 3 | (at[3] & 7));
        at += 3;
      }
      bytes[(*size)++] = byte;
    }
  }
  return bytes;
}

/* What is wrong with a record in the `left` bytes at `record`, or NULL. */
static const char *fault_of(const uint8_t *record, size_t left) {
  if (left < HEADER_SIZE)
    return "is cut short";
  if (memcmp(record, MAGIC, MAGIC_SIZE) != 0)
    return "is damaged: it does not start as a record does";
  if (get(record, FORMAT) != VERSION)
    return "is damaged, or from a later release of unwritten";
  size_t name_size = get(record, NAME_SIZE);
  if (name_size > left - HEADER_SIZE)
    return "is cut short";
  if (get(record, CHECKSUM) != checksum(record) || !name_size ||
      record[HEADER_SIZE + name_size - 1])
    return "is damaged: its header fails its checksum";
  if (get(record, PACKED_SIZE) > left - HEADER_SIZE - name_size)
    return "is cut short";
  if (get(record, SIZE) > UW_MAX_UNPACKED)
    return "is over the limit of 2 GiB";
  return NULL;
}

bool uw_parse_records(uw_embedded_set *set, const void *section, size_t size,
                      const char *holder, uw_error *error) {
  holder = uw_strdup(&set->arena, holder);
  for (size_t at = 0; at < size;) {
    const uint8_t *record = (const uint8_t *)section + at;
    if (!*record) { /* a linker's padding */
      at++;
      continue;
    }
    const char *fault = fault_of(record, size - at);
    if (fault)
      return uw_fail(error, "%s: the module at byte %zu of " UW_SECTION " %s",
                     holder, at, fault);
    size_t start = (size_t)HEADER_SIZE + get(record, NAME_SIZE);
    uw_embedded *module = UW_NEW(&set->arena, uw_embedded, 1);
    *module = (uw_embedded){.source = (const char *)record + HEADER_SIZE,
                            .holder = holder,
                            .flags = get(record, FLAGS),
                            .packed = record + start,
                            .packed_size = get(record, PACKED_SIZE),
                            .size = get(record, SIZE)};
    UW_PUSH(&set->arena, set->modules, module);
    at += start + module->packed_size;
  }
  return true;
}

bool uw_embedded_parse(uw_embedded_set *set, const void *section, size_t size,
                       const char *holder, uw_error *error) {
  return UW_TRY(&set->arena, error,
                uw_parse_records(set, section, size, holder, error));
}

const void *uw_embedded_unpack(const uw_embedded *module, uw_arena *arena,
                               uw_error *error) {
  const char *fault = "its two sizes differ";
  if (ZSTD_getFrameContentSize(module->packed, module->packed_size) ==
      module->size) {
    void *bitcode = uw_alloc(arena, module->size + 1, 1);
    size_t size = ZSTD_decompress(bitcode, module->size, module->packed,
                                  module->packed_size);
    if (size == module->size)
      return bitcode;
    if (ZSTD_getErrorCode(size) == ZSTD_error_memory_allocation)
      uw_out_of_memory(arena);
    if (ZSTD_isError(size))
      fault = ZSTD_getErrorName(size);
  }
  uw_fail(error, "%s: the module of %s is damaged: %s", module->holder,
          module->source, fault);
  return NULL;
}

const void *uw_embedded_fetch(void *module, uw_arena *arena, size_t *size) {
  const uw_embedded *embedded = module;
  uw_error ignored;
  *size = embedded->size;
  return uw_embedded_unpack(embedded, arena, &ignored);
}
