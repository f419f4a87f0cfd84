// Nothing inside a strict function can be sloppy. So the bundle is put in an outer function, and each
// file that needs sloppy mode is moved out to that one.
import { decode, encode } from '@jridgewell/sourcemap-codec';
import type { Script } from '../job.ts';

/** The last statement of such a file calls this. It is never run. */
export const END_OF_SLOPPY = '__endOfSloppyFile';

const OPENING = /^ {2}("source:.*")(\([\w$, ]*\)) \{$/;
const MARK = new RegExp(String.raw`^ {4}${END_OF_SLOPPY}\([\w$]+\);$`);
/** What a CommonJS file uses of the bundle: helpers, other files, and the platforms' layers. */
const SHARED = /(?<=^var )(?:(?:__|require_|init_|define_)[\w$]+|[\w$]+_exports\d*)(?=[ ;])/gm;
const WORD = /(?<![\w$])[A-Za-z_$][\w$]*/g;

export function withSloppyFiles(script: Script): Script {
  if (!script.code.includes(`${END_OF_SLOPPY}(`)) return script;
  const map = JSON.parse(script.sourceMap) as { mappings: string };
  const mappings = decode(map.mappings);
  const shared = new Set(script.code.match(SHARED));
  // The bundler escapes the other two ends of a line.
  const lines = script.code
    .trimEnd()
    .split('\n')
    .map((text, at) => ({ text, segments: mappings[at] ?? [] }));
  const line = (text: string): (typeof lines)[number] => ({ text, segments: [] });
  const [kept, moved]: [typeof lines, (typeof lines)[]] = [[], []];
  let [opening, isMarked] = [0, false];

  for (const each of lines) {
    if (opening > 0 && MARK.test(each.text)) isMarked = true;
    else if (isMarked && each.text === '  }') {
      const [first, ...body] = kept.splice(opening);
      const [, key, parameters] = OPENING.exec(first!.text)!;
      const words = new Set(body.flatMap(({ text }) => text.match(WORD) ?? []));
      const used = [...words].filter((word) => shared.has(word) || word.startsWith('__cloche_'));
      const values = used.map((word) => `typeof ${word} === "undefined" ? void 0 : ${word}`);
      const defines = used
        .filter((word) => word.startsWith('init_define_'))
        .map((word) => `${word}();`);
      const name = `__sloppyFile${moved.length}`;
      // The getter runs when the file is first required, and by then these have their values.
      kept.push(line(`  get ${key}() { ${defines.join('')} return ${name}(${values.join()}); }`));
      moved.push([
        line(`function ${name}(${used.join()}) { return function ${parameters} {`),
        ...body,
        line('}; }'),
      ]);
      [opening, isMarked] = [0, false];
    } else {
      if (!isMarked && OPENING.test(each.text)) opening = kept.length;
      kept.push(each);
    }
  }

  kept[0] = line(kept[0]!.text.replace('{', '{ await (async function () {'));
  const all = [...kept, line('();'), ...moved.flat(), line('})')];
  return {
    ...script,
    code: `${all.map(({ text }) => text).join('\n')}\n`,
    sourceMap: JSON.stringify({ ...map, mappings: encode(all.map(({ segments }) => segments)) }),
  };
}
