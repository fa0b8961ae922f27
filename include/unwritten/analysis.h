/* Your own data-flow analysis of a C program.
 *
 * Load a program, say what its statements and calls do to facts, solve, and
 * read the facts or report findings. docs/analysis-tutorial.md builds a checker
 * that way. Link with `pkg-config unwritten-analysis`, or with CMake's
 * unwritten::analysis.
 *
 * A program is functions of nodes and cells. A node is the point before one
 * statement. A cell is a variable, a member of one, what a pointer parameter
 * points at, or a temporary, as one function sees it. A fact is about one cell.
 *
 * Ids count from 0 through the whole program, and asking about one that does
 * not exist gives an empty answer. Strings and lists last as long as the
 * program. How finely code is divided into nodes and cells may differ between
 * releases. A program and its solutions belong to one thread at a time. */
#ifndef UNWRITTEN_ANALYSIS_H
#define UNWRITTEN_ANALYSIS_H

#include "ifds/ide.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The ids of functions, nodes and cells. */
typedef uint32_t uwa_function, uwa_node, uwa_cell;

/* No function, node, cell or tag. */
#define UWA_NONE UINT32_C(0xffffffff)

/* Why something failed, in one line. */
typedef struct uwa_error {
  char message[1024];
} uwa_error;

/* Consecutive ids. */
typedef struct uwa_range {
  uint32_t first, count;
} uwa_range;

/* A loop over the ids of a range. */
#define UWA_EACH(id, range)                                                    \
  for (uint32_t id = (range).first; (id) - (range).first < (range).count;      \
       (id)++)

/* A list of cells. */
typedef struct uwa_cells {
  const uwa_cell *items;
  uint32_t count;
} uwa_cells;

/* A place in the source. Without debug information the line is 0. */
typedef struct uwa_place {
  const char *file;
  uint32_t line, column;
} uwa_place;

/* ---- Loading a program ---- */

/* A linked C program. */
typedef struct uwa_program uwa_program;

/* Loads what `unwritten check` would, given the same words, which end in NULL:
 * inputs, options, and compiler flags after "--". A main can pass `argv + 1`.
 * Returns NULL if a word is wrong or any input cannot be loaded. */
uwa_program *uwa_load(char *const *words, uwa_error *error);

/* Frees a program, after its solutions. Takes NULL too. */
void uwa_program_free(uwa_program *program);

/* How many ids of each kind a program has. */
typedef struct uwa_counts {
  uint32_t functions, nodes, cells, calls, operations;
} uwa_counts;

/* Counts them. */
uwa_counts uwa_count(const uwa_program *program);

/* ---- Functions and cells ---- */

/* A function with a body. */
typedef struct uwa_function_info {
  const char *name;
  uwa_place place;
  uwa_range nodes; /* the first is its start, and the second its exit */
  uwa_range cells, operations;
  uint32_t parameter_count;
  uwa_cell result; /* UWA_NONE if no caller can take one */
  bool is_main;
  bool is_entry; /* analysis begins here, as its callers may be unknown */
} uwa_function_info;

/* Describes a function. */
uwa_function_info uwa_function_at(const uwa_program *program, uwa_function id);

/* The cells of a parameter. */
typedef struct uwa_parameter {
  uwa_cell cell;     /* takes the argument */
  uwa_range pointee; /* what it points at, as far as that is accessed */
} uwa_parameter;

/* Describes a function's parameter, counted from 0. */
uwa_parameter uwa_parameter_at(const uwa_program *program,
                               uwa_function function, uint32_t index);

/* What a cell is part of. */
typedef enum uwa_storage {
  UWA_TEMPORARY,
  UWA_LOCAL, /* or a heap block that its function allocates outside any loop */
  UWA_GLOBAL,
  UWA_POINTEE
} uwa_storage;

