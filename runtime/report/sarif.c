/* The report as SARIF 2.1.0, with every property that GitHub code scanning
 * requires: a rule for each level, and for each finding a result with a region,
 * a fingerprint and its path as a code flow. */
#include "report/document.h"

#include "report/unicode.h"

#include <string.h>

#define ROOT_ID "%SRCROOT%"
#define CWE_URI "https://cwe.mitre.org/data/definitions/457.html"

/* Code scanning shows no more than these, and refuses ten times as many. */
enum { RELATED_LIMIT = 100, FLOW_LIMIT = 1000 };

typedef struct rule {
  const char *name, *level, *severity, *precision, *summary, *description;
} rule;

static const rule rules[] = {
    [UW_DEFINITE] = {"DefiniteUninitializedRead", "error", "error", "very-high",
                     "Memory is read before it is written",
                     "The memory is uninitialized on every path to this read, "
                     "in the calling context that the code flow shows."},
    [UW_MAYBE] = {"PossibleUninitializedRead", "warning", "warning", "high",
                  "Memory may be read before it is written",
                  "The memory is uninitialized on a path to this read that the "
                  "program's conditions do not rule out."},
    [UW_UNPROVEN] = {"UnprovenUninitializedRead", "note", "recommendation",
                     "low", "Memory is not shown to be written before a read",
                     "The memory is uninitialized on a path of a kind that "
                     "programs usually rule out, or the analysis ran out of "
                     "steps before it could decide."},
};

/* Beside CWE-457, which all have. */
static const int weaknesses[UW_KIND_COUNT] = {
    [UW_KIND_FORGOTTEN_MEMBER] = 665, /* improper initialization */
    [UW_KIND_LIBRARY_READ] = 908,     /* use of uninitialized resource */
    [UW_KIND_LEAK] = 200,             /* exposure of sensitive information */
    [UW_KIND_UNUSED] = 758,           /* reliance on undefined behavior */
};

static const char advice[] =
    "Reading uninitialized memory gives an arbitrary value and can disclose "
    "earlier data (CWE-457). Follow the code flow from the declaration or "
    "allocation to the read. Then write the memory on that path, or leave the "
    "path before the read, as by checking a call's result. If the path cannot "
    "run, put the comment `// unwritten-ignore` on the read or the "
    "declaration: a dummy initializer would hide a real bug from sanitizers.";

static json_t *rule_id(uw_level level) {
  return json_sprintf("unwritten-%s", uw_level_words[level]);
}

static json_t *describe_rule(uw_level level) {
  const rule *it = &rules[level];
  json_t *help =
      json_pack("{so so}", "text",
                json_sprintf("%s %s", it->description, advice), "markdown",
                json_sprintf("%s\n\n%s\n\nSee [CWE-457: Use of Uninitialized "
                             "Variable](" CWE_URI ").",
                             it->description, advice));
  json_t *properties =
      json_pack("{s[sss] ss ss}", "tags", "correctness", "security",
                "external/cwe/cwe-457", "precision", it->precision,
                "problem.severity", it->severity);
  return json_pack("{so ss s{ss} s{ss} s{ss} so ss so}", "id", rule_id(level),
                   "name", it->name, "shortDescription", "text", it->summary,
                   "fullDescription", "text", it->description,
                   "defaultConfiguration", "level", it->level, "help", help,
                   "helpUri", CWE_URI, "properties", properties);
}

/* A single brace would be a part of a placeholder. */
static json_t *message(uw_report *report, const char *text) {
  char *doubled = UW_NEW(&report->arena, char, 2 * strlen(text) + 1);
  for (char *out = doubled; *text; *out++ = *text++)
    if (*text == '{' || *text == '}')
      *out++ = *text;
  return json_pack("{so}", "text", uw_json_text(report, doubled));
}

static json_t *artifact(uw_report *report, uw_source *source) {
  const char *path =
      uw_percent_encode(&report->arena, uw_stored_path(report, source));
  if (path[0] == '/')
    return json_pack("{ss+}", "uri", "file://", path);
  return json_pack("{ss ss}", "uri", path, "uriBaseId", ROOT_ID);
}

/* Code scanning needs all four numbers, so a place with no line gets the first.
 * Without the source's text, a byte is taken for a character. */
static json_t *region(uw_report *report, uw_place place) {
  uw_span token = uw_utf16_token_at(&report->sources, place);
  if (token.end == 0) {
    token.start = place.column ? place.column - 1 : 0;
    token.end = token.start + 1;
  }
  json_int_t line = place.line ? place.line : 1;
  return json_pack("{sI sI sI sI}", "startLine", line, "startColumn",
                   (json_int_t)token.start + 1, "endLine", line, "endColumn",
                   (json_int_t)token.end + 1);
}

static json_t *location(uw_report *report, uw_place place) {
  json_t *where = json_pack("{s{so so}}", "physicalLocation",
                            "artifactLocation", artifact(report, place.source),
                            "region", region(report, place));
  if (place.function[0])
    uw_json_set(report, where, "logicalLocations",
                json_pack("[{so ss}]", "name",
                          uw_json_text(report, place.function), "kind",
                          "function"));
  return where;
}

