/* The plugin under unwritten-cc: check the module, embed its bitcode, and take
 * away the debug information that the wrapper added.
 *
 * Nothing that goes wrong here fails the compile, unless the user asks for
 * that: it becomes a warning. If Clang dies here, the wrapper starts it again
 * with fewer tasks. */
#include "wrapped.h"

#include "driver/embed_record.h"
#include "driver/project.h"
#include "driver/run.h"
#include "driver/wrapped.h"
#include "lowering.h"
#include "passes.h"
#include "support/file.h"
#include "support/hash.h"
#include "support/stream.h"
#include "support/try.h"
#include "unwritten/lower.h"

#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct job {
  LLVMModuleRef module;
  unsigned tasks;
  const char *source;
  uw_arena arena;
  uw_options given;
  uw_bytes bitcode;            /* empty until it is needed */
  LLVMMemoryBufferRef written; /* holds the bitcode, unless the arena does */
  int status;                  /* to end with, under UW_TASK_STOP */
  uw_error error;
} job;

typedef bool step(job *work);

static void write_bitcode(job *work) {
  if (work->bitcode.data)
    return;
  work->written = uw_write_bitcode(work->module);
  work->bitcode = (uw_bytes){(char *)LLVMGetBufferStart(work->written),
                             LLVMGetBufferSize(work->written)};
}

/* One command may compile several files, so each has its place in the store. */
static const char *stored_path(job *work) {
  size_t length;
  const char *input = LLVMGetModuleIdentifier(work->module, &length);
  return uw_path_join(
      &work->arena, getenv(UW_STORE_VARIABLE),
      uw_format(&work->arena, "%016" PRIx64, uw_hash_bytes(input, length)));
}

static bool save(job *work) {
  write_bitcode(work);
  uw_output output;
  if (!uw_output_open(&output, stored_path(work), &work->error))
    return false;
  output.expendable = true;
  fwrite(work->bitcode.data, 1, work->bitcode.size, output.stream);
  return uw_output_commit(&output, &work->error);
}

/* Only C files are in the store, and the others are left alone. */
static bool load(job *work) {
  const char *path = stored_path(work);
  if (access(path, F_OK) == 0)
    return uw_read_file(&work->arena, path, SIZE_MAX / 2, &work->bitcode,
                        &work->error);
  work->tasks = 0;
  return true;
}

static bool read_options(job *work) {
  return uw_options_from_environment(&work->given, &work->error);
}

static uw_module *lower(job *work) {
  if (work->tasks & UW_TASK_LOAD)
    return uw_lower_buffer(work->bitcode.data, work->bitcode.size, work->source,
                           NULL, NULL, &work->error);
  uw_module *module = uw_lower_module(work->module);
  if (!module)
    uw_fail(&work->error, "out of memory");
  return module;
}

static uw_strings system_directories(uw_arena *arena) {
  uw_strings folders = {0};
  const char *list = getenv(UW_SYSTEM_VARIABLE);
  for (char *rest = list ? uw_strdup(arena, list) : NULL; rest && *rest;)
    UW_PUSH(arena, folders, strsep(&rest, "\n"));
  return folders;
}

static void fail_compile(job *work, int status, const char *message) {
  if (work->tasks & UW_TASK_STOP)
    work->status = work->status ? work->status : status;
  else
    uw_host_error(work->module, message);
}

static bool check(job *work) {
  uw_delivery delivery = {.descriptor = STDERR_FILENO,
                          .owner = uw_owner_of(work->module),
                          .build = uw_wrapped_build(),
                          .fatal = work->tasks & UW_TASK_FATAL,
                          .terminal = work->tasks & UW_TASK_COLOR,
                          .system_directories =
                              system_directories(&work->arena)};
  uw_module *module = lower(work);
  if (!module)
    return false;
  uw_status status =
      uw_run_module(module, &work->given, &delivery, &work->error);
  if (status == UW_STATUS_FINDINGS && delivery.fatal)
    fail_compile(work, UW_STOPPED_AT_FINDINGS,
                 "this file may read uninitialized memory [-Werror=unwritten]");
  return status != UW_STATUS_FAILED;
}

