// A real builder with a mock registry and no server. What it builds is run on Node.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { Builder } from '@cloche/builder';
import { DEFAULT_LIMITS } from '@cloche/protocol';
import { afterAll } from 'vitest';
import { startRegistry } from '../support/registry.ts';

/** Objects become JSON files. */
export const asText = (content) =>
  typeof content === 'string' || content instanceof Uint8Array
    ? content
    : JSON.stringify(content, null, 1);
const withTexts = (files) =>
  Object.entries(files).map(([path, content]) => [path, asText(content)]);

export async function startBuilder() {
  const registry = await startRegistry();
  const cacheFolder = mkdtempSync(join(tmpdir(), 'cloche-builds-'));
  const builder = new Builder({
    limits: DEFAULT_LIMITS,
    cacheFolder,
    registry: registry.url,
    onCrash: console.error,
  });
  afterAll(() => {
    builder.close();
    registry.close();
    rmSync(cacheFolder, { recursive: true, force: true, maxRetries: 3 });
  });

  const build = (files) =>
    builder.build({
      files: new Map(withTexts(files).map(([path, text]) => [path, Buffer.from(text)])),
    });

  return {
    registry,
    build,
    publish: (manifest, files) => registry.publish(manifest, Object.fromEntries(withTexts(files))),
    /** The entry's default export. */
    run: async (files) => {
      const link = {};
      await runInNewContext((await build(files)).artifact.code)(link);
      return JSON.parse(JSON.stringify(link.exports.default));
    },
    errors: (files) =>
      build(files).then(
        () => [],
        (error) => error.details.diagnostics,
      ),
  };
}
