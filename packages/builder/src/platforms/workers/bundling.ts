// The parts of wrangler's configuration that change how the code is bundled.
import { matchesGlob } from '@cloche/protocol/plain';
import { transform } from 'esbuild';
import type { ConfigNode } from '../../project/config-node.ts';
import type { Layer } from '../../typescript/layer.ts';
import { withPatternImports } from './pattern-imports.ts';
import { type Wrangler, pathOf } from './wrangler.ts';

const LOADERS = { Text: 'text', Data: 'arrayBuffer' } as const;

async function readDefine(wrangler: Wrangler): Promise<Record<string, string>> {
  const given = wrangler.read('define', (table) =>
    table.entries().map(([name, node]) => ({ name, node, value: node.string() })),
  );
  const define = new Map<string, string>();
  for (const { name, node, value } of given ?? []) {
    const message = `${node.name} is not used. It must be a name, and its value JSON or another name. A string needs quotes of its own.`;
    await transform('', { define: { [name]: value }, logLevel: 'silent' }).then(
      () => define.set(name, value),
      () => wrangler.warn(node, message),
    );
  }
  return Object.fromEntries(define);
}

function readRule(wrangler: Wrangler, rule: ConfigNode): [string, 'text' | 'arrayBuffer'][] {
  wrangler.warnOfOthers(rule, ['type', 'globs', 'fallthrough']);
  const type = rule.require('type').oneOf('Text', 'Data', 'ESModule', 'CommonJS', 'CompiledWasm');
  if (type === 'CompiledWasm')
    wrangler.warn(
      rule,
      'A JavaScript program cannot use WebAssembly in Cloche, so this rule has no effect',
    );
  if (type !== 'Text' && type !== 'Data') return [];
  // Wrangler lets a glob match in any folder.
  const globs = rule.require('globs').items();
  return globs.map((glob) => [`**/${glob.string().replace(/^\.\//, '')}`, LOADERS[type]]);
}

/** `namesEntry` is for a project that is built as the file says, and so has wrangler's default rules. */
export async function readBundling(wrangler: Wrangler, namesEntry: boolean): Promise<Layer> {
  const rules = wrangler.readEach('rules', (rule) => readRule(wrangler, rule)).flat();
  if (namesEntry) rules.push(['**/*.bin', 'arrayBuffer']);
  const aliases = new Map(
    wrangler.read('alias', (table) =>
      table.entries().map(([name, node]) => {
        const isFile = node.string().startsWith('.') || wrangler.files.has(node.string());
        return [name, isFile ? { path: pathOf(node) } : node.string()] as const;
      }),
    ),
  );
  return {
    define: await readDefine(wrangler),
    transform: (code, { path, pkg }, loader) =>
      pkg || !namesEntry
        ? code
        : withPatternImports(code, loader, path, () => [...wrangler.files.keys()]),
    rewrite: (specifier) => aliases.get(specifier),
    loader: ({ path, pkg }) =>
      pkg ? undefined : rules.find(([glob]) => matchesGlob(path, glob))?.[1],
  };
}
