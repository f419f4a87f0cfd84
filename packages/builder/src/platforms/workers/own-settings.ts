// The "cloche" member of package.json, for what Cloudflare keeps outside a project.
import { type ConfigNode, readJsonConfig } from '../../project/config-node.ts';
import type { Files } from '../../project/files.ts';
import { JsonFile, isRecord } from '../../project/json-file.ts';

export const OWN_SETTINGS = ['origin', 'environment'] as const;

export function ownSettings(files: Files): ConfigNode | undefined {
  const isSet = isRecord(new JsonFile(files, 'package.json').value.cloche);
  return isSet ? readJsonConfig(files, 'package.json').get('cloche') : undefined;
}

export function ownSetting(
  files: Files,
  key: (typeof OWN_SETTINGS)[number],
): ConfigNode | undefined {
  return ownSettings(files)?.get(key);
}
