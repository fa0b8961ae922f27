// A model file adds sources and sinks, and takes away built-in ones.
// RUN: %unwritten solve --problem=taint --models %S/Inputs/web.models %s | FileCheck %s --implicit-check-not=tainted
// RUN: %unwritten solve --problem=taint %s | FileCheck %s --check-prefix=PLAIN --implicit-check-not=tainted
// RUN: %unwritten solve --problem=taint --models %S/Inputs/web.models --function=defined --format=json %s | FileCheck %s --check-prefix=JSON
#include <stdlib.h>

char *request_field(const char *name);
void receive(char *buffer, int size);
void run_query(const char *database, const char *text);

void declared(void) {
  char line[32] = "";
  run_query("users", line);
  receive(line, sizeof line);
  run_query(line, "select 1");
  // CHECK: :[[@LINE+1]]:3: declared: argument 2 of 'run_query' is tainted
  run_query("users", line);
  // CHECK: :[[@LINE+1]]:3: declared: argument 1 of 'system' is tainted
  system(request_field("command"));
}

char *own_source(void) { return "constant"; }
void own_sink(char *text) {}

void defined(void) {
  // CHECK: :[[@LINE+2]]:3: defined: argument 1 of 'own_sink' is tainted
  // JSON: "line": [[@LINE+1]], "column": 3, "sink": "own_sink", "argument": 1}
  own_sink(own_source());
}

void dropped(void) {
  // PLAIN: :[[@LINE+1]]:3: dropped: argument 1 of 'system' is tainted
  system(getenv("EDITOR"));
}
