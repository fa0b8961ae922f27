/* A program as the papers see one: procedures of statements over variables.
 *
 * The program model has addresses and instructions. This view of it, which
 * this folder builds, has variables and assignments, with one node a statement.
 * A node is the point before its statement, and the edges that leave it do what
 * the statement does. Every problem, the summaries and the drawings start here.
 *
 * Each procedure has its own variables: its locals, its result, what its
 * pointer parameters point at, the globals that it or its callees touch, and
 * temporaries for values that outlive a statement. A call binds some of the
 * caller's to the callee's, as Fortran passes by reference. All ids count
 * through the whole program, and a procedure's are consecutive. */
#ifndef UW_SUPERGRAPH_CODE_H
#define UW_SUPERGRAPH_CODE_H

#include "ifds/digraph.h"
#include "support/hash.h"
#include "support/vector.h"
#include "unwritten/library.h"
#include "unwritten/program.h"

typedef struct uw_span {
  uint32_t first, count;
} uw_span;

#define UW_EACH(index, span)                                                   \
  for (uint32_t index = (span).first; (index) - (span).first < (span).count;   \
       (index)++)

/* ---- Storage ---- */

/* The end of storage whose size is not known. Sums with it do not overflow. */
#define UW_ENDLESS (UINT64_C(1) << 60)

/* A member of an object, or all that its members leave. */
typedef struct uw_part {
  uint64_t start, end;
  const char *name;
  bool scalar;   /* it is loaded or stored whole */
  bool floating; /* as a float or a double */
  bool integral; /* as an integer or a pointer */
} uw_part;

typedef enum uw_storage_kind {
  UW_STORAGE_NONE, /* a function, a constant, or a parameter that is no pointer
                    */
  UW_STORAGE_GLOBAL,
  UW_STORAGE_LOCAL,
  UW_STORAGE_POINTEE, /* what a pointer parameter points at */
} uw_storage_kind;

/* An object. The first ones are the program's entities, with the same ids. */
typedef struct uw_storage {
  uw_storage_kind kind;
  const char *name;          /* NULL for a slot of the compiler's own */
  uint32_t procedure, index; /* whose local or parameter it is, and which */
  uint64_t size;             /* of a pointee: as far as it is accessed */
  /* Members in order, which never overlap; then the rest, if there is one. */
  UW_VECTOR(uw_part) parts;
  uint32_t member_count;
  uint32_t shifts; /* how many calls have moved the members that it inherits */
  bool open;       /* a library function takes it with no known size */
  bool loose;      /* some access is not within one member */
  bool indexed;    /* and that access is no mere copy */
  bool exposed;    /* its address is used other than to load or store it */
  bool escaped;    /* its address goes where pointers are not followed */
  /* These are set only in a cautious view. */
  bool heap;    /* a local that is the block of the call `index` */
  bool aliased; /* it may be accessed under another name */
  bool wide;    /* a global that only the procedures which name it have */
} uw_storage;

/* One part of an object as one procedure sees it, or a temporary. */
typedef struct uw_variable {
  const char *name;
  uint32_t procedure;
  uint32_t storage, part; /* UW_NONE for a temporary */
  bool shown;             /* the source has a name for it */
  bool modified;          /* the procedure or a callee may write it */
} uw_variable;

/* ---- Statements ---- */

typedef enum uw_operand_kind {
  UW_VALUE_COMPUTED,
  UW_VALUE_COPIED, /* exactly the first source; the others lead to it */
  UW_VALUE_CONSTANT,
  UW_VALUE_UNSET,
  UW_VALUE_RESULT, /* computed, and exactly the result of `inst` */
} uw_operand_kind;

/* A value, by the variables that it comes from. The spans are of `ids`. */
typedef struct uw_rvalue {
  uw_operand_kind kind;
  uw_span sources;
  uw_span pointees; /* what it points at, or a library function makes it from */
  bool covers;      /* it is sure to point at all of those */
  union {
    int64_t constant;
    struct {
      uint32_t procedure, index;
    } inst;
  };
} uw_rvalue;

typedef enum uw_strength {
  UW_STRONGLY,   /* replaces all of the variable */
  UW_WEAKLY,     /* writes part of it, or one of several variables */
  UW_PRESUMABLY, /* as a weak write, by code that is trusted to initialize it */
} uw_strength;

typedef struct uw_assignment {
  uint32_t target;
  uw_strength strength;
  uw_rvalue value;
} uw_assignment;

/* A read that the source spells out. */
typedef struct uw_use {
  uint32_t variable;
  uw_position position;
} uw_use;

