/* GNU ld hashes the ELF header, the program headers, and then each section's
 * header and contents. Offsets in the file count as zero, and so does the note.
 * The tables of symbols and names count by their headers alone.
 *
 * That hash is first made of the file as it is. Only if it gives the file's own
 * ID is it made again, as if our section were not there. */
#include "build_id.h"

#include "sha1.h"
#include "unwritten/embed.h"

#include <fcntl.h>
#include <gelf.h>
#include <string.h>
#include <unistd.h>

enum { NOTE_HEAD = 16, NOTE_SIZE = NOTE_HEAD + UW_SHA1_SIZE };

typedef struct image {
  Elf *elf;
  const char *bytes;
  size_t size;
  GElf_Ehdr start;
  size_t note, ours; /* sections */
  size_t left_out;   /* `ours`, or a number past the last */
} image;

/* Where a field of a header lies, and its size, in this class of file. */
typedef struct field {
  size_t offset, size;
} field;

#define FIELD_OF(type, name)                                                   \
  ((field){offsetof(type, name), sizeof(((type *)0)->name)})
#define FIELD(file, type, name)                                                \
  ((file)->start.e_ident[EI_CLASS] == ELFCLASS64                               \
       ? FIELD_OF(Elf64_##type, name)                                          \
       : FIELD_OF(Elf32_##type, name))

static void put(const image *file, unsigned char *header, field at,
                uint64_t value) {
  bool big_endian = file->start.e_ident[EI_DATA] == ELFDATA2MSB;
  for (size_t i = 0; i < at.size; i++, value >>= 8)
    header[at.offset + (big_endian ? at.size - 1 - i : i)] = value & 0xff;
}

static GElf_Shdr section_of(const image *file, size_t index) {
  GElf_Shdr section = {0};
  gelf_getshdr(elf_getscn(file->elf, index), &section);
  return section;
}

static bool lies_within(const image *file, uint64_t offset, uint64_t size) {
  return offset <= file->size && size <= file->size - offset;
}

static bool find_sections(image *file) {
  const GElf_Ehdr *start = &file->start;
  if (!gelf_getehdr(file->elf, &file->start) ||
      start->e_ehsize > sizeof(Elf64_Ehdr) ||
      start->e_shentsize != gelf_fsize(file->elf, ELF_T_SHDR, 1, EV_CURRENT) ||
      !lies_within(file, 0, sizeof(Elf64_Ehdr)) ||
      !lies_within(file, start->e_phoff,
                   (uint64_t)start->e_phnum * start->e_phentsize) ||
      !lies_within(file, start->e_shoff,
                   (uint64_t)start->e_shnum * start->e_shentsize))
    return false;
  for (size_t i = 1; i < start->e_shnum; i++) {
    GElf_Shdr section = section_of(file, i);
    const char *name =
        elf_strptr(file->elf, start->e_shstrndx, section.sh_name);
    if (!name || (section.sh_type != SHT_NOBITS &&
                  !lies_within(file, section.sh_offset, section.sh_size)))
      return false;
    if (strcmp(name, UW_SECTION) == 0)
      file->ours = i;
    if (strcmp(name, ".note.gnu.build-id") == 0 &&
        section.sh_type == SHT_NOTE && section.sh_size == NOTE_SIZE)
      file->note = i;
  }
  return file->ours && file->note;
}

static size_t renumbered(const image *file, size_t index) {
  return index - (index > file->left_out);
}

static void hash_start(const image *file, uw_sha1 *hash) {
  const GElf_Ehdr *start = &file->start;
  unsigned char header[sizeof(Elf64_Ehdr)];
  memcpy(header, file->bytes, sizeof header);
  put(file, header, FIELD(file, Ehdr, e_phoff), 0);
  put(file, header, FIELD(file, Ehdr, e_shoff), 0);
  put(file, header, FIELD(file, Ehdr, e_shnum),
      renumbered(file, start->e_shnum));
  put(file, header, FIELD(file, Ehdr, e_shstrndx),
      renumbered(file, start->e_shstrndx));
  uw_sha1_add(hash, header, start->e_ehsize);
  uw_sha1_add(hash, file->bytes + start->e_phoff,
              (size_t)start->e_phnum * start->e_phentsize);
}

static void hash_section(const image *file, size_t index, uw_sha1 *hash) {
  const GElf_Ehdr *start = &file->start;
  GElf_Shdr section = section_of(file, index);
  size_t name_size = file->left_out == file->ours ? sizeof UW_SECTION : 0;
  unsigned char header[sizeof(Elf64_Shdr)];
  memcpy(header, file->bytes + start->e_shoff + index * start->e_shentsize,
         start->e_shentsize);
  put(file, header, FIELD(file, Shdr, sh_offset), 0);
  put(file, header, FIELD(file, Shdr, sh_link),
      renumbered(file, section.sh_link));
  if (section.sh_name > section_of(file, file->ours).sh_name)
    put(file, header, FIELD(file, Shdr, sh_name), section.sh_name - name_size);
  if (index == start->e_shstrndx)
    put(file, header, FIELD(file, Shdr, sh_size), section.sh_size - name_size);
  uw_sha1_add(hash, header, start->e_shentsize);
  bool is_table = section.sh_type == SHT_SYMTAB ||
                  (section.sh_type == SHT_STRTAB && !section.sh_flags);
  if (index == file->note)
    uw_sha1_add(hash, (char[NOTE_SIZE]){0}, NOTE_SIZE);
  else if (index && section.sh_type != SHT_NOBITS && !is_table)
    uw_sha1_add(hash, file->bytes + section.sh_offset, section.sh_size);
}

static void hash_without(image *file, size_t left_out,
                         unsigned char id[UW_SHA1_SIZE]) {
  uw_sha1 hash = uw_sha1_begin();
  file->left_out = left_out;
  hash_start(file, &hash);
  for (size_t i = 0; i < file->start.e_shnum; i++)
    if (i != left_out)
      hash_section(file, i, &hash);
  uw_sha1_end(&hash, id);
}

static void restore(image *file, int descriptor) {
  size_t place = section_of(file, file->note).sh_offset + NOTE_HEAD;
  unsigned char id[UW_SHA1_SIZE];
  hash_without(file, SIZE_MAX, id);
  if (memcmp(id, file->bytes + place, sizeof id) != 0)
    return;
  hash_without(file, file->ours, id);
  (void)!pwrite(descriptor, id, sizeof id, (off_t)place);
}

void uw_restore_build_id(const char *path) {
  int descriptor = open(path, O_RDWR | O_CLOEXEC);
  if (descriptor < 0)
    return;
  elf_version(EV_CURRENT);
  image file = {.elf = elf_begin(descriptor, ELF_C_READ_MMAP, NULL)};
  file.bytes = elf_rawfile(file.elf, &file.size);
  if (file.bytes && find_sections(&file))
    restore(&file, descriptor);
  elf_end(file.elf);
  close(descriptor);
}
