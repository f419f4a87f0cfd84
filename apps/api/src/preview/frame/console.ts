// Copies a page's console, and the errors that it leaves uncaught.
import type { BrowserLine, LogLevel } from '@cloche/protocol/plain';
import { formatValues, isError } from './format.ts';
import { type PageWindow, wrap } from './page-window.ts';
import { callers, formatFrames, framesOf, placeOf } from './stacks.ts';
import { layOut } from './values.ts';

/** The line is made only if there is room for it. */
export type Log = (make: () => BrowserLine) => void;

const LEVELS = {
  debug: 'debug',
  log: 'log',
  info: 'info',
  warn: 'warn',
  error: 'error',
  dir: 'log',
  table: 'log',
  group: 'log',
  groupCollapsed: 'log',
} as const;

export function watchConsole(page: PageWindow, log: Log): void {
  function on(name: keyof Console, listener: (values: unknown[]) => void): void {
    wrap(page.console, name, (call, values) => {
      listener(values);
      return call(...values);
    });
  }
  function write(level: LogLevel, text: () => string, values: unknown[] = []): void {
    log(() => ({ level, text: text(), values: layOut(values), caller: callers()[0]?.place }));
  }

  for (const [name, level] of Object.entries(LEVELS))
    on(name as keyof Console, (values) => write(level, () => formatValues(values), values));
  on('trace', (values) =>
    write('log', () => `Trace: ${formatValues(values)}${formatFrames(callers())}`),
  );
  on('assert', ([holds, ...values]) => {
    if (!holds) write('error', () => `Assertion failed: ${formatValues(values)}`);
  });

  const [counts, starts] = [new Map<unknown, number>(), new Map<unknown, number>()];
  on('count', ([label = 'default']) => {
    counts.set(label, (counts.get(label) ?? 0) + 1);
    write('log', () => `${formatValues([label])}: ${counts.get(label)}`);
  });
  on('countReset', ([label = 'default']) => counts.delete(label));
  on('time', ([label = 'default']) => starts.set(label, performance.now()));
  for (const name of ['timeLog', 'timeEnd'] as const) {
    on(name, ([label = 'default']) => {
      const start = starts.get(label);
      if (start === undefined) return;
      write('log', () => `${formatValues([label])}: ${(performance.now() - start).toFixed(1)} ms`);
      if (name === 'timeEnd') starts.delete(label);
    });
  }
}

export function watchErrors(page: PageWindow, log: Log): void {
  page.addEventListener('error', (event) => {
    if (!event.isTrusted) return;
    const { message, filename, lineno, colno } = event;
    const error: unknown = event.error;
    log(() => {
      // A syntax error and a thrown string have no stack.
      const hasStack = isError(error) && framesOf(error.stack).length > 0;
      const place = hasStack || !filename ? '' : `\n    at ${placeOf(filename, lineno, colno)}`;
      return {
        level: 'error',
        text: (error ? `Uncaught ${formatValues([error])}` : message) + place,
      };
    });
  });
  page.addEventListener('unhandledrejection', ({ reason }) =>
    log(() => ({ level: 'error', text: `Uncaught (in promise) ${formatValues([reason])}` })),
  );
  page.addEventListener('securitypolicyviolation', (event) => {
    const { blockedURI, effectiveDirective, sourceFile, lineNumber, columnNumber } = event;
    const isEnforced = event.disposition === 'enforce';
    log(() => ({
      level: isEnforced ? 'error' : 'warn',
      text: `The page's Content-Security-Policy ${isEnforced ? 'blocked' : 'would block'} ${blockedURI} (${effectiveDirective})`,
      caller:
        sourceFile && lineNumber ? placeOf(sourceFile, lineNumber, columnNumber || 1) : undefined,
    }));
  });
}
