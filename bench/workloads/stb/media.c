/* Drives each stb library: pictures written, read back and resized, text
 * drawn and formatted, a sound decoded, rectangles packed, tables filled.
 * The arguments are a TrueType font and an Ogg Vorbis file. */
#include "workload.h"

#define STB_VORBIS_HEADER_ONLY
#include <stb/stb_ds.h>
#include <stb/stb_image.h>
#include <stb/stb_image_resize.h>
#include <stb/stb_image_write.h>
#include <stb/stb_rect_pack.h>
#include <stb/stb_sprintf.h>
#include <stb/stb_truetype.h>
#include <stb/stb_vorbis.h>

enum { WIDTH = 20, HEIGHT = 18, AREA = WIDTH * HEIGHT, ATLAS = 96 };

static void read_picture(const char *path, int channels) {
  int width = 0;
  int height = 0;
  int stored = 0;
  consume_number(stbi_info(path, &width, &height, &stored));
  stbi_uc *pixels = stbi_load(path, &width, &height, &stored, channels);
  if (pixels)
    consume(pixels, (size_t)width * height * channels);
  stbi_image_free(pixels);
  float *shades = stbi_loadf(path, &width, &height, &stored, 0);
  if (shades)
    consume(shades, sizeof *shades * width * height * stored);
  stbi_image_free(shades);
}

static void read_literal_picture(const char *bytes, size_t size) {
  FILE *file = fopen("literal", "wb");
  fwrite(bytes, 1, size, file);
  fclose(file);
  read_picture("literal", 4);
}

static void use_pictures(void) {
  static const char gif[] = "GIF89a\1\0\1\0\x80\0\0\xff\0\0\0\0\xff"
                            ",\0\0\0\0\1\0\1\0\0\2\2\x44\1\0;";
  static const char ppm[] = "P6 2 1 255\nabcdef";
  unsigned char pixels[AREA * 4];
  unsigned char resized[AREA * 4];
  float shades[AREA * 4];
  for (int i = 0; i < AREA * 4; i++) {
    pixels[i] = (unsigned char)(i % 160 < 40 ? 9 : i * 7);
    shades[i] = (float)pixels[i] / 64;
  }
  for (int channels = 3; channels <= 4; channels++) {
    stbi_write_png("a.png", WIDTH, HEIGHT, channels, pixels, 0);
    stbi_write_bmp("a.bmp", WIDTH, HEIGHT, channels, pixels);
    stbi_write_tga("a.tga", WIDTH, HEIGHT, channels, pixels);
    stbi_write_jpg("a.jpg", WIDTH, HEIGHT, channels, pixels, channels * 24);
    stbi_write_hdr("a.hdr", WIDTH, HEIGHT, channels, shades);
    read_picture("a.png", 7 - channels);
    read_picture("a.bmp", 1);
    read_picture("a.tga", 2);
    read_picture("a.jpg", channels);
    read_picture("a.hdr", 3);
    stbi_set_flip_vertically_on_load(1);
  }
  read_literal_picture(gif, sizeof gif);
  read_literal_picture(ppm, sizeof ppm);
  stbir_resize_uint8(pixels, WIDTH, HEIGHT, 0, resized, 7, 5, 0, 3);
  consume(resized, 7UL * 5 * 3);
  stbir_resize_uint8_srgb(pixels, 6, 6, 0, resized, 11, 13, 0, 4, 3, 0);
  consume(resized, 11UL * 13 * 4);
}

static void draw_atlases(const unsigned char *file) {
  unsigned char atlas[ATLAS * ATLAS];
  stbtt_bakedchar baked[4];
  stbtt_packedchar packed[4];
  stbtt_pack_context context;
  stbtt_aligned_quad quad;
  float x = 0;
  float y = 0;
  stbtt_BakeFontBitmap(file, 0, 14, atlas, ATLAS, ATLAS, 'a', 4, baked);
  stbtt_GetBakedQuad(baked, ATLAS, ATLAS, 1, &x, &y, &quad, 1);
  consume(&quad, sizeof quad);
  consume(atlas, sizeof atlas);
  stbtt_PackBegin(&context, atlas, ATLAS, ATLAS, 0, 1, NULL);
  stbtt_PackSetOversampling(&context, 2, 2);
  stbtt_PackFontRange(&context, file, 0, 12, 'P', 4, packed);
  stbtt_PackEnd(&context);
  stbtt_GetPackedQuad(packed, ATLAS, ATLAS, 2, &x, &y, &quad, 1);
  consume(&quad, sizeof quad);
  consume(atlas, sizeof atlas);
}

