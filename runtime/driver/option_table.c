/* Every option. The words of a choice follow the order of its enum. --help
 * comes from this table, and a test holds the manuals and the completion to it.
 */
#include "driver/options.h"

#define FIELD(member) .field = offsetof(uw_options, member)
#define SWITCH(member) .kind = UW_OPTION_SWITCH, .bare = "1", FIELD(member)
#define CHOICE(member, words)                                                  \
  .kind = UW_OPTION_CHOICE, .value = (words), FIELD(member)
#define NUMBER(member, word, limit)                                            \
  .kind = UW_OPTION_NUMBER, .value = (word), .most = (limit), FIELD(member)
#define TEXT(member, word)                                                     \
  .kind = UW_OPTION_TEXT, .value = (word), FIELD(member)
#define PATH(member, word)                                                     \
  .kind = UW_OPTION_PATH, .value = (word), FIELD(member)

enum {
  CHECKS = UW_IN_COMPILER | UW_IN_CHECK,
  PROBLEMS = UW_IN_SOLVE | UW_IN_SUMMARY | UW_IN_GRAPH | UW_IN_SLICE,
  SOLVES = UW_IN_SOLVE | UW_IN_GRAPH,
  LOADS = UW_IN_CHECK | PROBLEMS,
};

const uw_option uw_option_table[] = {
    {"level", CHOICE(level, "definite|maybe|all"),
     .scopes = CHECKS | UW_IN_PROJECT | UW_IN_LSP,
     .help = "the least certain findings to report (default: maybe)"},
    {"fail-on", CHOICE(fail_on, "definite|maybe|all|none"),
     .scopes = CHECKS | UW_IN_PROJECT,
     .help = "the least certain findings that fail the run (default: all)"},
    {"fail-on-unchecked", SWITCH(fail_on_unchecked),
     .scopes = CHECKS | UW_IN_PROJECT,
     .help = "also fail if anything that should be checked is not"},
    {"models", "FILE", .kind = UW_OPTION_PATHS, FIELD(models),
     .scopes = CHECKS | PROBLEMS | UW_IN_PROJECT,
     .help = "add the function models in FILE; may be repeated"},
    {"exclude", "PATTERN", .kind = UW_OPTION_PATTERNS, FIELD(exclusions),
     .scopes = CHECKS | UW_IN_PROJECT,
     .help = "report nothing in files that match; may be repeated"},
    {"ignore-kind", "use|forgotten-member|library-read|leak|unused",
     .kind = UW_OPTION_CHOICES, FIELD(ignored_kinds),
     .scopes = CHECKS | UW_IN_PROJECT,
     .help = "report no finding of this kind; may be repeated"},
    {"padding", SWITCH(padding), .scopes = CHECKS | UW_IN_PROJECT,
     .help = "also report unwritten padding that leaves the process"},
    {"system-headers", SWITCH(system_headers), .scopes = CHECKS | UW_IN_PROJECT,
     .help = "also report findings that lie wholly in system headers"},
    {"baseline", PATH(baseline, "FILE"), .scopes = CHECKS | UW_IN_PROJECT,
     .help = "report only findings that FILE does not list"},
    {"no-baseline", SWITCH(no_baseline), .scopes = CHECKS,
     .help = "use no baseline, even if the project file names one"},
    {"write-baseline", PATH(write_baseline, "FILE"), .scopes = CHECKS,
     .help = "accept the present findings, and list them in FILE"},
    {"format", CHOICE(format, "text|json|sarif|html|gitlab"),
     .scopes = CHECKS | UW_IN_SOLVE,
     .help = "the form of the output (default: text)"},
    {"format", CHOICE(format, "text|json|html"), .scopes = UW_IN_SLICE,
     .help = "the form of the output (default: text)"},
    {"format", CHOICE(format, "text|json"), .scopes = UW_IN_SUMMARY,
     .help = "the form of the output (default: text)"},
    {"output", PATH(output, "FILE"), .letter = 'o', .scopes = CHECKS | PROBLEMS,
     .help = "write the output to FILE"},
    {"color", CHOICE(color, "auto|always|never"), .bare = "always",
     .scopes = CHECKS, .help = "when to colour text (default: auto)"},
    {"stats", SWITCH(stats), .scopes = CHECKS | UW_IN_SOLVE,
     .help = "print counts of the work done and the assumptions made"},
    {"budget", NUMBER(budget, "STEPS", UINT32_MAX),
     .scopes = CHECKS | UW_IN_PROJECT,
     .help = "the most steps to spend on one search"},
    {"jobs", NUMBER(jobs, "N", UINT16_MAX), .letter = 'j',
     .scopes = CHECKS | PROBLEMS | UW_IN_LSP,
     .help = "use at most N processors at once"},
    {"project", PATH(project, "FILE"), .scopes = CHECKS | PROBLEMS,
     .help = "read this project file, and look for no other"},
    {"no-project", SWITCH(no_project), .scopes = CHECKS | PROBLEMS,
     .help = "read no project file"},
    {"whole-program", SWITCH(whole_program),
     .scopes = UW_IN_COMPILER | UW_IN_PROJECT,
     .help = "with =0, embed nothing in objects and check nothing at links"},
    {"no-pruning", SWITCH(no_pruning), .scopes = CHECKS},
    {"prefix-map", "OLD=NEW", .kind = UW_OPTION_PATHS, FIELD(prefix_maps),
     .scopes = UW_IN_COMPILER},

    {"algorithm", TEXT(algorithm, "NAME"), .scopes = UW_IN_CHECK,
     .help = "tabulation (default), or naive: match no call with its return"},
    {"warm-stats", SWITCH(warm_stats), .scopes = CHECKS},
    {"blind-spots", SWITCH(blind_spots), .scopes = UW_IN_CHECK,
     .help = "list what the check could not see or decide, worst first"},
    {"since", TEXT(since, "REV"), .scopes = UW_IN_CHECK,
     .help = "report only findings that Git's revision REV does not have"},
    {"database", PATH(database, "BUILD_DIR"), .letter = 'p',
     .scopes = LOADS | UW_IN_LSP,
     .help = "take the files and their flags from compile_commands.json"},
    {"cache-dir", PATH(cache_dir, "DIR"), .scopes = LOADS | UW_IN_LSP,
     .help = "keep compiled files in DIR (default: ~/.cache/unwritten)"},
    {"cache-size", NUMBER(cache_size, "MIB", UINT32_MAX),
     .scopes = LOADS | UW_IN_LSP,
     .help = "the most that the cache may hold (default: 2048)"},
    {"no-cache", SWITCH(no_cache), .scopes = LOADS,
     .help = "neither read nor write the cache"},

    {"problem", TEXT(problem, "NAME"), .scopes = SOLVES,
     .help = "uninitialized, reaching-definitions, available-expressions, "
             "live-variables, truly-live-variables, copy-constants, "
             "linear-constants or taint"},
    {"algorithm", TEXT(algorithm, "NAME"), .scopes = SOLVES,
     .help = "tabulation (default), naive, functional, call-strings or demand"},
    {"call-depth", NUMBER(call_depth, "K", UINT16_MAX), .scopes = SOLVES,
     .help = "keep the latest K calls of each call string"},
    {"at", TEXT(at, "FILE:LINE"), .scopes = UW_IN_SOLVE,
     .help = "give the facts of this line alone, found on demand"},
    {"compact", SWITCH(compact), .scopes = UW_IN_SOLVE,
     .help = "show only what changes from line to line"},
    {"findings", SWITCH(findings), .scopes = UW_IN_SOLVE,
     .help = "report the uses as findings with paths, in place of the facts"},
    {"at", TEXT(at, "FILE:LINE"), .scopes = UW_IN_SLICE,
     .help = "the line to slice from"},
    {"forward", SWITCH(forward), .scopes = UW_IN_SLICE,
     .help = "give what the line can affect, not what can affect it"},
    {"function", "NAME", .kind = UW_OPTION_PATHS, FIELD(functions),
     .scopes = SOLVES | UW_IN_SUMMARY,
     .help = "show only this function; may be repeated"},
    {"kind", CHOICE(kind, "supergraph|exploded|summary|checker"),
     .scopes = UW_IN_GRAPH,
     .help = "which graph to write (default: supergraph)"},

    {"plugin", SWITCH(print_plugin), .scopes = UW_IN_CONFIG,
     .help = "print the path of the plugin"},
    {"llvm-bindir", SWITCH(print_llvm_bindir), .scopes = UW_IN_CONFIG,
     .help = "print the folder of the clang and opt that can load it"},
    {0},
};
