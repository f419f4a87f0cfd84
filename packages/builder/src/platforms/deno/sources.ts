// What a project's own scripts import, and how they use Deno.
import { posix } from 'node:path';
import { type Expression, type ParseResult, Visitor, parseSync } from 'oxc-parser';
import type { FileTree } from '../../packages/package.ts';
import type { Files } from '../../project/files.ts';
import { decodeSource } from '../../project/source-text.ts';
import { findFile } from '../../typescript/find-file.ts';
import { type CodeLoader, loaderFor } from '../../typescript/loaders.ts';

const SCRIPT = /\.[cm]?[jt]sx?$/;

export interface Mention {
  text: string;
  /** Where it is in the file. */
  at: number;
}

export interface ScriptFacts {
  imports: (Mention & { dynamic?: boolean })[];
  /** The members of the global `Deno` that it names, and KV's methods for queues. */
  members: Mention[];
  usesDeno: boolean;
  /** Whether it asks if there is a `Deno`, and so is written to run without one. */
  testsForDeno: boolean;
}

const isDeno = (node: Expression | null): boolean =>
  node?.type === 'Identifier' && node.name === 'Deno';

function importsOf({ module, comments }: ParseResult, text: string): ScriptFacts['imports'] {
  const requests = [
    ...module.staticImports.filter(
      ({ entries }) => entries.length === 0 || entries.some(({ isType }) => !isType),
    ),
    ...module.staticExports.flatMap(({ entries }) => entries.filter(({ isType }) => !isType)),
  ];
  return [
    ...comments.flatMap(({ value, start }) => {
      const source = /@jsxImportSource\s+([^\s*]+)/.exec(value)?.[1];
      return source ? { text: `${source}/jsx-runtime`, at: start } : [];
    }),
    ...requests.flatMap(({ moduleRequest: found }) =>
      found ? { text: found.value, at: found.start } : [],
    ),
    ...module.dynamicImports.flatMap(({ moduleRequest: { start, end } }) => {
      const literal = /^(['"`])([^'"`$]+)\1$/.exec(text.slice(start, end))?.[2];
      return literal ? { text: literal, at: start, dynamic: true } : [];
    }),
  ];
}

function readFacts(path: string, text: string): ScriptFacts {
  const parsed = parseSync(path, text, {
    lang: loaderFor({ path }, '') as CodeLoader,
    sourceType: 'module',
    preserveParens: false,
  });
  const facts: ScriptFacts = {
    imports: importsOf(parsed, text),
    members: [],
    usesDeno: false,
    testsForDeno: false,
  };
  if (!/\bDeno\b|listenQueue/.test(text)) return facts;
  let isOwnName = parsed.module.staticImports.some(({ entries }) =>
    entries.some(({ localName }) => localName.value === 'Deno'),
  );
  new Visitor({
    MemberExpression({ object, property, computed, start }) {
      const name = !computed && property.type === 'Identifier' ? property.name : '';
      if (name === 'Deno') facts.testsForDeno = true;
      if (isDeno(object)) facts.usesDeno = true;
      if (isDeno(object) || name === 'listenQueue') facts.members.push({ text: name, at: start });
    },
    VariableDeclaration({ declare, declarations }) {
      if (declarations.some(({ init }) => isDeno(init))) facts.usesDeno = true;
      if (!declare && declarations.some(({ id }) => isDeno(id as Expression))) isOwnName = true;
    },
    UnaryExpression({ operator, argument }) {
      if (operator === 'typeof' && isDeno(argument)) facts.testsForDeno = true;
    },
    BinaryExpression({ operator, left }) {
      if (operator === 'in' && left.type === 'Literal' && left.value === 'Deno')
        facts.testsForDeno = true;
    },
  }).visit(parsed.program);
  return isOwnName ? { ...facts, members: [], usesDeno: false } : facts;
}

export class Sources {
  readonly tree: FileTree;
  readonly scripts: string[];
  #files: Files;
  #texts = new Map<string, string>();

  constructor(files: Files) {
    this.#files = files;
    this.tree = {
      has: (path) => files.has(path),
      read: (path) => files.get(path) ?? new Uint8Array(),
    };
    this.scripts = [...files.keys()].filter((path) => SCRIPT.test(path)).sort();
  }

  text(path: string): string {
    return this.#texts.getOrInsertComputed(path, () =>
      decodeSource(path, this.#files.get(path) ?? new Uint8Array(), 'lenient'),
    );
  }

  /** The scripts that the entry leads to, the nearest first. `locate` knows the imports that are no paths. */
  reachedFrom(
    entry: string,
    locate: (specifier: string, importer: string) => string | undefined,
  ): Map<string, ScriptFacts> {
    const reached = new Map([[entry, readFacts(entry, this.text(entry))]]);
    for (const [importer, { imports }] of reached) {
      for (const { text } of imports) {
        const wanted =
          locate(text, importer) ??
          (text.startsWith('.') ? `${posix.dirname(importer)}/${text}` : undefined);
        const path = wanted && findFile(this.tree, wanted);
        if (path && SCRIPT.test(path) && !reached.has(path))
          reached.set(path, readFacts(path, this.text(path)));
      }
    }
    return reached;
  }
}
