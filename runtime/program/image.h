/* A module as one block of bytes, which the cache can hold. Only the build that
 * made an image can read it, and it must be known to be undamaged. */
#ifndef UW_PROGRAM_IMAGE_H
#define UW_PROGRAM_IMAGE_H

#include "unwritten/module.h"

size_t uw_image_size(const uw_module *module);

/* `image` is that many zeroed bytes, aligned as a pointer is. */
void uw_write_image(const uw_module *module, void *image);

/* Turns an image back into a module, in place. The module has an empty arena
 * and no `spell`. */
uw_module *uw_open_image(void *image);

#endif
