/* The exploded supergraph, as in Figure 2 of Reps, Horwitz and Sagiv: a row for
 * each node, a column for each fact, and a filled circle where the solver
 * reaches. Graphviz would scatter such a grid, so this file places every node
 * and edge itself, in points, and asks Graphviz only to render them. */
#include "graph.h"

#include "ifds/relation.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
  MOST_CIRCLES = 200000,
  ROW = 46,
  LETTER = 7,
  NARROWEST_COLUMN = 34,
  MARGIN = 30,
  RADIUS = 4,
  ARROW = 6
};

typedef struct spot {
  double x, y;
} spot;

/* A procedure's grid. Its columns are the zero fact and then the others. */
typedef struct panel {
  double left, width; /* of the first column, and of each */
  double label_middle, label_width;
  bool labels_first; /* left of the columns, or else right of them */
} panel;

typedef struct drawing {
  uw_query *query;
  const uw_solving *in;
  panel *panels;
  uint32_t *row_of; /* by node */
  double right;     /* where the next panel begins */
} drawing;

static uint32_t column_of(ifds_fact fact) {
  return fact == IFDS_ZERO ? 0 : fact + 1;
}

static spot spot_of(const drawing *d, ifds_node node, ifds_fact fact) {
  const panel *grid = &d->panels[d->in->code->nodes.items[node].procedure];
  return (spot){grid->left + grid->width * column_of(fact),
                -(double)ROW * d->row_of[node]};
}

/* An intersection problem is drawn as its dual, whose facts fail to hold. */
static bool is_reachable(const drawing *d, ifds_node node, ifds_fact fact) {
  ifds_solution *solution = d->in->instance.holding;
  bool dual = d->in->problem->flows.meet == IFDS_INTERSECTION;
  return ifds_reached(solution, node) &&
         (fact == IFDS_ZERO || ifds_holds(solution, node, fact) != dual);
}

/* ---- Nodes ---- */

static int compare_keys(const void *left, const void *right) {
  uint64_t a = *(const uint64_t *)left;
  uint64_t b = *(const uint64_t *)right;
  return (a > b) - (a < b);
}

/* Rows follow the order of the instructions, which is that of the source. */
static void order_rows(drawing *d, uw_span nodes) {
  uint64_t *keys = UW_NEW(&d->query->scratch, uint64_t, nodes.count);
  UW_EACH (n, nodes) {
    const uw_statement *node = &d->in->code->nodes.items[n];
    uint64_t end = node->kind == UW_NODE_EXIT
                       ? UINT32_MAX
                       : node->insts.first + node->insts.count;
    keys[n - nodes.first] = end << 32 | n;
  }
  qsort(keys, nodes.count, sizeof *keys, compare_keys);
  for (uint32_t row = 0; row < nodes.count; row++)
    d->row_of[(uint32_t)keys[row]] = row;
}

static double widest(const char *const *texts, uint32_t count, double least) {
  for (uint32_t i = 0; i < count; i++)
    if ((double)LETTER * strlen(texts[i]) > least)
      least = (double)LETTER * strlen(texts[i]);
  return least;
}

static void draw_heads(drawing *d, uint32_t p, const char *const *names) {
  ifds_node start = ifds_start(d->in->instance.graph, p);
  bool dual = d->in->problem->flows.meet == IFDS_INTERSECTION;
  for (uint32_t c = 0; c <= ifds_fact_count(d->in->instance.graph, p); c++) {
    spot at = spot_of(d, start, c ? c - 1 : IFDS_ZERO);
    fprintf(d->query->out,
            "  h%u_%u [shape=plain, label=\"%s%s\", pos=\"%.0f,%.0f\"];\n", p,
            c, c && dual ? "not\\n" : "",
            c ? uw_dot_text(d->query, names[c - 1]) : "0", at.x, at.y + MARGIN);
  }
}

