/* Compresses and restores a text through each of bzip2's interfaces. */
#include "workload.h"

#include <bzlib.h>
#include <stdio.h>
#include <string.h>

enum { TEXT_SIZE = 6000, ROOM = 2 * TEXT_SIZE, STEP = 700 };

static char text[TEXT_SIZE];

static void make_text(void) {
  unsigned state = 1;
  for (size_t at = 0; at < TEXT_SIZE; at++) {
    state = state * 1103515245U + 12345U;
    text[at] = (char)(at % 100 < 10 ? 'z' : 'a' + (state >> 16) % 8);
  }
}

static unsigned pack(char *packed) {
  bz_stream stream = {.next_in = text, .next_out = packed, .avail_out = ROOM};
  consume_number(BZ2_bzCompressInit(&stream, 1, 0, 0));
  stream.avail_in = STEP;
  consume_number(BZ2_bzCompress(&stream, BZ_RUN));
  consume_number(BZ2_bzCompress(&stream, BZ_FLUSH));
  stream.avail_in = TEXT_SIZE - STEP;
  consume_number(BZ2_bzCompress(&stream, BZ_FINISH));
  consume_number(BZ2_bzCompressEnd(&stream));
  consume(packed, ROOM - stream.avail_out);
  return ROOM - stream.avail_out;
}

static void unpack(char *packed, unsigned size, int small) {
  char restored[ROOM];
  unsigned room = sizeof restored;
  consume_number(
      BZ2_bzBuffToBuffDecompress(restored, &room, packed, size, small, 0));
  consume(restored, room);
}

static void use_file(void) {
  char restored[ROOM];
  int error = 0;
  BZFILE *file = BZ2_bzopen("text.bz2", "w1");
  consume(BZ2_bzerror(file, &error), 1);
  consume_number(BZ2_bzwrite(file, text, TEXT_SIZE));
  BZ2_bzclose(file);
  file = BZ2_bzopen("text.bz2", "r");
  consume(BZ2_bzerror(file, &error), 1);
  consume_number(BZ2_bzread(file, restored, STEP));
  consume_number(BZ2_bzread(file, restored + STEP, ROOM - STEP));
  consume(restored, TEXT_SIZE);
  BZ2_bzclose(file);
}

void run_workload(char **arguments) {
  char packed[ROOM];
  (void)arguments;
  make_text();
  unsigned size = pack(packed);
  unpack(packed, size, 0);
  unpack(packed, size, 1);
  use_file();
}
