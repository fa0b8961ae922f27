#include "unwritten/dump.h"

#include <ctype.h>
#include <inttypes.h>

typedef struct printer {
  const uw_module *module;
  const uw_function *function; /* NULL among globals */
  FILE *out;
} printer;

/* What an operation's key means. */
typedef enum key_use { NO_KEY, NUMBER, NUMBER_IF_SET, HASH, LOCAL } key_use;

static const struct {
  const char *name;
  unsigned operands;
  key_use key;
} operations[] = {
    [UW_DECLARE] = {"declare", 1, NO_KEY},
    [UW_LOAD] = {"load", 1, HASH},
    [UW_STORE] = {"store", 2, HASH},
    [UW_COPY] = {"copy", 3, NO_KEY},
    [UW_FILL] = {"fill", 3, NO_KEY},
    [UW_ALLOCA] = {"alloca", 1, NO_KEY},
    [UW_OFFSET] = {"offset", 2, NUMBER_IF_SET},
    [UW_INDEX] = {"index", 3, NUMBER_IF_SET},
    [UW_ADD] = {"add", 2, NO_KEY},
    [UW_SUB] = {"sub", 2, NO_KEY},
    [UW_MUL] = {"mul", 2, NO_KEY},
    [UW_SDIV] = {"sdiv", 2, NO_KEY},
    [UW_UDIV] = {"udiv", 2, NO_KEY},
    [UW_SREM] = {"srem", 2, NO_KEY},
    [UW_UREM] = {"urem", 2, NO_KEY},
    [UW_AND] = {"and", 2, NO_KEY},
    [UW_OR] = {"or", 2, NO_KEY},
    [UW_XOR] = {"xor", 2, NO_KEY},
    [UW_SHL] = {"shl", 2, NO_KEY},
    [UW_LSHR] = {"lshr", 2, NO_KEY},
    [UW_ASHR] = {"ashr", 2, NO_KEY},
    [UW_EQ] = {"eq", 2, NUMBER},
    [UW_NE] = {"ne", 2, NUMBER},
    [UW_SLT] = {"slt", 2, NUMBER},
    [UW_SLE] = {"sle", 2, NUMBER},
    [UW_ULT] = {"ult", 2, NUMBER},
    [UW_ULE] = {"ule", 2, NUMBER},
    [UW_ZEXT] = {"zext", 1, NUMBER},
    [UW_SEXT] = {"sext", 1, NUMBER},
    [UW_TRUNC] = {"trunc", 1, NUMBER},
    [UW_OPAQUE] = {"opaque", 3, HASH},
    [UW_SELECT] = {"select", 3, NO_KEY},
    [UW_PHI] = {"phi", 0, NO_KEY},
    [UW_EXTRACT] = {"extract", 2, NUMBER},
    [UW_INSERT] = {"insert", 3, NUMBER},
    [UW_CALL] = {"call", 1, NO_KEY},
    [UW_ASSUME] = {"assume", 1, NO_KEY},
    [UW_UNSET] = {"unset", 0, LOCAL},
    [UW_READ] = {"read", 1, LOCAL},
    [UW_JUMP] = {"jump", 0, NO_KEY},
    [UW_BRANCH] = {"branch", 1, NO_KEY},
    [UW_SWITCH] = {"switch", 1, NO_KEY},
    [UW_RETURN] = {"return", 1, NO_KEY},
    [UW_UNREACHABLE] = {"unreachable", 0, NO_KEY},
};

/* The names of flags, from the lowest bit up. */
static const char *const inst_flags[] = {
    "moves-bytes",   "volatile", "covers-enum", "pure",
    "returns-twice", "no-wrap",  NULL};
static const char *const argument_flags[] = {"scalar", "pointer", "byval",
                                             "sret", NULL};
static const char *const local_flags[] = {"scalar", "result", "temporary",
                                          "param", NULL};
static const char *const function_flags[] = {"variadic", "returns-aggregate",
                                             "optimized", NULL};
static const char *const global_flags[] = {"constant", "abridged", NULL};

