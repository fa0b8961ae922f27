/* The program model of one translation unit: what the analyses know of C.
 *
 * A function is a flat array of instructions, cut into blocks. As in
 * unoptimized IR, every variable lives in memory and each instruction defines
 * at most one value. There are no types: a value is a string of bits, and a
 * pointer is an integer. Sizes and offsets are in bytes unless named as bits.
 *
 * Only the build that made a model reads it from the cache, so it is free to
 * change. runtime/program/image.c lists all its pointers. */
#ifndef UNWRITTEN_MODULE_H
#define UNWRITTEN_MODULE_H

#include "support/arena.h"

#include <stdbool.h>
#include <stdint.h>

#define UW_NONE UINT32_MAX

/* An operand: a kind in the low three bits, and an index or a number above. */
typedef uint32_t uw_ref;

typedef enum uw_ref_kind {
  UW_REF_UNKNOWN,  /* 0: no operand, or a value that nothing is known of */
  UW_REF_INST,     /* the result of an instruction of this function */
  UW_REF_PARAM,    /* a parameter of this function */
  UW_REF_LOCAL,    /* the address of one of its locals */
  UW_REF_SMALL,    /* a signed number of 29 bits */
  UW_REF_CONSTANT, /* an entry of the module's constants */
} uw_ref_kind;

static inline uw_ref uw_make_ref(uw_ref_kind kind, uint32_t index) {
  return index << 3 | kind;
}
static inline uw_ref_kind uw_kind_of(uw_ref ref) {
  return (uw_ref_kind)(ref & 7);
}
static inline uint32_t uw_index_of(uw_ref ref) { return ref >> 3; }

/* A number, or an address: `value` bytes past the start of a symbol.
 *
 * Numbers are sign-extended from their width, except that a 1-bit true is 1.
 * Null is 0. A float or double is its magnitude's bits, negated if it is
 * negative, so that signed comparison orders floating-point numbers too. */
typedef struct uw_constant {
  int64_t value;
  uint32_t symbol; /* UW_NONE for a number */
} uw_constant;

/* What each operation does with its operands a, b and c, its `key` and its
 * list. The list is `list_count` words of the function's `lists`. */
typedef enum uw_op {
  /* Control passes the declaration of local a, which becomes unwritten. All
   * locals are also unwritten on entry. */
  UW_DECLARE,
  /* Loads `bits` bits from address a. `key` names the field: see uw_inst. */
  UW_LOAD,
  /* Stores the `bits` bits of b at address a. `key` as for a load. */
  UW_STORE,
  UW_COPY,   /* memmove(a, b, c) */
  UW_FILL,   /* memset(a, b, c) */
  UW_ALLOCA, /* a new stack block of a bytes: alloca or a VLA */
  /* Address a plus the number b. If `key` is not 0, the result points at a
   * member that is an array or a scalar, `key` bytes long. It is 0 for a member
   * that is a struct or union, for a last member that is an array of at most
   * one element, and for plain pointer arithmetic. If c is a number, it is the
   * key of the member whose address is taken: a pointer, an array of them or a
   * union. */
  UW_OFFSET,
  /* Address a plus the signed variable b times the number c. `key` is how many
   * elements the array at a has, or 0 if its type does not say. */
  UW_INDEX,
  /* Integer arithmetic on a and b. */
  UW_ADD,
  UW_SUB,
  UW_MUL,
  UW_SDIV,
  UW_UDIV,
  UW_SREM,
  UW_UREM,
  UW_AND,
  UW_OR,
  UW_XOR,
  UW_SHL,
  UW_LSHR,
  UW_ASHR,
  /* Compares scalars a and b, `key` bits wide; the result has 1 bit. Floats
   * compare as signed, with no thought for NaN. */
  UW_EQ,
  UW_NE,
  UW_SLT,
  UW_SLE,
  UW_ULT,
  UW_ULE,
  /* Changes the width of a from `key` bits. Casts that keep the bits as they
   * are make no instruction. */
  UW_ZEXT,
  UW_SEXT,
  UW_TRUNC,
  /* Any other pure function of a, b and c; equal keys mean equal functions. */
  UW_OPAQUE,
  UW_SELECT, /* a ? b : c */
  /* At the start of its block. The list is pairs: a predecessor, a value. */
  UW_PHI,
  /* The part of the aggregate or vector a, which is the number b bits wide,
   * that starts `key` bits into it as it lies in memory. */
  UW_EXTRACT,
  /* a with the part that starts at bit `key` replaced by b, which is the
   * number c bits wide. */
  UW_INSERT,
  /* Calls a. The list is pairs: an argument, its uw_argument word. Whatever
   * else has unknown effects on its operands is a call of UW_REF_UNKNOWN:
   * inline assembly, va_start, atomic updates and the like. */
  UW_CALL,
  UW_ASSUME, /* control goes on only if a is true */
  /* An unwritten value: undef or poison in optimized code, or the first value
   * of a promoted local. `key` is the local, or UW_NONE. */
  UW_UNSET,
  /* The value a, read from promoted local `key`, where it may be unwritten.
   * Only promotion makes it. */
  UW_READ,

  /* Each block ends in one of these. The list is its successors. */
  UW_JUMP,   /* to any successor: one, or several for computed and asm goto */
  UW_BRANCH, /* to the first successor if a is true, else to the second */
  /* On a, `bits` wide. The first successor is the default. After the
   * `list_count` successors come the other successors' numbers, as refs. */
  UW_SWITCH,
  UW_RETURN, /* returns a, `bits` wide; 0 bits for no value */
  UW_UNREACHABLE,
} uw_op;

