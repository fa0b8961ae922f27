/* printf and scanf formats: what each conversion does with its argument.
 *
 * Both have the shape %[N$][flags][width][.precision][length]letter. This reads
 * the formats of C23 and POSIX, and glibc's extensions to them. */
#include "unwritten/library.h"

#include <string.h>

/* No width or position of a real format comes near this. */
enum { LARGEST_NUMBER = 1 << 28 };

typedef enum length {
  PLAIN,
  CHAR,
  SHORT,
  LONG,
  LONG_LONG, /* or long double */
  POINTER_WIDE,
} length;

typedef struct cursor {
  const char *at;
  uw_conversion *conversions;
  int count, room;
  uint32_t next_argument;
  uint32_t assigned; /* how many scanf conversions count toward the result */
} cursor;

static bool skip(cursor *format, const char *text) {
  size_t size = strlen(text);
  if (strncmp(format->at, text, size) != 0)
    return false;
  format->at += size;
  return true;
}

/* The decimal number at the cursor, or 0. */
static uint32_t read_number(cursor *format) {
  uint32_t number = 0;
  for (; *format->at >= '0' && *format->at <= '9'; format->at++)
    if (number < LARGEST_NUMBER / 10)
      number = number * 10 + (uint32_t)(*format->at - '0');
  return number;
}

/* The N of N$, or 0. */
static uint32_t read_position(cursor *format) {
  const char *start = format->at;
  uint32_t position = read_number(format);
  if (position && skip(format, "$"))
    return position;
  format->at = start;
  return 0;
}

static length read_length(cursor *format) {
  static const struct {
    const char *text;
    length means;
  } lengths[] = {{"hh", CHAR},        {"h", SHORT},        {"ll", LONG_LONG},
                 {"l", LONG},         {"L", LONG_LONG},    {"q", LONG_LONG},
                 {"j", LONG_LONG},    {"z", POINTER_WIDE}, {"Z", POINTER_WIDE},
                 {"t", POINTER_WIDE}, {"w8", CHAR},        {"w16", SHORT},
                 {"w32", PLAIN},      {"w64", LONG_LONG},  {"wf8", CHAR},
                 {"wf16", LONG},      {"wf32", LONG},      {"wf64", LONG_LONG}};
  for (size_t i = 0; i < sizeof lengths / sizeof *lengths; i++)
    if (skip(format, lengths[i].text))
      return lengths[i].means;
  return PLAIN;
}

/* The conversion's letter. The cursor stays at the format's end. */
static char read_letter(cursor *format) {
  char letter = *format->at;
  format->at += letter != '\0';
  return letter;
}

static bool is_one_of(char letter, const char *letters) {
  return letter && strchr(letters, letter);
}

static uw_size size_of(int unit, uint32_t number) {
  return (uw_size){unit, number, {UW_NO_ARGUMENT, UW_NO_ARGUMENT}};
}

static uw_size integer_size(length modifier) {
  static const uint32_t bytes[] = {
      [PLAIN] = 4, [CHAR] = 1, [SHORT] = 2, [LONG_LONG] = 8};
  if (modifier == LONG || modifier == POINTER_WIDE)
    return size_of(modifier == LONG ? UW_SIZE_LONGS : UW_SIZE_POINTERS, 1);
  return size_of(UW_SIZE_BYTES, bytes[modifier]);
}

/* A long double has 16 bytes at most. */
static uw_size float_size(length modifier) {
  if (modifier == PLAIN)
    return size_of(UW_SIZE_BYTES, 4);
  return size_of(UW_SIZE_BYTES, modifier == LONG ? 8 : 16);
}

static bool add(cursor *format, uint32_t position, int action, uw_size size) {
  if (format->count >= format->room)
    return false;
  format->conversions[format->count++] =
      (uw_conversion){action, position ? position - 1 : format->next_argument++,
                      size, format->assigned};
  return true;
}

static bool add_value(cursor *format, uint32_t position) {
  return add(format, position, UW_TAKES_VALUE, size_of(UW_SIZE_BYTES, 0));
}

/* A width or a precision. One that an argument gives reads as 0. */
static bool read_amount(cursor *format, uint32_t *amount) {
  *amount = 0;
  if (skip(format, "*"))
    return add_value(format, read_position(format));
  *amount = read_number(format);
  return true;
}

static bool read_printed(cursor *format) {
  uint32_t position = read_position(format);
  uint32_t width = 0;
  uint32_t precision = UINT32_MAX;
  format->at += strspn(format->at, "-+ #0'I");
  if (!read_amount(format, &width) ||
      (skip(format, ".") && !read_amount(format, &precision)))
    return false;
  length modifier = read_length(format);
  char letter = read_letter(format);
  if (is_one_of(letter, "%m"))
    return true;
  if (letter == 'n')
    return add(format, position, UW_WRITES_TARGET, integer_size(modifier));
  /* With a precision that may be 0, no byte of the string need be read. */
  if (is_one_of(letter, "sS") && precision)
    return add(format, position, UW_READS_TARGET, size_of(UW_SIZE_STRING, 1));
  return is_one_of(letter, "diouxXbBeEfFgGaAcCsSp") &&
         add_value(format, position);
}

/* Passes the rest of %[...], whose first member may be a bracket. */
static bool skip_set(cursor *format) {
  skip(format, "^");
  skip(format, "]");
  format->at += strcspn(format->at, "]");
  return skip(format, "]");
}

static uw_size scanned_size(char letter, length modifier, uint32_t width) {
  if (letter == 'p')
    return size_of(UW_SIZE_POINTERS, 1);
  if (is_one_of(letter, "sS["))
    return size_of(UW_SIZE_STRING, 1);
  if (is_one_of(letter, "cC")) {
    uint32_t each = letter == 'C' || modifier == LONG ? 4 : 1;
    return size_of(UW_SIZE_BYTES, each * (width ? width : 1));
  }
  return is_one_of(letter, "eEfFgGaA") ? float_size(modifier)
                                       : integer_size(modifier);
}

static bool read_scanned(cursor *format) {
  uint32_t position = read_position(format);
  size_t flags = strspn(format->at, "*'I");
  bool discards = memchr(format->at, '*', flags);
  format->at += flags;
  uint32_t width = read_number(format);
  bool allocates = skip(format, "m");
  length modifier = read_length(format);
  char letter = read_letter(format);
  if (!is_one_of(letter, "%diouxXbneEfFgGaAcCsSp[") ||
      (letter == '[' && !skip_set(format)))
    return false;
  if (discards || letter == '%')
    return true;
  format->assigned += letter != 'n';
  return add(format, position, UW_WRITES_TARGET,
             allocates ? size_of(UW_SIZE_POINTERS, 1)
                       : scanned_size(letter, modifier, width));
}

int uw_parse_format(const char *format, bool scans, uw_conversion *conversions,
                    int room) {
  cursor state = {.at = format, .conversions = conversions, .room = room};
  while ((state.at = strchr(state.at, '%'))) {
    state.at++;
    if (!(scans ? read_scanned(&state) : read_printed(&state)))
      return -1;
  }
  return state.count;
}
