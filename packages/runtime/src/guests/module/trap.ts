import { messageOf } from '@cloche/common/text';
import { ClocheError } from '@cloche/protocol';
import { frameNames } from './frame-names.ts';

/** A panic's message may end in a line that gives its place. */
export function splitPanic(panic: string): { message: string; frames: string[] } {
  const at = panic.lastIndexOf('\n    at ');
  return {
    message: `The program panicked: ${at < 0 ? panic : panic.slice(0, at)}`,
    frames: at < 0 ? [] : [panic.slice(at + 1)],
  };
}

/** `lastWords` are what a C library printed before it gave up, as it does for a failed assertion. */
export function toTrap(error: unknown, panic: string | undefined, lastWords: string): ClocheError {
  const names = frameNames(error);
  const cause = names.includes('abort') && lastWords ? lastWords : messageOf(error);
  const place = names.find((name) => !/^(abort|__assert_fail)$/.test(name));
  const { message, frames } =
    panic === undefined
      ? { message: `The program trapped${place ? ` in ${place}` : ''}: ${cause}`, frames: [] }
      : splitPanic(panic);
  // A panic ends in the C library's abort.
  const callers = panic === undefined ? names : names.filter((name) => name !== 'abort');
  const guestStack = [...frames, ...callers.map((name) => `    at ${name}`)].join('\n');
  return new ClocheError('GUEST_TRAP', message, { guestStack });
}
