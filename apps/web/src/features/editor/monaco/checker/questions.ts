// The worker's answers to the page's own questions.
import type { ProjectHost } from './hosts.ts';
import { builtInModules, entryPoints } from './importable.ts';
import { jsxTokens } from './jsx-tokens.ts';
import { pathOf } from './names.ts';
import { formatFor, preferencesFor } from './preferences.ts';
import type { Checker } from './protocol.ts';
import { RENAME_PREFERENCES, renameLocations } from './rename.ts';

type Answers = {
  [Name in keyof Checker]: (
    ...args: Parameters<Checker[Name]>
  ) => Awaited<ReturnType<Checker[Name]>>;
} & {
  getCodeFixesAtPosition(name: string, start: number, end: number, codes: number[]): unknown[];
};

const joined = (parts: { text: string }[] = []): string => parts.map(({ text }) => text).join('');

/** `other` is the host of the other side. */
export function questionsFor(host: ProjectHost, other: ProjectHost): Answers {
  const service = host.getLanguageService();
  const textOf = (name: string): string => host.readFile(name) ?? '';
  const isBundled = (name: string): boolean => !host.notes.served.includes(pathOf(name));
  const format = (name: string): object => formatFor(textOf(name));
  function hidden(name: string): string[] {
    const builtIn = builtInModules(host);
    // Node's modules are declared twice, with and without their prefix.
    const plain = builtIn
      .flatMap((each) => /(?<=^node:).*/.exec(each) ?? [])
      .filter((each) => !host.notes.packages.includes(each));
    return host.isBrowserScript(name) ? [...builtIn, ...plain] : plain;
  }
  const preferences = (name: string): object =>
    preferencesFor(textOf(name), hidden(name), isBundled(name));

  return {
    completions: (name, offset, withImports) =>
      service.getCompletionsAtPosition(
        name,
        offset,
        { ...preferences(name), includeCompletionsForModuleExports: withImports },
        format(name),
      ),

    completionDetails(name, offset, entry) {
      const details = service.getCompletionEntryDetails(
        name,
        offset,
        entry.name,
        format(name),
        entry.source,
        preferences(name),
        entry.data,
      );
      return (
        details && {
          signature: joined(details.displayParts),
          documentation: joined(details.documentation),
          changes: (details.codeActions ?? [])
            .flatMap(({ changes }) => changes)
            .flatMap(({ fileName, textChanges }) => (fileName === name ? textChanges : [])),
        }
      );
    },

    /** In place of Monaco's, which has no style, and would make another file's changes in this one. */
    getCodeFixesAtPosition(name, start, end, codes) {
      try {
        return service
          .getCodeFixesAtPosition(name, start, end, codes, format(name), preferences(name))
          .filter(({ changes }) => changes.every(({ fileName }) => fileName === name));
      } catch {
        // TypeScript throws where a marker is older than the text.
        return [];
      }
    },

    renameInfo: (name, offset) => service.getRenameInfo(name, offset, RENAME_PREFERENCES),
    renameLocations: (name, offset) =>
      renameLocations(service, other.getLanguageService(), name, offset),
    jsxTokens: (name) => jsxTokens(textOf(name)),

    moduleNames(name) {
      if (!isBundled(name)) return [];
      const packages = host.notes.packages.filter((each) => !each.startsWith('@types/'));
      return [
        ...packages.flatMap((each) => entryPoints(host, each)),
        ...(host.isBrowserScript(name) ? [] : builtInModules(host)),
      ];
    },
  };
}
