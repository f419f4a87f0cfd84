// The options of tsconfig.json that the build reads, and the values that `tsc` takes for them.
import type { Diagnostic } from '@cloche/protocol/plain';
import { type JsonFile, isRecord } from '../project/json-file.ts';

interface Rule {
  accepts(value: unknown): boolean;
  /** Completes "It must be …". */
  wanted: string;
}

const isString = (value: unknown): value is string => typeof value === 'string';
const isStrings = (value: unknown): boolean => Array.isArray(value) && value.every(isString);
const matching = (pattern: RegExp, wanted: string): Rule => ({
  accepts: (value) => isString(value) && pattern.test(value),
  wanted,
});
const BOOLEAN: Rule = { accepts: (value) => typeof value === 'boolean', wanted: 'true or false' };
const STRING = matching(/^/, 'a string');
const PATTERNS: Rule = { accepts: isStrings, wanted: 'a list of paths' };
const FACTORY = matching(
  /^[\p{ID_Start}$_][\p{ID_Continue}$]*(\.[\p{ID_Continue}$]+)*$/u,
  'a name, such as "h" or "React.createElement"',
);

/** These change what code means. */
const CODE_OPTIONS: Record<string, Rule> = {
  experimentalDecorators: BOOLEAN,
  importsNotUsedAsValues: matching(/^(remove|preserve|error)$/i, '"remove", "preserve" or "error"'),
  jsx: matching(
    /^(preserve|react(-jsx|-jsxdev|-native)?)$/i,
    '"react-jsx", "react-jsxdev", "react", "react-native" or "preserve"',
  ),
  jsxFactory: FACTORY,
  jsxFragmentFactory: FACTORY,
  jsxImportSource: matching(/^./, 'the name of a package, such as "react"'),
  preserveValueImports: BOOLEAN,
  target: matching(
    /^es([356]|201[5-9]|20[2-9]\d|next)$/i,
    'a version, such as "ES2022" or "ESNext"',
  ),
  useDefineForClassFields: BOOLEAN,
  verbatimModuleSyntax: BOOLEAN,
};

const OPTIONS: Record<string, Rule> = {
  ...CODE_OPTIONS,
  baseUrl: STRING,
  emitDecoratorMetadata: BOOLEAN,
  paths: {
    accepts: (value) =>
      isRecord(value) &&
      Object.entries(value).every(([pattern, to]) => isStrings(to) && !/\*.*\*/.test(pattern)),
    wanted:
      'patterns with one * at most, each with a list of paths, such as { "@/*": ["./src/*"] }',
  },
};

const SECTIONS: Record<string, Rule> = {
  compilerOptions: { accepts: isRecord, wanted: 'an object' },
  extends: {
    accepts: (value) => isString(value) || isStrings(value),
    wanted: 'a path or a list of paths',
  },
  references: {
    accepts: (value) =>
      Array.isArray(value) && value.every((each) => isRecord(each) && isString(each.path)),
    wanted: 'a list such as [{ "path": "./app" }]',
  },
  files: PATTERNS,
  include: PATTERNS,
  exclude: PATTERNS,
};

const USE_PATHS = 'Use "paths" to choose other files.';
/** Fastly's starter kits name it, and it holds for their builds. */
const FOLLOWED_CONDITION = 'fastly';
/** These change what `tsc` makes of a project, but not what the build does. Each has its advice. */
const NOT_FOLLOWED = new Map([
  ['customConditions', USE_PATHS],
  ['moduleSuffixes', USE_PATHS],
  [
    'emitDecoratorMetadata',
    'Decorators get no "design:…" types, so name them yourself, as in @inject(Service).',
  ],
]);

export function validOptions(options: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(CODE_OPTIONS).flatMap(([name, rule]) =>
      rule.accepts(options[name]) ? [[name, options[name]]] : [],
    ),
  );
}

const loosely = (name: string): string => name.toLowerCase().replace(/[\s_-]|s\b/g, '');

function problemWith(
  name: string,
  value: unknown,
  rules: Record<string, Rule>,
): string | undefined {
  const meant = Object.keys(rules).find((known) => loosely(known) === loosely(name));
  if (meant === undefined) return undefined;
  if (meant !== name) return `"${name}" has no effect. Did you mean "${meant}"?`;
  // Null takes back what an extended file has set.
  return value === null || rules[name]?.accepts(value)
    ? undefined
    : `"${name}" is not valid. It must be ${rules[name]?.wanted}.`;
}

/** Options that only the type checker reads are left to it. */
export function checkTsconfig(file: Pick<JsonFile, 'value' | 'diagnostic'>): Diagnostic[] {
  const { compilerOptions } = file.value;
  const sections = Object.entries(file.value).map(([name, value]) => ({
    keys: [name],
    problem: Object.hasOwn(OPTIONS, name)
      ? `"${name}" has no effect here. Move it into "compilerOptions".`
      : problemWith(name, value, SECTIONS),
  }));
  const options = Object.entries(isRecord(compilerOptions) ? compilerOptions : {}).map(
    ([name, value]) => ({
      keys: ['compilerOptions', name],
      problem:
        NOT_FOLLOWED.has(name) && [value].flat().some((each) => each && each !== FOLLOWED_CONDITION)
          ? `"${name}" has no effect on the build. ${NOT_FOLLOWED.get(name)}`
          : problemWith(name, value, OPTIONS),
    }),
  );
  return [...sections, ...options].flatMap(({ keys, problem }) =>
    problem ? [file.diagnostic(keys, problem)] : [],
  );
}
