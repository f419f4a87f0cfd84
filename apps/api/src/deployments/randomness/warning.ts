// Warns of random values that top-level code has drawn, which every request then shares.
//
// One that reaches the project's own code counts, unless it is only a key. One that a package keeps
// counts if it stays a number, as a generator's seed does, and not if it becomes an id.
import { setImmediate as nextPass } from 'node:timers/promises';
import type { Files } from '@cloche/builder';
import type { Diagnostic } from '@cloche/protocol';
import { type Draw, type JavaScriptArtifact, findOriginal, indexSourceMap } from '@cloche/runtime';
import { BundleText, type Site } from './bundle-text.ts';
import { follow, isOnlyKey } from './flow.ts';
import { type Place, ProjectImports, packageOf } from './imports.ts';

const MAX_FRAMES = 24;
const MAX_OTHER_PLACES = 5;

type Frame = Site & { place: Place };

interface Finding {
  place: Place;
  /** The package that drew it. */
  through?: string;
  atImport: boolean;
}

/** Both lists are innermost first. `calls` are the project's, and there are none during an import. */
function matters(kind: Draw['kind'], inPackages: Site[], calls: Site[], text: BundleText): boolean {
  if (kind === 'secret') return true;
  const { isSeed, returned } = follow(text, inPackages, kind === 'text');
  if (isSeed && inPackages.length > 0) return true;
  const [first, last] = [calls[0], calls.at(-1)];
  if (!returned || !first || !last || isOnlyKey(text, first, !isSeed)) return false;
  // The project may have a function of its own that makes keys.
  const own = follow(text, calls.slice(0, -1), !isSeed);
  return last === first || !own.returned || !isOnlyKey(text, last, !own.isSeed);
}

function describe({ place, through, atImport }: Finding, others: Finding[]): Diagnostic {
  const shared = 'Top-level code runs once, at deploy, so every request';
  const message = atImport
    ? `${through ?? 'A package'} draws a random seed when it is imported. ${shared} gets the same values from it. Seed it again in the handler, or import it there with await import().`
    : `This line draws a random value${through ? ` through ${through}` : ''}. ${shared} shares it. If each should have its own, draw it in the handler.`;
  const nameOf = ({ file, line }: Place): string => `${file}:${line}`;
  const elsewhere = [...new Set(others.map((other) => nameOf(other.place)))]
    .filter((name) => name !== nameOf(place))
    .slice(0, MAX_OTHER_PLACES);
  const also = elsewhere.length > 0 ? ` The same holds at ${elsewhere.join(', ')}.` : '';
  return { ...place, message: message + also };
}

/** At most one warning, at the project's own line: the call, or else the import. */
export async function warnOfSharedRandomness(
  draws: Draw[],
  { code, sourceMap }: JavaScriptArtifact,
  files: Files,
  entry: string,
): Promise<Diagnostic[]> {
  if (draws.length === 0) return [];
  const map = await indexSourceMap(sourceMap);
  const text = new BundleText(code);
  const isOwn = ({ place }: Frame): boolean => files.has(place.file);
  let imports: ProjectImports | undefined;

  function toFrame([, line, column]: string[]): Frame[] {
    const site = { line: Number(line) - 1, column: Number(column) - 1 };
    const found = findOriginal(map, site.line, site.column);
    if (!found || found.source.startsWith('cloche:')) return [];
    return [
      { ...site, place: { file: found.source, line: found.line + 1, column: found.column + 1 } },
    ];
  }

  function judge({ kind, frames: stack }: Draw): Finding | undefined {
    const all = [...stack.matchAll(/:(\d+):(\d+)$/gm)].slice(0, MAX_FRAMES).flatMap(toFrame);
    const importAt = all.findIndex((frame) => text.isImport(frame));
    const frames = importAt < 0 ? all : all.slice(0, importAt);
    const calls = frames.filter(isOwn);
    const inPackages = calls[0] ? frames.slice(0, frames.indexOf(calls[0])) : frames;
    if (frames.length === 0 || !matters(kind, inPackages, calls, text)) return undefined;
    const through = packageOf(inPackages.at(-1)?.place.file);
    if (calls[0]) return { place: calls[0].place, through, atImport: false };

    imports ??= new ProjectImports(map.sources, files);
    if (imports.seeds) return undefined;
    // A module is in the bundle before those that import it.
    const outer = all.findLast((frame) => !isOwn(frame));
    const place = outer && imports.firstOf([outer.place.file, ...text.modulesBehind(outer)]);
    return { place: place ?? { file: entry, line: 1, column: 1 }, through, atImport: true };
  }

  const findings: Finding[] = [];
  for (const draw of draws) {
    await nextPass();
    const finding = judge(draw);
    if (finding) findings.push(finding);
  }
  // The project's own calls are the surer ones.
  const [first, ...others] = findings.sort((a, b) => Number(a.atImport) - Number(b.atImport));
  return first ? [describe(first, others)] : [];
}
