// The lint rule that keeps folders, and so packages, from importing each other.
import { globSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { Visitor, parseSync } from 'oxc-parser';
import { exportedFiles } from '../workspaces.ts';
import { type Import, findFolderCycles } from './folder-cycles.ts';

const SOURCES = ['{apps,packages}/*/{src,build,setup}/**/*.{ts,tsx}', 'scripts/**/*.ts'];

/** Types count too, and so does `import()`. */
function specifiersIn(file: string): string[] {
  const found: string[] = [];
  function add({ source }: { source: object | null }): void {
    if (source && 'value' in source && typeof source.value === 'string') found.push(source.value);
  }
  new Visitor({
    ImportDeclaration: add,
    ImportExpression: add,
    ExportAllDeclaration: add,
    ExportNamedDeclaration: add,
    TSImportType: add,
  }).visit(parseSync(file, readFileSync(file, 'utf8')).program);
  return found;
}

const exported = exportedFiles();
const imports = globSync(SOURCES, { exclude: ['**/*.test.ts'] }).flatMap((file): Import[] => {
  const from = file.replaceAll('\\', '/');
  return specifiersIn(from).flatMap((specifier) => {
    const to = specifier.startsWith('.')
      ? posix.join(posix.dirname(from), specifier)
      : exported.get(specifier);
    return to === undefined ? [] : { from, to };
  });
});

for (const cycle of findFolderCycles(imports)) {
  console.error('These folders import each other. Move what they share to a place below both.');
  for (const { from, to } of cycle) console.error(`  ${from} → ${to}`);
  process.exitCode = 1;
}
