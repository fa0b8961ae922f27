"""Prints a C program with N of everything, in which no count is a limit."""

import sys


def main(count: int) -> None:
    print("struct state {", *(f"int m{i};" for i in range(count)), "};")
    print("typedef void action(struct state *);")
    for i in range(count):
        print(f"static void set{i}(struct state *s) {{ s->m{i} = 1; }}")
    print("static action *const table[] = {")
    print(*(f"set{i}," for i in range(1, count)), "};")
    print("void dispatch(struct state *s, int i) { table[i](s); }")
    print("static void wrap0(action *f, struct state *s) { f(s); }")
    for i in range(1, count):
        parameters = "action *f, struct state *s"
        print(f"static void (*next{i})({parameters}) = wrap{i - 1};")
        print(f"static void wrap{i}({parameters}) {{ next{i}(f, s); }}")
    print(f"void start(struct state *s) {{ wrap{count - 1}(set0, s); }}")


main(int(sys.argv[1]))
