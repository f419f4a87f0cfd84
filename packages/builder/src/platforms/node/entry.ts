// Which file `npm start` would run.
import { isRecord } from '../../project/json-file.ts';
import type { Sources } from './sources.ts';

const USUAL = ['server', 'app', 'index', 'main'].flatMap((stem) => [stem, `src/${stem}`]);
const RUNNER = /^(node|nodemon|tsx|ts-node(-dev|-esm)?|babel-node|pm2(-runtime)?|bun|fastify)$/;
/** These take the next word, which is no entry. */
const OPTION_WITH_VALUE =
  /^(-r|--require|--import|--loader|--env-file|--ignore|--config|--project)$/;
const BUILT = /^(\.\/)?(dist|build|out|lib)\//;

export interface ServerEntry {
  path: string;
  /** It is a plugin, which Fastify's own command would register and start. */
  isFastifyPlugin: boolean;
}

/** A file that a build would make stands for its source. */
function sourceOf(sources: Sources, path: string): string | undefined {
  const places = BUILT.test(path)
    ? [path, path.replace(BUILT, 'src/'), path.replace(BUILT, '')]
    : [path];
  return places
    .map((each) => sources.find(each))
    .find((found) => found && !found.endsWith('.json'));
}

function inCommand(sources: Sources, command: string): ServerEntry[] {
  const words = command.trim().split(/[\s"']+/);
  const runner = words.findIndex((word) => RUNNER.test(word));
  if (runner < 0) return [];
  const path = words
    .filter(
      (word, at) => at > runner && /^[^-]/.test(word) && !OPTION_WITH_VALUE.test(words[at - 1]!),
    )
    .map((word) => sourceOf(sources, word))
    .find(Boolean);
  return path ? [{ path, isFastifyPlugin: words[runner] === 'fastify' }] : [];
}

/** Undefined if nothing that the project would run is a server. */
export function findServerEntry(
  sources: Sources,
  { scripts, main }: Record<string, unknown>,
): ServerEntry | undefined {
  const commands = ['start', 'start:prod', 'serve', 'dev'].flatMap((name) => {
    const script = isRecord(scripts) && scripts[name];
    return typeof script === 'string' ? script.split(/[&|;]+/) : [];
  });
  const named = [...(typeof main === 'string' ? [main] : []), 'bin/www', ...USUAL]
    .flatMap((path) => sourceOf(sources, path) ?? [])
    .map((path) => ({ path, isFastifyPlugin: false }));
  const servers = [...commands.flatMap((command) => inCommand(sources, command)), ...named].filter(
    ({ path, isFastifyPlugin }) => isFastifyPlugin || sources.isServer(path),
  );
  const listens = ({ path, isFastifyPlugin }: ServerEntry): boolean =>
    isFastifyPlugin || /\b(listen|serve)\s*\(/.test(sources.reach(path).text);
  return servers.find(listens) ?? servers[0];
}
