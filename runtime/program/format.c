/* printf and scanf formats: what each conversion does with its argument.
 *
 * Both have the shape %[N$][flags][width][.precision][length]letter. This reads
 * the formats of C23 and POSIX, and glibc's extensions to them, and also
 * those of Python's PyArg_ParseTuple. */
#include "unwritten/library.h"

#include <string.h>

/* No width or position of a real format comes near this. */
enum { LARGEST_NUMBER = 1 << 28 };

typedef enum length {
  PLAIN,
  CHAR,
  SHORT,
  FOUR_BYTES,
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
  bool may_stop;     /* what has come since the last of those may not match */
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
                 {"w32", FOUR_BYTES}, {"w64", LONG_LONG},  {"wf8", CHAR},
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
      [CHAR] = 1, [SHORT] = 2, [FOUR_BYTES] = 4, [LONG_LONG] = 8};
  if (modifier == PLAIN)
    return size_of(UW_SIZE_INTS, 1);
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
                      size,   format->assigned,
                      false,  UW_NONE};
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
  if (!read_amount(format, &width))
    return false;
  int before = format->count;
  if (skip(format, ".") && !read_amount(format, &precision))
    return false;
  uint32_t limit =
      format->count > before ? format->conversions[before].argument : UW_NONE;
  length modifier = read_length(format);
  char letter = read_letter(format);
  if (is_one_of(letter, "%m"))
    return true;
  if (letter == 'n')
    return add(format, position, UW_WRITES_TARGET, integer_size(modifier));
  if (is_one_of(letter, "sS") && (precision || limit != UW_NONE)) {
    uint32_t most = precision && precision != UINT32_MAX ? precision : 1;
    if (!add(format, position, UW_READS_TARGET, size_of(UW_SIZE_STRING, most)))
      return false;
    format->conversions[format->count - 1].precision = limit;
    return true;
  }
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
  if (discards || letter == '%') {
    format->may_stop |= letter == '%';
    return true;
  }
  format->assigned += letter != 'n';
  format->may_stop &= letter == 'n';
  if (!add(format, position, UW_WRITES_TARGET,
           allocates ? size_of(UW_SIZE_POINTERS, 1)
                     : scanned_size(letter, modifier, width)))
    return false;
  format->conversions[format->count - 1].by_chance = format->may_stop;
  return true;
}

/* In "%d,%n" the count is 1 whether or not the comma matches. Only a later
 * conversion shows that the scan got as far as the %n. */
static void settle_counts(cursor *format) {
  for (int i = 0; i < format->count; i++) {
    uw_conversion *conversion = &format->conversions[i];
    if (conversion->by_chance && conversion->needs < format->assigned) {
      conversion->by_chance = false;
      conversion->needs++;
    }
  }
}

int uw_parse_format(const char *format, bool scans, uw_conversion *conversions,
                    int room) {
  cursor state = {.at = format, .conversions = conversions, .room = room};
  for (const char *next; (next = strchr(state.at, '%'));) {
    state.may_stop |= state.at + strspn(state.at, " \t\n\r") < next;
    state.at = next + 1;
    if (!(scans ? read_scanned(&state) : read_printed(&state)))
      return -1;
  }
  settle_counts(&state);
  return state.count;
}

static uw_size python_size(char letter) {
  static const struct {
    const char *letters;
    int unit;
    uint32_t number;
  } sizes[] = {{"bBc", UW_SIZE_BYTES, 1}, {"hH", UW_SIZE_BYTES, 2},
               {"iICp", UW_SIZE_INTS, 1}, {"lk", UW_SIZE_LONGS, 1},
               {"LKd", UW_SIZE_BYTES, 8}, {"f", UW_SIZE_BYTES, 4},
               {"D", UW_SIZE_BYTES, 16},  {"nszyuZwSYUO", UW_SIZE_POINTERS, 1}};
  for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++)
    if (is_one_of(letter, sizes[i].letters))
      return size_of(sizes[i].unit, sizes[i].number);
  return size_of(UW_SIZE_BYTES, 0);
}

/* The length of an optional string is used only if the string is given, so it
 * counts as written. A converter's output is its own business. */
static bool read_unpacked(cursor *format, bool optional) {
  bool encoded = skip(format, "e");
  char letter = read_letter(format);
  uw_size size = python_size(letter == 't' && encoded ? 's' : letter);
  bool converts = letter == 'O' && skip(format, "&");
  if (!size.number ||
      ((encoded || converts || skip(format, "!")) && !add_value(format, 0)))
    return false;
  if (converts || skip(format, "*"))
    size = size_of(UW_SIZE_UNKNOWN, 1);
  if (!add(format, 0, UW_WRITES_TARGET, size))
    return false;
  format->conversions[format->count - 1].by_chance = optional;
  return !skip(format, "#") ||
         add(format, 0, UW_WRITES_TARGET, size_of(UW_SIZE_POINTERS, 1));
}

int uw_parse_python_format(const char *format, uw_conversion *conversions,
                           int room) {
  cursor state = {
      .at = format, .conversions = conversions, .room = room, .assigned = 1};
  bool optional = false;
  while (*state.at && *state.at != ':' && *state.at != ';') {
    optional |= *state.at == '|';
    if (is_one_of(*state.at, "|$()"))
      state.at++;
    else if (!read_unpacked(&state, optional))
      return -1;
  }
  return state.count;
}
