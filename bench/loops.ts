// A C program of many files that are full of loops, which are what an optimiser spends its time on.
const FILES = 49;
const KERNELS = 2;

function kernel(name: string, seed: number) {
  const [taps, shift] = [3 + (seed % 3), 1 + (seed % 5)];
  return `static uint32_t ${name}(uint8_t *image, int width, int height) {
  int32_t row[64] = {0}, counts[16] = {0}, block[8][8];
  uint32_t sum = ${seed};
  for (int y = 0; y < height; y++) {
    for (int x = 0; x + ${taps} <= width && x < 64; x++) {
      int32_t value = 0;
      for (int tap = 0; tap < ${taps}; tap++) value += image[y * width + x + tap] * (tap + ${seed % 7});
      row[x] = (row[x] + value) >> ${shift};
    }
    for (int x = 0; x < width && x < 64; x++) image[y * width + x] ^= row[x] > 255 ? 255 : row[x];
  }
  for (int at = 0; at + 64 <= width * height; at += 64) {
    for (int i = 0; i < 8; i++)
      for (int j = 0; j < 8; j++) block[i][j] = image[at + i * 8 + j] - 128;
    for (int i = 0; i < 8; i++)
      for (int j = 0; j < 4; j++) {
        int32_t a = block[i][j], b = block[i][7 - j];
        block[i][j] = a + b;
        block[i][7 - j] = (a - b) * (${shift} + j);
      }
    for (int i = 0; i < 64; i++) counts[block[i % 8][i / 8] & 15]++;
  }
  for (int i = 1; i < 16; i++)
    for (int j = i; j > 0 && counts[j - 1] > counts[j]; j--) {
      int32_t moved = counts[j];
      counts[j] = counts[j - 1];
      counts[j - 1] = moved;
    }
  for (int i = 0; i < 16; i++) {
    sum ^= counts[i] + row[i];
    for (int bit = 0; bit < 8; bit++) sum = sum & 1 ? (sum >> 1) ^ 0xedb88320 : sum >> 1;
  }
  return sum;
}`;
}

/** It answers with a checksum. Every file differs with `run`, so that no cache has it. */
export function loopProject(run: number) {
  const parts = Array.from({ length: FILES - 1 }, (_, n) => `part${n}`);
  const head = `// Run ${run}\n#include <stdint.h>\n#include <stdio.h>\n#include <string.h>`;
  const signature = (part: string) => `uint32_t ${part}(uint8_t *image, int width, int height)`;
  const files = parts.map((part, n) => {
    const names = Array.from({ length: KERNELS }, (_, k) => `kernel${k}`);
    const kernels = names.map((name, k) => kernel(name, n * KERNELS + k));
    const calls = names.map((name) => `  sum = sum * 31 + ${name}(image, width, height);`);
    const source = [head, ...kernels, `${signature(part)} {`, '  uint32_t sum = 0;', ...calls];
    return [`src/${part}.c`, `${source.join('\n')}\n  return sum;\n}`];
  });
  const main = `${head}
#include "http_hostcalls.h"
${parts.map((part) => `${signature(part)};`).join('\n')}
void run(void) {
  static uint8_t image[32 * 16];
  char text[32];
  uint32_t sum = 0;
  for (int i = 0; i < 32 * 16; i++) image[i] = i * i;
${parts.map((part) => `  sum += ${part}(image, 32, 16);`).join('\n')}
  hostcall_resp_set_body(RESPONSE_OUTGOING, text, sprintf(text, "Sum %u", sum));
}`;
  return { ...Object.fromEntries(files), 'src/main.c': main };
}
