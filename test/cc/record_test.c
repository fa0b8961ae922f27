/* Records survive the trip through assembly, and any damage to one is found. */
#include "driver/embed_record.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>
#include <string.h>

enum { SIZE = 600 };

typedef struct sample {
  uw_arena arena;
  uint8_t contents[SIZE];
  uint8_t *record;
  size_t size;
} sample;

/* The contents do not compress, so every byte value needs to be quoted. */
static sample make_sample(void) {
  sample made = {0};
  for (size_t i = 0; i < SIZE; i++)
    made.contents[i] = (uint8_t)(i * 7 + i / 256 * i);
  uw_error error;
  uw_bytes record =
      uw_make_record(&made.arena, "a \"b\"\\\n.c", UW_RECORD_QUIET,
                     (uw_bytes){(char *)made.contents, SIZE}, &error);
  assert_non_null(record.data);
  const char *assembly = uw_record_assembly(&made.arena, record);
  assembly = uw_format(&made.arena, ".ascii \"theirs\"\n%s", assembly);
  made.record = (void *)uw_assembled_records(&made.arena, assembly, &made.size);
  return made;
}

/* Whether the section holds one module, with the sample's contents. */
static bool reads_back(const sample *original, size_t size, uw_error *error) {
  uw_embedded_set set = {0};
  const void *contents =
      uw_embedded_parse(&set, original->record, size, "a.o", error) &&
              set.modules.count == 1
          ? uw_embedded_unpack(set.modules.items[0], &set.arena, error)
          : NULL;
  if (contents) {
    assert_memory_equal(contents, original->contents, SIZE);
    assert_string_equal(set.modules.items[0]->source, "a \"b\"\\\n.c");
    assert_int_equal(set.modules.items[0]->flags, UW_RECORD_QUIET);
  }
  uw_embedded_free(&set);
  return contents != NULL;
}

static void a_cut_record_is_refused(void **state) {
  (void)state;
  sample made = make_sample();
  uw_error error;
  assert_true(reads_back(&made, made.size, &error));
  for (size_t size = 1; size < made.size; size++) {
    assert_false(reads_back(&made, size, &error));
    assert_non_null(strstr(error.message, "cut short"));
  }
  uw_arena_free(&made.arena);
}

/* A frame has a few bits that mean nothing, so not every flip is an error. */
static void a_flipped_bit_never_gives_other_contents(void **state) {
  (void)state;
  sample made = make_sample();
  for (size_t bit = 0; bit < 8 * made.size; bit++) {
    uw_error error = {{0}};
    made.record[bit / 8] ^= 1 << bit % 8;
    if (!reads_back(&made, made.size, &error))
      assert_non_null(strstr(error.message, "a.o: "));
    made.record[bit / 8] ^= 1 << bit % 8;
  }
  uw_arena_free(&made.arena);
}

static void a_later_version_is_named(void **state) {
  (void)state;
  sample made = make_sample();
  uw_error error;
  made.record[strlen("UNWRITTN")] = 2;
  assert_false(reads_back(&made, made.size, &error));
  assert_non_null(strstr(error.message, "later release"));
  uw_arena_free(&made.arena);
}

static void padding_between_records_is_skipped(void **state) {
  (void)state;
  sample made = make_sample();
  size_t size = 2 * made.size + 5;
  uint8_t *section = UW_NEW(&made.arena, uint8_t, size);
  memcpy(section, made.record, made.size);
  memcpy(section + made.size + 3, made.record, made.size);
  uw_embedded_set set = {0};
  uw_error error;
  assert_true(uw_embedded_parse(&set, section, size, "a.out", &error));
  assert_int_equal(set.modules.count, 2);
  uw_embedded_free(&set);
  uw_arena_free(&made.arena);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_cut_record_is_refused),
      cmocka_unit_test(a_flipped_bit_never_gives_other_contents),
      cmocka_unit_test(a_later_version_is_named),
      cmocka_unit_test(padding_between_records_is_skipped)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