/* A cell. */
typedef struct uwa_cell_info {
  const char *name; /* as in `x`, `*out` or `cfg.port`; else as in `$1` */
  uwa_function function;
  uwa_storage storage;
  uwa_cell canonical; /* the first cell of any function for the same memory */
  bool named;         /* the source has a name for it */
  bool outlives;      /* it is still there when its function has returned */
  bool aliased;       /* a pointer that is not followed may reach it */
  bool zeroed;        /* it is part of a global that starts as all zeros */
} uwa_cell_info;

/* Describes a cell. */
uwa_cell_info uwa_cell_at(const uwa_program *program, uwa_cell cell);

/* The function's cell for the same memory as `cell`, or UWA_NONE. */
uwa_cell uwa_cell_in(const uwa_program *program, uwa_function function,
                     uwa_cell cell);

/* ---- Values ---- */

/* What is known of a value. */
typedef enum uwa_term_kind {
  UWA_UNKNOWN,
  UWA_UNSET, /* that of a variable which has just been declared */
  UWA_NUMBER,
  UWA_COPY, /* exactly that of a cell */
  UWA_OPERATION
} uwa_term_kind;

/* A value as an expression. */
typedef struct uwa_term {
  uwa_term_kind kind;
  uint32_t id; /* of the cell or the operation; otherwise UWA_NONE */
  /* An integer, sign-extended. A float is the bits of its magnitude, negated if
   * it is negative. */
  int64_t number;
} uwa_term;

/* One step of an expression. */
typedef struct uwa_operation {
  /* LLVM's name for arithmetic or a conversion, as in "add", "fmul" or "sext".
   * NULL for any other step. */
  const char *name;
  uint32_t bits;      /* of the result */
  uint32_t from_bits; /* of the operand of "zext", "sext" and "trunc" */
  uint32_t operand_count;
  uwa_term operands[2];
} uwa_operation;

/* Describes an operation. */
uwa_operation uwa_operation_at(const uwa_program *program, uint32_t id);

/* An operation as C, as in `a * b`. NULL if memory runs out. */
const char *uwa_operation_text(const uwa_program *program, uint32_t id);

/* The number that a scalar global starts as, if that is known. */
uwa_term uwa_first_value(const uwa_program *program, uwa_cell cell);

/* A value, and the cells that it comes from. */
typedef struct uwa_value {
  uwa_term term;
  uwa_cells sources;  /* what it is computed from, addresses included */
  uwa_cells pointees; /* what it points at, or a library function reads */
  bool covers;        /* it is sure to point at all of those */
} uwa_value;

/* ---- Statements ---- */

/* What a node stands before. */
typedef enum uwa_node_kind {
  UWA_START, /* its statement unsets the locals */
  UWA_EXIT,
  UWA_STATEMENT,  /* which may call a function that has no body */
  UWA_CALL,       /* of a function with a body */
  UWA_RETURN_SITE /* of the call before it */
} uwa_node_kind;

/* A node. Its statement reads all that it reads, and then writes. */
typedef struct uwa_node_info {
  uwa_node id;
  uwa_node_kind kind;
  uwa_function function;
  uwa_place place;
  uwa_range assignments;
  /* Assignments through a pointer to memory that has no cell. The target holds
   * the pointer, and does not change. */
  uwa_range deposits;
  uwa_range uses, operations;
  /* Cells whose values steer control, form an address, or go where no cell
   * stands for them. */
  uwa_cells needs;
  /* Cells that it may also change: through an alias, or in a callee that does
   * not share them. */
  uwa_cells clobbers;
  /* The rest is for a statement that calls, and for a return site. */
  const char *callee; /* "" if there is none, or it is not known */
  uwa_range arguments;
  uwa_cell result; /* takes what is returned; UWA_NONE if that is unused */
  uwa_range calls; /* one for each body that may be called */
} uwa_node_info;

/* Describes a node. */
uwa_node_info uwa_node_at(const uwa_program *program, uwa_node id);

