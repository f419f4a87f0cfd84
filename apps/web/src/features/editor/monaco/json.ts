// What completion knows of the JSON files that a build reads.
import { jsonDefaults } from 'monaco-editor/languages/features/json/register';

const text = (description: string): object => ({ type: 'string', description });
const flag = (description: string): object => ({ type: 'boolean', description });
const list = (description: string, items: object = { type: 'string' }): object => ({
  type: 'array',
  description,
  items,
});
const choice = (description: string, ...values: string[]): object => ({
  ...text(description),
  enum: values,
});
const table = (description: string, properties: object = {}): object => ({
  type: 'object',
  description,
  properties,
});

const PACKAGE = table('An npm manifest', {
  name: text("The package's name."),
  version: text("The package's version."),
  private: flag('Keeps npm from publishing it.'),
  type: choice('How `.js` files are read.', 'module', 'commonjs'),
  main: text("The program's entry."),
  scripts: table('Commands for your own machine. A build runs none of them.'),
  dependencies: table('Packages to import, each with a range of versions.'),
  devDependencies: table('Packages that are needed only for development.'),
  peerDependencies: table('Packages that whoever uses this one supplies.'),
  optionalDependencies: table('Packages that may be missing.'),
  overrides: table('Versions that replace those that other packages ask for.'),
  imports: table('Aliases that begin with `#`.'),
  exports: table('What other packages may import.'),
  workspaces: list('Folders that hold packages of their own.'),
  cloche: table('Settings for Cloche.', {
    environment: text("The environment of wrangler's file to use."),
  }),
});

const COMPILER_OPTIONS = table('Settings for the build and the type checker.', {
  target: choice('Below ES2022, class fields are assigned.', 'ES2020', 'ES2022', 'ESNext'),
  jsx: choice('How JSX is compiled.', 'react-jsx', 'react-jsxdev', 'react', 'preserve'),
  jsxImportSource: {
    ...text('The package behind JSX.'),
    examples: ['hono/jsx', 'react', 'preact'],
  },
  jsxFactory: text('The function that an element calls, if `jsx` is `react`.'),
  jsxFragmentFactory: text('What a fragment is, if `jsx` is `react`.'),
  baseUrl: text('A folder whose files can be imported by their paths.'),
  paths: table('Aliases, such as `"@/*": ["./src/*"]`.'),
  strict: flag('Turns on all strict checks. It is on unless you turn it off.'),
  strictNullChecks: flag('Keeps `null` and `undefined` out of other types.'),
  noImplicitAny: flag('Reports values whose type is not known.'),
  noUncheckedIndexedAccess: flag('Adds `undefined` to what an index gives.'),
  noUnusedLocals: flag('Reports unused variables.'),
  noUnusedParameters: flag('Reports unused parameters.'),
  checkJs: flag('Checks the types in JavaScript files too.'),
  verbatimModuleSyntax: flag('Keeps every import that is not marked `type`.'),
  experimentalDecorators: flag("Uses TypeScript's older decorators."),
  useDefineForClassFields: flag('Defines class fields instead of assigning them.'),
});

const TSCONFIG = table("TypeScript's settings", {
  extends: text('A file whose settings these add to.'),
  compilerOptions: COMPILER_OPTIONS,
  include: list('The files that these settings are for.'),
  exclude: list('Files to leave out of `include`.'),
  references: list('Other settings files.', table('A reference', { path: text('Its path.') })),
});

const DENO = table("Deno's settings", {
  imports: table('What each name in an import stands for.'),
  compilerOptions: COMPILER_OPTIONS,
});

const BINDING = { binding: text('Its name in `env`.') };
const WRANGLER = table("A Worker's settings", {
  name: text("The Worker's name."),
  main: text("The program's entry."),
  compatibility_date: text('The date of the runtime that it was written for.'),
  compatibility_flags: list('Switches such as `nodejs_compat`.'),
  vars: table('Values for `env`.'),
  kv_namespaces: list('Key-value stores.', table('A store', BINDING)),
  triggers: table('What else runs the program.', { crons: list('Cron expressions, in UTC.') }),
  assets: table('Static files.', {
    ...BINDING,
    directory: text('The folder to serve.'),
    not_found_handling: choice(
      'What a path with no file gets.',
      'none',
      '404-page',
      'single-page-application',
    ),
  }),
  env: table('Environments, each with settings of its own.'),
});

jsonDefaults.setDiagnosticsOptions({
  validate: true,
  allowComments: true,
  // A `$schema` would be fetched from another site.
  enableSchemaRequest: false,
  schemaRequest: 'ignore',
  // These list what matters here, and not all that is allowed.
  schemaValidation: 'ignore',
  // Each is under the address that a file's `$schema` usually gives.
  schemas: [
    { uri: 'https://json.schemastore.org/package', fileMatch: ['package.json'], schema: PACKAGE },
    {
      uri: 'https://json.schemastore.org/tsconfig',
      fileMatch: ['tsconfig.json', 'tsconfig.*.json', 'jsconfig.json'],
      schema: TSCONFIG,
    },
    { uri: 'cloche:deno', fileMatch: ['deno.json', 'deno.jsonc'], schema: DENO },
    {
      uri: 'file:///node_modules/wrangler/config-schema.json',
      fileMatch: ['wrangler.json', 'wrangler.jsonc'],
      schema: WRANGLER,
    },
  ],
});
