import { subtle } from 'node:crypto';
import type { Build, Files } from '@cloche/builder';
import { ASSETS_FOLDER, SITE_RULES_FILE } from '@cloche/protocol';
import type { AssetInfo } from '../store/store.ts';

export function assetsOf(files: Files, { assets: named }: Build): Files {
  if (named)
    return new Map(
      named.map(([path, file]) => [path, typeof file === 'string' ? files.get(file)! : file]),
    );
  const assets = [...files].filter(
    ([path]) => path.startsWith(ASSETS_FOLDER) && path !== SITE_RULES_FILE,
  );
  return new Map(assets.map(([path, bytes]) => [path.slice(ASSETS_FOLDER.length), bytes]));
}

export async function describeAsset([path, bytes]: [string, Uint8Array]): Promise<AssetInfo> {
  const digest = await subtle.digest('SHA-256', bytes as Uint8Array<ArrayBuffer>);
  return { path, size: bytes.length, hash: Buffer.from(digest, 0, 16).toString('base64url') };
}
