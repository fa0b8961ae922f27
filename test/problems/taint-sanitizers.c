// A sanitizer cleans what it is sure to reach in full, and nothing else.
// RUN: %unwritten solve --problem=taint --models %S/Inputs/web.models %s | FileCheck %s --implicit-check-not=tainted
int system(const char *command);
char *request_field(const char *name);
void receive(char *buffer, int size);
char *escaped(const char *text);
char *trimmed(const char *text);
void scrub(char *text);
void escape_into(char *out, const char *text);

char *checked(char *text) { return text; }
static void wash(char *text) { scrub(text); }

void results(void) {
  char *text = request_field("name");
  system(escaped(text));
  system(checked(text));
  // CHECK: :[[@LINE+1]]:3: results: argument 1 of 'system' is tainted
  system(trimmed(text));
}

void arguments(void) {
  char *text = request_field("name");
  char out[32];
  escape_into(out, text);
  system(out);
  // CHECK: :[[@LINE+1]]:3: arguments: argument 1 of 'system' is tainted
  system(text);
  scrub(text);
  system(text);
}

void paths(int careful) {
  char line[32];
  receive(line, sizeof line);
  if (careful)
    scrub(line);
  // CHECK: :[[@LINE+1]]:3: paths: argument 1 of 'system' is tainted
  system(line);
  wash(line);
  system(line);
}

void either(int first) {
  char a[8], b[8];
  receive(a, sizeof a);
  scrub(first ? a : b);
  // CHECK: :[[@LINE+1]]:3: either: argument 1 of 'system' is tainted
  system(a);
}

void parts(int i) {
  char rows[2][8];
  receive(rows[0], 8);
  scrub(rows[i]);
  scrub(rows[1]);
  // CHECK: :[[@LINE+1]]:3: parts: argument 1 of 'system' is tainted
  system(rows[0]);
  char *text = request_field("name");
  scrub(text + 1);
  // CHECK: :[[@LINE+1]]:3: parts: argument 1 of 'system' is tainted
  system(text);
}

void members(void) {
  struct {
    char user[8], host[8];
  } login;
  receive(login.user, 8);
  receive(login.host, 8);
  scrub(login.user);
  system(login.user);
  // CHECK: :[[@LINE+1]]:3: members: argument 1 of 'system' is tainted
  system(login.host);
}