/* How much of its target an assignment replaces. */
typedef enum uwa_strength {
  UWA_STRONG,  /* all of it */
  UWA_WEAK,    /* part of it, or perhaps nothing */
  UWA_PRESUMED /* as a weak one, in code that is trusted to fill it */
} uwa_strength;

/* A write to a cell. */
typedef struct uwa_assignment {
  uwa_cell target;
  uwa_strength strength;
  uwa_value value;
} uwa_assignment;

/* Describes one of a node's assignments or deposits. */
uwa_assignment uwa_assignment_at(const uwa_program *program, uint32_t id);

/* A read that the source spells out. */
typedef struct uwa_use {
  uwa_cell cell;
  uwa_place place;
} uwa_use;

/* Describes one of a node's uses. */
uwa_use uwa_use_at(const uwa_program *program, uint32_t id);

/* Describes one of a node's arguments. */
uwa_value uwa_argument_at(const uwa_program *program, uint32_t id);

/* The parts that model files give a function's arguments and result. */
enum { UWA_SOURCE = 1, UWA_SINK = 2, UWA_SANITIZER = 4 };

/* Those of an argument, counted from 0, or of the result for UWA_NONE. */
unsigned uwa_taint_roles(const uwa_program *program, const char *callee,
                         uint32_t argument);

/* A call node with one of the bodies that it may call. */
typedef struct uwa_call {
  uwa_node node;
  uwa_function callee;
  uwa_range arguments; /* those that the callee has a parameter for */
  uwa_range bindings;  /* of pointees, then globals, then the result */
} uwa_call;

/* Describes a call. */
uwa_call uwa_call_at(const uwa_program *program, uint32_t id);

/* Cells of a caller and its callee that share memory during a call. */
typedef struct uwa_binding {
  uwa_cell actual, formal;
  bool returns; /* the callee may write the actual through the formal */
} uwa_binding;

/* Describes one of a call's bindings. */
uwa_binding uwa_binding_at(const uwa_program *program, uint32_t id);

/* ---- Flow functions ----
 *
 * A flow function is a set of rules, as in ifds/ifds.h. Within a function a
 * fact stays unless it is killed. Between functions only what is generated or
 * copied gets across. A wrong rule makes uwa_solve fail. */

/* The flow function that a callback is to give its rules to. */
typedef struct uwa_flow uwa_flow;

/* Makes the cell's facts hold. With an algebra, its value is the bottom. */
void uwa_gen(uwa_flow *flow, uwa_cell cell);

/* Ends the cell's facts, unless another rule brings them. */
void uwa_kill(uwa_flow *flow, uwa_cell cell);

/* Gives `to` the facts that `from` had, in the direction that facts travel. */
void uwa_copy(uwa_flow *flow, uwa_cell from, uwa_cell to);

/* Lets a binding's facts into the callee and back. Give this rule to all three
 * flow functions of the call. */
void uwa_share(uwa_flow *flow, uint32_t binding_id);

/* Shares every binding, and copies arguments to parameters. Also for all three.
 */
void uwa_pass(uwa_flow *flow, const uwa_call *call);

/* With an algebra: as uwa_copy, through an edge function. From UWA_NONE, the
 * function is given the bottom. */
void uwa_map(uwa_flow *flow, uwa_cell from, uwa_cell to, const void *function);

/* With tags: uwa_gen for one fact. */
void uwa_gen_tag(uwa_flow *flow, uwa_cell cell, uint32_t tag);

/* With tags: uwa_kill for one fact. */
void uwa_kill_tag(uwa_flow *flow, uwa_cell cell, uint32_t tag);

/* With tags: uwa_copy for one fact, which may change its tag. */
void uwa_copy_tag(uwa_flow *flow, uwa_cell from, uint32_t from_tag, uwa_cell to,
                  uint32_t to_tag);

/* With tags: gives the cell this fact, even if no rule can make it hold. */
void uwa_add_tag(uwa_flow *flow, uwa_cell cell, uint32_t tag);

/* A callback for one of a call's flow functions. */
typedef void uwa_call_flow(void *context, uwa_flow *flow, const uwa_call *call);

