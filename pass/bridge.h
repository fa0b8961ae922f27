/* What LLVM's C interface cannot do, does slowly, or does differently in each
 * version. These functions only fetch: every decision is made in C. */
#ifndef UW_PASS_BRIDGE_H
#define UW_PASS_BRIDGE_H

#include <llvm-c/Core.h>
#include <llvm-c/Target.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Reading. */

typedef enum uw_ir_status {
  UW_IR_READ,
  UW_IR_TOO_NEW,    /* `detail` is the version that wrote it */
  UW_IR_UNREADABLE, /* `detail` is the reader's complaint, or "" */
  UW_IR_INVALID,    /* `detail` is the verifier's */
} uw_ir_status;

typedef struct uw_ir_reading {
  LLVMModuleRef module; /* in a context of its own; NULL on failure */
  uw_ir_status status;
  unsigned line, column; /* of a fault in IR text, from 1; else 0 */
  char detail[400];
} uw_ir_reading;

bool uw_ir_is_bitcode(const void *data, size_t size);

/* Reads and verifies bitcode or text, and survives LLVM's crashes on damaged
 * input. Broken debug information is an error like any other. If `lazy`, it
 * verifies nothing and leaves function bodies in `data`. */
uw_ir_reading uw_ir_read(const void *data, size_t size, bool lazy);

/* Reads a function's body if it is not read yet; false if it is damaged. */
bool uw_ir_materialize(LLVMValueRef function);

/* Frees a function's body, and keeps its debug information. */
void uw_ir_discard_body(LLVMValueRef function);

void uw_ir_dispose(LLVMModuleRef module);

/* Instructions, types and constants. */

typedef struct uw_ir_location {
  LLVMMetadataRef file; /* NULL without debug information */
  uint32_t line, column;
} uw_ir_location;

enum uw_ir_mark {
  UW_IR_ONE_USE = 1 << 0,
  UW_IR_BINDS = 1 << 1,       /* uw_ir_bindings may find some here */
  UW_IR_DEBUG = 1 << 2,       /* a debug intrinsic: no instruction at all */
  UW_IR_AUTO_INIT = 1 << 3,   /* made by -ftrivial-auto-var-init */
  UW_IR_NO_SANITIZE = 1 << 4, /* a call that a sanitizer added */
  UW_IR_VOLATILE = 1 << 5,    /* or atomic */
  UW_IR_NO_WRAP = 1 << 6,
  UW_IR_NO_RETURN = 1 << 7,
  UW_IR_RETURNS_TWICE = 1 << 8,
  UW_IR_READS_ONLY = 1 << 9,
  UW_IR_TAIL_CALL = 1 << 10, /* as the optimizer marks it, not musttail */
};

/* The instruction's marks and location. */
unsigned uw_ir_inspect(LLVMValueRef instruction, uw_ir_location *location);

typedef struct uw_ir_passing {
  bool noundef;
  LLVMTypeRef byval, sret; /* the object's type, or NULL */
} uw_ir_passing;

/* How a call passes its argument, or a function takes its parameter. */
uw_ir_passing uw_ir_passing_of(LLVMValueRef call_or_function, unsigned index);

/* Whether the type has a size that is known before the program runs. */
bool uw_ir_has_size(LLVMTypeRef type);

/* Whether the value is an integer constant that fits, sign-extended. */
bool uw_ir_integer(LLVMValueRef value, int64_t *number);

LLVMValueRef uw_ir_element(LLVMValueRef constant, unsigned index);

/* The number that leads a switch to its successor `index`, from 1. */
LLVMValueRef uw_ir_case(LLVMValueRef instruction, unsigned index);

/* Debug information. */

typedef enum uw_ir_bond {
  UW_IR_DECLARES, /* `value` is the variable's address from here on */
  UW_IR_LOCATES,  /* the same, but this is not where it is declared */
  UW_IR_POINTS,   /* the variable's address is stored at `value` */
  UW_IR_EQUALS,   /* `value` is the variable's value */
} uw_ir_bond;

typedef struct uw_ir_binding {
  LLVMValueRef value;
  LLVMMetadataRef variable;
  uw_ir_location location;
  uw_ir_bond bond;
} uw_ir_binding;

/* Visits the whole variables that a debug intrinsic binds, or that the debug
 * records before an instruction do. `visit` may leave by longjmp. */
void uw_ir_bindings(LLVMValueRef instruction,
                    void (*visit)(void *context, const uw_ir_binding *),
                    void *context);

typedef enum uw_ir_node_kind {
  UW_IR_OTHER,
  UW_IR_INTEGER,
  UW_IR_FLOAT,
  UW_IR_POINTER,
  UW_IR_QUALIFIER,
  UW_IR_TYPEDEF,
  UW_IR_ENUM,
  UW_IR_ARRAY,
  UW_IR_STRUCT,
  UW_IR_UNION,
} uw_ir_node_kind;

/* A type, member, enumerator, array dimension, variable, function or unit. */
typedef struct uw_ir_node {
  uw_ir_node_kind kind;
  const char *name; /* never NULL */
  /* Its own type, its result's, or the type that it is made from. */
  LLVMMetadataRef type;
  /* A type's members, enumerators or dimensions; the types that a unit's casts
   * name; those of a function's result and parameters. May be NULL. */
  LLVMMetadataRef parts;
  LLVMMetadataRef unit;    /* of a function */
  uw_ir_location location; /* of a variable, function or unit */
  uint64_t size, offset;   /* in bits */
  int64_t number;          /* an enumerator, or a dimension (0 if unknown) */
  bool bit_field, artificial, parameter, constant;
  bool has_variables; /* a unit with more than line tables */
} uw_ir_node;

/* NULL gives an empty node. */
uw_ir_node uw_ir_describe(LLVMMetadataRef reference);

/* The text of an inline assembly value, and its constraints. */
const char *uw_ir_assembly_of(LLVMValueRef assembly);
const char *uw_ir_constraints_of(LLVMValueRef assembly);

/* An entry of a node's `parts`, or NULL past the last. */
LLVMMetadataRef uw_ir_part(LLVMMetadataRef parts, unsigned index);

/* The node of a defined function or global, of a function that is only
 * declared, or a module's first; or NULL. */
LLVMMetadataRef uw_ir_node_of(LLVMValueRef global);
LLVMMetadataRef uw_ir_declaration_of(LLVMValueRef function);
LLVMMetadataRef uw_ir_unit_of(LLVMModuleRef module);

#ifdef __cplusplus
}
#endif

#endif
