// In an ES module, the default import of CommonJS is its `module.exports`. TypeScript and many
// bundlers give `exports.default`, so that is kept for an import which could not work otherwise.

const DEFAULT_IMPORT = /\bimport\s+([\w$]+)\s*(?:,\s*\{[^{}]*\}\s*)?from\s*['"]([^'"\n]*)['"]/g;

/** The methods that a file calls on its default import of `specifier`. '' is a call of the value itself. */
export function callsOfDefault(text: string, specifier: string): string[] {
  const [, local] = text.matchAll(DEFAULT_IMPORT).find((found) => found[2] === specifier) ?? [];
  if (local === undefined) return [];
  const name = local.replaceAll('$', '\\$');
  const uses = new RegExp(
    `(?<![\\w$.])${name}(?:\\??\\.(default)\\b|(?:\\.([\\w$]+))?(?:<[^<>()\\n]*>)?[(\`])|(?:\\bextends |<)${name}[\\s/>]`,
    'g',
  );
  const calls = new Set(text.matchAll(uses).map((use) => use[1] ?? use[2] ?? ''));
  return calls.has('default') ? [] : [...calls];
}

/** A module that stands between the file and the CommonJS that it knows as `target`. */
export function defaultImportSource(calls: string[]): string {
  return `import whole from 'target';
    export * from 'target';
    const lacks = (name) => name ? !(name in whole) && name in Object(whole.default) : typeof whole !== 'function';
    export default whole?.__esModule && 'default' in whole && ${JSON.stringify(calls)}.some(lacks) ? whole.default : whole;`;
}
