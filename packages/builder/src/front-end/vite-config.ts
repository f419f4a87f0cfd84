// Reads the simple settings of vite.config, which is never run, and reports the others that matter.
import { posix } from 'node:path';
import type { Diagnostic } from '@cloche/protocol/plain';
import { type Node, parseSync } from 'oxc-parser';
import { atStart } from '../diagnostics.ts';
import type { Files } from '../project/files.ts';
import { decodeSource, placeOf } from '../project/source-text.ts';
import { isFunction } from '../typescript/syntax.ts';
import { BUILD_YOURSELF } from './file-kinds.ts';
import { StaticValues, calleeName, propertiesOf } from './static-value.ts';

export interface ViteConfig {
  /** Whether the project is written for Vite. */
  isVite: boolean;
  /** Folders are empty or end in a slash. */
  root: string;
  publicFolder?: string;
  /** A target that begins with a slash counts from the top of the project. */
  aliases: [name: string, target: string][];
  define: Record<string, string>;
  /** Further pages, as files of the project. */
  pages: string[];
  warnings: Diagnostic[];
  /** Warnings about what would have changed the result. */
  unsupported: Diagnostic[];
}

const CONFIG = /^vite\.config\.[cm]?[jt]s$/;
const POSTCSS = /^(postcss\.config\.\w+|\.postcssrc(\.\w+)?)$/;
/** Cloche does their work itself, or they serve only development. */
const NEEDLESS_PLUGIN =
  /^(@vitejs\/plugin-(react(-swc|-oxc|-refresh)?|basic-ssl)|@preact\/preset-vite|@cloudflare\/vite-plugin|@hono\/vite-.*|vite-ssr-components.*|vite-tsconfig-paths|vite-plugin-(checker|eslint2?|inspect|mkcert)|rollup-plugin-visualizer)$/;
const DEFINABLE = /^[a-z_$][\w$]*(\.[a-z_$][\w$]*)*$/i;
const PLAIN_VALUE = /^([\w$.]+|-?\d+(\.\d+)?)$/;

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

function folderOf(...parts: string[]): string {
  return posix.join('/', ...parts, '/').slice(1);
}

class ConfigReader {
  #file: string;
  #text: string;
  #config: ViteConfig;
  #values: StaticValues;
  #imports = new Map<string, string>();
  #exported: Node | undefined;

  constructor(file: string, text: string, config: ViteConfig) {
    this.#file = file;
    this.#text = text;
    this.#config = config;
    const constants = new Map<string, Node>();
    for (const node of parseSync(file, text, { preserveParens: false }).program.body) {
      if (node.type === 'ImportDeclaration')
        for (const { local } of node.specifiers) this.#imports.set(local.name, node.source.value);
      else if (node.type === 'VariableDeclaration') {
        for (const { id, init } of node.declarations)
          if (id.type === 'Identifier' && init) constants.set(id.name, init);
      } else if (node.type === 'ExportDefaultDeclaration') this.#exported = node.declaration;
      else if (
        node.type === 'ExpressionStatement' &&
        node.expression.type === 'AssignmentExpression'
      )
        this.#exported ??= node.expression.right;
    }
    this.#values = new StaticValues(constants);
  }