static void draw_row(drawing *d, ifds_node n, uint32_t fact_count,
                     const char *label, const panel *grid) {
  FILE *out = d->query->out;
  spot first = spot_of(d, n, IFDS_ZERO);
  fprintf(out,
          "  n%u [shape=none, label=\"%s\\%c\", width=%.2f, margin=0, "
          "pos=\"%.0f,%.0f\"];\n",
          n, uw_dot_text(d->query, label), grid->labels_first ? 'r' : 'l',
          grid->label_width / 72, grid->label_middle, first.y);
  for (uint32_t c = 0; c <= fact_count; c++) {
    ifds_fact fact = c ? c - 1 : IFDS_ZERO;
    fprintf(out, "  n%u_%u [fillcolor=%s, pos=\"%.0f,%.0f\"];\n", n, c,
            is_reachable(d, n, fact) ? "black" : "white", spot_of(d, n, fact).x,
            first.y);
  }
}

/* Labels go on the outside, away from the edges between the first two panels.
 */
static void place_panel(drawing *d, panel *grid, uint32_t fact_count) {
  double columns = grid->width * fact_count;
  grid->labels_first = d->right == 0;
  grid->left = d->right + (grid->labels_first ? grid->label_width + MARGIN : 0);
  grid->label_middle = grid->label_width / 2 +
                       (grid->labels_first ? 0 : grid->left + columns + MARGIN);
  d->right += grid->label_width + columns + grid->width + 3 * MARGIN;
}

static void draw_panel(drawing *d, uint32_t p) {
  const uw_code *code = d->in->code;
  uw_arena *arena = &d->query->scratch;
  uw_span nodes = code->procedures.items[p].nodes;
  uint32_t fact_count = ifds_fact_count(d->in->instance.graph, p);
  const char **names = uw_fact_names(arena, d->in, p, true);
  const char **expressions = uw_expression_texts(arena, code, p);
  const char **labels = UW_NEW(arena, const char *, nodes.count);
  UW_EACH (n, nodes)
    labels[n - nodes.first] = uw_node_label(d->query, code, n, expressions);
  panel *grid = &d->panels[p];
  grid->label_width = widest(labels, nodes.count, 0);
  grid->width = widest(names, fact_count, NARROWEST_COLUMN - LETTER) + LETTER;
  place_panel(d, grid, fact_count);
  order_rows(d, nodes);
  draw_heads(d, p, names);
  UW_EACH (n, nodes)
    draw_row(d, n, fact_count, labels[n - nodes.first], grid);
}

/* ---- Edges ---- */

static double magnitude(double x) { return x < 0 ? -x : x; }

/* The point about `distance` from `from` on the way to `to`. */
static spot toward(spot from, spot to, double distance) {
  double dx = magnitude(to.x - from.x);
  double dy = magnitude(to.y - from.y);
  /* Within 4% of the hypotenuse, with no need of the math library. */
  double length = dx > dy ? 0.96 * dx + 0.4 * dy : 0.96 * dy + 0.4 * dx;
  double share = length > 0 ? distance / length : 0;
  return (spot){from.x + (to.x - from.x) * share,
                from.y + (to.y - from.y) * share};
}

/* The control points of a curve. One that passes rows bows out between the
 * columns: to the right if it goes down, and to the left if up. */
static void bend(const drawing *d, ifds_edge_info edge, spot from, spot to,
                 spot controls[2]) {
  const uw_statement *nodes = d->in->code->nodes.items;
  double rise = to.y - from.y;
  if (nodes[edge.from].procedure != nodes[edge.to].procedure) {
    double lift = edge.kind == IFDS_CALL_TO_START ? ROW / 3.0 : -ROW / 3.0;
    double run = (to.x - from.x) / 4;
    controls[0] = (spot){from.x + run, from.y + rise / 4 + lift};
    controls[1] = (spot){to.x - run, to.y - rise / 4 + lift};
    return;
  }
  double bow = magnitude(rise) == ROW ? 0 : NARROWEST_COLUMN / 2.0;
  double slope = magnitude(rise) == ROW ? rise / 3 : rise / 8;
  bow = rise < 0 ? bow : -bow;
  controls[0] = (spot){from.x + bow, from.y + slope};
  controls[1] = (spot){to.x + bow, to.y - slope};
  if (bow == 0) {
    controls[0].x += (to.x - from.x) / 3;
    controls[1].x -= (to.x - from.x) / 3;
  }
}