static const char *const linkages[] = {
    [UW_DECLARED] = "declared", [UW_INLINE] = "inline",
    [UW_WEAK] = "weak",         [UW_COMMON] = "common",
    [UW_EXTERNAL] = "external", [UW_INTERNAL] = "internal"};

static void print_flags(const printer *p, uint32_t flags,
                        const char *const *names) {
  for (unsigned i = 0; names[i]; i++)
    if (flags >> i & 1)
      fprintf(p->out, " %s", names[i]);
}

static void print_local(const printer *p, uint32_t index) {
  const char *name = p->function->locals[index].name;
  if (name)
    fprintf(p->out, "$%s", name);
  else
    fprintf(p->out, "$%u", index);
}

static void print_ref(const printer *p, const char *before, uw_ref ref) {
  fputs(before, p->out);
  int64_t number = 0;
  uint32_t index = uw_index_of(ref);
  if (uw_number_of(p->module, ref, &number)) {
    fprintf(p->out, "%" PRId64, number);
  } else if (uw_kind_of(ref) == UW_REF_CONSTANT) {
    uw_constant address = p->module->constants[index];
    fprintf(p->out, "@%s", p->module->symbols[address.symbol].name);
    if (address.value)
      fprintf(p->out, "%+" PRId64, address.value);
  } else if (uw_kind_of(ref) == UW_REF_UNKNOWN || !p->function) {
    fputc('?', p->out);
  } else if (uw_kind_of(ref) == UW_REF_LOCAL) {
    print_local(p, index);
  } else {
    fprintf(p->out, "%c%u", uw_kind_of(ref) == UW_REF_INST ? '%' : '#', index);
  }
}

static void print_argument_word(const printer *p, uint32_t word) {
  print_flags(p, word, argument_flags);
  if (word >> UW_ARG_SIZE_SHIFT)
    fprintf(p->out, " %u", word >> UW_ARG_SIZE_SHIFT);
}

static void end_line(const printer *p, uw_position position) {
  if (position.line) {
    fputs(" ; ", p->out);
    if (position.file)
      fprintf(p->out, "%s:", p->module->files[position.file].name);
    fprintf(p->out, "%u:%u", position.line, position.column);
  }
  fputc('\n', p->out);
}

static void print_list(const printer *p, const uw_inst *inst) {
  uint32_t count = inst->list_count;
  const uint32_t *list = p->function->lists;
  if (inst->op == UW_CALL)
    fputc('(', p->out);
  for (uint32_t i = 0, at = inst->list; i < count; i++, at++) {
    if (inst->op == UW_CALL && i % 2)
      print_argument_word(p, list[at]);
    else if (inst->op == UW_CALL)
      print_ref(p, i ? ", " : "", list[at]);
    else if (inst->op == UW_PHI && i % 2)
      print_ref(p, ":", list[at]);
    else
      fprintf(p->out, " b%u", list[at]);
    if (inst->op == UW_SWITCH && i)
      print_ref(p, ":", list[at + count - 1]);
  }
  if (inst->op == UW_CALL)
    fputc(')', p->out);
}

static void print_key(const printer *p, const uw_inst *inst) {
  key_use use = operations[inst->op].key;
  if (use == NUMBER || (use == NUMBER_IF_SET && inst->key)) {
    fprintf(p->out, " key=%u", inst->key);
  } else if (use == HASH && inst->key) {
    fprintf(p->out, " key=%08x", inst->key);
  } else if (use == LOCAL && inst->key != UW_NONE) {
    fputs(" of ", p->out);
    print_local(p, inst->key);
  }
}

