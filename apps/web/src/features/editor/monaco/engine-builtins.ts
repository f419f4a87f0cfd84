import type { TypeFiles } from '@cloche/protocol/plain';

/** What the engine has, and the `esnext` library of Monaco's TypeScript 5.9 does not. */
export const NEWER_BUILTINS: TypeFiles = {
  files: {
    'node_modules/@types/newer-builtins/index.d.ts': `
interface Base64DecodeOptions {
  alphabet?: 'base64' | 'base64url';
  lastChunkHandling?: 'loose' | 'strict' | 'stop-before-partial';
}
interface Uint8ArrayConstructor {
  fromBase64(text: string, options?: Base64DecodeOptions): Uint8Array<ArrayBuffer>;
  fromHex(text: string): Uint8Array<ArrayBuffer>;
}
interface Uint8Array<TArrayBuffer extends ArrayBufferLike> {
  toBase64(options?: { alphabet?: 'base64' | 'base64url'; omitPadding?: boolean }): string;
  toHex(): string;
  setFromBase64(text: string, options?: Base64DecodeOptions): { read: number; written: number };
  setFromHex(text: string): { read: number; written: number };
}`,
  },
};