/* An analysis. Leave what you do not need as zeros. A callback may be asked the
 * same thing twice, and is abandoned if the library runs out of memory. */
typedef struct uwa_problem {
  const char *name;    /* the rule that its findings are reported under */
  const char *meaning; /* what a fact says of its cell, as in "closed" */
  ifds_direction direction;
  ifds_meet meet;
  /* A cell's facts change only where the cell is written, so they can go round
   * a callee that does not write it. That is faster and more exact. */
  bool follows_writes;
  /* A cell has a fact for each tag that rules can bring it, and not just one. A
   * tag is any number but UWA_NONE. */
  bool tagged;
  /* Each cell has a value in place of a fact. One that no rule names where its
   * function is entered is the bottom. Needs the union, and no tags. */
  const ifds_algebra *algebra;
  /* A statement. At a call node, what it does beside the call. */
  void (*normal)(void *context, uwa_flow *flow, const uwa_node_info *node);
  /* From the call node to the callee's start, from its exit to the return site,
   * and from the call node to the return site. Each is uwa_pass if NULL. */
  uwa_call_flow *call, *ret, *call_to_return;
  /* Generates what holds where the analysis begins at an entry. */
  void (*entry)(void *context, uwa_flow *flow, uwa_function function);
  void *context;
} uwa_problem;

/* ---- Solving ---- */

/* The facts of one problem at every node. */
typedef struct uwa_solution uwa_solution;

/* Solves the problem over the paths on which each return matches its call.
 * Returns NULL on failure, and leaves `error` alone if `program` is NULL. */
uwa_solution *uwa_solve(const uwa_program *program, const uwa_problem *problem,
                        uwa_error *error);

/* Frees a solution. Takes NULL too. */
void uwa_solution_free(uwa_solution *solution);

/* Whether a path leads from an entry to the node. */
bool uwa_reached(uwa_solution *solution, uwa_node node);

/* Whether the cell has a fact at the node, or with an algebra any value. */
bool uwa_holds(uwa_solution *solution, uwa_node node, uwa_cell cell);

/* The least tag from `tag` on that holds for the cell, or UWA_NONE. */
uint32_t uwa_next_tag(uwa_solution *solution, uwa_node node, uwa_cell cell,
                      uint32_t tag);

/* With an algebra: the cell's value at the node, or NULL if it has none. */
const void *uwa_value_of(uwa_solution *solution, uwa_node node, uwa_cell cell);

/* A fact at a node. Without tags, the tag is 0. */
typedef struct uwa_fact {
  uwa_node node;
  uwa_cell cell;
  uint32_t tag;
} uwa_fact;

/* A valid path from an entry to the fact, with one step a node; in an
 * intersection problem, one on which it fails. The cell is UWA_NONE until the
 * fact arises. The steps last until the next path. NULL if there is none, as
 * with an algebra. */
const uwa_fact *uwa_path(uwa_solution *solution, uwa_fact fact, size_t *count,
                         uwa_error *error);

/* ---- Findings ---- */

/* What a finding is about. */
typedef struct uwa_finding {
  uwa_fact fact;     /* its path becomes the finding's notes */
  uwa_place place;   /* in the node's function; the node's if left out */
  uint32_t argument; /* which of the call's it is, from 1; or 0 */
} uwa_finding;

/* Adds a finding, with a message as printf makes it. A failure is left for
 * uwa_report to return. */
void uwa_warn(uwa_solution *solution, uwa_finding finding, const char *format,
              ...) __attribute__((format(printf, 3, 4)));

/* Reports the findings as `unwritten check` would with the program's options:
 * as text, JSON, SARIF or HTML, to standard output or a file. Returns its exit
 * status: 0 for no findings, 1 for findings, and 2 with an error. It leaves
 * `error` alone if `solution` is NULL. */
int uwa_report(uwa_solution *solution, uwa_error *error);

#ifdef __cplusplus
}
#endif

#endif
