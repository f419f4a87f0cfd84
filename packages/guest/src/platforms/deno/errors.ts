import { unavailable } from './builder-contract.ts';

const NAMES = [
  'AddrInUse',
  'AddrNotAvailable',
  'AlreadyExists',
  'BadResource',
  'BrokenPipe',
  'Busy',
  'ConnectionAborted',
  'ConnectionRefused',
  'ConnectionReset',
  'FilesystemLoop',
  'Http',
  'Interrupted',
  'InvalidData',
  'IsADirectory',
  'NetworkUnreachable',
  'NotADirectory',
  'NotCapable',
  'NotConnected',
  'NotFound',
  'NotSupported',
  'PermissionDenied',
  'TimedOut',
  'UnexpectedEof',
  'WouldBlock',
  'WriteZero',
] as const;

function errorClass(name: string): unknown {
  const named = class extends Error {
    override name = name;
  };
  return Object.defineProperty(named, 'name', { value: name });
}

/** `Deno.errors`. */
export const errors = Object.fromEntries(NAMES.map((name) => [name, errorClass(name)])) as Record<
  (typeof NAMES)[number],
  new (message: string) => Error
>;

export function notSupported(what: string, reason: string): Error {
  return new errors.NotSupported(unavailable(what, reason));
}

/** Stands for a function or a class that cannot work. */
export function refusing(what: string, reason: string): () => never {
  return function () {
    throw notSupported(what, reason);
  };
}
