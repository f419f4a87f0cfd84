// Has each use of a missing global throw the advice, so that a program that catches it shows that too.
import { MISSING_GLOBALS, explainMissing } from '@cloche/runtime/abi/missing-globals';
import type { Edit, MappedBundle } from '../source-map.ts';

const NAMES = MISSING_GLOBALS.join('|');
const MENTION = new RegExp(String.raw`(?<![\w$.#])(${NAMES})(?![\w$])`, 'g');
/** The bundler prints code in one way, so the characters around a name tell how it is used. */
const DECLARES = /\b(class|function|var|let|const) $/;
const READ_BEFORE = /\b(new|extends|instanceof|return) $|[\w\])] = $/;
const READ_AFTER = /^(\.[\w$]|\[)/;
const MAX_USES = 500;

export function explainingEdits(bundle: MappedBundle): Edit[] {
  const { code } = bundle;
  // The bundler gives a variable another name if a global of its name is used anywhere.
  const declared = new Set<string>();
  const uses: [name: string, at: number][] = [];
  for (const { 0: name, index: at } of code.matchAll(MENTION)) {
    const before = code.slice(Math.max(0, at - 12), at);
    const after = code.slice(at + name.length, at + name.length + 5);
    if (DECLARES.test(before)) declared.add(name);
    else if (/^ (=|\?\?=|\|\|=)[ >]/.test(after)) continue;
    else if (READ_BEFORE.test(before) || READ_AFTER.test(after)) uses.push([name, at]);
  }
  return uses
    .filter(([name, at]) => !declared.has(name) && bundle.originalAt(at))
    .slice(0, MAX_USES)
    .map(([name, at]) => {
      const advice = JSON.stringify(explainMissing(name));
      // A parameter of that name may rightly be undefined.
      const refusal = `(() => { try { return ${name}; } catch { throw new ReferenceError(${advice}); } })()`;
      return {
        at,
        length: name.length,
        text: `(typeof ${name} === "undefined" ? ${refusal} : ${name})`,
      };
    });
}