typedef enum uw_node_kind {
  UW_NODE_START, /* its statement unsets the locals */
  UW_NODE_EXIT,
  UW_NODE_PLAIN,
  UW_NODE_CALL,        /* of a function with a body */
  UW_NODE_RETURN_SITE, /* follows its call */
  UW_NODE_FORK, /* comes before the call sites that share an instruction */
  UW_NODE_JOIN, /* and after them */
} uw_node_kind;

/* A statement reads all that it reads, and then makes all its assignments. */
typedef struct uw_statement {
  uw_node_kind kind;
  uint32_t procedure;
  uw_position position;
  uw_span insts; /* those that it evaluates; the last is what it does */
  uw_span uses, assignments;
  /* Of `ids`: variables whose values steer control, form an address, or go
   * where no variable stands for them. */
  uw_span needs;
  /* Of `assignments`: stores through pointers that are not followed. The target
   * is the variable that holds the pointer, and does not change. */
  uw_span deposits;
  /* Of `ids`, in a cautious view: variables that it may change unseen. */
  uw_span clobbers;
  uint32_t call; /* UW_NONE if it is no call or return site */
  bool strays;   /* it may write where no variable is */
} uw_statement;

/* An access that may go where no variable is. Only a cautious view lists them.
 */
typedef struct uw_stray {
  uint32_t inst, node; /* a load has no node */
  uw_ref address;
  uint32_t offset;
  uint64_t size; /* 0 if it is not known */
  bool writes;
} uw_stray;

typedef struct uw_arc {
  uint32_t from, to;
  enum { UW_ALWAYS, UW_IF_TRUE, UW_IF_FALSE } when;
} uw_arc;

/* ---- Calls ---- */

/* Variables of a caller and a callee that share storage during a call. */
typedef struct uw_binding {
  uint32_t actual, formal;
  bool covers : 1;  /* the formal is sure to hold all of the actual */
  bool same : 1;    /* and nothing else */
  bool returns : 1; /* the callee may write the actual through it */
  bool decides : 1; /* and every callee of this call covers it and may do so */
  /* An earlier formal of the call lies on other bytes of the actual, and none
   * on the same bytes. */
  bool apart : 1;
  bool alone : 1;        /* the call has no other callee */
  bool or_elsewhere : 1; /* the formal may lie where no variable is */
  bool by_value : 1;     /* the formal is a copy of a struct */
} uw_binding;

typedef struct uw_invocation {
  uint32_t callee;
  uw_span bindings; /* of pointees, then globals, then the result */
} uw_invocation;

/* A call through a pointer that is seen to hold several functions is a call
 * site for each, so that each has its own body, model and taint rules. */
typedef struct uw_call_site {
  uint32_t procedure, inst;
  const char *name;      /* NULL if the callee is not known */
  const uw_model *model; /* only if there is no invocation */
  uw_span invocations;   /* none for a library function */
  uw_span arguments;
  uint32_t result; /* a temporary, or UW_NONE */
  bool crowded;    /* too many functions fit it, so it has no invocations */
} uw_call_site;

/* ---- The whole ---- */

typedef struct uw_procedure {
  const char *name;
  const uw_function *function;
  const uw_unit *unit;
  uint32_t entity;
  uint32_t first_storage; /* its locals, and then its parameters' pointees */
  /* The first node is the start, the second the exit. A call's arc goes to its
   * return site. */
  uw_span variables, nodes, arcs, calls, strays;
  uw_span blocks;       /* of the storage: its heap blocks */
  uint32_t *parameters; /* the variable that takes each argument */
  uint32_t result;      /* UW_NONE if no caller can take one */
  /* By instruction: the one variable that a load reads whole, and the temporary
   * that holds a value; or UW_NONE. */
  uint32_t *loaded, *held;
  uw_ids callers;
  bool is_main, is_entry;
  bool is_taken; /* its address is used other than to call it */
} uw_procedure;

/* What keeps a cautious view in proportion to its program. Without them, each
 * procedure of a large one has most of its globals, and each call through a
 * pointer most of its callbacks. */
enum {
  UW_MOST_SHARERS = 256, /* procedures with a global, before it is `wide` */
  UW_MOST_CALLEES = 16,  /* of one call, before it is `crowded` */
};

typedef struct uw_code_options {
  bool whole_objects; /* make no variable of a struct member */
  bool terse;         /* make no node for a jump, as for `break` */
  /* The papers' view takes different names for different memory. A cautious one
   * allows for aliases and callbacks, and keeps to the limits below. */
  bool cautious;
  bool nameless; /* name no variable, which saves reading the IR again */
} uw_code_options;

