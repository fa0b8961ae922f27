"""The parts of the programs that bench/edits changes.

A story is a candidate in one piece of code, and other pieces that decide it.
The first variant of each piece leaves the candidate refuted, so a check keeps
that answer; most other variants must make the next check forget it.
"""

HEADER = """
struct pair { int on, value; };
struct hooks { void (*fill)(int *); };
struct link { const struct link *next; int on; };
void *malloc(__SIZE_TYPE__);
int getchar(void), use(int), outside(int *), parse(int, int *), status(int);
int relay(int), ping(int, int *), pong(int, int *), attempt(int *);
void fill(int *), skip(int *), stop(void), touch(struct pair *), abort(void);
void deeper(struct pair *), reader(struct pair *);
struct pair *create(void), *wrap(void);
extern int mode;
extern const int table[2];
extern const struct link first, second;
extern struct hooks hooks;
"""

HEADER_ENDS = ["#define FAILED -1\n", "#define FAILED 0\n",
               "#define FAILED -2\n", "\n\n#define FAILED -1\n"]

FLAGS = [["-DLIMIT=2"], ["-DLIMIT=2", "-O2"], ["-DLIMIT=3"],
         ["-DLIMIT=2", "-funsigned-char"]]

MODELS = [f"unwritten models 1\noutside(p): writes p{condition}\n"
          for condition in (" when result == 0", " when result == 1", "")]

_TRIES = "".join(f" attempt(&x{n});" for n in range(11))
_OUTPUTS = "int " + ", ".join(f"x{n}" for n in range(11)) + ";"

PIECES: list[list[str]] = [
    # What a callee writes and returns, and a macro of the header.
    ["int parsed(int c) { int n; if (parse(c, &n)) return 0; return n; }"],
    ["int parse(int c, int *n) { if (c) return FAILED; *n = 1; return 0; }",
     "int parse(int c, int *n) { if (c) return 0; *n = 1; return 0; }",
     "int parse(int c, int *n) { if (c) return -1; *n = c; return 0; }"],
    # A value from two calls away.
    ["int relayed(void) { int n, c = getchar(); if (c) n = 1;\n"
     "  return relay(c) ? n : 0; }"],
    ["int relay(int c) { return status(c); }",
     "int relay(int c) { return !status(c); }"],
    ["int status(int c) { return c != 0; }",
     "int status(int c) { return c != 1; }",
     "int status(int c) { return c > LIMIT; }"],
    # What a callee of a callee may write.
    ["int touched(struct pair *p) { int n; if (p->on) n = 1; touch(p);\n"
     "  return p->on ? n : 0; }"],
    ["void touch(struct pair *p) { deeper(p); }"],
    ["void deeper(struct pair *p) { p->value = 1; }",
     "void deeper(struct pair *p) { p->on = 1; }"],
    # Whether a callee returns.
    ["int stopped(void) { int n; if (getchar()) n = 1; else stop();\n"
     "  return n; }"],
    ["void stop(void) { abort(); }", "void stop(void) {}"],
    # A global that some other function may change.
    ["int moded(void) { int n; if (!mode) n = 1; return n; }\n"
     "static int quiet;\n"
     f"int hushed(void) {{ int n; if (!quiet) n = 1; return n; }}\n{more}"
     for more in ("", "void shout(void) { quiet = 1; }")],
    ["int mode;", "int mode = 1;"],
    # Constant tables, and one that another points at.
    ["int listed(void) { int n; if (table[1] < LIMIT + 1) n = 1; return n; }"],
    ["const int table[2] = {1, 2};", "const int table[2] = {1, 3};"],
    ["int linked(void) { int n; if (first.next->on) n = 1; return n; }"],
    ["const struct link first = {&second, 0};",
     "const struct link first = {&first, 0};"],
    ["const struct link second = {&first, 1};",
     "const struct link second = {&first, 0};"],
    [f'int spelled(void) {{ int n; if ("{text}"[1] == 98) n = 1; return n; }}'
     for text in ("ab", "ac")],
    # The callers of a function.
    ["static int guarded(int c) { int n; if (c) n = 1; return n; }\n"
     f"int guard(void) {{ return guarded(1); }}\n{more}"
     for more in ("", "int lax(void) { return guarded(0); }",
                  "int (*escaped)(int) = guarded;",
                  "int strict(void) { return guarded(2); }")],
    ["int attempted(void) { int n; attempt(&n); return n; }"],
    ["int attempt(int *n) { if (use(0)) return 1; *n = 0; return 0; }"],
    [f"void careless(void) {{ {_OUTPUTS}{_TRIES} }}", "",
     f"void careless(int c) {{ {_OUTPUTS}{_TRIES.replace(' ', ' c += ')}\n"
     "  use(c); }"],
    # The targets of a pointer.
    ["int hooked(void) { int n; hooks.fill(&n); return n; }"],
    ["struct hooks hooks = {fill};", "struct hooks hooks = {skip};"],
    ["void fill(int *n) { int c = getchar(); if (c) *n = 1; if (!c) *n = 2; }",
     "void fill(int *n) { int c = getchar(); if (c) *n = 1; }"],
    ["void skip(int *n) {}"],
    # A block from a wrapper's wrapper, and a read in a callee.
    ["void made(void) { struct pair *p = wrap(); if (p) reader(p); }"],
    ["struct pair *wrap(void) { return create(); }"],
    ["struct pair *create(void) { struct pair *p = malloc(sizeof *p);\n"
     f"  if (p) {{ {writes} }} return p; }}"
     for writes in ("p->on = 0;", "p->on = 1;", "p->on = p->value = 1;")],
    ["void reader(struct pair *p) { if (p->on) use(p->value); }",
     "void reader(struct pair *p) { if (!p->on) use(p->value); }"],
    # A cycle of calls.
    ["int bounced(int c) { int n; return ping(c, &n) ? n : 0; }"],
    ["int ping(int c, int *n) { return c ? pong(c - 1, n) : 0; }"],
    [f"int pong(int c, int *n) {{ if (c) return ping(c, n); {end} }}"
     for end in ("*n = 1; return 1;", "return 1;", "return 0;")],
    # A model, and the sign of a char.
    ["int modelled(void) { int n; return outside(&n) ? 0 : n; }"],
    ["int narrow(void) { int n; char c = getchar(); if (c < 128) n = 1;\n"
     "  return n; }"],
    ["", "int main(void) { return 0; }"],
]
