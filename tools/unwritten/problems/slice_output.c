#include "slice_output.h"

#include "quote.h"

#include "report/source.h"
#include "report/unicode.h"
#include "support/printable.h"

#include <stdlib.h>
#include <string.h>

enum {
  FORMAT_VERSION = 1,
  CONTEXT = 3, /* the lines that a page shows on each side of the slice's */
  SHORTEST_FOLD = 12 /* fewer lines than this are not worth folding away */
};

typedef struct row {
  uw_source *source;
  uint32_t line;
  const char *function;
  bool is_criterion;
} row;

typedef struct writer {
  uw_arena *arena;
  uw_sources sources;
  UW_VECTOR(row) rows; /* by file and line, each once */
  row criterion;
  const char *direction;
  FILE *out;
} writer;

static int compare_rows(const void *left, const void *right) {
  const row *a = left;
  const row *b = right;
  if (a->source != b->source)
    return strcmp(a->source->shown, b->source->shown);
  if (a->line != b->line)
    return a->line < b->line ? -1 : 1;
  if (a->is_criterion != b->is_criterion)
    return a->is_criterion ? -1 : 1;
  return strcmp(a->function, b->function);
}

static void gather(writer *w, const uw_slice *slice) {
  row *all = UW_NEW(w->arena, row, slice->count);
  for (uint32_t i = 0; i < slice->count; i++) {
    const uw_slice_line *line = &slice->items[i];
    all[i] = (row){uw_source_of(&w->sources, *line->file), line->line,
                   line->function, line->is_criterion};
    if (line->is_criterion)
      w->criterion = all[i];
  }
  qsort(all, slice->count, sizeof *all, compare_rows);
  for (uint32_t i = 0; i < slice->count; i++)
    if (!i || all[i].source != all[i - 1].source ||
        all[i].line != all[i - 1].line)
      UW_PUSH(w->arena, w->rows, all[i]);
}

/* NULL if the file has no such line. */
static char *text_at(writer *w, uw_source *source, uint32_t number) {
  uw_line line = uw_line_at(&w->sources, source, number);
  return line.text ? uw_strndup(w->arena, line.text, line.size) : NULL;
}

/* ---- Text and JSON ---- */

static void write_text(writer *w) {
  for (uint32_t i = 0; i < w->rows.count; i++) {
    const row *r = &w->rows.items[i];
    char *text = text_at(w, r->source, r->line);
    text = text ? text + strspn(text, " \t") : "";
    for (char *tab = text; (tab = strchr(tab, '\t'));)
      *tab = ' ';
    fprintf(w->out, "%s\n",
            uw_make_printable(uw_format(w->arena, "%s:%u: %s", r->source->shown,
                                        r->line, text)));
  }
}

static void write_json(writer *w) {
  fprintf(w->out,
          "{\"format\": \"unwritten-slice\", \"version\": %d, \"direction\": "
          "\"%s\", \"file\": %s, \"line\": %u, \"lines\": [",
          FORMAT_VERSION, w->direction,
          uw_json_quote(w->arena, w->criterion.source->shown),
          w->criterion.line);
  for (uint32_t i = 0; i < w->rows.count; i++) {
    const row *r = &w->rows.items[i];
    const char *text = text_at(w, r->source, r->line);
    fprintf(
        w->out,
        "%s\n{\"file\": %s, \"line\": %u, \"function\": %s, \"source\": %s}",
        i ? "," : "", uw_json_quote(w->arena, r->source->shown), r->line,
        uw_json_quote(w->arena, r->function),
        text ? uw_json_quote(w->arena, text) : "null");
  }
  fputs("\n]}\n", w->out);
}

/* ---- The page ---- */

static const char style[] =
    ":root{color-scheme:light dark}"
    "body{font:15px/1.5 system-ui,sans-serif;max-width:72em;margin:2em auto;"
    "padding:0 1em}"
    "h1{font-size:1.3em}"
    "h2{font-size:1em;position:sticky;top:0;margin:2em 0 0;padding:.4em 0;"
    "background:Canvas;border-bottom:1px solid #8886}"
    "nav{max-height:14em;overflow:auto}"
    "section{font:13px/1.45 ui-monospace,monospace}"
    "section>div,details>div,mark{display:flex;white-space:pre-wrap;"
    "overflow-wrap:anywhere;border-left:4px solid transparent}"
    "section div,summary{color:GrayText}"
    "summary{cursor:pointer;padding-left:5em;background:#8881}"
    "i{flex:0 0 4em;margin-right:1em;text-align:right;font-style:normal;"
    "user-select:none}"
    "mark{background:#fc03;color:CanvasText;border-color:#d90}"
    "#criterion{background:#39f4;border-color:#27d;font-weight:bold;"
    "scroll-margin-top:40vh}";