/* A faulty project file counts as none here, since the check reports it. */
static bool wants_whole_program(job *work) {
  uw_options settled = uw_options_default();
  uw_error ignored;
  bool wanted =
      uw_project_settle(&work->given, &work->source, 1, &settled, &ignored)
          ? settled.whole_program
          : work->given.whole_program;
  uw_options_free(&settled);
  return wanted;
}

static bool keep(job *work, uw_bytes record) {
  const char *path =
      uw_path_join(&work->arena, getenv(UW_STORE_VARIABLE), UW_RECORDS_FILE);
  int file = open(path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
  bool kept = (file >= 0 && uw_write_whole(file, record.data, record.size)) ||
              uw_fail(&work->error, "cannot write '%s': %m", path);
  if (file >= 0)
    close(file);
  return kept;
}

static bool embed(job *work) {
  if (!uw_has_elf_sections(work->module) || !wants_whole_program(work))
    return true;
  write_bitcode(work);
  uint32_t flags = (work->tasks & UW_TASK_QUIET ? UW_RECORD_QUIET : 0) |
                   (work->tasks & UW_TASK_DEFER ? UW_RECORD_UNREPORTED : 0);
  uw_bytes record = uw_make_record(&work->arena, work->source, flags,
                                   work->bitcode, &work->error);
  if (!record.data)
    return false;
  if (!(work->tasks & UW_TASK_STOP)) {
    const char *assembly = uw_record_assembly(&work->arena, record);
    LLVMAppendModuleInlineAsm(work->module, assembly, strlen(assembly));
  }
  return !(work->tasks & UW_TASK_KEEP) || keep(work, record);
}

/* Takes a step, and says so if it fails. */
static bool attempt(job *work, step *take, const char *outcome) {
  if (UW_TRY(&work->arena, &work->error, take(work)))
    return true;
  bool strict = work->tasks & UW_TASK_STRICT;
  uw_say(strict ? "error" : "warning", "%s %s: %s", work->source, outcome,
         work->error.message);
  if (strict)
    fail_compile(work, UW_STOPPED_UNCHECKED,
                 "this file is not fully checked [fail-on-unchecked]");
  return false;
}

static void do_tasks(job *work) {
  static const char unchecked[] = UW_UNCHECKED_WORDS;
  if (work->tasks & UW_TASK_SAVE) {
    attempt(work, save, unchecked);
    uw_abandon_compile(EXIT_FAILURE);
  }
  if (!attempt(work, read_options, unchecked) ||
      (work->tasks & UW_TASK_LOAD && !attempt(work, load, unchecked)))
    return;
  if (work->tasks & UW_TASK_CHECK)
    attempt(work, check, unchecked);
  if (work->tasks & UW_TASK_EMBED)
    attempt(work, embed, "is left out of whole-program checks");
}

/* Clang's driver picks a DWARF version only when it asks for debug information
 * itself, as a -g in a configuration file makes it do unseen by the wrapper. */
static bool user_wants_debug_info(LLVMModuleRef module) {
  static const char flag[] = "Dwarf Version";
  return LLVMGetModuleFlag(module, flag, sizeof flag - 1) != NULL;
}

bool uw_run_wrapped(LLVMModuleRef module) {
  const char *tasks = getenv(UW_TASKS_VARIABLE);
  if (!tasks)
    return false;
  const char *name = getenv(UW_SOURCE_VARIABLE);
  if (name)
    LLVMSetSourceFileName(module, name, strlen(name));
  size_t length;
  job work = {.module = module,
              .tasks = (unsigned)strtoul(tasks, NULL, 10),
              .source = LLVMGetSourceFileName(module, &length),
              .given = uw_options_default()};
  do_tasks(&work);
  if (work.tasks & UW_TASK_STOP)
    uw_abandon_compile(work.status);
  if (work.tasks & UW_TASK_STRIP && !user_wants_debug_info(module))
    uw_remove_debug_info(module);
  LLVMDisposeMemoryBuffer(work.written);
  uw_options_free(&work.given);
  uw_arena_free(&work.arena);
  return true;
}
