// How the checker writes an import, going by the file that gets it.
import { ts } from 'monaco-editor/languages/features/typescript/ts.worker';

export function formatFor(text: string): object {
  const indent = /^[ \t]+(?=[^\s*])/m.exec(text)?.[0] ?? '  ';
  return {
    ...ts.typescript.getDefaultFormatCodeSettings('\n'),
    convertTabsToSpaces: !indent.startsWith('\t'),
    indentSize: indent.startsWith('\t') ? 4 : indent.length,
  };
}

/** `hidden` are the modules that are not to be offered. */
export function preferencesFor(text: string, hidden: string[], isBundled: boolean): object {
  const quote = (/\b(?:from|import) (['"])/.exec(text) ?? /[=(] ?(['"])/.exec(text))?.[1];
  return {
    quotePreference: quote === '"' ? 'double' : 'single',
    // A browser adds no ending to a path.
    importModuleSpecifierEnding: isBundled ? 'auto' : 'js',
    autoImportSpecifierExcludeRegexes: [
      `^(${hidden.join('|')})$`,
      ...(isBundled ? [] : ['^[^.]']),
      'node_modules/',
    ],
    allowIncompleteCompletions: true,
    includeCompletionsForImportStatements: true,
    includeCompletionsWithInsertText: true,
    includePackageJsonAutoImports: 'on',
  };
}
