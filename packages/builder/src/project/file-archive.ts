import { UNWANTED_PATH } from '@cloche/protocol/plain';
import { type FileIndex, INDEX_LENGTH_BYTES } from '@cloche/runtime/abi/file-archive';
import type { Files } from './files.ts';

/** It may hold a registry's token. */
const NPM_SETTINGS = /(^|\/)\.npmrc$/;

/** The `files` of a script that reads its own project. Files of secrets are left out. */
export function archiveFiles(files: Files, ofPackages: Files = new Map()): Uint8Array {
  const kept = [...files].filter(([path]) => !UNWANTED_PATH.test(path) && !NPM_SETTINGS.test(path));
  kept.push(...ofPackages);
  const index: FileIndex = {
    modified: Date.now(),
    files: kept.map(([path, bytes]) => [path, bytes.length]),
  };
  const json = Buffer.from(JSON.stringify(index));
  const length = Buffer.alloc(INDEX_LENGTH_BYTES);
  length.writeUInt32LE(json.length);
  return Buffer.concat([length, json, ...kept.map(([, bytes]) => bytes)]);
}
