// Cloche's own rules for a site, in `_cloche.json`.
import type { ProgramFirst, SiteRules } from '@cloche/protocol/plain';
import { type ConfigNode, readJsonConfig } from '../project/config-node.ts';
import type { Files } from '../project/files.ts';

/** Cloudflare's limits for `run_worker_first`. */
const MAX_PATTERNS = 100;
const MAX_PATTERN_CHARS = 100;

function readGuardPattern(node: ConfigNode): string {
  const pattern = node.string();
  if (!/^!?\//.test(pattern) || pattern.length > MAX_PATTERN_CHARS)
    throw node.mistake(
      `A pattern must begin with / or !/, and have at most ${MAX_PATTERN_CHARS} characters`,
    );
  try {
    return decodeURIComponent(pattern).normalize('NFC').toWellFormed();
  } catch {
    return pattern.normalize('NFC').toWellFormed();
  }
}

export function readProgramFirst(node: ConfigNode): ProgramFirst {
  if (typeof node.value === 'boolean') return node.value;
  if (!Array.isArray(node.value))
    throw node.mistake(`${node.name} must be true or false, or a list such as ["/admin/*"]`);
  if (node.value.length > MAX_PATTERNS)
    throw node.mistake(
      `${node.name} has ${node.value.length} patterns; the limit is ${MAX_PATTERNS}`,
    );
  return node.value.map(readGuardPattern);
}

/** Whoever wrote such a rule takes files to be guarded, so one that cannot work fails the build. */
function readGuard(node: ConfigNode, hasProgram: boolean): ProgramFirst {
  const setting = readProgramFirst(node);
  if (setting && !hasProgram)
    throw node.mistake(
      `${node.name} needs a program to send requests to. Add one, such as src/index.ts.`,
    );
  for (const item of Array.isArray(node.value) ? node.value : [])
    if (/\/:|\/\.*\/|[?\\]/.test(item.string()))
      throw item.mistake('A pattern is a plain path, with * for any text, such as "/users/*"');
  return setting;
}

export function readClocheJson(
  files: Files,
  file: string,
  isServed: (path: string) => boolean,
  hasProgram: boolean,
): SiteRules {
  const config = readJsonConfig(files, file).only(
    'cleanUrls',
    'fallback',
    'notFound',
    'programFirst',
  );
  const folder = file.replace(/[^/]*$/, '');

  function page(node: ConfigNode): string {
    const path = node
      .string()
      .replaceAll('\\', '/')
      .replace(/^\.?\//, '')
      .normalize('NFC');
    if (isServed(path)) return path;
    throw node.mistake(
      `There is no file ${folder}${path}. The path counts from ${folder || 'the top of the site'}.`,
    );
  }
  function underPrefix([prefix, node]: [string, ConfigNode]): [string, string] {
    if (!prefix.startsWith('/')) throw node.mistake(`${node.name} must begin with /`);
    return [prefix.normalize('NFC').replace(/\/?$/, '/'), page(node)];
  }

  const [fallback, notFound] = [config.get('fallback'), config.get('notFound')];
  const guard = config.get('programFirst');
  const given =
    fallback?.value instanceof Map
      ? fallback.entries()
      : fallback && [['/', fallback] as [string, ConfigNode]];
  return {
    cleanUrls: config.get('cleanUrls')?.boolean() ?? false,
    fallbacks: (given ?? []).map(underPrefix).sort(([a], [b]) => b.length - a.length),
    notFound: notFound && page(notFound),
    programFirst: guard && readGuard(guard, hasProgram),
  };
}
