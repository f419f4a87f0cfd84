#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define MAX_SIDE 2048

/* Three bytes a pixel. Rows are padded to a multiple of four bytes, as in a BMP. */
struct image {
    uint32_t width, height;
    uint8_t *pixels;
};

static inline size_t row_bytes(const struct image *image) {
    return (image->width * 3 + 3) & ~3u;
}

bool bmp_read(uint8_t *file, size_t size, struct image *image);
uint8_t *bmp_write(const struct image *image, size_t *size);
struct image resize(const struct image *from, uint32_t width);
