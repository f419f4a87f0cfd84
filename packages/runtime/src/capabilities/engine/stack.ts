import { BUNDLE_NAME } from '../../abi/bounds.ts';
import { type SourceMapIndex, findOriginal } from './source-map.ts';

/** The engine records no more than 128. */
const MAX_GIVEN_FRAMES = 256;
const POSITION = `@${BUNDLE_NAME}:`;

/** SpiderMonkey writes `async*outer/inner<` for a function without a name inside `inner`. */
function functionName(raw: string): string {
  const name =
    raw
      .slice(raw.indexOf('*') + 1)
      .split('/')
      .at(-1) ?? '';
  return name.endsWith('<') ? '' : name;
}

/** Turns the engine's frames into V8's form, in the user's files. Other frames are left out. */
export function mapStack(frames: string, sourceMap: SourceMapIndex, limit: number): string {
  const lines: string[] = [];
  for (const frame of frames.split('\n', MAX_GIVEN_FRAMES)) {
    const at = frame.lastIndexOf(POSITION);
    const [line = 0, column = 0] = frame
      .slice(at + POSITION.length)
      .split(':')
      .map(Number);
    if (at < 0 || !Number.isInteger(line + column) || line < 1 || column < 1) continue;

    const found = findOriginal(sourceMap, line - 1, column - 1);
    if (!found || found.source.startsWith('cloche:')) continue;
    const place = `${found.source}:${found.line + 1}:${found.column + 1}`;
    const name = functionName(frame.slice(0, at));
    if (lines.push(name ? `    at ${name} (${place})` : `    at ${place}`) >= limit) break;
  }
  return lines.join('\n');
}
