/* The file gets a tail: the records, a copy of the section names with ours at
 * its end, and a copy of the section headers likewise. Only the ELF header
 * changes in place. That is the same for every processor, so no cross objcopy
 * is needed. libelf converts the headers from and to the file's form. */
#include "driver/embed_add.h"

#include "driver/embed_record.h"

#include <stddef.h>
#include <string.h>

enum { HEADER_ALIGNMENT = 8 };

typedef struct editor {
  uw_arena *arena;
  Elf *elf;
  GElf_Ehdr start;
  size_t count, names; /* of the sections, and the index of their names */
} editor;

static bool to_file(const editor *edit, Elf_Type type, void *data, size_t size,
                    void *place) {
  Elf_Data from = {
      .d_buf = data, .d_type = type, .d_size = size, .d_version = EV_CURRENT};
  Elf_Data to = from;
  to.d_buf = place;
  return gelf_xlatetof(edit->elf, &to, &from, edit->start.e_ident[EI_DATA]);
}

static bool is_wide(const editor *edit) {
  return edit->start.e_ident[EI_CLASS] == ELFCLASS64;
}

static bool put_section(const editor *edit, char *table, size_t index,
                        GElf_Shdr wide) {
  Elf32_Shdr narrow = {wide.sh_name,   wide.sh_type,   wide.sh_flags,
                       wide.sh_addr,   wide.sh_offset, wide.sh_size,
                       wide.sh_link,   wide.sh_info,   wide.sh_addralign,
                       wide.sh_entsize};
  size_t size = is_wide(edit) ? sizeof wide : sizeof narrow;
  return to_file(edit, ELF_T_SHDR, is_wide(edit) ? (void *)&wide : &narrow,
                 size, table + index * size);
}

/* A count that is too large for the ELF header goes in the first section. */
static bool put_count(const editor *edit, char *file, size_t table) {
  Elf64_Half count = edit->count + 1 < SHN_LORESERVE ? edit->count + 1 : 0;
  GElf_Shdr first;
  if (!gelf_getshdr(elf_getscn(edit->elf, 0), &first))
    return false;
  first.sh_size = count ? 0 : edit->count + 1;
  Elf64_Off wide = table;
  Elf32_Off narrow = table;
  size_t count_at = is_wide(edit) ? offsetof(Elf64_Ehdr, e_shnum)
                                  : offsetof(Elf32_Ehdr, e_shnum);
  return put_section(edit, file + table, 0, first) &&
         to_file(edit, ELF_T_HALF, &count, sizeof count, file + count_at) &&
         (is_wide(edit) ? to_file(edit, ELF_T_OFF, &wide, sizeof wide,
                                  file + offsetof(Elf64_Ehdr, e_shoff))
                        : to_file(edit, ELF_T_OFF, &narrow, sizeof narrow,
                                  file + offsetof(Elf32_Ehdr, e_shoff)));
}

static bool lies_within(uw_bytes file, size_t offset, size_t size) {
  return offset <= file.size && size <= file.size - offset;
}

static bool extend(editor *edit, uw_bytes old, uw_bytes records,
                   uw_bytes *made) {
  GElf_Shdr names;
  if (!gelf_getehdr(edit->elf, &edit->start) ||
      elf_getshdrnum(edit->elf, &edit->count) ||
      elf_getshdrstrndx(edit->elf, &edit->names) || !edit->names ||
      !gelf_getshdr(elf_getscn(edit->elf, edit->names), &names))
    return false;
  size_t header = gelf_fsize(edit->elf, ELF_T_SHDR, 1, EV_CURRENT);
  if (!lies_within(old, names.sh_offset, names.sh_size) ||
      !lies_within(old, edit->start.e_shoff, edit->count * header))
    return false;
  GElf_Shdr ours = {.sh_name = names.sh_size,
                    .sh_type = SHT_PROGBITS,
                    .sh_offset = old.size,
                    .sh_size = records.size,
                    .sh_addralign = 1};
  size_t table = old.size + records.size + names.sh_size + sizeof UW_SECTION;
  table += -table % HEADER_ALIGNMENT;
  made->size = table + (edit->count + 1) * header;
  made->data = UW_NEW(edit->arena, char, made->size);
  char *end = mempcpy(made->data, old.data, old.size);
  end = mempcpy(end, records.data, records.size);
  stpcpy(mempcpy(end, old.data + names.sh_offset, names.sh_size), UW_SECTION);
  memcpy(made->data + table, old.data + edit->start.e_shoff,
         edit->count * header);
  names.sh_offset = old.size + records.size;
  names.sh_size += sizeof UW_SECTION;
  return put_section(edit, made->data + table, edit->names, names) &&
         put_section(edit, made->data + table, edit->count, ours) &&
         put_count(edit, made->data, table);
}

bool uw_add_records(uw_arena *arena, const char *path, uw_bytes records,
                    uw_error *error) {
  uw_bytes old, made = {0};
  if (!uw_read_file(arena, path, UW_MAX_UNPACKED, &old, error))
    return false;
  elf_version(EV_CURRENT);
  editor edit = {.arena = arena, .elf = elf_memory(old.data, old.size)};
  bool extended = extend(&edit, old, records, &made);
  elf_end(edit.elf);
  if (!extended)
    return uw_fail(error, "'%s' is not an ELF file with sections", path);
  uw_output output;
  if (!uw_output_open(&output, path, error))
    return false;
  output.expendable = true;
  fwrite(made.data, 1, made.size, output.stream);
  return uw_output_commit(&output, error);
}
