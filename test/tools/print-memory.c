/* Prints what the memory layer finds in a program, for FileCheck.
 *
 *   print-memory --calls FILE...    each indirect call and callback
 *   print-memory --graph FILE...    each function's callees, in order of rank
 *   print-memory --effects FILE...  each function's effects, and fixed globals
 *   print-memory --stats FILE...    totals, and the CPU time
 *
 * A FILE holds bitcode or IR text, and may be "-" for standard input. A member
 * is named for the function or functions that store to it, as in ".set_x". */
#include "memory/effects.h"
#include "support/file.h"
#include "unwritten/check.h"
#include "unwritten/lower.h"

#include <stdio.h>
#include <time.h>

typedef struct view {
  uw_arena arena;
  UW_VECTOR(uw_module *) modules;
  uw_library *library;
  uw_program *program;
  uw_calls calls;
  const uw_effects *effects;
  double calls_time, effects_time;
} view;

static const char *name_of(const view *v, uint32_t entity) {
  return v->program->entities[entity].name;
}

static const uw_inst *inst_at(const view *v, uw_site site) {
  return &v->program->entities[site.function].function->insts[site.inst];
}

/* Moves to the next instruction of the program; false past the last. */
static bool find_inst(const view *v, uw_site *site) {
  for (; site->function < v->program->entity_count; site->function++) {
    const uw_function *function = v->program->entities[site->function].function;
    if (function && site->inst < function->inst_count)
      return true;
    site->inst = 0;
  }
  return false;
}

static bool is_indirect(const view *v, uw_site site) {
  const uw_inst *inst = inst_at(v, site);
  return inst->op == UW_CALL && (uw_kind_of(inst->a) == UW_REF_INST ||
                                 uw_kind_of(inst->a) == UW_REF_PARAM);
}

static void print_targets(const view *v, uw_site site, const char *verb,
                          const uw_targets *targets) {
  printf("%s %s", name_of(v, site.function), verb);
  for (uint32_t t = 0; targets && t < targets->count; t++)
    printf(" %s", name_of(v, targets->entities[t]));
  if (!targets)
    fputs(" (unknown)", stdout);
  else
    printf("%s%s", targets->by_member ? " (by member)" : "",
           targets->open ? " (open)" : "");
  if (is_indirect(v, site) && uw_callee_at(&v->calls, site) != UW_NONE)
    fputs(" (sole)", stdout);
  putchar('\n');
}

static void print_calls(const view *v) {
  for (uw_site site = {0}; find_inst(v, &site); site.inst++) {
    if (is_indirect(v, site))
      print_targets(v, site, "calls", uw_targets_at(&v->calls, site));
    if (uw_callbacks_at(&v->calls, site))
      print_targets(v, site, "has called", uw_callbacks_at(&v->calls, site));
  }
}

static void print_graph(const view *v) {
  for (uint32_t r = 0; r < v->calls.order.count; r++) {
    uint32_t entity = v->calls.order.items[r];
    const uw_node *node = &v->calls.nodes[entity];
    printf("%s%s%s%s:", name_of(v, entity),
           uw_is_entry(&v->calls, entity) ? " (entry)" : "",
           node->traits & UW_RECURSIVE ? " (recursive)" : "",
           node->traits & (UW_ALLOCATOR | UW_DEALLOCATOR) ? " (wrapper)" : "");
    for (uint32_t c = 0; c < node->callee_count; c++)
      printf(" %s", name_of(v, v->calls.callees[node->first_callee + c]));
    for (uint32_t c = 0; c < node->caller_count; c++)
      printf("%s %s", c ? "" : " <-",
             name_of(v, v->calls.callers[node->first_caller + c].function));
    putchar('\n');
  }
}

static void print_function_effects(const view *v, uint32_t function) {
  static const char *const flags[] = {"does-not-return", "may-stop",
                                      "may-long-jump", "calls-unknown",
                                      "writes-nothing"};
  printf("%s:", name_of(v, function));
  for (uint32_t i = 0; i < UW_COUNT(flags); i++)
    if (uw_behaviour_of(v->effects, function) >> i & 1)
      printf(" %s", flags[i]);
  if (uw_may_write_member(v->effects, function, 0))
    fputs(" *", stdout);
  for (uw_site site = {0}; find_inst(v, &site); site.inst++) {
    const uw_inst *inst = inst_at(v, site);
    if (inst->op == UW_STORE && inst->key &&
        uw_may_write_member(v->effects, function, inst->key))
      printf(" .%s", name_of(v, site.function));
  }
  for (uint32_t e = 0; e < v->program->entity_count; e++) {
    const uw_global *global = v->program->entities[e].global;
    if (global && global->name && uw_may_name_global(v->effects, function, e))
      printf(" %s(%s)",
             uw_may_write_global(v->effects, function, e) ? "writes" : "names",
             name_of(v, e));
  }
  putchar('\n');
}

