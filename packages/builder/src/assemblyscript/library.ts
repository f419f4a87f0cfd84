// What Cloche adds to AssemblyScript's standard library.
import { library } from './asc.ts';

/** On one line, which keeps the places in the library's own panics true. */
function edited(name: string, before: RegExp, after: string): Record<string, string> {
  const source = library[name] ?? '';
  if (!before.test(source)) throw new Error(`AssemblyScript's ${name}.ts has no ${before.source}`);
  return { [name]: source.replace(before, after.replaceAll('\n', ' ')) };
}

/** `process.env` has the project's variables. The imports are there only if it is used. */
export const LIBRARY = edited(
  'process',
  /function lazyEnv\(\)/,
  `@external("wasi_snapshot_preview1", "environ_sizes_get")
declare function environ_sizes_get(count: usize, bytes: usize): i32;
@external("wasi_snapshot_preview1", "environ_get")
declare function environ_get(pointers: usize, text: usize): i32;
function lazyEnv(): Map<string, string> {
  const sizes = memory.data(8);
  environ_sizes_get(sizes, sizes + 4);
  const count = load<usize>(sizes), bytes = load<usize>(sizes, 4);
  const pointers = heap.alloc(count * 4), text = heap.alloc(bytes);
  environ_get(pointers, text);
  const variables = new Map<string, string>();
  for (let index: usize = 0; index < count; index++) {
    const start = load<usize>(pointers + index * 4);
    const end = index + 1 < count ? load<usize>(pointers + index * 4, 4) : text + bytes;
    const pair = String.UTF8.decodeUnsafe(start, end - start - 1), at = pair.indexOf("=");
    variables.set(pair.substring(0, at), pair.substring(at + 1));
  }
  return variables;
}
function emptyEnv()`,
);

const ALLOCATORS = ['arena', 'buddy', 'tlsf', 'system'];

/** The same, with what it had in 2019. An object's address is now that of its content. */
export const OLD_LIBRARY = {
  ...LIBRARY,
  ...Object.fromEntries(ALLOCATORS.map((name) => [`allocator/${name}`, 'export {};'])),
  'internal/arraybuffer': `export const HEADER_SIZE: usize = 0;
export function allocateUnsafe(byteLength: i32): ArrayBuffer {
  return new ArrayBuffer(byteLength);
}
@inline export function LOAD<T, TOut = T>(buffer: ArrayBuffer, index: i32, byteOffset: i32 = 0): TOut {
  return <TOut>load<T>(changetype<usize>(buffer) + <usize>index * sizeof<T>() + <usize>byteOffset);
}
@inline export function STORE<T, TIn = T>(buffer: ArrayBuffer, index: i32, value: TIn, byteOffset: i32 = 0): void {
  store<T>(changetype<usize>(buffer) + <usize>index * sizeof<T>() + <usize>byteOffset, value);
}`,
  'internal/string': `export const HEADER_SIZE: usize = 0;
export function allocateUnsafe(length: i32): String {
  return changetype<String>(__new(<usize>length << 1, idof<String>()));
}`,
  ...edited(
    'string',
    /class String \{/,
    `$& static fromUTF8(at: usize, length: usize): string { return String.UTF8.decodeUnsafe(at, length); }
get lengthUTF8(): i32 { return String.UTF8.byteLength(changetype<string>(this), true); }
toUTF8(): usize { return changetype<usize>(String.UTF8.encode(changetype<string>(this), true)); }`,
  ),
  ...edited(
    'arraybuffer',
    /class ArrayBuffer \{/,
    '$& get data(): usize { return changetype<usize>(this); }',
  ),
  ...edited(
    'memory',
    /export namespace memory \{/,
    `@lazy export const HEAP_BASE: usize = __heap_base;
$& export function allocate(size: usize): usize { return heap.alloc(size); }
export function free(at: usize): void { heap.free(at); }
export function reset(): void { heap.reset(); }`,
  ),
  // A hole in an array and a missing key gave null.
  ...edited(
    'map',
    /throw new Error\(E_KEYNOTFOUND\);/,
    '{ if (isReference<V>()) return changetype<V>(0); else return <V>0; }',
  ),
  array: edited(
    'array',
    /class Array<T> \{/,
    '$& get buffer_(): ArrayBuffer { return this.buffer; }',
  ).array!.replaceAll('throw new Error(E_HOLEYARRAY);', 'return value;'),
};
