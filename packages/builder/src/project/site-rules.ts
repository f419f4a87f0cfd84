import { ASSETS_FOLDER, SITE_RULES_FILE, type SiteRules } from '@cloche/protocol/plain';
import { type ConfigNode, readJsonConfig } from './config-node.ts';
import type { Files } from './files.ts';

export function readSiteRules(files: Files): SiteRules | undefined {
  if (!files.has(SITE_RULES_FILE)) return undefined;
  const config = readJsonConfig(files, SITE_RULES_FILE).only('cleanUrls', 'fallback', 'notFound');

  function page(node: ConfigNode): string {
    const path = node
      .string()
      .replaceAll('\\', '/')
      .replace(/^\.?\//, '')
      .normalize('NFC');
    if (files.has(ASSETS_FOLDER + path) && ASSETS_FOLDER + path !== SITE_RULES_FILE) return path;
    throw node.mistake(
      `There is no file ${ASSETS_FOLDER}${path}. The path counts from ${ASSETS_FOLDER}.`,
    );
  }
  function underPrefix([prefix, node]: [string, ConfigNode]): [string, string] {
    if (!prefix.startsWith('/')) throw node.mistake(`${node.name} must begin with /`);
    return [prefix.normalize('NFC').replace(/\/?$/, '/'), page(node)];
  }

  const [fallback, notFound] = [config.get('fallback'), config.get('notFound')];
  const given =
    fallback?.value instanceof Map
      ? fallback.entries()
      : fallback && [['/', fallback] as [string, ConfigNode]];
  return {
    cleanUrls: config.get('cleanUrls')?.boolean() ?? false,
    fallbacks: (given ?? []).map(underPrefix).sort(([a], [b]) => b.length - a.length),
    notFound: notFound && page(notFound),
  };
}
