project('ports', 'c', default_options: ['warning_level=0'])
compiler = meson.get_compiler('c')
compiler.links('int main(void) { int unset; return unset + 1; }',
               args: '-Werror=unwritten', name: 'sloppy probe')
parse = static_library('parse', 'parse.c', 'digit.c')
executable('ports', 'main.c', link_with: parse)
