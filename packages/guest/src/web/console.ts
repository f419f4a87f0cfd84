import type { LogLevel } from '@cloche/protocol';
import { TEXT_CHARS } from '@cloche/runtime/abi/bounds';
import { notify } from '../host/calls.ts';
import { format, inspect } from '../reporting/inspect.ts';
import { loggedValues } from '../reporting/logged-values.ts';
import { drawTable } from './console-table.ts';

const counts = new Map<string, number>();
const started = new Map<string, number>();
let indent = '';

function print(level: LogLevel, values: unknown[], objects = values): void {
  const text = format(values).slice(0, TEXT_CHARS);
  notify('log', {
    level,
    message: indent ? text.replace(/^/gm, indent).slice(0, TEXT_CHARS) : text,
    values: loggedValues(objects),
  });
}

function printElapsed(label: string, values: unknown[]): void {
  const start = started.get(label);
  if (start === undefined) print('warn', [`No such label '${label}' for console.timeEnd()`]);
  else print('log', ['%s: %dms', label, Math.round(performance.now() - start), ...values]);
}

function group(...values: unknown[]): void {
  if (values.length > 0) print('log', values);
  indent += '  ';
}

export const console = {
  log: (...values: unknown[]): void => print('log', values),
  debug: (...values: unknown[]): void => print('debug', values),
  info: (...values: unknown[]): void => print('info', values),
  warn: (...values: unknown[]): void => print('warn', values),
  error: (...values: unknown[]): void => print('error', values),
  dir: (value: unknown, options?: object): void => print('log', [inspect(value, options)], [value]),
  dirxml: (...values: unknown[]): void => print('log', values),
  table: (data: unknown, columns?: string[]): void => print('log', [drawTable(data, columns)]),
  trace(...values: unknown[]): void {
    print('error', [Object.assign(new Error(format(values)), { name: 'Trace' }).stack]);
  },
  assert(condition?: unknown, ...values: unknown[]): void {
    if (condition) return;
    print('warn', [values.length > 0 ? `Assertion failed: ${format(values)}` : 'Assertion failed']);
  },
  count(label = 'default'): void {
    counts.set(label, (counts.get(label) ?? 0) + 1);
    print('log', [`${label}: ${counts.get(label)}`]);
  },
  countReset: (label = 'default'): void => void counts.delete(label),
  group,
  groupCollapsed: group,
  groupEnd(): void {
    indent = indent.slice(2);
  },
  time: (label = 'default'): void => void started.set(label, performance.now()),
  timeLog: (label = 'default', ...values: unknown[]): void => printElapsed(label, values),
  timeEnd(label = 'default'): void {
    printElapsed(label, []);
    started.delete(label);
  },
  /** The log belongs to the deployment's owner; a program cannot clear it. */
  clear(): void {},
};
