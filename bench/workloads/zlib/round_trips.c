/* Compresses and restores a text through each of zlib's interfaces. */
#include "workload.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum { TEXT_SIZE = 6000, ROOM = 2 * TEXT_SIZE, STEP = 700 };
enum { RAW = -15, SMALL_WINDOW = 10, GZIP = 31 };

static Bytef text[TEXT_SIZE];

static void make_text(void) {
  static const char *const words[] = {"alpha ", "beta\n", "gamma ", "zzzzzzzz"};
  unsigned state = 1;
  for (size_t at = 0; at + 10 < TEXT_SIZE;) {
    state = state * 1103515245U + 12345U;
    const char *word = words[state >> 30];
    memcpy(text + at, word, strlen(word) + 1);
    at += strlen(word);
    text[at++] = (Bytef)('!' + (state >> 16) % 64);
  }
}

/* Only what zlib's manual requires of a caller is set. */
static void open_stream(z_stream *stream, Bytef *in, Bytef *out) {
  stream->zalloc = Z_NULL;
  stream->zfree = Z_NULL;
  stream->opaque = Z_NULL;
  stream->next_in = in;
  stream->avail_in = 0;
  stream->next_out = out;
  stream->avail_out = ROOM;
}

static uInt pack(Bytef *packed, int level, int bits, int strategy) {
  gz_header header = {.name = (Bytef *)"name",
                      .comment = (Bytef *)"comment",
                      .extra = (Bytef *)"extra",
                      .extra_len = 5,
                      .hcrc = 1};
  z_stream stream;
  z_stream copy;
  open_stream(&stream, text, packed);
  consume_number(deflateInit2(&stream, level, Z_DEFLATED, bits, 4, strategy));
  if (bits == GZIP)
    deflateSetHeader(&stream, &header);
  if (bits == SMALL_WINDOW)
    deflateSetDictionary(&stream, text, STEP);
  consume_number((long)deflateBound(&stream, TEXT_SIZE));
  stream.avail_in = TEXT_SIZE - 2 * STEP;
  consume_number(deflate(&stream, Z_PARTIAL_FLUSH));
  stream.avail_in = STEP;
  consume_number(deflate(&stream, Z_FULL_FLUSH));
  consume_number(deflateParams(&stream, 5, Z_FILTERED));
  consume_number(deflateCopy(&copy, &stream));
  copy.avail_in = STEP;
  consume_number(deflate(&copy, Z_FINISH));
  consume(packed, copy.total_out);
  deflateEnd(&stream);
  deflateEnd(&copy);
  return (uInt)copy.total_out;
}

static void unpack(Bytef *packed, uInt size, int bits) {
  Bytef restored[ROOM];
  Bytef name[16];
  gz_header header = {.name = name, .name_max = sizeof name};
  z_stream stream;
  z_stream copy;
  open_stream(&stream, packed, restored);
  int status = inflateInit2(&stream, bits);
  inflateGetHeader(&stream, &header);
  while (status == Z_OK) {
    uInt left = size - (uInt)stream.total_in;
    stream.avail_in = left < STEP ? left : STEP;
    status = inflate(&stream, Z_NO_FLUSH);
    if (status == Z_NEED_DICT)
      status = inflateSetDictionary(&stream, text, STEP);
  }
  consume(restored, stream.total_out);
  consume_number(inflateMark(&stream));
  if (inflateCopy(&copy, &stream) == Z_OK) {
    copy.next_in = packed;
    copy.avail_in = size;
    consume_number(inflateSync(&copy));
    inflateEnd(&copy);
  }
  inflateEnd(&stream);
}

static unsigned no_more_input(void *cookie, unsigned char **bytes) {
  *bytes = cookie;
  return 0;
}

static int take_output(void *cookie, unsigned char *bytes, unsigned size) {
  (void)cookie;
  consume(bytes, size);
  return 0;
}

static void unpack_with_callbacks(Bytef *packed, uInt size) {
  Bytef window[1 << 15];
  z_stream stream;
  open_stream(&stream, packed, NULL);
  consume_number(inflateBackInit(&stream, 15, window));
  stream.avail_in = size;
  consume_number(inflateBack(&stream, no_more_input, NULL, take_output, NULL));
  inflateBackEnd(&stream);
}

static void use_whole_buffers(void) {
  Bytef packed[ROOM];
  Bytef restored[ROOM];
  uLongf packed_size = ROOM;
  uLongf size = ROOM;
  consume_number(compress(packed, &packed_size, text, TEXT_SIZE));
  consume_number(uncompress(restored, &size, packed, packed_size));
  consume(restored, size);
  consume_number((long)crc32_combine(crc32(0, text, STEP), 7, STEP));
  consume_number((long)adler32_combine(adler32(1, text, STEP), 7, STEP));
}

static void use_files(const char *mode) {
  char line[STEP];
  int error = 0;
  gzFile file = gzopen("text.gz", mode);
  gzputs(file, "first line\n");
  gzprintf(file, "%d\n", 2);
  gzputc(file, 'c');
  gzseek(file, 10, SEEK_CUR);
  /* zlib 1.2.11 reads an unset stream if the file is not compressed. */
  if (!gzdirect(file))
    gzsetparams(file, 1, Z_RLE);
  gzfwrite(text, 1, TEXT_SIZE, file);
  gzflush(file, Z_SYNC_FLUSH);
  consume_number(gzclose(file));

  file = gzopen("text.gz", "rb");
  consume_number(gzdirect(file));
  if (gzgets(file, line, sizeof line))
    consume(line, strlen(line));
  gzungetc(gzgetc(file), file);
  gzseek(file, STEP, SEEK_SET);
  consume(line, gzfread(line, 1, sizeof line, file));
  consume_number(gztell(file) + gzoffset(file) + gzeof(file));
  gzrewind(file);
  while (gzread(file, line, sizeof line) > 0)
    consume(line, 1);
  consume_number(gzerror(file, &error)[0]);
  consume_number(gzclose(file));
}

void run_workload(char **arguments) {
  static const int settings[][3] = {{0, RAW, Z_DEFAULT_STRATEGY},
                                    {1, GZIP, Z_DEFAULT_STRATEGY},
                                    {9, SMALL_WINDOW, Z_DEFAULT_STRATEGY},
                                    {6, RAW, Z_FIXED},
                                    {6, RAW, Z_HUFFMAN_ONLY},
                                    {6, GZIP, Z_RLE}};
  (void)arguments;
  make_text();
  for (size_t i = 0; i < sizeof settings / sizeof *settings; i++) {
    Bytef packed[ROOM];
    int bits = settings[i][1];
    uInt size = pack(packed, settings[i][0], bits, settings[i][2]);
    unpack(packed, size, bits);
    if (bits == RAW)
      unpack_with_callbacks(packed, size);
  }
  use_whole_buffers();
  use_files("wb6");
  use_files("wbT");
}
