const MAX_FRAMES = 12;
const V8_FRAME = /^\s+at (?:(.*?) \()?(\S+):(\d+):(\d+)\)?$/;
/** Firefox's and Safari's. */
const OTHER_FRAME = /^([^@]*)@(\S+):(\d+):(\d+)$/;

/** This script's own frames have it. */
const OWN_URL = location.href;

/** Where each page's hook was put, and how long it is. It moves the rest of that line to the right. */
const hooks = new Map<string, { line: number; length: number }>();

export function noteHook(url: string, script: HTMLOrSVGScriptElement): void {
  hooks.set(url.replace(/#.*/, ''), {
    line: Number(script.dataset.line),
    length: script.outerHTML.length,
  });
}

export function placeOf(url: string, line: number, column: number): string {
  const hook = hooks.get(url.replace(/#.*/, ''));
  const shift = hook?.line === line && column > hook.length ? hook.length : 0;
  return `${url}:${line}:${column - shift}`;
}

interface Frame {
  name: string;
  place: string;
}

export function framesOf(stack: unknown): Frame[] {
  if (typeof stack !== 'string') return [];
  return stack
    .split('\n')
    .filter((row) => row.length < 2048)
    .flatMap((row) => {
      const [, name = '', url, line, column] = V8_FRAME.exec(row) ?? OTHER_FRAME.exec(row) ?? [];
      return url && url !== OWN_URL
        ? { name, place: placeOf(url, Number(line), Number(column)) }
        : [];
    })
    .slice(0, MAX_FRAMES);
}

/** The page's code that has called into this script. */
export function callers(): Frame[] {
  return framesOf(new Error().stack);
}

/** In V8's form, with a line end before each frame. */
export function formatFrames(frames: Frame[]): string {
  return frames
    .map(({ name, place }) => `\n    at ${name ? `${name} (${place})` : place}`)
    .join('');
}
