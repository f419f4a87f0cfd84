/** A C program whose `run` has this body. `say` adds to the response, and `S` spreads a literal. */
export function cProgram(body: string, topLevel = '') {
  return {
    'src/main.c': `#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "http_hostcalls.h"
#define S(text) text, sizeof text - 1
static char said[8192];
static size_t used;
#define say(...) (used += sprintf(said + used, __VA_ARGS__), hostcall_resp_set_body(0, said, used))
${topLevel}
void run(void) {
  hostcall_init_mm(malloc, free);
  char *path, *text; uint8_t *bytes; struct string_slice *list; size_t n;
  hostcall_req_get_path(&path, &n, 0);
  ${body}
}`,
  };
}

/** `imports` maps a hostcall to its number of parameters, negative for one with no result. */
export function watProgram(
  body: string,
  imports: Record<string, number> = {},
  fields = '(memory 1)',
) {
  const declared = Object.entries(imports).map(
    ([name, count]) =>
      `(import "env" "hostcall_${name}" (func $${name} (param ${'i32 '.repeat(Math.abs(count))}) ${count > 0 ? '(result i32)' : ''}))`,
  );
  return {
    'src/main.wat': `(module ${declared.join('\n')}\n${fields}\n(func $run (export "run") ${body}))`,
  };
}

/** A call with constant arguments. */
export function call(name: string, ...args: number[]) {
  return `(call $${name} ${args.map((arg) => `(i32.const ${arg})`).join(' ')})`;
}

export async function diagnosticsOf(server, files) {
  const { status, json, text } = await server.post(files);
  if (status !== 422) throw new Error(`The deploy answered ${status}: ${text}`);
  return json.error.diagnostics;
}
