/* `unwritten slice`: the lines that can affect a line, or that it can affect.
 */
#include "query.h"
#include "slice_output.h"

static bool slice(uw_query *query, const void *request, uw_error *error) {
  const uw_place_option *at = request;
  const uw_options *options = query->options;
  uw_criterion criterion = {
      uw_strndup(&query->arena, options->at, at->file_length), at->line,
      options->forward};
  uw_slice lines = {0};
  if (!uw_find_slice(&query->arena, &query->scratch, query->program,
                     query->library, criterion, &lines, error))
    return false;
  uw_write_slice(&query->arena, &lines, options->forward,
                 (uw_slice_format)options->format, query->out);
  return true;
}

uw_status uw_slice_command(const uw_command_line *line, uw_error *error) {
  uw_place_option at;
  if (!line->options.at) {
    uw_fail(error, "no line is given; name one with --at=FILE:LINE");
    return UW_STATUS_FAILED;
  }
  if (!uw_parse_place(line->options.at, &at, error))
    return UW_STATUS_FAILED;
  return uw_run_query(line, slice, &at, error);
}
