// Whose JSX a project means when its tsconfig does not say. The editor and the builder share this.

export const HONO_JSX = 'hono/jsx';

/** Each library, with the imports that turn its elements into HTML. */
const RENDERERS: Record<string, RegExp> = {
  react: /^(react-dom\/(server|static)|@hono\/react-renderer|@react-email\/)/,
  preact: /^preact-(render-to-string|iso\/prerender)/,
  vue: /^@?vue\/server-renderer/,
  'solid-js': /^solid-js\/web/,
};
const IMPORT = /\b(?:from|import|require)[\s(]{0,20}['"](?:npm:)?([\w@][^'"\s]{0,200})['"]/g;
const ELEMENT_GIVEN_TO_HONO = /\.html\([\s(]{0,80}</;

/**
 * `declared` are the names of the project's dependencies, and `sources` the texts of its scripts.
 * A Hono app often has React for its pages' scripts alone, so there the library must also render.
 */
export function defaultJsxSource(declared: string[], sources: string[]): string {
  const imports = sources.flatMap((text) =>
    Array.from(text.matchAll(IMPORT), ([, name = '']) => name.replace(/(?<=.)@[^/]*/, '')),
  );
  const isImported = (name: string): boolean =>
    imports.some((each) => each === name || each.startsWith(`${name}/`));
  const libraries = Object.keys(RENDERERS);
  const rendering = libraries.find((name) => imports.some((each) => RENDERERS[name]?.test(each)));
  if (isImported('hono')) {
    const givenToHono =
      isImported(HONO_JSX) ||
      isImported('hono/jsx-renderer') ||
      sources.some((text) => ELEMENT_GIVEN_TO_HONO.test(text));
    return givenToHono ? HONO_JSX : (rendering ?? HONO_JSX);
  }
  return (
    rendering ??
    libraries.find(isImported) ??
    libraries.find((name) => declared.includes(name)) ??
    HONO_JSX
  );
}

/** Each library, with the import that puts its elements on a page. */
const PAGE_RENDERERS: [library: string, pattern: RegExp][] = [
  ['react', /['"]react-dom(\/client)?['"]/],
  ['preact', /['"]preact['"]/],
  ['hono/jsx/dom', /['"]hono\/jsx\/dom\b/],
  ['solid-js', /['"](solid-js|@solidjs)\/web['"]/],
  ['vue', /['"]vue['"]/],
];

/** The same for browser code, whose library need not be the program's. */
export function defaultBrowserJsxSource(sources: string[]): string {
  const found = PAGE_RENDERERS.find(([, pattern]) => sources.some((text) => pattern.test(text)));
  return found?.[0] ?? 'react';
}
