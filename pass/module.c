/* Lowers a module: lists its symbols, then lowers each definition. */
#include "lowering.h"
#include "records.h"
#include "spell.h"
#include "support/try.h"

#include <llvm-c/DebugInfo.h>
#include <string.h>

uw_file uw_read_file_node(uw_lowering *l, LLVMMetadataRef node) {
  unsigned name_length = 0;
  unsigned directory_length = 0;
  const char *name = LLVMDIFileGetFilename(node, &name_length);
  const char *directory = LLVMDIFileGetDirectory(node, &directory_length);
  return (uw_file){uw_strndup(&l->work, name, name_length),
                   uw_strndup(&l->work, directory, directory_length)};
}

const char *uw_path_of_file(uw_lowering *l, uw_file file) {
  if (*file.name == '/' || !*file.directory)
    return file.name;
  const char *name = file.name + (strncmp(file.name, "./", 2) == 0 ? 2 : 0);
  bool has_slash = file.directory[strlen(file.directory) - 1] == '/';
  return uw_format(&l->work, "%s%s%s", file.directory, has_slash ? "" : "/",
                   name);
}

static uint16_t add_file(uw_lowering *l, uw_file file) {
  const char *path = uw_path_of_file(l, file);
  uint32_t *slot = uw_names_slot(&l->work, &l->file_names, path);
  if (*slot)
    return (uint16_t)(*slot - 1);
  if (l->files.count > UINT16_MAX)
    return 0;
  /* Clang splits an absolute path where it leaves the working directory. */
  if (l->files.count && strcmp(file.directory, l->files.items->directory) != 0)
    file = (uw_file){path, l->files.items->directory};
  UW_PUSH(&l->work, l->files,
          (uw_file){uw_strdup(&l->home, file.name),
                    uw_strdup(&l->home, file.directory)});
  *slot = l->files.count;
  return (uint16_t)(*slot - 1);
}

uw_position uw_position_of(uw_lowering *l, uw_ir_location location) {
  if (!location.file)
    return (uw_position){0};
  if (location.file != l->last_file) {
    uint32_t *slot =
        uw_map_slot(&l->work, &l->file_index, (uintptr_t)location.file);
    if (!*slot)
      *slot = add_file(l, uw_read_file_node(l, location.file)) + 1;
    l->last_file = location.file;
    l->last_file_index = (uint16_t)(*slot - 1);
  }
  return (uw_position){location.line, (uint16_t)location.column,
                       l->last_file_index};
}

static void describe_module(uw_lowering *l) {
  size_t length = 0;
  const char *name = LLVMGetSourceFileName(l->ir, &length);
  uw_file main_file = {uw_strndup(&l->work, name, length), ""};
  uw_ir_node unit = uw_ir_describe(uw_ir_unit_of(l->ir));
  if (unit.location.file)
    main_file = uw_read_file_node(l, unit.location.file);
  add_file(l, main_file);

  uw_module *module = l->module;
  module->name = l->files.items->name;
  module->big_endian = LLVMByteOrder(l->types.layout) == LLVMBigEndian;
  module->pointer_size = LLVMPointerSize(l->types.layout);
  const char *target = LLVMGetTarget(l->ir);
  bool narrow = module->pointer_size < 4;
  module->int_size = narrow ? 2 : 4;
  module->long_size =
      narrow || strstr(target, "windows") ? 4 : module->pointer_size;
  module->generic_ioctls = strstr(target, "linux") &&
                           !strstr(target, "powerpc") &&
                           !strstr(target, "mips") && !strstr(target, "sparc");
  for (unsigned i = 0; uw_ir_part(unit.parts, i); i++)
    uw_add_layout(&l->layouts, uw_ir_part(unit.parts, i));
}

static uw_linkage linkage_of(LLVMValueRef value) {
  if (LLVMIsDeclaration(value))
    return UW_DECLARED;
  switch (LLVMGetLinkage(value)) {
  case LLVMExternalLinkage:
    return UW_EXTERNAL;
  case LLVMAvailableExternallyLinkage:
    return UW_INLINE;
  case LLVMCommonLinkage:
    return UW_COMMON;
  case LLVMInternalLinkage:
  case LLVMPrivateLinkage:
  case LLVMAppendingLinkage:
    return UW_INTERNAL;
  default:
    return UW_WEAK;
  }
}

