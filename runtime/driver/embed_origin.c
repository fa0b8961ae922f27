/* Whether an object with no record came from C, so that it should have one.
 *
 * Its symbols name its source, unless `strip` has been at it. Then a compiler
 * still shows by its .comment, which assemblers do not write, and C++ by its
 * mangled names. An object that defines nothing has nothing to check. */
#include "driver/embed_record.h"

#include "driver/flags.h"

#include <string.h>

typedef struct signs {
  const char *source;
  bool compiled, mangled, has_code;
} signs;

static void read_symbols(Elf *object, Elf_Scn *table, size_t names,
                         signs *seen) {
  Elf_Data *data = elf_getdata(table, NULL);
  GElf_Sym symbol;
  for (int i = 0; data && gelf_getsym(data, i, &symbol); i++) {
    const char *name = elf_strptr(object, names, symbol.st_name);
    if (!name)
      continue;
    if (GELF_ST_TYPE(symbol.st_info) == STT_FILE && !seen->source)
      seen->source = name;
    seen->mangled |= uw_after(name, "_Z") != NULL;
  }
}

bool uw_came_from_c(Elf *object) {
  GElf_Ehdr start;
  size_t names;
  if (!gelf_getehdr(object, &start) || start.e_type != ET_REL ||
      elf_getshdrstrndx(object, &names))
    return false;
  signs seen = {0};
  GElf_Shdr header;
  for (Elf_Scn *at = NULL;
       (at = elf_nextscn(object, at)) && gelf_getshdr(at, &header);) {
    const char *name = elf_strptr(object, names, header.sh_name);
    if (header.sh_type == SHT_SYMTAB)
      read_symbols(object, at, header.sh_link, &seen);
    seen.compiled |= name && strcmp(name, ".comment") == 0;
    seen.has_code |= (header.sh_flags & SHF_EXECINSTR && header.sh_size) ||
                     (name && uw_after(name, ".gnu.lto_"));
  }
  return seen.has_code && seen.compiled &&
         (seen.source ? uw_is_among(seen.source, "*.[ci] <stdin> -")
                      : !seen.mangled);
}
