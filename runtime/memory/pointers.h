/* The constraint graph of the points-to analysis, and its solver. It knows
 * nothing of instructions.
 *
 * A pointer is a value or a place that holds values. What it may be is a set of
 * functions, a set of constant tables, and some uw_origin flags. All three grow
 * along edges, by inclusion. Once a pointer may point at some other object its
 * tables are dropped, since the members that stand in cover them.
 *
 * A load with a member key reads that member of each table, or else the member
 * itself: one place for all objects of a record type. Memory that no member
 * names is told apart by unification. Pointers that flow into one another form
 * a class, and each class has one place for its contents.
 *
 * Sets are computed only for pointers that a watched one depends on. */
#ifndef UW_MEMORY_POINTERS_H
#define UW_MEMORY_POINTERS_H

#include "memory/sets.h"
#include "support/hash.h"

typedef uint32_t uw_pointer;

/* Pointers that belong to no class. */
enum {
  UW_NOWHERE,      /* null, or a number */
  UW_SOME_OBJECT,  /* one that holds no pointer, such as a string */
  UW_OUT_OF_SIGHT, /* anything at all */
  UW_FIRST_POINTER
};

enum uw_origin {
  UW_FROM_OBJECT = 1, /* it may point at an object that is not a table */
  UW_FROM_UNSEEN = 2, /* code out of sight may supply it */
  UW_FROM_MEMBER = 4, /* a member stood in for an object on its way */
};

typedef struct uw_pointer_node {
  uw_id_set functions, tables;
  uint32_t in, out;   /* its lists of edges: an index plus one */
  uint32_t load;      /* the load whose result it is, plus one */
  uw_pointer parent;  /* in its class; itself for the representative */
  uw_pointer content; /* of a representative, or UW_NOWHERE if none is made */
  uint8_t origins, wanted;
  bool queued, is_function;
} uw_pointer_node;

typedef struct uw_pointer_edge {
  uw_pointer from;
  uint32_t to; /* a pointer, a load or a watcher, as `kind` says */
  uint32_t next_in, next_out;
  enum { UW_TO_POINTER, UW_TO_LOAD, UW_TO_WATCHER } kind;
} uw_pointer_edge;

typedef struct uw_pointer_load {
  uw_pointer base, result;
  uw_pointer place; /* what it reads if the base is no table */
  uint32_t key;
  uw_id_set tables; /* those that it reads already */
  bool reads_place;
} uw_pointer_load;

typedef struct uw_pointers {
  uw_arena *arena;
  uw_id_sets sets;
  UW_VECTOR(uw_pointer_node) nodes;
  UW_VECTOR(uw_pointer_edge) edges;
  UW_VECTOR(uw_pointer_load) loads;
  uw_map places;  /* of members by key, and of cells by global and key */
  uw_map shapes;  /* by key: its shape, if some initializer is known by that */
  uw_ids members; /* the place of each */
  uw_ids wanting, changed, batch, merging, list;
  uw_ids woken; /* watchers whose pointers have changed; the caller's to take */
} uw_pointers;

uw_pointers uw_pointers_new(uw_arena *arena, uint32_t entity_count);

uw_pointer uw_pt_new_pointer(uw_pointers *graph, uint8_t origins);
uw_pointer uw_pt_function_pointer(uw_pointers *graph, uint32_t entity);
uw_pointer uw_pt_table_pointer(uw_pointers *graph, uint32_t entity);

/* The place for a member of every object of its record type. */
uw_pointer uw_pt_member_place(uw_pointers *graph, uint32_t key);

/* The place for a member of one global; with key 0, for all of a table. */
uw_pointer uw_pt_cell_place(uw_pointers *graph, uint32_t global, uint32_t key);

/* The place for what lies at `address` and is no member. */
uw_pointer uw_pt_content_place(uw_pointers *graph, uw_pointer address);

/* Makes `place` the contents of `address`, which points straight at it. */
void uw_pt_point_at(uw_pointers *graph, uw_pointer address, uw_pointer place);

/* Lets the member `key` hold the initializers that are known by `shape`. */
void uw_pt_match_shape(uw_pointers *graph, uint32_t key, uint32_t shape);

/* The pointer that stands for a class. */
uw_pointer uw_pt_class_of(uw_pointers *graph, uw_pointer pointer);

/* `to` may be whatever `from` is. An assignment also joins their classes. */
void uw_pt_include(uw_pointers *graph, uw_pointer to, uw_pointer from);
void uw_pt_assign(uw_pointers *graph, uw_pointer to, uw_pointer from);

/* `result` is loaded through `base`, or from a global, with a key or 0. */
void uw_pt_load_through(uw_pointers *graph, uw_pointer result, uw_pointer base,
                        uint32_t key);
void uw_pt_load_cell(uw_pointers *graph, uw_pointer result, uint32_t global,
                     uint32_t key);

/* Asks for a pointer's functions. `watcher` is woken now and at each change. */
void uw_pt_watch(uw_pointers *graph, uw_pointer pointer, uint32_t watcher);

/* Brings every watched pointer up to date. More may be added afterwards. */
void uw_pt_propagate(uw_pointers *graph);

/* Lets each needed load whose base points at nothing known read its place, as
 * in a function that nothing calls. False if there is no such load. */
bool uw_pt_assume_objects(uw_pointers *graph);

#endif
