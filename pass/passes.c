#include "passes.h"

#include "driver/run.h"
#include "lowering.h"
#include "unwritten/problems.h"
#include "wrapped.h"

#include <ctype.h>
#include <string.h>
#include <unistd.h>

static void complain(LLVMModuleRef ir, uw_error *error) {
  for (char *at = error->message; *at; at++)
    if (iscntrl((unsigned char)*at))
      *at = '?';
  uw_host_error(ir, error->message);
}

/* Settles the options and lowers the module, or returns NULL. */
static uw_module *prepare(LLVMModuleRef ir, const char *list,
                          uw_options *options, uw_error *error) {
  if (!uw_options_from_environment(options, error) ||
      !uw_options_parse(options, list, error))
    return NULL;
  uw_module *module = uw_lower_module(ir);
  if (!module)
    uw_fail(error, "out of memory");
  return module;
}

static void check(LLVMModuleRef ir, const char *list, const char *owner) {
  uw_options options = uw_options_default();
  uw_delivery delivery = {.descriptor = STDERR_FILENO, .owner = owner};
  uw_error error;
  uw_module *module = prepare(ir, list, &options, &error);
  bool done = module && uw_run_module(module, &options, &delivery, &error) !=
                            UW_STATUS_FAILED;
  uw_options_free(&options);
  if (!done)
    complain(ir, &error);
}

void uw_check_pass(LLVMModuleRef ir, const char *options) {
  check(ir, options, NULL);
}

const char *uw_owner_of(LLVMModuleRef ir) {
  size_t length = 0;
  const char *source = LLVMGetSourceFileName(ir, &length);
  /* Standard input has no file to keep its findings alive in a report. */
  return strcmp(source, "-") == 0 ? "." : source;
}

bool uw_compile_pass(LLVMModuleRef ir) {
  if (uw_run_wrapped(ir))
    return true;
  check(ir, "", uw_owner_of(ir));
  return false;
}

static bool print(uw_module *module, const uw_options *options,
                  const char *problem, uw_error *error) {
  uw_run run;
  uw_program *program = uw_run_begin(&run, options, &module, 1, error)
                            ? uw_link(&module, 1, error)
                            : NULL;
  bool done =
      program && uw_print_problem(program, run.library, problem, stderr, error);
  if (program)
    uw_program_free(program);
  uw_run_end(&run);
  return done;
}

void uw_print_pass(LLVMModuleRef ir, const char *problem) {
  uw_options options = uw_options_default();
  uw_error error;
  uw_module *module = prepare(ir, "", &options, &error);
  bool done = module && print(module, &options, problem, &error);
  uw_module_free(module);
  uw_options_free(&options);
  if (!done)
    complain(ir, &error);
}
