#include "path.h"

#include <inttypes.h>
#include <string.h>

enum { MOST_STEPS = 2000, DEEPEST = 48 };

bool uw_search_enter(uw_search *search) {
  if (search->steps >= MOST_STEPS || search->depth >= DEEPEST)
    return false;
  search->steps++;
  search->depth++;
  return true;
}

void uw_search_leave(uw_search *search) { search->depth--; }

/* Also gives the name of the typedef that is nearest to the type, or "". */
static uw_ir_node unwrap_type(LLVMMetadataRef type, const char **alias) {
  uw_ir_node node = uw_ir_describe(type);
  *alias = "";
  for (int i = 0; i < DEEPEST; i++) {
    if (node.kind == UW_IR_TYPEDEF)
      *alias = node.name;
    else if (node.kind != UW_IR_QUALIFIER)
      break;
    node = uw_ir_describe(node.type);
  }
  return node;
}

uw_ir_node uw_plain_type(LLVMMetadataRef type) {
  const char *alias = NULL;
  return unwrap_type(type, &alias);
}

static bool has_members(const uw_ir_node *type) {
  return type->kind == UW_IR_STRUCT || type->kind == UW_IR_UNION;
}

/* In IR, a record with no tag has its typedef's name, or else "anon". */
bool uw_is_record(LLVMMetadataRef type, const uw_goal *goal) {
  const char *alias = NULL;
  uw_ir_node node = unwrap_type(type, &alias);
  const char *name = *node.name ? node.name : alias;
  return has_members(&node) && node.size == goal->size &&
         (!*name || strcmp(name, goal->tag) == 0 ||
          (!*node.name && strcmp(goal->tag, "anon") == 0));
}

/* The size of what is left of a type after `dimension` subscripts. */
static uint64_t size_after(const uw_ir_node *type, unsigned dimension) {
  if (!dimension)
    return type->size;
  uint64_t size = uw_plain_type(type->type).size;
  for (unsigned i = dimension; uw_ir_part(type->parts, i); i++)
    size *= uw_ir_describe(uw_ir_part(type->parts, i)).number;
  return size;
}

static uint64_t size_of(const uw_path *path) {
  uw_ir_node type = uw_plain_type(path->type);
  return size_after(&type, path->dimension);
}

/* `text` as the operand of a postfix operator. */
static const char *postfix(const uw_search *search, const char *text) {
  return *text == '*' || *text == '&'
             ? uw_format(search->body->arena, "(%s)", text)
             : text;
}

static const char *index_text(const uw_search *search, const uw_path *path) {
  uw_arena *arena = search->body->arena;
  if (!path->variable)
    return uw_format(arena, "%" PRId64, path->number);
  if (!path->number)
    return path->variable;
  bool back = path->number < 0;
  return uw_format(arena, "%s %c %" PRIu64, path->variable, back ? '-' : '+',
                   back ? -(uint64_t)path->number : (uint64_t)path->number);
}

static bool is_first(const uw_path *path) {
  return !path->variable && !path->number;
}

static bool is_plain_pointee(const uw_path *path) {
  return path->form == UW_PATH_POINTEE && is_first(path) && !path->subscripted;
}

const char *uw_path_text(const uw_search *search, const uw_path *path) {
  uw_arena *arena = search->body->arena;
  if (!path->text || path->form == UW_PATH_OBJECT)
    return path->text;
  if (is_plain_pointee(path))
    return uw_format(arena, "*%s", path->text);
  return uw_format(arena, "%s[%s]", postfix(search, path->text),
                   index_text(search, path));
}

const char *uw_path_address(const uw_search *search, const uw_path *path) {
  if (!path->text || path->vague || path->offset)
    return NULL;
  if (path->form == UW_PATH_OBJECT
          ? uw_plain_type(path->type).kind == UW_IR_ARRAY && !size_of(path)
          : is_first(path))
    return path->text;
  return uw_format(search->body->arena, "&%s", uw_path_text(search, path));
}

