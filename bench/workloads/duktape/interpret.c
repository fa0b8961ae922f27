/* Compiles the script that the argument names, passes it through bytecode, and
 * runs it. The script hands its results to `show`. */
#include "workload.h"

#include <duktape.h>
#include <stdio.h>
#include <stdlib.h>

static duk_ret_t show(duk_context *context) {
  duk_size_t size = 0;
  const char *text = duk_safe_to_lstring(context, 0, &size);
  consume(text, size);
  return 0;
}

void run_workload(char **arguments) {
  int size = 0;
  const char *script = (const char *)read_file(arguments[0], &size);
  duk_context *context = duk_create_heap_default();
  duk_push_c_function(context, show, 1);
  duk_put_global_string(context, "show");
  duk_compile_string(context, 0, script);
  duk_dump_function(context);
  duk_load_function(context);
  if (duk_pcall(context, 0) != DUK_EXEC_SUCCESS) {
    fprintf(stderr, "%s\n", duk_safe_to_stacktrace(context, -1));
    abort();
  }
  duk_gc(context, DUK_GC_COMPACT);
  duk_destroy_heap(context);
}
