// Keeps esbuild's contexts between builds. A context parses a file again only if its content has
// changed, so a redeploy does not parse React again. It still asks for every file, so what an earlier
// build gave it cannot reach a later one.
import { hash } from 'node:crypto';
import { ignore } from '@cloche/common/ignore';
import {
  type BuildContext,
  type BuildOptions,
  type BuildResult,
  type OnLoadArgs,
  type OnLoadResult,
  type OnResolveArgs,
  type OnResolveResult,
  type Plugin,
  context,
} from 'esbuild';
import { LRUCache } from 'lru-cache';
import { PATTERN_REFUSAL } from '../typescript/imports.ts';

export interface Answers {
  resolve(args: OnResolveArgs): Promise<OnResolveResult>;
  load(args: OnLoadArgs): Promise<OnLoadResult>;
}

type Options = BuildOptions & { write: false; metafile: true };
export type Bundled = BuildResult<{ write: false; metafile: true }>;

interface Kept {
  bundler: BuildContext<Options>;
  current: { answers?: Answers };
}

/** A context holds the syntax trees of all its files, so few are kept. One in use is not in here. */
const idle = new LRUCache<string, Kept>({
  max: 3,
  ttl: 5 * 60_000,
  ttlAutopurge: true,
  dispose(kept, _key, reason) {
    if (reason !== 'delete') void kept.bundler.dispose().catch(ignore);
  },
});

async function open(options: Options): Promise<Kept> {
  const current: Kept['current'] = {};
  const plugin: Plugin = {
    name: 'cloche',
    setup(build) {
      build.onResolve({ filter: /(?:)/ }, (args) => current.answers!.resolve(args));
      // Only a file pattern that slipped through could lead to the disk's namespace.
      build.onLoad({ filter: /(?:)/ }, (args) =>
        args.namespace === 'file'
          ? { errors: [{ text: PATTERN_REFUSAL }] }
          : current.answers!.load(args),
      );
    },
  };
  return { bundler: await context<Options>({ ...options, plugins: [plugin] }), current };
}

/** `project` tells projects apart, so that no context gathers the files of many. */
export async function bundleWith(
  options: Options,
  project: string,
  answers: Answers,
): Promise<Bundled> {
  const key = hash('sha256', JSON.stringify([options, project]));
  const found = idle.get(key);
  idle.delete(key);
  const kept = found ?? (await open(options));
  kept.current.answers = answers;
  try {
    return await kept.bundler.rebuild();
  } finally {
    kept.current.answers = undefined;
    idle.set(key, kept);
  }
}
