// What stands in for an import by URL. A build fetches from the registries alone.
import { type PackageImport, jsrPackage, npmPackage, packageImport } from './package-imports.ts';

/** The modules that Cloche has in the place of Deno's and Val Town's. */
export type StandIn = 'std-server' | 'val-blob' | 'val-utils' | 'val-fetch';

export type RemoteImport =
  /** `moved` is set for a module that has gone from deno.land to JSR, with the version to look for there. */
  | { kind: 'package'; target: PackageImport; moved?: { version?: string } }
  /** A file of Hono on deno.land that gathers what npm has under many subpaths. */
  | { kind: 'hono-barrel'; barrel: 'middleware' | 'helper'; range?: string }
  | { kind: 'stand-in'; name: StandIn }
  | { kind: 'node'; name: string }
  | { kind: 'refused'; advice: string };

const DENO_LAND =
  /^https?:\/\/deno\.land\/(?:x\/)?([\w-]+)(?:@v?([^/]+))?\/([^?#]*?)(?:\.[jt]sx?)?(?:[?#].*)?$/;
const JSR_FILE = /^https:\/\/jsr\.io\/(@[^/]+\/[^/]+)\/(\d[^/]*)\//;
const VAL = /^https:\/\/esm\.town\/v\/([^/]+)\/([^/@?]+)/;

const VENDOR = 'copy the module into the project, as "vendor": true in deno.json makes Deno do.';
const FRESH = 'Fresh needs its own build, which Cloche does not run. Use Deno.serve or Hono.';

/** Modules of deno.land/x whose authors publish the same versions in a registry. */
const PUBLISHED = new Map([
  ['grammy', 'npm:grammy'],
  ['hono', 'npm:hono'],
  ['jose', 'npm:jose'],
  ['valibot', 'npm:valibot'],
  ['zod', 'npm:zod'],
  ['eta', 'npm:eta'],
  ['oak', 'jsr:@oak/oak'],
  ['cors', 'jsr:@tajpouria/cors'],
  ['djwt', 'jsr:@zaubrik/djwt'],
]);

/** Modules of std that have moved on JSR. */
const MOVED = new Map([
  ['testing/asserts', 'assert'],
  ['http/http_status', 'http/status'],
  ['encoding/csv', 'csv'],
  ['encoding/toml', 'toml'],
  ['encoding/yaml', 'yaml'],
  ['encoding/jsonc', 'jsonc'],
  ['encoding/front_matter', 'front_matter'],
]);

const VAL_STD = new Map<string, StandIn>([
  ['blob', 'val-blob'],
  ['utils', 'val-utils'],
  ['fetch', 'val-fetch'],
]);
const VAL_SERVICES = new Map([
  ['sqlite', 'Cloche has no SQL database. Keep data in Deno.openKv() or std/blob.'],
  ['email', "It sends through Val Town's account. Call a mail service's API with fetch."],
  ['oauth', "It signs in with Val Town's accounts. Use a provider's own OAuth."],
  ['openai', "It uses Val Town's key. Import npm:openai, and put a key of your own in env."],
]);

const refused = (advice: string): RemoteImport => ({ kind: 'refused', advice });

function asPackage(target: PackageImport | undefined, moved?: { version?: string }): RemoteImport {
  return target ? { kind: 'package', target, moved } : refused('It names no package.');
}

function fromStd(file: string, given = ''): RemoteImport {
  const path = file.replace(/\/mod$/, '');
  if (path === 'http/server' || path === 'http') return { kind: 'stand-in', name: 'std-server' };
  if (path.startsWith('node/')) return { kind: 'node', name: path.slice('node/'.length) };
  // Only its last versions have the same names on JSR as those after them.
  const version = /^0\.22[34]\.0$/.test(given) ? given : undefined;
  return asPackage(jsrPackage(`@std/${(MOVED.get(path) ?? path).replaceAll('_', '-')}`), {
    version,
  });
}

function fromDenoLand(name: string, range: string | undefined, file: string): RemoteImport {
  if (name === 'std') return fromStd(file, range);
  if (name === 'fresh') return refused(FRESH);
  if (name === 'hono' && (file === 'middleware' || file === 'helper'))
    return { kind: 'hono-barrel', barrel: file, range };
  const published = PUBLISHED.get(name);
  const subpath =
    name === 'hono'
      ? /^(?:middleware|helper|adapter)(\/[\w-]+)\/index$/.exec(file)?.[1]
      : undefined;
  if (!published || !(subpath || /^(src\/)?(mod|index)$/.test(file)))
    return refused(`Import it from JSR or npm if it is there, or ${VENDOR}`);
  // JSR is younger than most versions on deno.land.
  if (published.startsWith('jsr:'))
    return asPackage(packageImport(published), {
      version: /^\d+\.\d+\.\d+$/.exec(range ?? '')?.[0],
    });
  const entry = subpath ?? (name === 'grammy' ? '/web' : '');
  return asPackage(npmPackage(`${published.slice('npm:'.length)}@${range ?? ''}${entry}`));
}

function fromValTown(owner: string, val: string): RemoteImport {
  const name = owner === 'std' ? VAL_STD.get(val) : undefined;
  if (name) return { kind: 'stand-in', name };
  const service = owner === 'std' ? VAL_SERVICES.get(val) : undefined;
  return refused(service ?? "Copy that val's code into the project, and import it by its path.");
}

/** Undefined for a specifier that is no URL, and has neither of Deno's prefixes. */
export function remoteImport(specifier: string): RemoteImport | undefined {
  if (!/^(https?|npm|jsr):/.test(specifier)) return undefined;
  const target = packageImport(specifier);
  if (target?.name === '@jsr/fresh__core') return refused(FRESH);
  if (target || specifier.startsWith('npm:')) return asPackage(target);
  if (specifier.startsWith('jsr:'))
    return refused('A package of JSR has a scope, as in jsr:@std/http.');
  const [, name, range, file = ''] = DENO_LAND.exec(specifier) ?? [];
  // Hono's later versions are not on deno.land.
  if (name) return fromDenoLand(name, range ?? (name === 'hono' ? '4.3.11' : undefined), file);
  const [, owner, val = ''] = VAL.exec(specifier) ?? [];
  if (owner) return fromValTown(owner, val);
  const [, onJsr, version] = JSR_FILE.exec(specifier) ?? [];
  if (onJsr) return refused(`Import jsr:${onJsr}@${version} instead.`);
  return refused(`A build fetches only from npm and JSR. Import a package of theirs, or ${VENDOR}`);
}
