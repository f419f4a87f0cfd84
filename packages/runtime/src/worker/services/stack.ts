import { TraceMap, originalPositionFor } from '@jridgewell/trace-mapping';
import { LRUCache } from 'lru-cache';
import { BUNDLE_NAME } from '../../abi/bounds.ts';
import type { ProgramInfo } from '../messages.ts';

const MAX_FRAMES = 20;
const POSITION = `@${BUNDLE_NAME}:`;

/** A decoded map is some twenty times the size of its text, so few are kept. */
const decoded = new LRUCache<string, TraceMap>({
  max: 64,
  maxSize: 8 * 1024 * 1024,
  ttl: 60_000,
  ttlAutopurge: true,
});

function mapOf({ id, sourceMap }: ProgramInfo): TraceMap {
  let map = decoded.get(id);
  if (!map) decoded.set(id, (map = new TraceMap(sourceMap)), { size: sourceMap.length });
  return map;
}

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
export function mapStack(frames: string, program: ProgramInfo): string {
  const lines: string[] = [];
  for (const frame of frames.split('\n')) {
    const at = frame.lastIndexOf(POSITION);
    const [line = 0, column = 0] = frame
      .slice(at + POSITION.length)
      .split(':')
      .map(Number);
    if (at < 0 || !Number.isInteger(line + column) || line < 1 || column < 1) continue;

    const found = originalPositionFor(mapOf(program), { line, column: column - 1 });
    if (found.source === null || found.source.startsWith('cloche:')) continue;
    const place = `${found.source}:${found.line}:${found.column + 1}`;
    const name = functionName(frame.slice(0, at));
    if (lines.push(name ? `    at ${name} (${place})` : `    at ${place}`) === MAX_FRAMES) break;
  }
  return lines.join('\n');
}
