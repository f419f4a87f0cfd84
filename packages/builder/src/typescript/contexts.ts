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

export const PATTERN_REFUSAL = 'The path of an import must be written out';

/** A smaller project is parsed in a few milliseconds, and would only push a large one out. */
const MIN_KEPT_CHARS = 64 * 1024;
/** For the sources of all kept contexts. Their syntax trees take many times as much. */
const MAX_KEPT_CHARS = 24 * 1024 * 1024;

export interface Answers {
  resolve(args: OnResolveArgs): Promise<OnResolveResult>;
  load(args: OnLoadArgs): Promise<OnLoadResult>;
}

type Options = BuildOptions & { write: false };

interface Kept {
  bundler: BuildContext;
  current: { answers?: Answers };
  /** Of every file that it has ever parsed. */
  sizes: Map<string, number>;
}

function close(kept: Kept): void {
  void kept.bundler.dispose().catch(ignore);
}

/** A context holds the syntax trees of all its files, so few are kept. One in use is not in here. */
const idle = new LRUCache<string, Kept>({
  max: 4,
  maxSize: MAX_KEPT_CHARS,
  ttl: 5 * 60_000,
  ttlAutopurge: true,
  dispose(kept, _key, reason) {
    if (reason !== 'delete') close(kept);
  },
});

async function open(options: Options): Promise<Kept> {
  const current: Kept['current'] = {};
  const sizes: Kept['sizes'] = new Map();
  const plugin: Plugin = {
    name: 'cloche',
    setup(build) {
      build.onResolve({ filter: /(?:)/ }, (args) => current.answers!.resolve(args));
      build.onLoad({ filter: /(?:)/ }, async (args) => {
        // Only a file pattern that slipped through could lead to the disk's namespace.
        if (args.namespace === 'file') return { errors: [{ text: PATTERN_REFUSAL }] };
        const loaded = await current.answers!.load(args);
        sizes.set(`${args.namespace}:${args.path}${args.suffix}`, loaded.contents?.length ?? 0);
        return loaded;
      });
    },
  };
  return { bundler: await context({ ...options, plugins: [plugin] }), current, sizes };
}

/** `project` tells projects apart, so that no context gathers the files of many. */
export async function bundleWith<Given extends Options>(
  options: Given,
  project: string,
  answers: Answers,
): Promise<BuildResult<Given>> {
  const key = hash('sha256', JSON.stringify([options, project]));
  const found = idle.get(key);
  idle.delete(key);
  const kept = found ?? (await open(options));
  kept.current.answers = answers;
  try {
    return (await kept.bundler.rebuild()) as BuildResult<Given>;
  } finally {
    kept.current.answers = undefined;
    const size = kept.sizes.values().reduce((sum, each) => sum + each, 0);
    if (size < MIN_KEPT_CHARS || size > MAX_KEPT_CHARS) close(kept);
    else idle.set(key, kept, { size });
  }
}
