/* A view is one function as it sees the objects of one record type. The type
 * stands in for the object, so a view lists what the function does to the
 * members of any of them. Bits count from the start of the record. */
#ifndef UW_CHECKER_REST_TOUCHES_H
#define UW_CHECKER_REST_TOUCHES_H

#include "checker/rest/scope.h"

typedef enum uw_touch_kind {
  UW_TOUCH_READ,
  UW_TOUCH_CALL,
  UW_TOUCH_SET,
  UW_TOUCH_LEND, /* some of an array is set, or an address is kept: no more is
                    known */
} uw_touch_kind;

/* Which objects a pointer may lead to. */
typedef enum uw_owner {
  UW_OWNER_ANY,
  UW_OWNER_PARAM,    /* one that another view of the function is about */
  UW_OWNER_FRESH,    /* one that the call `maker` has just made */
  UW_OWNER_ELEMENT,  /* one in an array that is a local or a global */
  UW_OWNER_VARIABLE, /* a local, a global, or a member of another object */
} uw_owner;

typedef struct uw_touch {
  uint8_t kind, owner;
  bool counts;     /* a read whose value is used, and which is of no union */
  bool is_element; /* the object is picked from an array by an index */
  bool is_checked; /* the function tests its pointer for null */
  bool zeroes;     /* a set of all its bits to 0 */
  uint32_t inst, maker;
  uint32_t place;    /* of the pointer; 0 for a call that is passed none */
  uint32_t callee;   /* a view */
  uint32_t argument; /* by which a library function reads */
  uw_ref base;       /* that the pointer is derived from */
  uw_ref value;      /* that is stored, if it is all that is */
  uw_bits bits;
  int64_t skip; /* from its pointer to the first of those */
  /* The rest is for members.h to fill in. */
  bool updates;    /* a set that comes after a read of the same member */
  bool expects;    /* a read that tests for a number, or is then updated */
  uint32_t member; /* that a read is of */
  uint64_t mask;   /* the members that it reads or overlaps */
  uint64_t later;  /* those that the function goes on to set */
} uw_touch;

typedef struct uw_view {
  uint32_t function;
  /* It is passed an object, or a part of one, by this parameter or UW_NONE. */
  uint32_t param;
  int64_t start, end; /* the bytes that the parameter points at */
  bool is_root;       /* it may get an object in any state */
  bool keeps;         /* it may store the parameter where others find it */
  uw_places *places;
  UW_VECTOR(uw_touch) touches; /* by instruction, then by kind */
} uw_view;

/* Gives the index of the view with that function, parameter and extent. */
typedef uint32_t uw_view_finder(void *context, uw_view view);

/* Fills in a view's places, its touches and what it keeps itself. */
void uw_fill_view(const uw_scope *scope, uw_view *view, uw_view_finder *find,
                  void *context);

/* Whether storing a pointer in this place lets other functions find it. */
bool uw_is_shared_place(const uw_places *places, uint32_t place);

/* Whether a call passes a function along, so that its other pointers are that
 * function's data. */
bool uw_passes_callback(const uw_body *body, uint32_t call);

#endif
