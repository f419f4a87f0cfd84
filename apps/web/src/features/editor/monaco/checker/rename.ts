import type { LanguageService } from 'monaco-editor/languages/features/typescript/ts.worker';
import { isProjectFile } from './names.ts';
import type { RenameLocation } from './protocol.ts';

/** With these, `{ count }` becomes `{ count: total }`, and the property keeps its name. */
export const RENAME_PREFERENCES = {
  providePrefixAndSuffixTextForRename: true,
  allowRenameOfImportPath: false,
};

const keyOf = ({ fileName, textSpan }: RenameLocation): string => `${textSpan.start} ${fileName}`;

function find(service: LanguageService, name: string, offset: number): RenameLocation[] {
  return service.findRenameLocations(name, offset, false, false, RENAME_PREFERENCES) ?? [];
}

/** Asked at `{ count }`, TypeScript does not notice that the name is imported. This is a better place. */
function startOf(service: LanguageService, name: string, offset: number): [string, number] {
  const found = find(service, name, offset);
  const isShorthand = found.some(
    ({ fileName, textSpan: { start, length }, prefixText }) =>
      fileName === name &&
      start <= offset &&
      offset <= start + length &&
      prefixText?.endsWith(': '),
  );
  const plain = found.find(({ prefixText, suffixText }) => !prefixText && !suffixText);
  return isShorthand && plain ? [plain.fileName, plain.textSpan.start] : [name, offset];
}

/** TypeScript would give an imported name an alias. If it is the project's, it is renamed at its source. */
function findFromSource(service: LanguageService, name: string, offset: number): RenameLocation[] {
  const local = find(service, name, offset);
  if (!local.some(({ prefixText }) => prefixText?.endsWith(' as '))) return local;
  const [source] = service.getDefinitionAtPosition(name, offset) ?? [];
  if (!source || !isProjectFile(source.fileName)) return local;
  const all = find(service, source.fileName, source.textSpan.start);
  const keys = new Set(all.map(keyOf));
  return local.every((each) => keys.has(keyOf(each))) ? all : local;
}

/** The other side's program sees the rest of the uses of what both sides import. */
export function renameLocations(
  own: LanguageService,
  other: LanguageService,
  name: string,
  offset: number,
): RenameLocation[] {
  const first = findFromSource(own, ...startOf(own, name, offset));
  const found = new Map(first.map((each) => [keyOf(each), each]));
  const covered = new Set<string>();
  const program = other.getProgram();
  for (const location of first) {
    const { fileName, textSpan, prefixText, suffixText } = location;
    if (prefixText || suffixText || covered.has(keyOf(location))) continue;
    if (!program.getSourceFile(fileName)) continue;
    for (const each of find(other, fileName, textSpan.start)) {
      covered.add(keyOf(each));
      if (!found.has(keyOf(each))) found.set(keyOf(each), each);
    }
  }
  return [...found.values()];
}
