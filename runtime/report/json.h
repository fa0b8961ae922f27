/* One finding as JSON, and back. */
#ifndef UW_REPORT_JSON_H
#define UW_REPORT_JSON_H

#include "report/document.h"

/* With no `base`, files have their stored paths. With one, they are relative to
 * that folder and percent-encoded, so that any name can be read back. */
json_t *uw_entry_to_json(uw_report *report, const uw_entry *entry,
                         const char *base);

/* Reads what uw_entry_to_json wrote with the same base, if it is well formed.
 */
bool uw_entry_from_json(uw_report *report, const json_t *finding,
                        const char *base, uw_entry *entry);

/* A path as it is written under `base`, and back. */
const char *uw_encode_path(uw_report *report, const char *path,
                           const char *base);
const char *uw_decode_path(uw_report *report, const char *encoded,
                           const char *base);

#endif
