import { SIGNATURES } from '../../../../packages/runtime/src/guests/compute/core/signatures.ts';
import { WASI } from '../../../../packages/runtime/src/guests/module/imports.ts';

/** The signature of every import, by a name such as `http_req.send` or `wasi.fd_write`. */
export const IMPORTS: Record<string, string> = Object.fromEntries([
  ...Object.entries(SIGNATURES).flatMap(([module, calls]) =>
    Object.entries(calls).map(([name, given]) => [`${module.slice(7)}.${name}`, `${given}:i`]),
  ),
  ...Object.entries(WASI).map(([name, signature]) => [`wasi.${name}`, signature]),
]);

/** Where a program keeps things. Below them are the cells of its tests. */
export const [BUFFER, REPORT, TEXTS] = [1024, 8192, 16_384];
const [REPORTED, RESPONSE, BODY] = [1000, 1004, 1008];

const typeOf = (letter: string) => (letter === 'I' ? 'i64' : 'i32');

/** The number in a cell. */
export const at = (cell: number) => `(i32.load (i32.const ${cell}))`;
export const trapIf = (condition: string) => `(if ${condition} (then unreachable))`;

/** It gives the status. A number is a constant, and a text in brackets is code. Any other is its address and length. */
export function call(name: string, ...args: (number | string)[]) {
  const operands = args.map((arg, index) => {
    if (typeof arg === 'number') return `(${typeOf(IMPORTS[name]?.[index])}.const ${arg})`;
    return arg.startsWith('(') ? arg : `«${arg}»`;
  });
  return `(call $${name} ${operands.join(' ')})`;
}

/** It traps unless the status is `ok`. */
export const must = (name: string, ...args: (number | string)[]) => trapIf(call(name, ...args));

/** Adds a number to what `reporting` answers. */
export const report = (value: string) =>
  `(i32.store offset=${REPORT} ${at(REPORTED)} ${value})
   (i32.store (i32.const ${REPORTED}) (i32.add ${at(REPORTED)} (i32.const 4)))`;

/** Answers with these bytes. */
export const answer = (...bytes: (number | string)[]) =>
  must('http_resp.new', RESPONSE) +
  must('http_body.new', BODY) +
  must('http_body.write', at(BODY), ...bytes, 0, BUFFER - 4) +
  must('http_resp.send_downstream', at(RESPONSE), at(BODY), 0);

/** A Compute module whose `_start` has this body. It imports the hostcalls that it names. */
export function program(body: string, fields = '(memory 1)') {
  let [data, end] = ['', TEXTS];
  const code = `${fields} (func $main (export "_start") ${body})`.replace(
    /«([^»]*)»/g,
    (_, text) => {
      const bytes = Buffer.from(text, 'latin1');
      data += `(data (i32.const ${end}) "${bytes.toString('hex').replace(/../g, '\\$&')}")`;
      return `(i32.const ${(end += bytes.length) - bytes.length}) (i32.const ${bytes.length})`;
    },
  );
  const names = new Set(['abi.init', ...(code.match(/(?<=call \$)\w+\.\w+/g) ?? [])]);
  const imports = [...names].map((label) => {
    const [module, name] = label.split('.');
    const [given, result] = (IMPORTS[label] ?? ':i').split(':');
    const from = module === 'wasi' ? 'wasi_snapshot_preview1' : `fastly_${module}`;
    const type = `(param ${Array.from(given, typeOf).join(' ')}) ${result && '(result i32)'}`;
    return `(import "${from}" "${name}" (func $${label} ${type}))`;
  });
  return { 'src/main.wat': `(module ${imports.join('\n')}\n${code}\n${data})` };
}

export const reporting = (body: string) => program(body + answer(REPORT, at(REPORTED)));

export function numbersOf({ status, text, bytes }) {
  if (status !== 200) throw new Error(text);
  return Array.from({ length: bytes.length / 4 }, (_, index) => bytes.readInt32LE(index * 4));
}

export const withOrigin = (url: string, more = '') => ({
  'fastly.toml': `manifest_version = 3\n[local_server.backends.origin]\nurl = "${url}"\n${more}`,
});
