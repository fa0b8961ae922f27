/* A scratch folder with source files in it, and findings about them that are
 * built by hand. Each test runs in a new one, which is its working folder. */
#ifndef TEST_REPORT_SCENE_H
#define TEST_REPORT_SCENE_H

#include "unwritten/report.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>
#include <jansson.h>

typedef struct scene {
  uw_arena arena;
  const char *folder;
  const char *inputs; /* the folder of committed fixtures */
  uw_findings findings;
  uw_report_options options;
  uw_error error;
} scene;

int enter_scene(void **state);
int leave_scene(void **state);
#define SCENE_TEST(test)                                                       \
  cmocka_unit_test_setup_teardown(test, enter_scene, leave_scene)

/* Writes a file, and the folders above it. */
void put_file(scene *s, const char *path, const char *text);
const char *get_file(scene *s, const char *path);

/* Changes the working folder to one below the scene's, which it creates. */
void go_to(scene *s, const char *folder);

/* A place in function f, as a compiler in the working folder would give it. */
uw_location at(scene *s, const char *file, uint32_t line, uint32_t column);

/* Adds a maybe finding whose origin is the read. Valid until the next one. */
uw_finding *add_read(scene *s, uw_location location, const char *name);
void add_note(scene *s, uw_note_kind kind, uw_location location, uint32_t depth,
              const char *message);
void forget_findings(scene *s);

uw_report *new_report(scene *s);
size_t count_reported(scene *s);
const char *render_styled(scene *s, uw_report_style style);
const char *render(scene *s, uw_report_format format);

/* The member of a JSON text at a path such as "findings/0/file", as compact
 * JSON, or "absent". */
const char *member(scene *s, const char *json, const char *path);

void assert_contains(const char *text, const char *part);

#endif
