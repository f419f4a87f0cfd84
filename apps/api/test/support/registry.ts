import { createHash } from 'node:crypto';
import { readFileSync, readdirSync, realpathSync } from 'node:fs';
import { findPackageJSON } from 'node:module';
import { dirname, join, relative } from 'node:path';
import { gzipSync } from 'node:zlib';
import { pack } from 'tar-stream';
import { startUpstream } from './mocks.ts';

/** Entries are `[path, content]`, or `[path, '', { type, linkname }]`. Nothing about them is checked. */
export async function makeTarball(entries) {
  const archive = pack();
  for (const [name, content, more] of entries)
    archive.entry({ name, ...more }, more ? undefined : Buffer.from(content));
  archive.finalize();
  return gzipSync(Buffer.concat(await Array.fromAsync(archive)), { level: 1 });
}

/** An npm registry on loopback. The version published last is the latest. */
export async function startRegistry() {
  const upstream = await startUpstream();
  const packages = {};
  /** Further tags, by package. */
  const tags = {};
  const installed = new Set();
  upstream.routes['*'] = (_, response) => response.writeHead(404).end();

  /** The tarball may be a promise. */
  function publishTarball(name, version, tarball, dist = {}, manifest = {}) {
    const path = `/${name}/-/${version}.tgz`;
    const release = Promise.resolve(tarball).then((bytes) => {
      const integrity = `sha512-${createHash('sha512').update(bytes).digest('base64')}`;
      return [
        version,
        { ...manifest, name, version, dist: { tarball: upstream.url + path, integrity, ...dist } },
      ];
    });
    const releases = (packages[name] = [...(packages[name] ?? []), release]);
    upstream.routes[`/${name.replace('/', '%2f')}`] = async (_, response) =>
      response.end(
        JSON.stringify({
          name,
          'dist-tags': { latest: version, ...tags[name] },
          versions: Object.fromEntries(await Promise.all(releases)),
        }),
      );
    upstream.routes[path] = async (_, response) => response.end(await tarball);
  }

  function publish(manifest, files = {}, dist?) {
    const { name, version = '1.0.0' } = manifest;
    const all = { 'package.json': JSON.stringify({ version, ...manifest }), ...files };
    publishTarball(
      name,
      version,
      makeTarball(Object.entries(all).map(([path, content]) => [`package/${path}`, content])),
      dist,
      manifest,
    );
  }

  /** A real package from the workspace's own node_modules, with its dependencies. */
  function publishInstalled(name, from = import.meta.url) {
    const manifestPath = realpathSync(findPackageJSON(name, from));
    if (installed.has(manifestPath)) return;
    installed.add(manifestPath);
    const root = dirname(manifestPath);
    const paths = readdirSync(root, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => join(entry.parentPath, entry.name));
    const manifest = JSON.parse(readFileSync(manifestPath, 'utf8'));
    publish(
      manifest,
      Object.fromEntries(paths.map((path) => [relative(root, path), readFileSync(path)])),
    );
    for (const dependency of Object.keys(manifest.dependencies ?? {}))
      publishInstalled(dependency, manifestPath);
  }

  return { ...upstream, tags, publish, publishTarball, publishInstalled };
}
