#include "report/unicode.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

uw_character uw_decode(const char *text, size_t size) {
  static const uint32_t least[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
  const unsigned char *bytes = (const unsigned char *)text;
  uw_character alone = {bytes[0], 1, bytes[0] > 0x7f};
  if (bytes[0] < 0xc0 || bytes[0] > 0xf4)
    return alone;
  uint32_t length = bytes[0] < 0xe0 ? 2 : bytes[0] < 0xf0 ? 3 : 4;
  uint32_t code = bytes[0] & (0x7fU >> length);
  for (uint32_t i = 1; i < length; i++) {
    if (i == size || (bytes[i] & 0xc0) != 0x80)
      return alone;
    code = code << 6 | (bytes[i] & 0x3f);
  }
  bool surrogate = code >= 0xd800 && code <= 0xdfff;
  if (code < least[length] || code > 0x10ffff || surrogate)
    return alone;
  return (uw_character){code, length, false};
}

char *uw_to_utf8(uw_arena *arena, const char *text, size_t size) {
  char *copy = uw_alloc(arena, size + 1, 2);
  char *end = copy;
  for (size_t i = 0; i < size;) {
    uw_character next = uw_decode(text + i, size - i);
    if (next.stray) {
      *end++ = (char)(0xc0 | next.code >> 6);
      *end++ = (char)(0x80 | (next.code & 0x3f));
    } else {
      end = mempcpy(end, text + i, next.size);
    }
    i += next.size;
  }
  return copy;
}

size_t uw_utf16_length(const char *text, size_t size) {
  size_t length = 0;
  for (size_t i = 0; i < size;) {
    uw_character next = uw_decode(text + i, size - i);
    length += next.code > 0xffff ? 2 : 1;
    i += next.size;
  }
  return length;
}

char *uw_percent_encode(uw_arena *arena, const char *path) {
  static const char plain[] = "abcdefghijklmnopqrstuvwxyz"
                              "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-._~/";
  char *encoded = uw_alloc(arena, strlen(path) + 1, 3);
  for (char *end = encoded; *path; path++)
    if (strchr(plain, *path))
      *end++ = *path;
    else
      end += snprintf(end, sizeof "%XX", "%%%02X", (unsigned char)*path);
  return encoded;
}

char *uw_percent_decode(uw_arena *arena, const char *encoded) {
  char *path = uw_alloc(arena, strlen(encoded) + 1, 1);
  for (char *end = path; *encoded; end++)
    if (encoded[0] == '%' && encoded[1] && encoded[2]) {
      *end = (char)strtoul((char[]){encoded[1], encoded[2], '\0'}, NULL, 16);
      encoded += 3;
    } else {
      *end = *encoded++;
    }
  return path;
}