enum uw_inst_flag {
  /* A load that only moves bytes: a struct coerced to registers, or the unit
   * around a bit-field that is being assigned. */
  UW_MOVES_BYTES = 1,
  UW_VOLATILE = 2,       /* a volatile or atomic load or store */
  UW_COVERS_ENUM = 4,    /* a switch with a case for every enumerator */
  UW_PURE_CALL = 8,      /* a call that is declared to write no memory */
  UW_RETURNS_TWICE = 16, /* a call of setjmp or its kin */
  UW_NO_WRAP = 32,       /* arithmetic whose signed overflow is undefined */
  UW_FLOATING = 64,      /* a load, store or comparison of a float or double */
  UW_STARTS_LIST = 128,  /* a call that is va_start */
};

/* The keys of UW_OPAQUE that mean something: floating-point arithmetic, and a
 * range of conversions to, from and between floating-point types. */
enum uw_opaque_key {
  UW_KEY_FADD = 9,
  UW_KEY_FSUB = 11,
  UW_KEY_FMUL = 13,
  UW_KEY_FDIV = 16,
  UW_KEY_FIRST_CONVERSION = 33,
  UW_KEY_LAST_CONVERSION = 38,
};

/* The word beside a call's argument: these flags, and a size above them. */
enum uw_argument {
  UW_ARG_SCALAR = 1,    /* a C scalar, so passing it uses it (noundef) */
  UW_ARG_POINTER = 2,   /* it has pointer type */
  UW_ARG_BYVAL = 4,     /* it points at bytes that the call copies */
  UW_ARG_SRET = 8,      /* it points at room for the result */
  UW_ARG_SIZE_SHIFT = 4 /* the bytes of a byval or sret object, else 0 */
};

/* Line 0 means that there is no debug information. */
typedef struct uw_position {
  uint32_t line;
  uint16_t column;
  uint16_t file; /* an index into the module's files */
} uw_position;

typedef struct uw_inst {
  uint8_t op; /* a uw_op */
  uint8_t flags;
  uint16_t bits; /* the width of the result; 0 for none; at most UINT16_MAX */
  /* In a load or store of a struct member, or of an element of a member array:
   * a hash of the innermost struct's tag and the member's offset, the same in
   * every module and never 0. In other loads and stores, 0. */
  uint32_t key;
  uw_ref a;
  union {
    struct {
      uw_ref b, c;
    };
    struct {
      uint32_t list, list_count;
    };
  };
  uint32_t source; /* which IR instruction of the function it comes from */
  uw_position position;
} uw_inst;

enum uw_local_flag {
  UW_LOCAL_SCALAR = 1,    /* its type is an integer, a float or a pointer */
  UW_LOCAL_RESULT = 2,    /* Clang's slot for the function's result */
  UW_LOCAL_TEMPORARY = 4, /* any other slot that is no variable of the source */
  UW_LOCAL_PARAM = 8,     /* the home of a parameter */
};

typedef struct uw_local {
  const char *name; /* NULL if unknown */
  uint64_t size;
  uw_position position;
  uint32_t flags;
  uint32_t source; /* the IR instruction that makes room for it */
  uint32_t layout; /* of what it is or points at, in the module's, plus one */
} uw_local;

typedef struct uw_param {
  const char *name;  /* NULL if unknown */
  uint32_t argument; /* a uw_argument word */
  uint16_t bits;
} uw_param;

