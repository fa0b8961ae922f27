/* The tokens of a model file: words, numbers and signs.
 *
 * Characters are classed by hand, since the plugin runs in a process whose
 * locale it does not choose. */
#include "program/library_reader.h"

#include <errno.h>
#include <stdlib.h>

enum { LONGEST_QUOTE = 60 };

static bool is_digit(char c) { return c >= '0' && c <= '9'; }

static bool is_word_part(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' ||
         c == '$' || is_digit(c);
}

static size_t sign_length(const char *text) {
  bool compares = text[1] == '=' && strchr("<>=!", text[0]);
  bool points = text[0] == '-' && text[1] == '>';
  return compares || points || (text[0] == '.' && text[1] == '.') ? 2 : 1;
}

void uw_next_token(uw_reader *reader) {
  const char *text = reader->rest;
  while (*text == ' ' || *text == '\t' || *text == '\f')
    text++;
  if (*text == '#')
    text += strcspn(text, "\n");

  uw_token token = {UW_TOKEN_END, text, 0};
  bool number = is_digit(text[text[0] == '-']);
  if (number || is_word_part(*text)) {
    token.kind = number ? UW_TOKEN_NUMBER : UW_TOKEN_WORD;
    do
      token.length++;
    while (is_word_part(text[token.length]));
  } else if (*text && *text != '\n') {
    token.kind = UW_TOKEN_SIGN;
    token.length = sign_length(text);
  }
  reader->token = token;
  reader->rest = text + token.length;
}

uw_token uw_peek_token(uw_reader *reader) {
  uw_token present = reader->token;
  const char *rest = reader->rest;
  uw_next_token(reader);
  uw_token next = reader->token;
  reader->token = present;
  reader->rest = rest;
  return next;
}

bool uw_next_line(uw_reader *reader, bool *indented) {
  while (*reader->rest) {
    /* Before the first line there is no line end to pass. */
    if (reader->line++)
      reader->rest++;
    const char *start = reader->rest;
    uw_next_token(reader);
    *indented = reader->token.text != start;
    if (reader->token.kind != UW_TOKEN_END)
      return true;
  }
  return false;
}

bool uw_expect(uw_reader *reader, const char *text) {
  return uw_accept(reader, text) ||
         uw_refuse_token(reader, uw_format(reader->arena, "'%s'", text));
}

bool uw_read_number(uw_reader *reader, int64_t *number) {
  uw_token token = reader->token;
  if (token.kind != UW_TOKEN_NUMBER)
    return uw_refuse_token(reader, "a number");
  char *end = NULL;
  errno = 0;
  *number = strtoll(token.text, &end, 0);
  if (end != token.text + token.length)
    return uw_refuse_token(reader, "a number");
  if (errno)
    return uw_refuse_token(reader, "a number that fits in 64 signed bits");
  uw_next_token(reader);
  return true;
}

uint8_t uw_parameter_named(const uw_reader *reader, uw_token name) {
  for (uint32_t i = 0; i < reader->parameter_count; i++)
    if (reader->parameters[i].length == name.length &&
        !memcmp(reader->parameters[i].text, name.text, name.length))
      return (uint8_t)i;
  return UW_NO_ARGUMENT;
}

bool uw_refuse(uw_reader *reader, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const char *cause = uw_vformat(reader->arena, format, arguments);
  va_end(arguments);
  return uw_fail(reader->error, "%s:%u: %s", reader->file, reader->line, cause);
}

bool uw_refuse_token(uw_reader *reader, const char *wanted) {
  uw_token token = reader->token;
  unsigned char first = (unsigned char)token.text[0];
  if (token.kind == UW_TOKEN_END)
    return uw_refuse(reader, "expected %s, but the line ends", wanted);
  if (first < ' ' || first > '~')
    return uw_refuse(reader, "expected %s, but found the byte 0x%02x", wanted,
                     first);
  int length = token.length < LONGEST_QUOTE ? (int)token.length : LONGEST_QUOTE;
  return uw_refuse(reader, "expected %s, but found '%.*s'", wanted, length,
                   token.text);
}