static void print_inst(const printer *p, uint32_t index) {
  const uw_inst *inst = &p->function->insts[index];
  fputs("  ", p->out);
  if (inst->bits && inst->op != UW_STORE && inst->op < UW_JUMP)
    fprintf(p->out, "%%%u = ", index);
  fputs(operations[inst->op].name, p->out);
  if (inst->bits)
    fprintf(p->out, ".%u", inst->bits);
  const uw_ref operands[] = {inst->a, inst->b, inst->c};
  unsigned count = operations[inst->op].operands;
  for (unsigned i = 0; i < count && i < sizeof operands / sizeof *operands; i++)
    if (inst->op != UW_RETURN || inst->bits)
      print_ref(p, i ? ", " : " ", operands[i]);
  if (uw_has_list(inst))
    print_list(p, inst);
  print_key(p, inst);
  int64_t member = 0;
  if (inst->op == UW_OFFSET && uw_number_of(p->module, inst->c, &member))
    fprintf(p->out, " member=%08x", (uint32_t)member);
  print_flags(p, inst->flags, inst_flags);
  end_line(p, inst->position);
}

static void print_head(const printer *p, const char *kind, uint32_t index) {
  const uw_symbol *symbol = &p->module->symbols[index];
  fprintf(p->out, "%s @%s %s", kind, symbol->name, linkages[symbol->linkage]);
}

static void print_variables(const printer *p) {
  for (uint32_t i = 0; i < p->function->param_count; i++) {
    const uw_param *param = &p->function->params[i];
    fprintf(p->out, "  param.%u #%u", param->bits, i);
    if (param->name)
      fprintf(p->out, " '%s'", param->name);
    print_argument_word(p, param->argument);
    fputc('\n', p->out);
  }
  for (uint32_t i = 0; i < p->function->local_count; i++) {
    const uw_local *local = &p->function->locals[i];
    print_ref(p, "  local ", uw_make_ref(UW_REF_LOCAL, i));
    fprintf(p->out, " size=%" PRIu64, local->size);
    print_flags(p, local->flags, local_flags);
    end_line(p, local->position);
  }
}

void uw_dump_function(const uw_module *module, const uw_function *function,
                      FILE *out) {
  const printer p = {module, function, out};
  print_head(&p, "function", function->symbol);
  print_flags(&p, function->flags, function_flags);
  end_line(&p, function->position);
  print_variables(&p);
  for (uint32_t b = 0; b < function->block_count; b++) {
    fprintf(out, "b%u:\n", b);
    for (uint32_t i = function->blocks[b]; i < function->blocks[b + 1]; i++)
      print_inst(&p, i);
  }
}

static void print_global(const printer *p, const uw_global *global) {
  print_head(p, "global", global->symbol);
  if (global->name)
    fprintf(p->out, " '%s'", global->name);
  fprintf(p->out, " size=%" PRIu64, global->size);
  print_flags(p, global->flags, global_flags);
  if (global->text) {
    fputs(" \"", p->out);
    for (const char *at = global->text; *at; at++)
      fprintf(p->out, isprint((unsigned char)*at) ? "%c" : "\\x%02x",
              (unsigned char)*at);
    fputc('"', p->out);
  }
  fputc('\n', p->out);
  for (uint32_t i = 0; i < global->initializer_count; i++) {
    const uw_initializer *scalar = &global->initializers[i];
    fprintf(p->out, "  at %" PRIu64 " size=%u", scalar->offset, scalar->size);
    print_ref(p, ": ", scalar->value);
    if (scalar->key)
      fprintf(p->out, " key=%08x", scalar->key);
    fputc('\n', p->out);
  }
}

void uw_dump_module(const uw_module *module, FILE *out) {
  const printer p = {module, NULL, out};
  fprintf(out, "module %s %s-endian pointer=%u long=%u\n", module->name,
          module->big_endian ? "big" : "little", module->pointer_size,
          module->long_size);
  for (uint32_t i = 0; i < module->symbol_count; i++) {
    const uw_symbol *symbol = &module->symbols[i];
    if (symbol->kind != UW_ALIAS)
      continue;
    print_head(&p, "alias", i);
    fprintf(out, " of @%s\n", module->symbols[symbol->index].name);
  }
  for (uint32_t i = 0; i < module->global_count; i++)
    print_global(&p, &module->globals[i]);
  for (uint32_t i = 0; i < module->function_count; i++)
    uw_dump_function(module, &module->functions[i], out);
}