static const char *style_of(ifds_edge_kind kind, bool reached) {
  if (kind == IFDS_CALL_TO_START)
    return reached ? "style=dashed, color=" UW_DOT_CALL
                   : "style=dashed, color=\"#a9c3ea\"";
  if (kind == IFDS_EXIT_TO_RETURN)
    return reached ? "style=dashed, color=" UW_DOT_RETURN
                   : "style=dashed, color=\"#edbba4\"";
  return reached ? "color=black" : "color=gray65";
}

static void draw_pair(drawing *d, ifds_edge_info edge, ifds_pair pair) {
  spot from = spot_of(d, edge.from, pair.from);
  spot to = spot_of(d, edge.to, pair.to);
  spot controls[2];
  bend(d, edge, from, to, controls);
  spot start = toward(from, controls[0], RADIUS);
  spot tip = toward(to, controls[1], RADIUS);
  spot end = toward(to, controls[1], RADIUS + ARROW);
  fprintf(d->query->out,
          "  n%u_%u -> n%u_%u [%s, pos=\"e,%.1f,%.1f %.1f,%.1f %.1f,%.1f "
          "%.1f,%.1f %.1f,%.1f\"];\n",
          edge.from, column_of(pair.from), edge.to, column_of(pair.to),
          style_of(edge.kind, is_reachable(d, edge.from, pair.from)), tip.x,
          tip.y, start.x, start.y, controls[0].x, controls[0].y, controls[1].x,
          controls[1].y, end.x, end.y);
}

static bool draw_edge(drawing *d, ifds_edge e, ifds_edge_info edge,
                      uw_error *error) {
  ifds_relation *relation = NULL;
  if (!uw_ifds_succeeds(ifds_edge_relation(d->in->instance.graph, e, &relation),
                        error))
    return false;
  if (d->in->problem->flows.direction == IFDS_BACKWARD)
    edge = (ifds_edge_info){edge.kind, edge.to, edge.from, edge.call};
  size_t count = 0;
  const ifds_pair *pairs = ifds_relation_pairs(relation, &count);
  for (size_t i = 0; i < count; i++)
    draw_pair(d, edge, pairs[i]);
  ifds_relation_free(relation);
  return true;
}

static bool fits(const uw_solving *in, const bool *chosen, uw_error *error) {
  uint64_t circles = 0;
  for (uint32_t p = 0; p < in->code->procedures.count; p++)
    if (chosen[p])
      circles += (uint64_t)in->code->procedures.items[p].nodes.count *
                 (ifds_fact_count(in->instance.graph, p) + 1);
  return circles <= MOST_CIRCLES ||
         uw_fail(error,
                 "the exploded supergraph has %" PRIu64 " nodes, and at most "
                 "%d can be drawn; choose less of it with --function",
                 circles, MOST_CIRCLES);
}

bool uw_draw_exploded(uw_query *query, const bool *chosen, uw_error *error) {
  const uw_solving *in = &query->solving;
  const uw_code *code = in->code;
  if (!fits(in, chosen, error))
    return false;
  drawing d = {query, in, UW_NEW(&query->arena, panel, code->procedures.count),
               UW_NEW(&query->arena, uint32_t, code->nodes.count), 0};
  uw_dot_begin(query, "exploded supergraph");
  fprintf(query->out,
          "  graph [layout=nop2, outputorder=edgesfirst, pad=0.2];\n"
          "  node [shape=circle, style=filled, fillcolor=none, label=\"\", "
          "width=%.2f, height=%.2f];\n"
          "  edge [arrowsize=0.5];\n",
          2.0 * RADIUS / 72, 2.0 * RADIUS / 72);
  for (uint32_t p = 0; p < code->procedures.count; p++) {
    uw_arena_reset(&query->scratch);
    if (chosen[p])
      draw_panel(&d, p);
  }
  for (ifds_edge e = 0; e < ifds_edge_count(in->instance.graph); e++) {
    ifds_edge_info edge = ifds_edge_at(in->instance.graph, e);
    if (chosen[code->nodes.items[edge.from].procedure] &&
        chosen[code->nodes.items[edge.to].procedure] &&
        !draw_edge(&d, e, edge, error))
      return false;
  }
  fputs("}\n", query->out);
  return true;
}