static void put_escaped(writer *w, const char *text) {
  for (text = uw_to_utf8(w->arena, text, strlen(text)); *text; text++)
    if (strchr("<>&\"", *text))
      fprintf(w->out, "&#%d;", *text);
    else
      fputc((unsigned char)*text < ' ' && *text != '\t' ? '?' : *text, w->out);
}

static void put_line(writer *w, uw_source *source, uint32_t line,
                     const row *marked) {
  const char *text = text_at(w, source, line);
  const char *tag = marked ? "mark" : "div";
  fprintf(w->out, "<%s%s><i>%u</i>", tag,
          marked && marked->is_criterion ? " id=\"criterion\"" : "", line);
  put_escaped(w, text ? text : "(the source cannot be read)");
  fprintf(w->out, "</%s>\n", tag);
}

/* Puts the lines from `first` up to `end`, which are outside the slice. */
static void put_gap(writer *w, uw_source *source, uint32_t first,
                    uint32_t end) {
  uint32_t last = uw_line_count(&w->sources, source);
  end = end > last ? last + 1 : end;
  bool folds = end > first && end - first >= SHORTEST_FOLD + 2 * CONTEXT;
  for (uint32_t line = first; line < end; line++) {
    if (folds && line == first + CONTEXT)
      fprintf(w->out, "<details><summary>%u lines</summary>\n",
              end - first - 2 * CONTEXT);
    if (folds && line == end - CONTEXT)
      fputs("</details>\n", w->out);
    put_line(w, source, line, NULL);
  }
}

/* Where the rows of the file that begins at `first` end. */
static uint32_t end_of_file(const writer *w, uint32_t first) {
  uint32_t end = first;
  while (end < w->rows.count &&
         w->rows.items[end].source == w->rows.items[first].source)
    end++;
  return end;
}

static void put_file(writer *w, uint32_t first, uint32_t end) {
  uw_source *source = w->rows.items[first].source;
  fprintf(w->out, "<section id=\"file-%u\"><h2>", source->id);
  put_escaped(w, source->shown);
  fputs("</h2>\n", w->out);
  uint32_t next = 1;
  for (const row *r = w->rows.items + first; r < w->rows.items + end; r++) {
    put_gap(w, source, next, r->line);
    put_line(w, source, r->line, r);
    next = r->line + 1;
  }
  put_gap(w, source, next, UINT32_MAX);
  fputs("</section>\n", w->out);
}

static void put_place(writer *w) {
  put_escaped(w, w->criterion.source->shown);
  fprintf(w->out, ":%u", w->criterion.line);
}

static void write_page(writer *w) {
  fputs("<!DOCTYPE html>\n<html lang=\"en\"><meta charset=\"utf-8\">\n"
        "<meta name=\"viewport\" content=\"width=device-width\">\n<title>Slice "
        "at ",
        w->out);
  put_place(w);
  fprintf(w->out,
          "</title>\n<style>%s</style>\n<h1>The %s slice at "
          "<a href=\"#criterion\">",
          style, w->direction);
  put_place(w);
  fputs("</a></h1>\n<nav><ul>\n", w->out);
  for (uint32_t i = 0; i < w->rows.count; i = end_of_file(w, i)) {
    uint32_t count = end_of_file(w, i) - i;
    fprintf(w->out, "<li><a href=\"#file-%u\">", w->rows.items[i].source->id);
    put_escaped(w, w->rows.items[i].source->shown);
    fprintf(w->out, "</a>: %u line%s\n", count, count == 1 ? "" : "s");
  }
  fputs("</ul></nav>\n", w->out);
  for (uint32_t i = 0; i < w->rows.count; i = end_of_file(w, i))
    put_file(w, i, end_of_file(w, i));
  fputs("</html>\n", w->out);
}

void uw_write_slice(uw_arena *arena, const uw_slice *slice, bool forward,
                    uw_slice_format format, FILE *out) {
  static void (*const formats[])(writer *) = {[UW_SLICE_TEXT] = write_text,
                                              [UW_SLICE_JSON] = write_json,
                                              [UW_SLICE_HTML] = write_page};
  writer w = {arena,
              {.arena = arena, .here = uw_real_path(arena, ".")},
              .direction = forward ? "forward" : "backward",
              .out = out};
  gather(&w, slice);
  formats[format](&w);
}
