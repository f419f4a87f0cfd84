import { Visitor, parseSync } from 'oxc-parser';
import type { CodeLoader } from '../../typescript/loaders.ts';
import { LAYER } from './stand-ins.ts';

/** A bundle has one `import.meta`. Deno's programs find their files by it, so each file gets its own. */
export function withOwnMeta(code: string, path: string, lang: CodeLoader): string {
  if (!/\bimport\s*\.\s*meta\b/.test(code)) return code;
  const pieces: string[] = [];
  let copied = 0;
  new Visitor({
    MetaProperty({ meta, start, end }) {
      if (meta.name !== 'import') return;
      pieces.push(code.slice(copied, start), `${LAYER}.meta(${JSON.stringify(path)})`);
      copied = end;
    },
  }).visit(parseSync('source', code, { lang, sourceType: 'module' }).program);
  return pieces.join('') + code.slice(copied);
}
