/* Decides which findings the user does not want to see: those wholly in system
 * headers, those read in an excluded file, those of an ignored kind, and those
 * with a comment. */
#include "report/internal.h"

#include "support/file.h"

#include <ctype.h>
#include <string.h>

static const char marker[] = "unwritten-ignore";

static bool continues_word(char byte) {
  return uw_is_word_byte(byte) || byte == '-';
}

static bool has_marker(uw_sources *sources, uw_source *source, uw_line line) {
  size_t size = strlen(marker);
  for (size_t i = 0; i + size <= line.size; i++) {
    const char *at = line.text + i;
    if (memcmp(at, marker, size) == 0 && !continues_word(at[size]) &&
        (i == 0 || !continues_word(at[-1])) &&
        uw_in_comment(sources, source, at))
      return true;
  }
  return false;
}

static bool is_only_comment(uw_sources *sources, uw_source *source,
                            uw_line line) {
  bool seen = false;
  for (size_t i = 0; i < line.size; i++)
    if (uw_in_comment(sources, source, line.text + i))
      seen = true;
    else if (!isspace((unsigned char)line.text[i]))
      return false;
  return seen;
}

/* The marker counts on the line itself, and in the comment right above it. */
static bool is_ignored(uw_sources *sources, uw_place place) {
  uw_source *source = place.source;
  uw_line line = uw_line_at(sources, source, place.line);
  while (line.text) {
    if (has_marker(sources, source, line))
      return true;
    line = uw_line_at(sources, source, --place.line);
    if (!is_only_comment(sources, source, line))
      break;
  }
  return false;
}

/* A pattern may be about the path as it is spelled or as it really is. One that
 * starts with a slash may also be an absolute path. */
static bool matches(uw_arena *arena, const char *pattern, const char *directory,
                    const uw_source *source, uint32_t height) {
  const char *folders[] = {uw_path_absolute(arena, NULL, directory),
                           uw_real_path(arena, directory)};
  const char *paths[] = {source->spelled, source->path};
  for (size_t i = 0; i < UW_COUNT(paths); i++) {
    if (pattern[0] == '/' &&
        uw_pattern_matches(arena, pattern, paths[i], height))
      return true;
    if (uw_pattern_matches(arena, pattern,
                           uw_path_relative(arena, folders[i], paths[i]),
                           height))
      return true;
  }
  return false;
}

/* The number, from 1, of the last pattern that matches at this height, or 0. */
static size_t last_match(uw_arena *arena, const uw_source *source,
                         const uw_report_options *options, uint32_t height) {
  for (size_t i = options->exclusion_count; i > 0; i--) {
    const uw_exclusion *exclusion = &options->exclusions[i - 1];
    if (matches(arena, exclusion->pattern + (exclusion->pattern[0] == '!'),
                exclusion->directory ? exclusion->directory : ".", source,
                height))
      return i;
  }
  return 0;
}

/* As in Git, each folder on the way and then the file is judged by the last
 * pattern that matches it, so "!" on a folder says nothing of what is in it.
 * Beyond Git, a later "!" takes a file back from an excluded folder, unless the
 * folder's pattern is final. */
static bool is_excluded(uw_arena *arena, const uw_source *source,
                        const uw_report_options *options) {
  uint32_t spelled = uw_path_depth(source->spelled);
  uint32_t real = uw_path_depth(source->path);
  size_t excluder = 0;
  for (uint32_t height = spelled > real ? spelled : real; height-- > 0;) {
    size_t match = last_match(arena, source, options, height);
    if (match > excluder)
      excluder = options->exclusions[match - 1].pattern[0] == '!' ? 0 : match;
    if (excluder && options->exclusions[excluder - 1].final)
      break;
  }
  return excluder != 0;
}

bool uw_report_excludes(uw_arena *arena, const uw_report_options *options,
                        const char *path) {
  uw_source source = {.spelled = uw_path_absolute(arena, NULL, path),
                      .path = uw_real_path(arena, path)};
  return is_excluded(arena, &source, options);
}

static bool is_system(uw_arena *arena, const uw_source *source,
                      const uw_report_options *options) {
  static const char *const usual[] = {"/usr/include/",
                                      "/usr/local/include/",
                                      "/usr/*-*/include/",
                                      "/usr/lib*/**/include/",
                                      "**/lib*/clang/*/include/",
                                      "**/lib*/gcc*/*/*/include*/"};
  /* A build may pass -isystem for the folder of its own sources. */
  if (strcmp(uw_path_extension(source->spelled), ".c") == 0)
    return false;
  for (size_t i = 0; i < UW_COUNT(usual); i++)
    if (uw_pattern_covers(arena, usual[i], source->spelled) ||
        uw_pattern_covers(arena, usual[i], source->path))
      return true;
  for (size_t i = 0; i < options->system_directory_count; i++)
    if (uw_is_within(uw_real_path(arena, options->system_directories[i]),
                     source->path))
      return true;
  return false;
}

/* Judges a file once, however many findings it has. */
static void classify(uw_arena *arena, uw_source *source,
                     const uw_report_options *options) {
  if (source->classified)
    return;
  source->system =
      !options->system_headers && is_system(arena, source, options);
  source->excluded = is_excluded(arena, source, options);
  source->classified = true;
}

uw_silence uw_silence_of(uw_report *report, const uw_entry *entry,
                         const uw_report_options *options) {
  classify(&report->arena, entry->read.source, options);
  classify(&report->arena, entry->origin.source, options);
  if (entry->read.source->system && entry->origin.source->system)
    return UW_BY_SYSTEM_HEADER;
  if (entry->read.source->excluded)
    return UW_BY_EXCLUSION;
  if (options->ignored_kinds >> entry->kind & 1)
    return UW_BY_KIND;
  if (is_ignored(&report->sources, entry->read) ||
      is_ignored(&report->sources, entry->origin) ||
      (entry->fix.source && is_ignored(&report->sources, entry->fix)))
    return UW_BY_COMMENT;
  return UW_NOT_SILENCED;
}
