// What the bundled clang and the system's have in common: their flags, and where they see files.
import { readFileSync } from 'node:fs';
import { HOSTCALLS, HOSTCALL_PREFIX } from '@cloche/runtime/prepare-module';
import { readSdk } from '../sdk.ts';

const STACK_BYTES = 1024 * 1024;

export const SDK = readSdk('c');
export const IMPORTS = Object.keys(HOSTCALLS)
  .map((name) => HOSTCALL_PREFIX + name)
  .join('\n');

export const COMPILE_FLAGS = [
  ['-c', '-O2', '-Isdk', '-idirafter', 'project/src', '-ffile-prefix-map=project/='],
  ['-ivfsoverlay', 'overlay'],
  ['-fno-caret-diagnostics', '-fno-color-diagnostics', '-MD'],
  // These were warnings when Terrarium's programs were written.
  [
    'implicit-function-declaration',
    'implicit-int',
    'int-conversion',
    'incompatible-pointer-types',
    'incompatible-function-pointer-types',
  ].map((name) => `-Wno-error=${name}`),
].flat();

/** The bundled clang's C library, below `/usr`. Programs get it with either compiler. */
export const LIBC = {
  headers: 'include/wasm32-wasip1',
  start: 'lib/wasm32-wasip1/crt1-reactor.o',
  archives: ['lib/wasm32-wasip1/libc.a', 'lib/wasm32-unknown-wasip1/libclang_rt.builtins.a'],
};

export function objectName(index: number): string {
  return `${index}.o`;
}

/** With the stack first, running out of it traps instead of overwriting data. */
export function linkArguments(objects: Uint8Array[]): string[] {
  return [
    ['-m', 'wasm32', `/usr/${LIBC.start}`, '--entry=_initialize', '--export=run', '--strip-debug'],
    ['--stack-first', '-z', `stack-size=${STACK_BYTES}`, '--allow-undefined-file=imports'],
    objects.map((_, index) => `objects/${objectName(index)}`),
    LIBC.archives.map((path) => `/usr/${path}`),
  ].flat();
}

/** An overlay's description. Through one, `..` in a path is resolved before any file is looked for. */
export function overlayOf(folders: string[], fallthrough: boolean): string {
  return JSON.stringify({
    version: 0,
    'use-external-names': false,
    fallthrough,
    roots: folders.map((name) => ({ type: 'directory-remap', name, 'external-contents': name })),
  });
}

/** All but the compiler that decides what a source becomes. */
export const SETUP = JSON.stringify([
  COMPILE_FLAGS,
  SDK,
  readFileSync(new URL('../package.json', import.meta.resolve('@yowasp/clang')), 'utf8'),
]);

/** What a run of clang or its linker gives. */
export interface Result {
  /** An object or a module. Absent if the sources have a mistake. */
  made?: Uint8Array;
  messages: string;
  /** The files that clang has read, in make's syntax. */
  rule?: string;
}