typedef struct symbol_list {
  UW_VECTOR(uw_symbol) symbols;
  UW_VECTOR(LLVMValueRef) values;
} symbol_list;

static uw_symbol *add_symbol(uw_lowering *l, symbol_list *list,
                             LLVMValueRef value, const char *name,
                             uw_symbol_kind kind) {
  /* A first byte of 1 asks the back end not to decorate the name. */
  name = *name ? uw_strdup(&l->home, name + (*name == '\1'))
               : uw_format(&l->home, ".%u", list->symbols.count);
  UW_PUSH(&l->work, list->symbols,
          (uw_symbol){name, kind, linkage_of(value), UW_NONE});
  UW_PUSH(&l->work, list->values, value);
  *uw_map_slot(&l->work, &l->symbols, (uintptr_t)value) = list->symbols.count;
  return &UW_LAST(list->symbols);
}

/* Where a header defines a library function inline, as _FORTIFY_SOURCE does,
 * Clang calls that body "NAME.inline". It must do what NAME does, so NAME
 * stands for it. Returns NULL for any other function. */
static const char *builtin_behind(uw_lowering *l, LLVMValueRef function) {
  const char *name = uw_name_of(function);
  const char *dot = strrchr(name, '.');
  return dot && strcmp(dot, ".inline") == 0 &&
                 linkage_of(function) == UW_INTERNAL
             ? uw_strndup(&l->work, name, dot - name)
             : NULL;
}

static void list_functions(uw_lowering *l, symbol_list *list) {
  UW_VECTOR(LLVMValueRef) builtins = {0};
  for (LLVMValueRef at = LLVMGetFirstFunction(l->ir); at;
       at = LLVMGetNextFunction(at)) {
    if (LLVMGetIntrinsicID(at))
      continue;
    l->optimized |= LLVMGetUnnamedAddress(at) == LLVMLocalUnnamedAddr;
    if (builtin_behind(l, at)) {
      UW_PUSH(&l->work, builtins, at);
      continue;
    }
    uw_symbol *symbol = add_symbol(l, list, at, uw_name_of(at), UW_FUNCTION);
    if (symbol->linkage != UW_DECLARED)
      symbol->index = l->module->function_count++;
  }
  for (uint32_t i = 0; i < builtins.count; i++) {
    LLVMValueRef body = builtins.items[i];
    const char *name = builtin_behind(l, body);
    uint32_t known =
        uw_map_get(&l->symbols, (uintptr_t)LLVMGetNamedFunction(l->ir, name));
    if (known)
      *uw_map_slot(&l->work, &l->symbols, (uintptr_t)body) = known;
    else
      add_symbol(l, list, body, name, UW_FUNCTION)->linkage = UW_DECLARED;
  }
}

static void list_symbols(uw_lowering *l, symbol_list *list) {
  list_functions(l, list);
  for (LLVMValueRef at = LLVMGetFirstGlobal(l->ir); at;
       at = LLVMGetNextGlobal(at)) {
    uw_symbol *symbol = add_symbol(l, list, at, uw_name_of(at), UW_GLOBAL);
    if (symbol->linkage != UW_DECLARED)
      symbol->index = l->module->global_count++;
  }
  for (LLVMValueRef at = LLVMGetFirstGlobalAlias(l->ir); at;
       at = LLVMGetNextGlobalAlias(at))
    add_symbol(l, list, at, uw_name_of(at), UW_ALIAS);
  /* Which function an ifunc means is settled only when the program starts. */
  for (LLVMValueRef at = LLVMGetFirstGlobalIFunc(l->ir); at;
       at = LLVMGetNextGlobalIFunc(at))
    add_symbol(l, list, at, uw_name_of(at), UW_FUNCTION)->linkage = UW_DECLARED;
}

static void resolve_alias(uw_lowering *l, LLVMValueRef alias,
                          uw_symbol *symbol) {
  LLVMValueRef target = uw_without_casts(LLVMAliasGetAliasee(alias));
  symbol->index = uw_map_get(&l->symbols, (uintptr_t)target) - 1;
  /* The model has no name for the middle of an object. */
  if (symbol->index == UW_NONE)
    *symbol = (uw_symbol){symbol->name, UW_GLOBAL, UW_DECLARED, UW_NONE};
}

