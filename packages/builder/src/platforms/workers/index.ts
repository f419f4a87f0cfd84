// Cloudflare Workers. A project is one if it has wrangler's configuration, or uses Workers' API.
import { WORKERS_MODULES, type WorkersConfig } from '@cloche/guest/workers';
import { WRANGLER_FILES } from '@cloche/protocol/plain';
import { AbsentError } from '../../packages/package.ts';
import { type Platform, installed } from '../platform.ts';
import { scriptedEntry } from './entry.ts';
import { checkImports, ownSources, textOf, usesExtensions } from './usage.ts';

const MODULES = installed('workers');

function provide(specifier: string): string | undefined {
  if (!specifier.startsWith('cloudflare:') || specifier === 'cloudflare:node') return undefined;
  const found = Object.entries(WORKERS_MODULES).find(
    ([name]) => specifier === `cloudflare:${name}`,
  );
  if (!found) {
    const hint =
      specifier === 'cloudflare:test'
        ? 'Import it only from tests.'
        : 'It has cloudflare:workers and cloudflare:node.';
    throw new AbsentError(`${specifier} is not available in Cloche. ${hint}`);
  }
  const [name, members] = found;
  return `const all = ${MODULES}.${name}(); export default all; export const { ${members.join()} } = all;`;
}

export const workers: Platform = {
  name: 'workers',
  async open(job) {
    const { files } = job;
    const configured = WRANGLER_FILES.some((name) => files.has(name))
      ? await (await import('./configured.ts')).openConfigured(job)
      : undefined;
    return {
      ...configured,
      fallbackEntry: scriptedEntry(files),
      provide: (specifier) => provide(specifier) ?? configured?.provide?.(specifier),
      finish({ artifact, entry }) {
        const script = artifact?.kind === 'javascript' ? artifact : undefined;
        const { bindings, ...additions } = configured?.complete(script?.code ?? '') ?? {
          bindings: [],
        };
        if (!script) return additions;
        const { code } = script;
        const imports = code.includes(MODULES);
        if (!configured && !imports && !usesExtensions(files, script)) return undefined;

        const config: WorkersConfig = {
          bindings,
          asGlobals:
            code.includes('addEventListener(') &&
            !/\bexport\s+default\b|\bas\s+default\b/.test(textOf(files, entry)),
          mentions: {
            subtle: code.includes('timingSafeEqual'),
            connectingIp: /cf-connecting-ip/i.test(code),
            cacheOptions: /\bcf\b/.test(code) && /\bcache(Ttl|Everything|Key|Tags)/.test(code),
            ipCountry: /cf-ipcountry/i.test(code),
          },
        };
        const ofImports = imports ? checkImports(ownSources(files, script), code) : [];
        return { ...additions, config, warnings: [...(additions.warnings ?? []), ...ofImports] };
      },
    };
  },
};
