// `cloche backup` and `cloche restore` as processes: their settings, signals and messages.
import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { messageOf } from '@cloche/common/text';
import { StartupError, readConfig } from '../config/config.ts';
import { DATABASE_FILE } from '../store/sqlite/sqlite-store.ts';
import { type StoreConfig, backUp } from './backup.ts';
import { type Counts, KINDS } from './file/archive.ts';
import { PartlyRestored, Refusal, isDiskError } from './file/refusal.ts';
import { restore } from './restore.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];
const NOUNS: Record<keyof Counts, string> = {
  deployments: 'live deployment',
  ended: 'ended deployment',
  shares: 'share',
  bannedShares: 'removed share',
  blocks: 'block',
};

/** `value` is for --json, and `text` for people. */
export type Outcome = { value: object; text: string; warnings: string[] } | { problem: string };

interface Job {
  config: StoreConfig;
  /** For messages, so without a password. */
  store: string;
  warnings: string[];
  signal: AbortSignal;
}

const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

function describe(counts: Counts): string {
  const present = KINDS.filter((kind) => counts[kind] > 0);
  return present.map((kind) => plural(counts[kind], NOUNS[kind])).join(', ');
}

function reasonOf(error: unknown, folders: string): string {
  if (isDiskError(error))
    return `A disk is full or failing (${messageOf(error)}). Check ${folders}`;
  return (messageOf(error) || String((error as { code?: string }).code)).replace(/\.$/, '');
}

async function withJob(args: string[], work: (job: Job) => Promise<Outcome>): Promise<Outcome> {
  const stop = new AbortController();
  const interrupt = (): void => stop.abort(new Refusal('The command was interrupted'));
  for (const name of SIGNALS) process.on(name, interrupt);
  try {
    const config = readConfig(process.env, args);
    const store = config.redisUrl
      ? `Redis at ${/^\w[\w+-]*:\/\/(?:.*@)?([^/?]*)/.exec(config.redisUrl)?.[1]}`
      : join(config.dataDir, DATABASE_FILE);
    const isUnused = config.redisUrl && args.some((arg) => arg.startsWith('--data-dir'));
    const warnings = isUnused ? ['--data-dir has no effect, since a Redis URL is set'] : [];
    return await work({ config, store, warnings, signal: stop.signal });
  } catch (error) {
    if (!(error instanceof StartupError)) throw error;
    return { problem: error.message };
  } finally {
    for (const name of SIGNALS) process.off(name, interrupt);
  }
}

export function backupCommand(given: string, args: string[], force = false): Promise<Outcome> {
  return withJob(args, async ({ config, store, warnings, signal }) => {
    const file = resolve(given);
    try {
      const { bytes, counts } = await backUp(config, file, { force, signal });
      const held = describe(counts) || 'the store is empty';
      const text = `Backed up ${store} to ${file} (${(bytes / 1e6).toFixed(1)} MB): ${held}`;
      return { value: { file, store, bytes, ...counts, warnings }, text, warnings };
    } catch (error) {
      const reason = reasonOf(error, `the room for ${file}`);
      return { problem: `Cannot back up ${store}. ${reason}. No backup was written.` };
    }
  });
}

export function restoreCommand(given: string, args: string[], merge = false): Promise<Outcome> {
  return withJob(args, async ({ config, store, warnings, signal }) => {
    const file = resolve(given);
    if (!config.redisUrl && !existsSync(config.dataDir) && process.geteuid?.() === 0)
      warnings.push(`${config.dataDir} is new, and root's. Give it to the server's user: chown -R`);
    try {
      const { counts, skipped, expired, ...done } = await restore(config, file, { merge, signal });
      warnings.push(...done.warnings);
      if (expired > 0) warnings.push(`${plural(expired, 'deployment')} expired since the backup`);
      if (describe(skipped))
        warnings.push(`The store knew these already, and keeps its own: ${describe(skipped)}`);
      const text = `Restored ${file} into ${store}: ${describe(counts) || 'nothing to add'}`;
      return { value: { file, store, ...counts, skipped, expired, warnings }, text, warnings };
    } catch (error) {
      const reason = reasonOf(error, `the room in ${tmpdir()} (TMPDIR) and in the store`);
      const state =
        error instanceof PartlyRestored
          ? 'Part of it may have been restored. To finish, run the command again with --merge'
          : 'Nothing was changed';
      return { problem: `Cannot restore ${file} into ${store}. ${reason}. ${state}.` };
    }
  });
}