typedef struct uw_code {
  uw_arena *arena;
  const uw_program *program;
  const uw_library *library;
  UW_VECTOR(uw_procedure) procedures; /* by file and line */
  UW_VECTOR(uw_storage) storage;
  UW_VECTOR(uw_variable) variables;
  UW_VECTOR(uw_statement) nodes;
  UW_VECTOR(uw_arc) arcs;
  UW_VECTOR(uw_assignment) assignments;
  UW_VECTOR(uw_use) uses;
  UW_VECTOR(uw_stray) strays;
  UW_VECTOR(uw_call_site) calls;
  UW_VECTOR(uw_invocation) invocations;
  UW_VECTOR(uw_binding) bindings;
  UW_VECTOR(uw_rvalue) arguments;
  uw_ids ids;
  uw_map first_variables; /* by procedure and object, plus one */
} uw_code;

/* Builds the view of a program of unpromoted modules, all in `arena`. */
uw_code *uw_code_build(uw_arena *arena, const uw_program *program,
                       const uw_library *library, uw_code_options options);

/* The procedure's variable for the first part of an object, or UW_NONE. */
static inline uint32_t uw_first_variable(const uw_code *code,
                                         uint32_t procedure, uint32_t storage) {
  uint64_t key = (uint64_t)procedure << 32 | storage;
  return uw_map_get(&code->first_variables, key) - 1;
}

/* The procedure's variables for all the parts of an object. */
static inline uw_span uw_variables_of(const uw_code *code, uint32_t procedure,
                                      uint32_t storage) {
  uint32_t first = uw_first_variable(code, procedure, storage);
  return (uw_span){
      first, first == UW_NONE ? 0 : code->storage.items[storage].parts.count};
}

/* How many arguments of the call the callee has a parameter for. */
static inline uint32_t uw_passed_count(const uw_call_site *site,
                                       const uw_procedure *callee) {
  uint32_t count = callee->function->param_count;
  return site->arguments.count < count ? site->arguments.count : count;
}

/* The object that a parameter points at. */
static inline uint32_t uw_pointee_of(const uw_procedure *procedure,
                                     uint32_t parameter) {
  return procedure->first_storage + procedure->function->local_count +
         parameter;
}

static inline uw_storage_kind uw_variable_kind(const uw_code *code,
                                               uint32_t variable) {
  uint32_t storage = code->variables.items[variable].storage;
  return storage == UW_NONE ? UW_STORAGE_LOCAL
                            : code->storage.items[storage].kind;
}

/* The variable must be no temporary. */
static inline uw_part *uw_part_of(const uw_code *code, uint32_t variable) {
  const uw_variable *v = &code->variables.items[variable];
  return &code->storage.items[v->storage].parts.items[v->part];
}

static inline const uw_file *uw_file_at(const uw_code *code, uint32_t procedure,
                                        uw_position position) {
  return &code->procedures.items[procedure].unit->module->files[position.file];
}

/* A caller and a callee for each pair, as ifds_iterate takes them. */
ifds_links uw_call_links(uw_arena *arena, const uw_code *code);

/* Whether `asked` is the file's path, or the last components of it. */
bool uw_file_matches(uw_arena *arena, const uw_file *file, const char *asked);

/* Whether the variable can outlive a call of its procedure. */
bool uw_outlives_call(const uw_code *code, uint32_t variable);

/* Whether a call that has no invocations may still run the program's code. */
bool uw_may_call_back(const uw_call_site *site);

/* Whether it may do so with its arguments: its callee is not known, or takes a
 * function. */
bool uw_hands_on(const uw_code *code, const uw_call_site *site);

static inline const uw_inst *uw_call_of(const uw_code *code,
                                        const uw_call_site *site) {
  return &code->procedures.items[site->procedure].function->insts[site->inst];
}

/* Appends every variable that the statement may read, some more than once. */
void uw_list_reads(const uw_code *code, const uw_statement *node,
                   uw_ids *reads);

/* ---- Text ---- */

/* A number as C writes it. `float_bits` is the width of a float, or else 0. */
const char *uw_number_text(uw_arena *arena, int64_t number,
                           uint64_t float_bits);

/* The C operator of an instruction with two operands, or NULL. */
const char *uw_operator_text(const uw_inst *inst);

/* Whether the instruction is a conversion between arithmetic types. */
bool uw_only_converts(const uw_inst *inst);

/* By instruction: the expression that gives its value, as in `a * b`. */
const char **uw_expression_texts(uw_arena *arena, const uw_code *code,
                                 uint32_t procedure);

/* A statement, as in `a = a - g`, from its procedure's expressions. */
const char *uw_statement_text(uw_arena *arena, const uw_code *code,
                              uint32_t index, const char *const *expressions);

#endif