/* A member of a struct. One that is nested in others, as in `p->a.b`, counts as
 * a member of the outermost, up to an element of an array. */
typedef struct uw_field {
  uint32_t record; /* the uw_inst.key of that struct's first member */
  uint32_t record_size, offset, size;
  bool in_union; /* it is one, or lies in one */
} uw_field;

/* The IR instruction `source` takes the address of one of the module's fields.
 */
typedef struct uw_field_use {
  uint32_t source, field;
} uw_field_use;

enum uw_function_flag {
  UW_VARIADIC = 1,
  UW_RETURNS_AGGREGATE = 2, /* a struct or union, coerced to registers */
  UW_OPTIMIZED = 4,         /* an optimizer has already run on it */
};

typedef struct uw_function {
  uint32_t symbol, flags;
  uw_position position;
  uint32_t inst_count, block_count, local_count, param_count, list_count;
  uw_inst *insts;
  /* Block b is instructions blocks[b] to blocks[b + 1] - 1. Block 0 is the
   * entry, and has no predecessor. */
  uint32_t *blocks;
  uint32_t *lists;
  uw_local *locals;
  uw_param *params;
  uint32_t field_use_count;
  uw_field_use *field_uses; /* by source */
} uw_function;

/* One scalar of a global's first value that is not zero. */
typedef struct uw_initializer {
  uint64_t offset;
  uint32_t size;
  uw_ref value; /* a number, an address or unknown */
  /* For an address in a member, the uw_inst.key of that member or, if its
   * record's tag is not known, its uw_member.shape. Else 0. */
  uint32_t key;
} uw_initializer;

/* A member that is a pointer or an array of them, in some record's layout. */
typedef struct uw_member {
  uint32_t key; /* as in uw_inst */
  /* A hash of its offset, the record's size and the offsets of the record's
   * other such members. */
  uint32_t shape;
} uw_member;

enum uw_global_flag {
  UW_GLOBAL_CONSTANT = 1,
  /* Too large to list whole: only its addresses are among the initializers. */
  UW_GLOBAL_ABRIDGED = 2,
};

typedef struct uw_global {
  uint32_t symbol, flags;
  uint64_t size;
  const char *name; /* as the source spells it; NULL for a literal */
  const char *text; /* the contents, if it is a constant C string */
  uint32_t initializer_count;
  uw_initializer *initializers; /* by offset; empty beside `text` */
} uw_global;

/* Among definitions of one name, the later linkage here wins. */
typedef enum uw_linkage {
  UW_DECLARED, /* no definition in this module */
  UW_INLINE,   /* available_externally: stands in for one elsewhere */
  UW_WEAK,
  UW_COMMON,
  UW_EXTERNAL,
  UW_INTERNAL,
} uw_linkage;

typedef enum uw_symbol_kind { UW_FUNCTION, UW_GLOBAL, UW_ALIAS } uw_symbol_kind;

/* The attribute `access` says that a function reads through a parameter. */
typedef struct uw_access_rule {
  uint8_t pointer, count; /* parameters, from 0; `count` may be UINT8_MAX */
  bool writes;
} uw_access_rule;

/* What a module declares of a function. */
typedef struct uw_signature {
  uint32_t pointers, constants; /* by parameter: it is one; its target is one */
  uint8_t count;                /* of its parameters, as the IR has them */
  bool prototyped, variadic, has_result, returns_pointer;
  /* It returns a new block, whose size is the product of these parameters. The
   * second may be UINT8_MAX. */
  bool allocates;
  uint8_t size[2];
  uint8_t rule_count;
  const uw_access_rule *rules;
} uw_signature;

typedef struct uw_symbol {
  const char *name;
  uint8_t kind;    /* a uw_symbol_kind */
  uint8_t linkage; /* a uw_linkage */
  /* Into the module's functions, its globals or, for an alias, its symbols.
   * UW_NONE if it is only declared. */
  uint32_t index;
} uw_symbol;

/* A member of a struct or union. Names are as uw_name_hash gives them. */
typedef struct uw_layout_field {
  uint32_t name;
  uint32_t offset, size; /* in bits */
  uint32_t layout; /* of it or its elements, plus one; 0 if that is a scalar */
} uw_layout_field;

/* A type that debug information describes, such as "struct stat" or "time_t".
 */
typedef struct uw_layout {
  uint32_t name, size;
  uint32_t first_field;
  uint16_t field_count; /* 0 for a scalar, and for a record with very many */
  bool is_union;
} uw_layout;

