// What a bundle uses of Workers' API, as far as its text shows.
import { UNAVAILABLE } from '@cloche/guest/workers';
import { type Diagnostic, buildFailed } from '@cloche/protocol/plain';
import type { Script } from '../../job.ts';
import type { Files } from '../../project/files.ts';
import { decodeSource, placeOf } from '../../project/source-text.ts';

const EXTENSIONS =
  /\.cf\b|\{[\w\s,]{0,80}\bcf\b[\w\s,]{0,80}\} = |\b(?:passThroughOnException|DigestStream|FixedLengthStream|IdentityTransformStream|scheduler\.wait|ctx\.(?:exports|props))\b|subtle\b[^;]{0,40}\btimingSafeEqual|\btimingSafeEqual\b[^;]{0,40}subtle|\.getAll\(['"][sS]et-[cC]ookie/;

const CLASSES = {
  DurableObject: UNAVAILABLE.durableObjects,
  WorkflowEntrypoint: UNAVAILABLE.workflows,
};
const IMPORTS = { sockets: UNAVAILABLE.sockets, email: UNAVAILABLE.email };

export function textOf(files: Files, path: string): string {
  return decodeSource(path, files.get(path) ?? new Uint8Array(), 'lenient');
}

/** The project's own files that are in a bundle, with their text. */
export function ownSources(files: Files, { sourceMap }: Script): [string, string][] {
  const { sources } = JSON.parse(sourceMap) as { sources: string[] };
  return sources.filter((path) => files.has(path)).map((path) => [path, textOf(files, path)]);
}

/** A package that only tests for one of them does not make a project a Worker. */
export function usesExtensions(files: Files, script: Script): boolean {
  const mayUse = [...files.keys()].some(
    (path) => /\.[cm]?[jt]sx?$/.test(path) && EXTENSIONS.test(textOf(files, path)),
  );
  return (
    mayUse &&
    EXTENSIONS.test(script.code) &&
    ownSources(files, script).some(([, text]) => EXTENSIONS.test(text))
  );
}

/** Fails for a class that could never run, and warns of a module that fails when it is used. */
export function checkImports(sources: [string, string][], code: string): Diagnostic[] {
  const find = (pattern: RegExp, message: string): Diagnostic[] =>
    sources.flatMap(([path, text]) => {
      const at = text.includes('cloudflare:') ? text.search(pattern) : -1;
      return at < 0 ? [] : { ...placeOf(path, text, at), message };
    });
  const errors = Object.entries(CLASSES)
    .filter(
      ([name]) => code.includes(`extends ${name}`) || code.includes(`extends (typeof ${name}`),
    )
    .flatMap(([name, message]) => find(new RegExp(`\\bextends\\s+${name}\\b`), message));
  if (errors.length > 0) throw buildFailed(errors);
  return Object.entries(IMPORTS).flatMap(([name, message]) =>
    find(new RegExp(`['"]cloudflare:${name}['"]`), message),
  );
}

/** The names that code tests before it uses them, as in `if (env.DB)` or `env.AI?.run()`. */
export function testedNames(code: string): Set<string> {
  const tests =
    /\b(\w+)(?= ?(?:\?|&&|\|\||[=!]=)|" in )|(?:if \(|!|typeof |&& |\|\| )(?:\w+\??\.){0,4}(\w+)(?=[);,])/g;
  return new Set(code.matchAll(tests).map(([, before, after]) => before ?? after ?? ''));
}
