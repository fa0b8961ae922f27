#include "blind_spots.h"

#include <string.h>

enum { MOST_LISTED = 20, MOST_SKELETONS = 5 };

static uint64_t total_of(const uw_findings *findings, uw_blindness kind) {
  uint64_t total = 0;
  for (uint32_t i = 0; i < findings->blind_spots.count; i++)
    if (findings->blind_spots.items[i].kind == kind)
      total += findings->blind_spots.items[i].count;
  return total;
}

static bool is_mangled(const char *name) { return !strncmp(name, "_Z", 2); }

static void print_spot(FILE *out, const uw_blind_spot *spot) {
  fprintf(out, "%7u  %s%s%s, at %s", spot->count,
          spot->kind == UW_UNKNOWN_CALLEE ? "" : "in ", spot->name,
          is_mangled(spot->name) ? " (C++)" : "", spot->location.file.name);
  if (spot->location.line)
    fprintf(out, ":%u", spot->location.line);
  fputc('\n', out);
}

static void print_kind(FILE *out, const uw_findings *findings,
                       uw_blindness kind, const char *heading) {
  uint32_t count = 0;
  fprintf(out, "%s:%s\n", heading, total_of(findings, kind) ? "" : " none");
  for (uint32_t i = 0; i < findings->blind_spots.count; i++)
    if (findings->blind_spots.items[i].kind == kind && count++ < MOST_LISTED)
      print_spot(out, &findings->blind_spots.items[i]);
  if (count > MOST_LISTED)
    fprintf(out, "         and %u more\n", count - MOST_LISTED);
}

static void print_inputs(FILE *out, const uw_inputs *inputs) {
  fprintf(out, "Inputs with no bitcode:%s\n",
          inputs->lacking.count || inputs->failures.count ? "" : " none");
  for (uint32_t i = 0; i < inputs->lacking.count; i++)
    fprintf(out, "         %s\n", inputs->lacking.items[i]);
  for (uint32_t i = 0; i < inputs->failures.count; i++)
    fprintf(out, "         %s\n", inputs->failures.items[i]);
  fputs("The bodies of functions in C++, in assembly and in libraries are "
        "never known.\n",
        out);
}

static void print_skeletons(FILE *out, const uw_findings *findings) {
  const uw_blind_spot *spots = findings->blind_spots.items;
  for (uint32_t i = 0; i < findings->blind_spots.count && i < MOST_SKELETONS &&
                       spots[i].skeleton;
       i++) {
    if (!i)
      fputs("\n# These models say what is now assumed. Replace each 'clobbers' "
            "with what the\n# function reads and writes, and pass the file "
            "with --models.\nunwritten models 2\n",
            out);
    fprintf(out, "\n%s", spots[i].skeleton);
  }
}

void uw_print_blind_spots(FILE *out, const uw_inputs *inputs,
                          const uw_findings *findings) {
  print_kind(out, findings, UW_UNKNOWN_CALLEE,
             "Functions with no body and no model, by the objects that each "
             "hides");
  print_kind(out, findings, UW_UNRESOLVED_CALL,
             "Calls through unresolved pointers, by the objects that each "
             "hides");
  print_kind(out, findings, UW_UNDECIDED_CANDIDATES,
             "Undecided candidates, by function");
  print_inputs(out, inputs);
  print_skeletons(out, findings);
}

void uw_sum_up_blind_spots(FILE *out, const uw_findings *findings) {
  unsigned long long hidden = total_of(findings, UW_UNKNOWN_CALLEE) +
                              total_of(findings, UW_UNRESOLVED_CALL);
  unsigned long long undecided = total_of(findings, UW_UNDECIDED_CANDIDATES);
  fprintf(out, "; %llu object%s hidden by unknown calls, %llu undecided%s",
          hidden, hidden == 1 ? "" : "s", undecided,
          hidden || undecided ? " (see --blind-spots)" : "");
}
