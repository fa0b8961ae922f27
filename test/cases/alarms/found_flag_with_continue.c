/* A search loop with skips sets a length; a flag says that it matched. */
#include "case.h"
#include <stdbool.h>
#include <string.h>

static void measure(const char *const *entries, const char *key) {
  bool found = false;
  size_t key_length;
  for (int i = 0; entries[i]; i++) {
    const char *equals = strchr(entries[i], '=');
    if (!equals)
      continue;
    key_length = equals - entries[i];
    if (!strncmp(entries[i], key, key_length)) {
      found = true;
      break;
    }
  }
#if BUG
  if (found || entries[0])
#else
  if (found)
#endif
    sink(key_length); // uninit
}

int main(void) {
  const char *entries[] = {"BARE", input() ? "HOME=/" : NULL, NULL};
  measure(entries, "HOME");
  return 0;
}
