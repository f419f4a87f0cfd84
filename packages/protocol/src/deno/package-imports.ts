// Imports that name a package of npm or JSR: by Deno's prefixes, or by the URL of a host that serves it.

export interface PackageImport {
  /** Its name on npm. JSR's `@std/http` is `@jsr/std__http` there. */
  name: string;
  range?: string;
  /** Empty, or with a slash in front. */
  subpath: string;
  /** Set for a URL, which may name a file that the package does not export. */
  fromUrl?: boolean;
  /** esm.sh's `?deps`: the versions that the package's own imports should get. */
  peers?: PackageImport[];
  /** esm.sh's `?alias`: what the package's own imports should get in place of a name. */
  aliases?: [name: string, other: PackageImport][];
}

const PACKAGE = /^\/?((?:@[^/@]+\/)?[^/@]+)(?:@([^/]*))?(\/.*)?$/;
const URL_PARTS = /^https?:\/\/([^/]+)\/([^?#]*)(?:\?([^#]*))?/;
const JSX_RUNTIME = /\/jsx(-dev)?-runtime$/;
/** The path of a file that esm.sh has built, such as /es2022/react.mjs. */
const BUILT =
  /^(?:\/X-[\w-]+)?\/(?:es20\d\d|esnext|denonext|deno|node)\/(.+?)(?:\.development|\.bundle)*\.m?js$/;

/** What comes before the package's name in the URLs of each host. */
const HOSTS = new Map([
  ['esm.sh', /^(v\d+\/|stable\/)?\*?/],
  ['cdn.esm.sh', /^(v\d+\/)?/],
  ['esm.run', /^/],
  ['cdn.skypack.dev', /^(?!pin\/|-\/)/],
  ['cdn.pika.dev', /^/],
  ['unpkg.com', /^/],
  ['www.unpkg.com', /^/],
  ['esm.unpkg.com', /^/],
  ['cdn.jsdelivr.net', /^npm\//],
  ['fastly.jsdelivr.net', /^npm\//],
  ['ga.jspm.io', /^npm:/],
  ['dev.jspm.io', /^(npm:)?/],
  ['jspm.dev', /^(npm:)?/],
]);

export function npmPackage(text: string): PackageImport | undefined {
  const [, name, range, subpath = ''] = PACKAGE.exec(text) ?? [];
  if (!name) return undefined;
  const given = range === 'latest' ? '' : range?.replace(/^v(?=\d)/, '');
  return { name, range: given || undefined, subpath: subpath.replace(/\/$/, '') };
}

export function jsrPackage(text: string): PackageImport | undefined {
  const found = npmPackage(text);
  if (!found?.name.startsWith('@')) return undefined;
  // Each release of Hono is on both, and one comes with Cloche.
  const name =
    found.name === '@hono/hono' ? 'hono' : `@jsr/${found.name.slice(1).replace('/', '__')}`;
  return { ...found, name };
}

function fromUrl(url: string): PackageImport | undefined {
  // The JSX runtime's name is put behind the whole URL, query and all.
  const runtime = JSX_RUNTIME.exec(url)?.[0] ?? '';
  const [, host = '', given = '', query = ''] =
    URL_PARTS.exec(url.slice(0, url.length - runtime.length)) ?? [];
  const start = HOSTS.get(host)?.exec(given)?.[0];
  if (start === undefined || /^(gh|pr|pkg\.pr\.new)\//.test(given)) return undefined;
  // esm.sh also takes options as react@18&dev/jsx-runtime.
  const options = new URLSearchParams(query + (/&[^/]*/.exec(given)?.[0] ?? ''));
  const path = given
    .slice(start.length)
    .replace(/&[^/]*|\/\+esm$/g, '')
    .replace(/%[2-7][\da-f]/gi, decodeURIComponent);
  const found = path.startsWith('jsr/') ? jsrPackage(path.slice('jsr/'.length)) : npmPackage(path);
  if (!found) return undefined;
  const built = host.endsWith('esm.sh') ? BUILT.exec(found.subpath)?.[1] : undefined;
  const subpath = built
    ? built === found.name.split('/').at(-1)
      ? ''
      : `/${built}`
    : found.subpath;
  const listed = (name: string): string[] => options.get(name)?.split(',') ?? [];
  return {
    ...found,
    subpath: (options.get('path')?.replace(/^\/?/, '/') ?? subpath) + runtime,
    fromUrl: true,
    peers: listed('deps').flatMap((each) => npmPackage(each) ?? []),
    aliases: listed('alias').flatMap((each) => {
      const [name = '', other = ''] = each.split(':');
      const target = npmPackage(other);
      return target ? [[name, target]] : [];
    }),
  };
}

export function packageImport(specifier: string): PackageImport | undefined {
  if (specifier.startsWith('npm:')) return npmPackage(specifier.slice('npm:'.length));
  return specifier.startsWith('jsr:')
    ? jsrPackage(specifier.slice('jsr:'.length))
    : fromUrl(specifier);
}
