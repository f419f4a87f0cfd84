import { isBuiltin } from 'node:module';

/** The `node:` modules that the engine has. */
export const NODE_MODULES = [
  'assert',
  'assert/strict',
  'buffer',
  'crypto',
  'events',
  'path',
  'path/posix',
  'process',
  'querystring',
  'stream',
  'stream/consumers',
  'stream/promises',
  'stream/web',
  'string_decoder',
  'timers/promises',
  'url',
  'util',
  'util/types',
];

/** The name without its prefix, if the specifier is one of Node's modules, available or not. */
export function nodeModuleName(specifier: string): string | undefined {
  return specifier.startsWith('node:') || isBuiltin(specifier)
    ? specifier.replace(/^node:/, '')
    : undefined;
}

export function unavailableModule(name: string): string {
  const available = NODE_MODULES.filter((each) => !each.includes('/')).join(', ');
  return `node:${name} is not available in Cloche. These are: ${available}.`;
}
