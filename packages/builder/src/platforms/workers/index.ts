// Cloudflare Workers. A project is one if it has wrangler's configuration, or uses Workers' API.
import { WORKERS_MODULES, type WorkersConfig } from '@cloche/guest/workers';
import { FASTLY_MANIFEST, WRANGLER_FILES } from '@cloche/protocol/plain';
import { AbsentError } from '../../packages/package.ts';
import { isFetchListener } from '../../typescript/module-format.ts';
import { type Platform, installed } from '../platform.ts';
import { scriptedEntry } from './entry.ts';
import { findGlobalBindings } from './global-bindings.ts';
import { checkImports, ownSources, textOf, usesExtensions } from './usage.ts';

const MODULES = installed('workers');

function callsWithEnv(code: string): boolean {
  return code.includes(MODULES) && /\bwith(Env|Exports|EnvAndExports)\d*\(/.test(code);
}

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
    const { files, envNames = [] } = job;
    const configured = WRANGLER_FILES.some((name) => files.has(name))
      ? await (await import('./configured.ts')).openConfigured(job)
      : undefined;
    return {
      ...configured,
      fallbackEntry: scriptedEntry(files),
      provide: (specifier) => provide(specifier) ?? configured?.provide?.(specifier),
      followsContext: callsWithEnv,
      async finish({ artifact, entry }) {
        const script = artifact?.kind === 'javascript' ? artifact : undefined;
        const { bindings, ...additions } = configured?.complete(script?.code ?? '') ?? {
          bindings: [],
        };
        if (!script) return additions;
        const { code } = script;
        const imports = code.includes(MODULES);
        const asGlobals =
          code.includes('addEventListener(') &&
          !/\bexport\s+default\b|\bas\s+default\b/.test(textOf(files, entry));
        const isListener =
          asGlobals &&
          !code.includes(installed('fastly')) &&
          !files.has(FASTLY_MANIFEST) &&
          isFetchListener(textOf(files, entry));
        const globals = isListener ? await findGlobalBindings(ownSources(files, script), code) : [];
        const bound = new Set([...envNames, ...bindings.map(([name]) => name)]);
        const unbound = globals
          .filter(({ name }) => !bound.has(name))
          .map(({ warning }) => warning);
        const readsGlobals = unbound.length < globals.length;
        if (!configured && !imports && !readsGlobals && !usesExtensions(files, script))
          return { warnings: unbound };

        const config: WorkersConfig = {
          bindings,
          asGlobals,
          mentions: {
            subtle: code.includes('timingSafeEqual'),
            connectingIp: /cf-connecting-ip/i.test(code),
            cacheOptions: /\bcf\b/.test(code) && /\bcache(Ttl|Everything|Key|Tags)/.test(code),
            withEnv: callsWithEnv(code),
            ipCountry: /cf-ipcountry/i.test(code),
          },
        };
        const ofImports = imports ? checkImports(ownSources(files, script), code) : [];
        return {
          ...additions,
          config,
          warnings: [...(additions.warnings ?? []), ...ofImports, ...unbound],
        };
      },
    };
  },
};