/* A source file, as the debug information names it. */
typedef struct uw_file {
  const char *name;      /* as given to the compiler */
  const char *directory; /* what a relative name is relative to; may be "" */
} uw_file;

/* A request for the source's spelling of some memory, as in 'cfg.port'. */
typedef struct uw_spelling {
  enum {
    UW_SPELL_LOAD,     /* what the load `source` reads */
    UW_SPELL_ARGUMENT, /* what argument `index` of the call `source` points at
                        */
    UW_SPELL_VALUE,    /* argument `index` of the call `source`, as in '&cfg' */
    UW_SPELL_PARAM,    /* what parameter `index` points at */
    UW_SPELL_LOCAL,    /* the local that `source` makes room for */
    UW_SPELL_GLOBAL,   /* the global whose symbol is named in `function` */
    /* What holds if the branch or test `source` comes out as `index`, as in
     * "'n' is 0". With a `bit_size`, a test's left side is `bit_offset`. For a
     * switch, `index` says that it takes the case `bit_offset`, not the
     * default.
     */
    UW_SPELL_CONDITION,
    UW_SPELL_RESULT, /* the number `bit_offset`, as the function's result */
  } what;
  const char *function; /* its symbol's name */
  uint32_t source, index;
  /* The part of that memory to name, as it lies in memory: it picks a member,
   * a bit-field or an element. A size of 0 names all of it. */
  uint64_t bit_offset, bit_size;
  const char *text; /* the answer; stays NULL if there is none */
} uw_spelling;

typedef struct uw_module {
  uw_arena arena;   /* holds the module itself and all that it points at */
  const char *name; /* the main source file */
  bool big_endian;
  bool generic_ioctls; /* requests are encoded as on Linux for x86 and Arm */
  uint8_t pointer_size, long_size, int_size;
  uint32_t symbol_count, function_count, global_count, constant_count;
  uint32_t file_count, member_count, field_count, layout_count,
      layout_field_count;
  uw_symbol *symbols;
  uw_signature *signatures; /* by symbol; zeros unless it is only declared */
  uw_layout *layouts;       /* of the types of its variables and casts */
  uw_layout_field *layout_fields;
  uw_function *functions;
  uw_global *globals;
  uw_constant *constants;
  uw_member *members; /* of the records that the module uses */
  uw_field *fields;   /* those that its code names */
  uw_file *files;     /* never empty: file 0 is the main source file */

  /* Answers requests, with text in `arena`. Types are large and findings are
   * few, so the model keeps no names of members and this goes back to the IR.
   * May be NULL. Calls for different modules may run at once. */
  void (*spell)(const struct uw_module *module, uw_spelling *requests,
                size_t count, uw_arena *arena);
  void *spell_context;
} uw_module;

static inline void uw_module_free(uw_module *module) {
  if (module) {
    uw_arena arena = module->arena;
    uw_arena_free(&arena);
  }
}

/* Extends the hash of a type's or a member's name, which is 0 for no name. */
static inline uint32_t uw_name_hash(uint32_t hash, const char *text,
                                    size_t length) {
  for (size_t i = 0; i < length; i++)
    hash = (hash ^ (uint8_t)text[i]) * UINT32_C(0x01000193) + 1;
  return hash;
}

/* Whether `ref` is a number, and which. */
static inline bool uw_number_of(const uw_module *module, uw_ref ref,
                                int64_t *number) {
  if (uw_kind_of(ref) == UW_REF_SMALL) {
    *number = (int32_t)ref >> 3;
    return true;
  }
  if (uw_kind_of(ref) != UW_REF_CONSTANT ||
      module->constants[uw_index_of(ref)].symbol != UW_NONE)
    return false;
  *number = module->constants[uw_index_of(ref)].value;
  return true;
}

/* The module's symbol that `ref` points into, or UW_NONE. */
static inline uint32_t uw_symbol_of(const uw_module *module, uw_ref ref) {
  return uw_kind_of(ref) == UW_REF_CONSTANT
             ? module->constants[uw_index_of(ref)].symbol
             : UW_NONE;
}

static inline bool uw_has_list(const uw_inst *inst) {
  return inst->op == UW_PHI || inst->op == UW_CALL || inst->op >= UW_JUMP;
}

static inline const uw_inst *uw_terminator(const uw_function *function,
                                           uint32_t block) {
  return &function->insts[function->blocks[block + 1] - 1];
}

#endif
