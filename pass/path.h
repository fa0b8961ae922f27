/* C expressions that name memory, and how they grow towards a part of it.
 *
 * IR reaches a member by an offset, and says nothing of unions, bit-fields or
 * first members. So a path is an expression, its type in the debug information,
 * and an offset that no member has accounted for yet. The next thing that the
 * IR does with the address is the goal that picks the members. */
#ifndef UW_PASS_PATH_H
#define UW_PASS_PATH_H

#include "body.h"

typedef enum uw_path_form {
  UW_PATH_OBJECT,  /* text */
  UW_PATH_POINTEE, /* *text, or text[index] */
  UW_PATH_ELEMENT, /* text[index], where text is an array */
} uw_path_form;

typedef struct uw_path {
  const char *text; /* NULL if the memory has no name */
  uw_path_form form;
  const char *variable; /* the index is this, or nothing, plus `number` */
  int64_t number;
  bool subscripted;     /* p[0] rather than *p */
  bool vague;           /* it names only something that the memory is in */
  LLVMMetadataRef type; /* NULL if unknown */
  unsigned dimension;   /* how many of an array type's are already indexed */
  int64_t offset;       /* in bits */
} uw_path;

/* The state of one question, which ends unanswered if it takes too long. */
typedef struct uw_search {
  const uw_body *body;
  bool big_endian;
  unsigned steps, depth;
} uw_search;

/* Brackets a recursion. If entering fails, there is nothing to leave. */
bool uw_search_enter(uw_search *search);
void uw_search_leave(uw_search *search);

typedef struct uw_goal {
  enum {
    UW_GOAL_RECORD,    /* the struct or union `tag`, of `size` bits */
    UW_GOAL_ARRAY,     /* an array of `size` bits */
    UW_GOAL_ELEMENT,   /* an element or a pointee of `size` bits */
    UW_GOAL_SCALAR,    /* of `size` bits, and of the kind `scalar` if given */
    UW_GOAL_BIT_FIELD, /* that holds the next `size` bits */
  } kind;
  uint64_t size;
  const char *tag;
  uw_ir_node_kind scalar;
  const uw_type
      *layout; /* of the record, if it is to tell untagged ones apart */
} uw_goal;

/* A type without its typedefs and qualifiers. */
uw_ir_node uw_plain_type(LLVMMetadataRef type);

/* Whether the type is the struct or union that the goal asks for. */
bool uw_is_record(LLVMMetadataRef type, const uw_goal *goal);

/* Extends the path to the goal, or leaves it as it is and returns false. */
bool uw_path_settle(uw_search *search, uw_path *path, const uw_goal *goal);

/* Extends it to the smallest part that holds the next `size` bits. */
void uw_path_narrow(uw_search *search, uw_path *path, uint64_t size);

/* Extends a struct by the member of `size` bits at its offset, if any. */
void uw_path_enter(uw_search *search, uw_path *path, uint64_t size);

/* The expression for the memory, and for its address. Either may be NULL. */
const char *uw_path_text(const uw_search *search, const uw_path *path);
const char *uw_path_address(const uw_search *search, const uw_path *path);

#endif
