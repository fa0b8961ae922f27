/* An image is the module's own structs, with offsets in place of pointers. One
 * walk over all the pointers serves to measure, to write and to open it. */
#include "program/image.h"

#include <string.h>

/* A struct that gains a pointer must have it listed below. */
#define HAS_WORDS(type, words)                                                 \
  _Static_assert(sizeof(void *) != 8 || sizeof(type) / 8 == (words),           \
                 "list any new pointer of " #type " in this file")
HAS_WORDS(uw_local, 5);
HAS_WORDS(uw_param, 2);
HAS_WORDS(uw_function, 12);
HAS_WORDS(uw_global, 6);
HAS_WORDS(uw_symbol, 2);
HAS_WORDS(uw_signature, 4);
HAS_WORDS(uw_module, 24);

/* The size of a string, which is not known before it can be read. */
#define AS_TEXT SIZE_MAX

typedef struct mover {
  /* Deals with the pointer in `field`, which is not null, and returns where
   * its target can be walked. */
  void *(*move)(struct mover *m, void *field, void *pointer, size_t size);
  char *image;
  size_t used;
} mover;

static size_t take_room(mover *m, const void *pointer, size_t *size) {
  size_t unit = *size == AS_TEXT ? 1 : sizeof(uint64_t);
  size_t start = (m->used + unit - 1) / unit * unit;
  *size = *size == AS_TEXT ? strlen(pointer) + 1 : *size;
  m->used = start + *size;
  return start;
}

static void *measure(mover *m, void *field, void *pointer, size_t size) {
  (void)field;
  take_room(m, pointer, &size);
  return pointer;
}

static void *copy_in(mover *m, void *field, void *pointer, size_t size) {
  uintptr_t offset = take_room(m, pointer, &size);
  memcpy(field, &offset, sizeof offset);
  return memcpy(m->image + offset, pointer, size);
}

static void *relocate(mover *m, void *field, void *pointer, size_t size) {
  (void)size;
  void *target = m->image + (uintptr_t)pointer;
  memcpy(field, &target, sizeof target);
  return target;
}

static void *visit(mover *m, void *field, size_t size) {
  void *pointer = NULL;
  memcpy(&pointer, field, sizeof pointer);
  return pointer ? m->move(m, field, pointer, size) : NULL;
}

#define ARRAY(m, field, count) visit(m, &(field), (count) * sizeof *(field))
#define TEXT(m, field) visit(m, &(field), AS_TEXT)

static void walk_function(mover *m, uw_function *function) {
  ARRAY(m, function->insts, function->inst_count);
  ARRAY(m, function->blocks, function->block_count + 1);
  ARRAY(m, function->lists, function->list_count);
  ARRAY(m, function->field_uses, function->field_use_count);
  uw_local *locals = ARRAY(m, function->locals, function->local_count);
  for (uint32_t l = 0; locals && l < function->local_count; l++)
    TEXT(m, locals[l].name);
  uw_param *params = ARRAY(m, function->params, function->param_count);
  for (uint32_t p = 0; params && p < function->param_count; p++)
    TEXT(m, params[p].name);
}

static void walk_global(mover *m, uw_global *global) {
  TEXT(m, global->name);
  TEXT(m, global->text);
  ARRAY(m, global->initializers, global->initializer_count);
}

static void walk(mover *m, uw_module *module) {
  TEXT(m, module->name);
  ARRAY(m, module->constants, module->constant_count);
  ARRAY(m, module->members, module->member_count);
  ARRAY(m, module->fields, module->field_count);
  ARRAY(m, module->layouts, module->layout_count);
  ARRAY(m, module->layout_fields, module->layout_field_count);
  uw_signature *signatures = ARRAY(m, module->signatures, module->symbol_count);
  for (uint32_t s = 0; signatures && s < module->symbol_count; s++)
    ARRAY(m, signatures[s].rules, signatures[s].rule_count);
  uw_symbol *symbols = ARRAY(m, module->symbols, module->symbol_count);
  for (uint32_t s = 0; symbols && s < module->symbol_count; s++)
    TEXT(m, symbols[s].name);
  uw_function *functions = ARRAY(m, module->functions, module->function_count);
  for (uint32_t f = 0; functions && f < module->function_count; f++)
    walk_function(m, &functions[f]);
  uw_global *globals = ARRAY(m, module->globals, module->global_count);
  for (uint32_t g = 0; globals && g < module->global_count; g++)
    walk_global(m, &globals[g]);
  uw_file *files = ARRAY(m, module->files, module->file_count);
  for (uint32_t f = 0; files && f < module->file_count; f++) {
    TEXT(m, files[f].name);
    TEXT(m, files[f].directory);
  }
}

size_t uw_image_size(const uw_module *module) {
  mover m = {measure, NULL, sizeof *module};
  uw_module copy = *module;
  walk(&m, &copy);
  return m.used;
}

void uw_write_image(const uw_module *module, void *image) {
  uw_module *copy = memcpy(image, module, sizeof *module);
  copy->arena = (uw_arena){0};
  copy->spell = NULL;
  copy->spell_context = NULL;
  walk(&(mover){copy_in, image, sizeof *module}, copy);
}

uw_module *uw_open_image(void *image) {
  walk(&(mover){relocate, image, 0}, image);
  return image;
}