static json_t *step_location(uw_report *report, uw_step step) {
  json_t *where = location(report, step.place);
  uw_json_set(report, where, "message",
              message(report, uw_message_at(report, step.place, step.message)));
  return where;
}

/* A path that is too long keeps its beginning and the read. */
static json_t *code_flows(uw_report *report, const uw_entry *entry) {
  json_t *steps = json_array();
  for (uint32_t i = 0; i <= entry->steps.count; i++) {
    if (i + 1 == FLOW_LIMIT)
      i = entry->steps.count;
    uw_step step = uw_path_step(entry, i);
    uw_json_append(report, steps,
                   json_pack("{so sI}", "location", step_location(report, step),
                             "nestingLevel", (json_int_t)step.depth));
  }
  return json_pack("[{s[{so}]}]", "threadFlows", "locations", steps);
}

static json_t *related_locations(uw_report *report, const uw_entry *entry) {
  json_t *related = json_array();
  for (uint32_t i = 0; i < entry->steps.count && i < RELATED_LIMIT; i++) {
    json_t *where = step_location(report, entry->steps.items[i]);
    uw_json_set(report, where, "id", json_integer(i + 1));
    uw_json_append(report, related, where);
  }
  return related;
}

static json_t *result_properties(uw_report *report, const uw_entry *entry) {
  json_t *tags = json_pack("[s]", "external/cwe/cwe-457");
  if (weaknesses[entry->kind])
    uw_json_append(
        report, tags,
        json_sprintf("external/cwe/cwe-%d", weaknesses[entry->kind]));
  json_t *properties =
      json_pack("{ss so}", "kind", uw_kind_words[entry->kind], "tags", tags);
  if (entry->fix.source)
    uw_json_set(report, properties, "fix",
                uw_json_text(report, uw_group_name(report, entry)));
  return properties;
}

static json_t *result(uw_report *report, const uw_entry *entry) {
  const char *text = uw_message_at(report, entry->read, entry->message);
  return json_pack("{so si ss so s[o] s{ss} so so so}", "ruleId",
                   rule_id(entry->level), "ruleIndex", (int)entry->level,
                   "level", rules[entry->level].level, "message",
                   message(report, text), "locations",
                   location(report, entry->read), "partialFingerprints",
                   "primaryLocationLineHash", entry->fingerprint, "codeFlows",
                   code_flows(report, entry), "relatedLocations",
                   related_locations(report, entry), "properties",
                   result_properties(report, entry));
}

static json_t *invocation(uw_report *report) {
  json_t *failures = json_array();
  for (uint32_t i = 0; i < report->failures.count; i++)
    uw_json_append(report, failures,
                   json_pack("{ss so}", "level", "error", "message",
                             message(report, report->failures.items[i])));
  return json_pack("{sb so}", "executionSuccessful",
                   report->failures.count == 0, "toolExecutionNotifications",
                   failures);
}

static json_t *tool(void) {
  return json_pack("{s{ss ss ss s[ooo]}}", "driver", "name", "unwritten",
                   "version", UW_VERSION, "semanticVersion", UW_VERSION,
                   "rules", describe_rule(UW_DEFINITE), describe_rule(UW_MAYBE),
                   describe_rule(UW_UNPROVEN));
}

static json_t *root_uri(uw_report *report) {
  const char *path = uw_percent_encode(&report->arena, report->root.path);
  return json_sprintf("file://%s%s", path, strcmp(path, "/") != 0 ? "/" : "");
}

/* Puts another analysis's one rule in place of the checker's. */
static void use_own_rule(uw_report *report, json_t *run) {
  json_t *about = message(
      report, uw_format(&report->arena, "A finding of '%s'", report->rule));
  json_t *only = json_pack(
      "[{so sO sO so}]", "id", uw_json_text(report, report->rule),
      "shortDescription", about, "fullDescription", about, "help", about);
  uw_json_set(report, json_object_get(json_object_get(run, "tool"), "driver"),
              "rules", only);
  json_t *results = json_object_get(run, "results");
  for (size_t i = 0; i < json_array_size(results); i++) {
    json_t *one = json_array_get(results, i);
    uw_json_set(report, one, "ruleId", uw_json_text(report, report->rule));
    uw_json_set(report, one, "ruleIndex", json_integer(0));
    json_object_del(one, "properties");
  }
}

void uw_render_sarif(uw_report *report) {
  json_t *results = json_array();
  for (uint32_t i = 0; i < report->entries.count; i++)
    uw_json_append(report, results, result(report, &report->entries.items[i]));
  json_t *run = json_pack(
      "{so s[o] s{s{so}} ss so}", "tool", tool(), "invocations",
      invocation(report), "originalUriBaseIds", ROOT_ID, "uri",
      root_uri(report), "columnKind", "utf16CodeUnits", "results", results);
  if (report->rule)
    use_own_rule(report, run);
  uw_put_json(report,
              json_pack("{ss ss s[o]}", "$schema",
                        "https://json.schemastore.org/sarif-2.1.0.json",
                        "version", "2.1.0", "runs", run),
              JSON_INDENT(1), "");
  uw_put(report, "\n");
}