  read(): void {
    const config = this.#config;
    const top = this.#settingsIn(this.#exported);
    if (!top) {
      const message =
        'This file is not run, and its settings are not written out, so none is used.';
      config.warnings.push(atStart(this.#file, message));
      return;
    }
    const at = (...keys: string[]): Node | undefined =>
      keys.reduce<Node | undefined>((node, key) => this.#members(node).get(key), top);

    config.root = folderOf(this.#string('root', at('root')) ?? '');
    const publicDir = at('publicDir');
    const folder =
      publicDir && this.#values.of(publicDir) === false
        ? undefined
        : (this.#string('publicDir', publicDir) ?? 'public');
    config.publicFolder = folder && folderOf(folder.startsWith('/') ? '' : config.root, folder);
    // That would be the whole project.
    config.publicFolder ||= undefined;
    this.#readPlugins(at('plugins'));
    this.#readAliases(at('resolve', 'alias'));
    this.#readDefine(at('define'));
    for (const options of ['rollupOptions', 'rolldownOptions'])
      this.#readPages(at('build', options, 'input'));

    const base = at('base');
    if (base && !['/', './', ''].includes(this.#values.of(base) as string))
      this.#warn(base, '"base" has no effect. The site is served at /, and BASE_URL is "/".');
    const notes: [Node | undefined, string][] = [
      [at('envPrefix'), '"envPrefix" has no effect. Only VITE_ variables reach the browser.'],
      [at('envDir'), '"envDir" has no effect. Put the variables in the project\'s env.'],
      [at('server', 'proxy'), '"proxy" has no effect. A server entry gets what no file answers.'],
      [at('css', 'modules'), '"modules" has no effect. A class keeps its name as it is written.'],
      [at('css', 'postcss'), `PostCSS is not run, so the styles may differ. ${BUILD_YOURSELF}`],
      [at('esbuild') ?? at('oxc'), 'This has no effect. Set the JSX options in tsconfig.json.'],
    ];
    for (const [node, message] of notes) if (node) this.#warn(node, message);
  }

  /** Looks through `defineConfig`, and a function that ends by returning them. */
  #settingsIn(given: Node | null | undefined, depth = 0): Node | undefined {
    const node = given && depth < 8 ? this.#values.follow(given) : undefined;
    if (!node || node.type === 'ObjectExpression') return node;
    if (node.type === 'CallExpression') return this.#settingsIn(node.arguments[0], depth + 1);
    if (isFunction(node)) return this.#settingsIn(node.body, depth + 1);
    const last = node.type === 'BlockStatement' ? node.body.at(-1) : undefined;
    return last?.type === 'ReturnStatement'
      ? this.#settingsIn(last.argument, depth + 1)
      : undefined;
  }

  #members(node: Node | undefined): Map<string, Node> {
    return propertiesOf(node && this.#values.follow(node));
  }

  #items(given: Node | undefined): Node[] {
    const node = given && this.#values.follow(given);
    if (node?.type === 'ArrayExpression') return node.elements.filter((each) => each !== null);
    return node?.type === 'ObjectExpression'
      ? [...propertiesOf(node).values()]
      : node
        ? [node]
        : [];
  }

  #string(name: string, node: Node | undefined): string | undefined {
    const value = node && this.#values.of(node);
    if (typeof value === 'string') return value;
    if (node)
      this.#warn(
        node,
        `This ${name} is not used, since the file is not run. Write it as a plain string.`,
      );
    return undefined;
  }

  #readPlugins(list: Node | undefined): void {
    for (const node of this.#items(list)) {
      const name = calleeName(this.#values.follow(node)) ?? '';
      const source = this.#imports.get(name);
      if (NEEDLESS_PLUGIN.test(source ?? '')) continue;
      const message = `${source ? `The plugin ${source}` : 'This plugin'} is not run, so the site may lack something. ${BUILD_YOURSELF}`;
      this.#config.unsupported.push({ ...placeOf(this.#file, this.#text, node.start), message });
    }
  }

  #readAliases(node: Node | undefined): void {
    const isList = node && this.#values.follow(node).type === 'ArrayExpression';
    const pairs = isList
      ? this.#items(node).map((item) => {
          const members = this.#members(item);
          return [this.#string('alias', members.get('find')), members.get('replacement')] as const;
        })
      : this.#members(node);
    for (const [name, value] of pairs) {
      const target = name && this.#string('alias', value);
      if (name && target) this.#config.aliases.push([name, target.replace(/^\.\//, '/')]);
    }
  }

  #readDefine(node: Node | undefined): void {
    for (const [name, given] of this.#members(node)) {
      const isEmpty = given.type === 'ObjectExpression' && given.properties.length === 0;
      const value = isEmpty ? {} : this.#values.of(given);
      const code = typeof value === 'string' ? value : JSON.stringify(value);
      if (DEFINABLE.test(name) && code && (isJson(code) || PLAIN_VALUE.test(code)))
        this.#config.define[name] = code;
      else
        this.#warn(
          given,
          `${name} is not defined, since this file is not run. Write its value out, or use a VITE_ variable.`,
        );
    }
  }

  #readPages(input: Node | undefined): void {
    for (const node of this.#items(input)) {
      const path = this.#string('input', node);
      if (path?.endsWith('.html')) this.#config.pages.push(posix.join('/', path).slice(1));
    }
  }

  #warn(node: Node, message: string): void {
    this.#config.warnings.push({ ...placeOf(this.#file, this.#text, node.start), message });
  }
}

export function readViteConfig(files: Files): ViteConfig {
  const text = (path: string): string =>
    decodeSource(path, files.get(path) ?? new Uint8Array(), 'lenient');
  const file = files.keys().find((path) => CONFIG.test(path));
  const config: ViteConfig = {
    // Vitest brings the package too, so a script has to run it.
    isVite: file !== undefined || /:\s*"([^"\n]{0,200}[&;] *)?vite[ "]/.test(text('package.json')),
    root: '',
    publicFolder: 'public/',
    aliases: [],
    define: {},
    pages: [],
    warnings: [],
    unsupported: [],
  };
  if (file) new ConfigReader(file, text(file), config).read();
  const postcss = files.keys().find((path) => POSTCSS.test(path));
  if (postcss) {
    const message = `PostCSS is not run, so the styles may differ. ${BUILD_YOURSELF}`;
    config.warnings.push(atStart(postcss, message));
  }
  return config;
}