static void use_font(const char *path) {
  enum { E_ACUTE = 0xe9 };
  int size = 0;
  int width = 0;
  int height = 0;
  unsigned char *file = read_file(path, &size);
  stbtt_fontinfo font;
  font.userdata = NULL;
  consume_number(stbtt_InitFont(&font, file, 0));
  float scale = stbtt_ScaleForPixelHeight(&font, 16);
  unsigned char *glyph = stbtt_GetCodepointBitmap(&font, 0, scale, E_ACUTE,
                                                  &width, &height, NULL, NULL);
  consume(glyph, (size_t)width * height);
  glyph = stbtt_GetCodepointSDF(&font, scale, 'e', 1, 128, 32, &width, &height,
                                NULL, NULL);
  consume(glyph, (size_t)width * height);
  consume_number(stbtt_GetCodepointKernAdvance(&font, 'A', 'V'));
  consume_number(stbtt_FindMatchingFont(file, "DejaVu Sans", 0));
  draw_atlases(file);
}

static void use_sound(const char *path) {
  enum { SAMPLES = 2048, CHANNELS = 2 };
  short samples[SAMPLES];
  int error = 0;
  stb_vorbis *sound = stb_vorbis_open_filename(path, &error, NULL);
  if (!sound)
    return;
  consume_number(stb_vorbis_stream_length_in_samples(sound));
  for (int turn = 0; turn < 2; turn++) {
    int count = stb_vorbis_get_samples_short_interleaved(sound, CHANNELS,
                                                         samples, SAMPLES);
    consume(samples, sizeof *samples * count * CHANNELS);
    consume_number(stb_vorbis_seek(sound, 3000));
  }
  stb_vorbis_close(sound);
}

static void format_text(void) {
  char text[256];
  consume(text, stbsp_sprintf(text, "%d %-8s|%08x %'lld %c %.2s %#o", -12, "ab",
                              48879U, 123456789012LL, 'q', "xyz", 8U));
  consume(text, stbsp_snprintf(text, sizeof text, "%f %12.3e %g %a %g", 3.25,
                               -1e-40, 1e22, 0.7, 0.001));
}

static void pack_rectangles(int heuristic) {
  enum { COUNT = 12, SIDE = 32 };
  stbrp_context context;
  stbrp_node nodes[SIDE];
  stbrp_rect rectangles[COUNT];
  for (int i = 0; i < COUNT; i++) {
    rectangles[i].w = 3 + i;
    rectangles[i].h = 14 - i;
  }
  stbrp_init_target(&context, SIDE, SIDE, nodes, SIDE);
  if (heuristic)
    stbrp_setup_heuristic(&context, heuristic);
  consume_number(stbrp_pack_rects(&context, rectangles, COUNT));
  for (int i = 0; i < COUNT; i++)
    consume_number(rectangles[i].x + rectangles[i].y);
}

static void fill_tables(void) {
  int *list = NULL;
  struct {
    int key, value;
  } *by_number = NULL;
  struct {
    char *key;
    int value;
  } *by_name = NULL;
  sh_new_arena(by_name);
  for (int i = 0; i < 40; i++) {
    char name[] = {(char)('A' + i), 'x', 0};
    arrput(list, i);
    hmput(by_number, i, i);
    shput(by_name, name, i);
  }
  for (int i = 0; i < 35; i++)
    consume_number(hmdel(by_number, i));
  consume_number(list[3] + hmget(by_number, list[37]) + shget(by_name, "Bx"));
  arrfree(list);
  hmfree(by_number);
  shfree(by_name);
}

void run_workload(char **arguments) {
  use_pictures();
  use_font(arguments[0]);
  use_sound(arguments[1]);
  format_text();
  pack_rectangles(STBRP_HEURISTIC_Skyline_default);
  pack_rectangles(STBRP_HEURISTIC_Skyline_BF_sortHeight);
  fill_tables();
}
