// Tells the log of options that have no effect. A program that passes one goes on running.
import { notify } from '../host/calls.ts';

/** Options made from data could otherwise fill the log. */
const MAX_WARNINGS = 20;
const MAX_NAME_CHARS = 80;

/** Like all of a guest's memory, this is reset for each request. */
const warned = new Set<string>();

/** Logs a warning once in a request, with the line of the project that led to it. */
export function warnOnce(message: string): void {
  if (warned.has(message) || warned.size === MAX_WARNINGS) return;
  warned.add(message);
  const frames = String(new Error().stack).split('\n').slice(1);
  const frame = frames.find((each) => !each.includes('node_modules/')) ?? frames[0];
  notify('log', { level: 'warn', message: frame ? `${message}\n${frame}` : message });
}

/** Warns of each option that is set, and is not among those that `method` acts on. */
export function checkOptions(method: string, options: unknown, known: string[] = []): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) return;
  for (const name of Object.keys(options)) {
    if (known.includes(name) || ((options as Record<string, unknown>)[name] ?? false) === false)
      continue;
    const shown = JSON.stringify(name.slice(0, MAX_NAME_CHARS));
    const taken = known.length > 0 ? known.join(', ') : 'no options';
    warnOnce(`The option ${shown} of ${method} has no effect in Cloche. It takes ${taken}.`);
  }
}