/* Data goes first: a table of labels refers to the bodies that are freed. */
static bool lower_definitions(uw_lowering *l, const symbol_list *list,
                              uw_error *error) {
  uw_module *module = l->module;
  for (uint32_t i = 0; i < list->values.count; i++) {
    uw_symbol *symbol = &module->symbols[i];
    if (symbol->kind == UW_ALIAS) {
      resolve_alias(l, list->values.items[i], symbol);
    } else if (symbol->kind == UW_GLOBAL && symbol->index != UW_NONE) {
      module->globals[symbol->index].symbol = i;
      uw_add_layout(&l->layouts,
                    uw_ir_describe(uw_ir_node_of(list->values.items[i])).type);
      uw_lower_global(l, list->values.items[i],
                      &module->globals[symbol->index]);
      uw_arena_reset(&l->scratch);
    } else if (symbol->kind == UW_FUNCTION && symbol->index == UW_NONE &&
               LLVMIsAFunction(list->values.items[i])) {
      module->signatures[i] = uw_lower_signature(l, list->values.items[i]);
    }
  }
  for (uint32_t i = 0; i < list->values.count; i++) {
    const uw_symbol *symbol = &module->symbols[i];
    LLVMValueRef function = list->values.items[i];
    if (symbol->kind != UW_FUNCTION || symbol->index == UW_NONE)
      continue;
    if (!uw_ir_materialize(function))
      return uw_fail(error, "broken bitcode in '%s'", symbol->name);
    module->functions[symbol->index].symbol = i;
    uw_lower_function(l, function, &module->functions[symbol->index]);
    if (uw_is_sourceless(function))
      *uw_map_slot(&l->work, &l->sourceless, i) = 1;
    uw_arena_reset(&l->scratch);
    if (l->consume)
      uw_ir_discard_body(function);
  }
  return true;
}

static void spell_from_ir(const uw_module *module, uw_spelling *requests,
                          size_t count, uw_arena *arena) {
  if (!uw_spell(module->spell_context, requests, count, arena))
    uw_out_of_memory(arena);
}

static bool lower(uw_lowering *l, uw_error *error) {
  l->work.escape = l->scratch.escape = l->home.escape;
  uw_module *module = l->module = UW_NEW(&l->home, uw_module, 1);
  describe_module(l);
  symbol_list list = {0};
  list_symbols(l, &list);
  module->symbol_count = list.symbols.count;
  module->symbols = UW_KEEP(l, list.symbols);
  module->signatures = UW_NEW(&l->home, uw_signature, module->symbol_count);
  module->functions = UW_NEW(&l->home, uw_function, module->function_count);
  module->globals = UW_NEW(&l->home, uw_global, module->global_count);
  if (!lower_definitions(l, &list, error))
    return false;
  uw_place_sourceless(l);

  module->constant_count = l->constants.count;
  module->constants = UW_KEEP(l, l->constants);
  uw_members members = uw_list_members(&l->types);
  module->member_count = members.count;
  module->members = UW_KEEP(l, members);
  module->field_count = l->fields.count;
  module->fields = UW_KEEP(l, l->fields);
  module->layout_count = l->layouts.all.count;
  module->layout_field_count = l->layouts.fields.count;
  module->layouts = UW_KEEP(l, l->layouts.all);
  module->layout_fields = UW_KEEP(l, l->layouts.fields);
  module->file_count = l->files.count;
  module->files = UW_KEEP(l, l->files);
  module->spell = spell_from_ir;
  module->spell_context = l->ir;
  return true;
}

static uw_module *build(LLVMModuleRef ir, bool consume, uw_error *error) {
  uw_lowering l = {.ir = ir, .consume = consume};
  l.types = (uw_types){.arena = &l.work, .layout = LLVMGetModuleDataLayout(ir)};
  l.layouts.arena = &l.work;
  bool done = UW_TRY(&l.home, error, lower(&l, error));
  uw_arena_free(&l.scratch);
  uw_arena_free(&l.work);
  if (!done) {
    uw_arena_free(&l.home);
    return NULL;
  }
  l.module->arena = l.home;
  return l.module;
}

uw_module *uw_lower_module(LLVMModuleRef ir) {
  uw_error out_of_memory;
  return build(ir, false, &out_of_memory);
}

uw_module *uw_consume_module(LLVMModuleRef ir, uw_error *error) {
  return build(ir, true, error);
}