static void print_effects(const view *v) {
  for (uint32_t e = 0; e < v->program->entity_count; e++) {
    const uw_entity *entity = &v->program->entities[e];
    if (entity->function)
      print_function_effects(v, e);
    else if (entity->global && entity->global->name)
      printf("%s %s\n", entity->name,
             uw_never_changes(v->effects, e) ? "never changes" : "may change");
  }
}

static void print_stats(const view *v) {
  unsigned calls = 0;
  unsigned resolved = 0;
  unsigned open = 0;
  unsigned sole = 0;
  unsigned most = 0;
  double total = 0;
  for (uw_site site = {0}; find_inst(v, &site); site.inst++) {
    const uw_targets *targets = uw_targets_at(&v->calls, site);
    calls += is_indirect(v, site);
    if (!targets)
      continue;
    resolved++;
    open += targets->open;
    sole += targets->count == 1;
    total += targets->count;
    most = targets->count > most ? targets->count : most;
  }
  printf("%u functions, %u indirect calls, %u resolved, %u of them open, "
         "%u with one target, %.1f targets a call, %u at most\n",
         v->calls.order.count, calls, resolved, open, sole,
         resolved ? total / resolved : 0, most);
  printf("call graph %.1f ms, effects %.1f ms\n", v->calls_time,
         v->effects_time);
}

/* Nothing is spelled, so the modules need not keep their IR. */
static const void *fetch_nothing(void *context, uw_arena *arena, size_t *size) {
  (void)context;
  (void)arena;
  *size = 0;
  return NULL;
}

static bool add_input(view *v, const char *path, uw_error *error) {
  uw_arena text = {0};
  uw_bytes ir;
  uw_module *module = NULL;
  if (uw_read_file(&text, strcmp(path, "-") != 0 ? path : "/dev/stdin",
                   UW_MIB(1024), &ir, error))
    module =
        uw_lower_buffer(ir.data, ir.size, path, fetch_nothing, NULL, error);
  uw_arena_free(&text);
  module = module ? uw_promote(module, error) : NULL;
  if (module)
    UW_PUSH(&v->arena, v->modules, module);
  return module;
}

static double milliseconds(void) {
  return (double)clock() * 1e3 / CLOCKS_PER_SEC;
}

static bool analyze(view *v, char **paths, uw_error *error) {
  for (; *paths; paths++)
    if (!add_input(v, *paths, error))
      return false;
  v->library = uw_library_new(error);
  if (v->library)
    v->program = uw_link(v->modules.items, v->modules.count, error);
  if (!v->program)
    return false;
  double start = milliseconds();
  uw_calls_build(&v->arena, v->program, v->library, &v->calls);
  v->calls_time = milliseconds() - start;
  v->effects = uw_find_effects(&v->arena, &v->calls);
  v->effects_time = milliseconds() - start - v->calls_time;
  return true;
}

int main(int argc, char **argv) {
  static const struct {
    const char *option;
    void (*print)(const view *);
  } modes[] = {{"--calls", print_calls},
               {"--graph", print_graph},
               {"--effects", print_effects},
               {"--stats", print_stats}};
  view v = {0};
  uw_error error = {"usage: print-memory MODE FILE..."};
  bool done = false;
  for (size_t m = 0; argc > 2 && m < UW_COUNT(modes); m++)
    if (!strcmp(argv[1], modes[m].option) && analyze(&v, argv + 2, &error)) {
      modes[m].print(&v);
      done = true;
    }
  uw_program_free(v.program);
  uw_library_free(v.library);
  for (uint32_t m = 0; m < v.modules.count; m++)
    uw_module_free(v.modules.items[m]);
  uw_arena_free(&v.arena);
  if (!done)
    fprintf(stderr, "print-memory: %s\n", error.message);
  return done ? 0 : 2;
}
