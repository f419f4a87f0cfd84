// Cuts the web's published declarations down to what the engine has, for the editor to show.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { type Span, type Statement, parseSync } from 'oxc-parser';
import { MISSING_MEMBERS, WEB_GLOBALS } from './web-surface.ts';

/** The version for Monaco's TypeScript, which is older than the workspace's. */
const SOURCE = new URL('ts5.9/', import.meta.resolve('@types/serviceworker/package.json'));
const SOURCE_FILES = ['index.d.ts', 'iterable.d.ts', 'asynciterable.d.ts'];
const TARGET = new URL('../dist/types/', import.meta.url);
const CREDIT =
  '// Selected from @types/serviceworker, © Microsoft Corporation, under the Apache License 2.0.\n';

interface Declaration {
  name: string;
  isValue: boolean;
  /** With its documentation, and without it. */
  text: string;
  code: string;
}

function describe(
  node: Statement,
): { name: string; isValue: boolean; members: (Span & { key?: object })[] } | undefined {
  if (node.type === 'TSInterfaceDeclaration')
    return { name: node.id.name, isValue: false, members: node.body.body };
  if (node.type === 'TSTypeAliasDeclaration')
    return { name: node.id.name, isValue: false, members: [] };
  if (node.type === 'TSDeclareFunction')
    return { name: node.id?.name ?? '', isValue: true, members: [] };
  const id = node.type === 'VariableDeclaration' ? node.declarations[0]?.id : undefined;
  if (id?.type !== 'Identifier') return undefined;
  const type = (id.typeAnnotation as { typeAnnotation?: { members?: Span[] } } | null)
    ?.typeAnnotation;
  return { name: id.name, isValue: true, members: type?.members ?? [] };
}

function readDeclarations(source: string): Declaration[] {
  const { body } = parseSync('source.d.ts', source).program;
  return body.flatMap((node, index) => {
    const found = describe(node);
    if (!found) return [];
    let text = '';
    let copied = body[index - 1]?.end ?? node.start;
    let previousEnd = source.indexOf('{', node.start) + 1;
    for (const member of found.members) {
      if (
        MISSING_MEMBERS[found.name]?.includes(
          (member.key as { name?: string } | undefined)?.name ?? '',
        )
      ) {
        text += source.slice(copied, previousEnd);
        copied = member.end;
      }
      previousEnd = member.end;
    }
    text += source.slice(copied, node.end);
    return [{ ...found, text, code: text.replace(/\/\*[^]*?\*\/|"[^"]*"/g, '') }];
  });
}

const all = SOURCE_FILES.flatMap((name) =>
  readDeclarations(readFileSync(new URL(name, SOURCE), 'utf8')),
);
const kept = new Set(all.filter(({ name, isValue }) => isValue && WEB_GLOBALS.includes(name)));
const types = Map.groupBy(
  all.filter(({ isValue }) => !isValue),
  ({ name }) => name,
);
for (const { code } of kept) {
  for (const [word] of code.matchAll(/\b[A-Z]\w+/g))
    for (const type of types.get(word) ?? []) kept.add(type);
}

mkdirSync(TARGET, { recursive: true });
writeFileSync(
  new URL('web.d.ts', TARGET),
  CREDIT +
    all
      .filter((each) => kept.has(each))
      .map(({ text }) => text)
      .join('\n'),
);