static uw_path member_of(const uw_search *search, const uw_path *path,
                         const uw_ir_node *member) {
  uw_path inner = *path;
  if (*member->name && path->text) {
    bool arrow = is_plain_pointee(path);
    const char *whole = arrow ? path->text : uw_path_text(search, path);
    inner = (uw_path){.text = uw_format(search->body->arena, "%s%s%s",
                                        postfix(search, whole),
                                        arrow ? "->" : ".", member->name)};
  } else if (*member->name) {
    inner = (uw_path){0};
  }
  inner.type = member->type;
  inner.offset = (int64_t)(path->offset - member->offset);
  return inner;
}

/* False if the size of the array's elements is not known. */
static bool enter_element(const uw_search *search, uw_path *path,
                          const uw_ir_node *array) {
  uint64_t size = size_after(array, path->dimension + 1);
  if (!size || path->offset < 0)
    return false;
  bool is_last = !uw_ir_part(array->parts, path->dimension + 1);
  *path = (uw_path){.text = uw_path_text(search, path),
                    .form = UW_PATH_ELEMENT,
                    .number = (int64_t)(path->offset / size),
                    .type = is_last ? array->type : path->type,
                    .dimension = is_last ? 0 : path->dimension + 1,
                    .offset = (int64_t)(path->offset % size)};
  return true;
}

/* Moves whole elements from the offset into the index. */
static bool reindex(uw_path *path) {
  int64_t size = (int64_t)size_of(path);
  if (path->form == UW_PATH_OBJECT || size <= 0 ||
      (path->offset >= 0 && path->offset < size))
    return false;
  int64_t rest = path->offset % size;
  uint64_t whole = (uint64_t)(path->offset / size) - (rest < 0);
  path->number = (int64_t)(path->number + whole);
  path->offset = rest < 0 ? rest + size : rest;
  return true;
}

/* Whether the `size` bits at `offset` lie in the member. On a big-endian target
 * debug information counts a byte's bits from the top, so the bits of a field
 * that spans bytes are not in a row, and the first must decide. */
static bool holds(const uw_search *search, const uw_ir_node *member,
                  int64_t offset, uint64_t size) {
  uint64_t start = offset ^ (member->bit_field && search->big_endian ? 7 : 0);
  if (offset < 0 || start < member->offset)
    return false;
  start -= member->offset;
  if (!member->size)
    return uw_plain_type(member->type).kind == UW_IR_ARRAY;
  if (member->bit_field && search->big_endian)
    return start < member->size && size <= member->size;
  return start < member->size && size <= member->size - start;
}

static bool is_scalar(const uw_ir_node *type, const uw_goal *goal) {
  uw_ir_node_kind kind = type->kind == UW_IR_ENUM ? UW_IR_INTEGER : type->kind;
  return goal->scalar ? kind == goal->scalar
                      : kind == UW_IR_INTEGER || kind == UW_IR_FLOAT ||
                            kind == UW_IR_POINTER;
}

/* Whether each of a struct's plain members is a part of `layout` too. */
static bool has_layout(const uw_search *search, const uw_ir_node *type,
                       const uw_type *layout) {
  uint64_t part = 0;
  for (unsigned i = 0; uw_ir_part(type->parts, i); i++) {
    uw_ir_node member = uw_ir_describe(uw_ir_part(type->parts, i));
    bool found = member.bit_field || !member.size;
    for (uint64_t offset = 0; !found && part < uw_part_count(layout); part++)
      found =
          uw_part_type(search->body->types, layout, part, &offset)->size * 8 ==
              member.size &&
          offset * 8 == member.offset;
    if (!found)
      return false;
  }
  return true;
}

static bool reaches(const uw_search *search, const uw_path *path,
                    const uw_ir_node *type, const uw_goal *goal) {
  if (path->offset || size_after(type, path->dimension) != goal->size)
    return false;
  switch (goal->kind) {
  case UW_GOAL_RECORD:
    return uw_is_record(path->type, goal) &&
           (*type->name || !goal->layout || goal->layout->is_union ||
            (type->kind == UW_IR_STRUCT &&
             has_layout(search, type, goal->layout)));
  case UW_GOAL_ARRAY:
    return type->kind == UW_IR_ARRAY;
  case UW_GOAL_ELEMENT:
    return path->form != UW_PATH_OBJECT;
  case UW_GOAL_SCALAR:
    return is_scalar(type, goal);
  default:
    return false;
  }
}

