#include <stdlib.h>

#include "image.h"

struct range {
    uint32_t start, end;
};

/* The old pixels that the new one at `index` covers. There is always at least one. */
static struct range covered(uint32_t index, uint32_t old_size, uint32_t new_size) {
    return (struct range){index * old_size / new_size,
                          ((index + 1) * old_size + new_size - 1) / new_size};
}

struct image resize(const struct image *from, uint32_t width) {
    uint32_t height = (from->height * width + from->width - 1) / from->width;
    struct image to = {width, height < MAX_SIDE ? height : MAX_SIDE, NULL};
    to.pixels = calloc(to.height, row_bytes(&to));

    for (uint32_t y = 0; y < to.height; y++) {
        struct range rows = covered(y, from->height, to.height);
        for (uint32_t at = 0; at < to.width * 3; at++) {
            struct range columns = covered(at / 3, from->width, to.width);
            uint32_t sum = 0, count = 0;
            for (uint32_t row = rows.start; row < rows.end; row++)
                for (uint32_t column = columns.start; column < columns.end; column++, count++)
                    sum += from->pixels[row * row_bytes(from) + column * 3 + at % 3];
            to.pixels[y * row_bytes(&to) + at] = sum / count;
        }
    }
    return to;
}
