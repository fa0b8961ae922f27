// Taint comes as findings with their paths, in each form of report.
// RUN: not %unwritten solve --problem=taint --findings %s | FileCheck %s --implicit-check-not=warning --implicit-check-not=note
// RUN: not %unwritten solve --problem=taint --findings --format=json %s | FileCheck %s --check-prefix=JSON
// RUN: not %unwritten solve --problem=taint --format=sarif %s | FileCheck %s --check-prefix=SARIF --implicit-check-not=CWE
// RUN: not %unwritten solve --problem=taint --format=html %s | grep -q '"rule":"taint"'
// RUN: %unwritten solve --problem=taint --findings --function=main %s | count 0
#include <stdlib.h>

static void look_at(const char *text) {}
static void run(const char *command) {
  // CHECK: :[[@LINE+1]]:3: warning: argument 1 of 'system' is tainted [taint]
  system(command);
  system(command); // unwritten-ignore
}

int main(void) {
  // CHECK: :[[@LINE+2]]:22: note: the result of 'getenv' becomes tainted here
  // CHECK: :[[@LINE+1]]:15: note: that makes 'name' tainted
  const char *name = getenv("NAME");
  look_at(name);
  run("ls");
  // CHECK: :[[@LINE+1]]:3: note: 'command' is tainted in this call of 'run'
  run(name);
}

// JSON: "kind": "origin"
// JSON: "kind": "call"
// JSON: "rule": "taint"
// SARIF: "id": "taint"
// SARIF: "ruleId": "taint"
// SARIF: "codeFlows"
