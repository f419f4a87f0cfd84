#include <stdlib.h>
#include <string.h>

#include "image.h"

struct __attribute__((packed)) header {
    char magic[2];
    uint32_t file_size, reserved, pixels_at, info_size, width, height;
    uint16_t planes, bits;
    uint32_t compression, unused[5];
};

bool bmp_read(uint8_t *file, size_t size, struct image *image) {
    const struct header *h = (const struct header *)file;
    if (size < sizeof *h || memcmp(h->magic, "BM", 2) || h->bits != 24 || h->compression) return false;
    if (!h->width || !h->height || h->width > MAX_SIDE || h->height > MAX_SIDE) return false;
    *image = (struct image){h->width, h->height, file + h->pixels_at};
    return h->pixels_at <= size && row_bytes(image) * h->height <= size - h->pixels_at;
}

uint8_t *bmp_write(const struct image *image, size_t *size) {
    *size = sizeof(struct header) + row_bytes(image) * image->height;
    struct header h = {
        .magic = {'B', 'M'}, .file_size = *size, .pixels_at = sizeof h, .info_size = 40,
        .width = image->width, .height = image->height, .planes = 1, .bits = 24,
    };
    uint8_t *file = malloc(*size);
    memcpy(file, &h, sizeof h);
    memcpy(file + sizeof h, image->pixels, *size - sizeof h);
    return file;
}
