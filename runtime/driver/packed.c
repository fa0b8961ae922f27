#include "driver/packed.h"

#include <zstd.h>

enum { FASTEST_LEVEL = 1 };

uw_bytes uw_pack(uw_arena *arena, uw_bytes plain) {
  size_t room = ZSTD_compressBound(plain.size);
  char *frame = uw_grow(arena, NULL, 0, room);
  size_t size =
      ZSTD_compress(frame, room, plain.data, plain.size, FASTEST_LEVEL);
  /* With that much room, nothing else can go wrong. */
  if (ZSTD_isError(size))
    uw_out_of_memory(arena);
  return (uw_bytes){frame, size};
}

bool uw_unpack(uw_arena *arena, uw_bytes packed, uw_bytes *plain) {
  unsigned long long size = ZSTD_getFrameContentSize(packed.data, packed.size);
  if (size == ZSTD_CONTENTSIZE_UNKNOWN || size == ZSTD_CONTENTSIZE_ERROR)
    return false;
  *plain = (uw_bytes){uw_grow(arena, NULL, 0, size + 1), size};
  plain->data[size] = '\0';
  return ZSTD_decompress(plain->data, size, packed.data, packed.size) == size;
}