static bool descend(uw_search *search, uw_path *path, const uw_goal *goal);

static bool try_member(uw_search *search, uw_path *path,
                       const uw_ir_node *member, const uw_goal *goal) {
  if (!holds(search, member, path->offset, goal->size) ||
      (member->bit_field && goal->kind != UW_GOAL_BIT_FIELD))
    return false;
  uw_path inner = member_of(search, path, member);
  if (member->bit_field)
    inner.offset = 0;
  else if (!descend(search, &inner, goal))
    return false;
  *path = inner;
  return true;
}

/* Tries each part that could hold the goal, which settles unions. */
static bool descend(uw_search *search, uw_path *path, const uw_goal *goal) {
  uw_ir_node type = uw_plain_type(path->type);
  if (reaches(search, path, &type, goal))
    return true;
  if (!uw_search_enter(search))
    return false;
  bool found = false;
  uw_path element = *path;
  if (type.kind == UW_IR_ARRAY && enter_element(search, &element, &type) &&
      descend(search, &element, goal)) {
    *path = element;
    found = true;
  }
  for (unsigned i = 0;
       has_members(&type) && !found && uw_ir_part(type.parts, i); i++) {
    uw_ir_node member = uw_ir_describe(uw_ir_part(type.parts, i));
    found = try_member(search, path, &member, goal);
  }
  uw_search_leave(search);
  return found;
}

bool uw_path_settle(uw_search *search, uw_path *path, const uw_goal *goal) {
  if (path->vague)
    return false;
  /* Past the end of a struct lies its flexible member, or the next struct. */
  uw_ir_node type = uw_plain_type(path->type);
  if (has_members(&type) && descend(search, path, goal))
    return true;
  uw_path moved = *path;
  reindex(&moved);
  if (!descend(search, &moved, goal))
    return false;
  *path = moved;
  return true;
}

/* Steps into the first member that holds the next `size` bits. */
static bool enter_member(uw_search *search, uw_path *path,
                         const uw_ir_node *type, uint64_t size) {
  for (unsigned i = 0; uw_ir_part(type->parts, i); i++) {
    uw_ir_node member = uw_ir_describe(uw_ir_part(type->parts, i));
    if (holds(search, &member, path->offset, size)) {
      *path = member_of(search, path, &member);
      return true;
    }
  }
  return false;
}

void uw_path_enter(uw_search *search, uw_path *path, uint64_t size) {
  uw_ir_node type = uw_plain_type(path->type);
  for (unsigned i = 0; type.kind == UW_IR_STRUCT && uw_ir_part(type.parts, i);
       i++) {
    uw_ir_node member = uw_ir_describe(uw_ir_part(type.parts, i));
    if (!member.bit_field && member.offset == (uint64_t)path->offset &&
        member.size == size) {
      *path = member_of(search, path, &member);
      return;
    }
  }
}

/* Several elements go by their array's name. */
static void widen(uw_path *path) {
  if (path->form == UW_PATH_ELEMENT)
    *path = (uw_path){.text = path->text};
}

void uw_path_narrow(uw_search *search, uw_path *path, uint64_t size) {
  if (path->vague)
    return;
  uw_ir_node whole = uw_plain_type(path->type);
  if (!has_members(&whole) || !enter_member(search, path, &whole, size))
    reindex(path);
  for (int i = 0; i < DEEPEST; i++) {
    uw_ir_node type = uw_plain_type(path->type);
    uint64_t room = size_after(&type, path->dimension);
    if (room && path->offset + size > room) {
      widen(path);
      return;
    }
    /* Nothing says which member is meant by all of a union. */
    if (type.kind == UW_IR_UNION && size == room)
      return;
    if (type.kind == UW_IR_ARRAY
            ? !enter_element(search, path, &type)
            : !has_members(&type) || !enter_member(search, path, &type, size))
      return;
  }
}
