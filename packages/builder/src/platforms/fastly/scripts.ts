// Cloche runs no script of a project. It reads `[scripts]` of fastly.toml, and those of package.json
// that they call, for what they give Fastly's compiler, and reports the steps that are left undone.
import { posix } from 'node:path';
import type { Diagnostic } from '@cloche/protocol/plain';
import type { ConfigNode } from '../../project/config-node.ts';
import { JsonFile, isRecord } from '../../project/json-file.ts';
import type { Reading } from './reading.ts';

const COMPILER = /^(@fastly\/)?js-compute(-runtime(-cli)?)?(\.js)?(@.*)?$/;
/** They check, install or tidy up, and the bundler compiles TypeScript itself. */
const HARMLESS = /^(tsc|eslint|prettier|mkdir|rm|rimraf|echo|true|npm|pnpm|yarn|bun|cross-env)$/;
/** Cloche's own build takes their place. */
const RUST_TOOLS = /^(cargo|rustup|cp|mv)$/;
const BUNDLER = /^(webpack|esbuild|rollup|rspack|parcel|babel|swc)/;
const RUNNERS = ['npm', 'pnpm', 'yarn', 'bun'];
/** What may stand before the name of the program that a command runs. */
const LAUNCHER = /^(npx|node|exec|dlx|env|cross-env|-.*|\w+=.*)$/s;
const WORD = /(?:"[^"]*"|'[^']*'|[^\s"'&|;])+|[&|;\n]+/g;
const MAX_STEPS = 50;

/** One command, and a way to point at the script that has it. */
interface Step {
  words: string[];
  diagnostic(message: string): Diagnostic;
}

function commandsOf(script: string): string[][] {
  const commands: string[][] = [[]];
  for (const [word] of script.matchAll(WORD)) {
    if (/^[&|;\n]/.test(word)) commands.push([]);
    else commands.at(-1)?.push(word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
  }
  return commands.filter((words) => words.length > 0);
}

/** With the commands of package.json's scripts in place of the calls of them. */
function stepsOf(build: ConfigNode, manifest: JsonFile): Step[] {
  const scripts = isRecord(manifest.value.scripts) ? manifest.value.scripts : {};
  const seen = new Set<string>();
  function expand(script: string, diagnostic: Step['diagnostic']): Step[] {
    return commandsOf(script).flatMap((words) => {
      const [runner = '', name = ''] = words.filter((word) => !/^(run(-script)?|-.*)$/.test(word));
      if (!RUNNERS.includes(runner) || !Object.hasOwn(scripts, name))
        return [{ words, diagnostic }];
      return [`pre${name}`, name, `post${name}`].flatMap((each) => {
        const called = scripts[each];
        if (typeof called !== 'string' || seen.has(each) || seen.size >= MAX_STEPS) return [];
        seen.add(each);
        return expand(called, (message) => manifest.diagnostic(['scripts', each], message));
      });
    });
  }
  return expand(build.string(), (message) => build.diagnostic(message)).slice(0, MAX_STEPS);
}

function programOf({ words }: Step): string {
  const rest = words.slice(Number(words[1] === 'exec' || words[1] === 'dlx'));
  const path = rest.find((word) => !LAUNCHER.test(word)) ?? '';
  return path.startsWith('@') ? path : posix.basename(path.replaceAll('\\', '/'));
}

function toPair(text: string): [name: string, value: string | undefined] {
  const [, name = '', value] = /^([^=]*)(?:=(.*))?$/s.exec(text.trim()) ?? [];
  return [name, value];
}

/** The compiler's `--env A=1,B`. A name alone is taken from the build's own variables. */
function envOptions({ words }: Step): ReturnType<typeof toPair>[] {
  return words
    .flatMap((word, at) =>
      words[at - 1] === '--env' ? word : (/^--env=(.*)/s.exec(word)?.[1] ?? []),
    )
    .flatMap((list) => list.split(/(?<!\\),/).filter(Boolean))
    .map((pair) => toPair(pair.replaceAll('\\,', ',')));
}

function undone(step: Step, entry: string): Diagnostic {
  const command = `Cloche does not run ${JSON.stringify(step.words.join(' ').slice(0, 80))}`;
  return step.diagnostic(
    BUNDLER.test(programOf(step))
      ? `${command}. It bundles ${entry} itself, without that tool's loaders, plugins and aliases.`
      : `${command}. If the program needs what that makes, run it first and deploy its output too.`,
  );
}

/** Gives the variables that the build would compile in. */
export function readScripts(
  { files, envNames, warnings }: Reading,
  scripts: ConfigNode | undefined,
  entry: string,
): [string, string][] {
  const env = new Map<string, string>();
  for (const item of scripts?.get('env_vars')?.items() ?? []) {
    const [name, value] = toPair(item.string());
    if (value === undefined) throw item.mistake(`${item.name} must be of the form NAME=value`);
    env.set(name, value);
  }
  for (const [key, node] of scripts?.entries() ?? []) {
    if (key === 'env_file' && posix.normalize(node.string()) !== '.env')
      warnings.push(
        node.diagnostic("Cloche does not read this file. Put its variables in the project's env."),
      );
    else if (key === 'post_build')
      warnings.push(node.diagnostic('Cloche does not run "post_build"'));
    else if (!['build', 'post_init', 'env_vars', 'env_file'].includes(key))
      warnings.push(node.diagnostic(`${node.name} has no effect in Cloche`));
  }

  const build = scripts?.get('build');
  for (const step of build ? stepsOf(build, new JsonFile(files, 'package.json')) : []) {
    const program = programOf(step);
    if (!COMPILER.test(program)) {
      const isReplaced = entry.endsWith('.rs') && RUST_TOOLS.test(program);
      if (!HARMLESS.test(program) && !isReplaced) warnings.push(undone(step, entry));
      continue;
    }
    for (const [name, value] of envOptions(step)) {
      if (value !== undefined && !/\$[\w{(]/.test(value)) env.set(name, value);
      else if (!env.has(name) && !envNames.includes(name))
        warnings.push(
          step.diagnostic(`--env names ${name}, which the project's env does not have`),
        );
    }
    const input = posix.normalize(
      step.words.findLast((word) => /\.m?[jt]sx?$/.test(word)) ?? entry,
    );
    if (input !== entry && files.has(input) && !/^(bin|build|dist|node_modules)\//.test(input))
      warnings.push(
        step.diagnostic(
          `This compiles ${input}, but Cloche runs ${entry}. To change that, name it as "main" in package.json.`,
        ),
      );
  }
  return [...env];
}
