// Checks what the frame says. A page can say all of it, so only paths on its origin and text get through.
import type {
  BrowserLine,
  InlineScript,
  LoggedValue,
  PreviewPage,
  PreviewReport,
} from '@cloche/protocol/plain';

const MAX = {
  pathChars: 8192,
  lineChars: 8192,
  values: 200,
  valueChars: 300,
  scripts: 200,
  scriptChars: 256 * 1024,
};
const LEVELS = ['debug', 'log', 'info', 'warn', 'error'] as const;
// oxlint-disable-next-line no-control-regex -- these would move or hide the text around them
const HIDDEN = /[\0-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g;

type Unchecked = Record<string, unknown>;

function textOf(value: unknown, maxChars: number): string {
  if (typeof value !== 'string') return '';
  return value.slice(0, maxChars).replace(HIDDEN, '\ufffd') + (value.length > maxChars ? '…' : '');
}

function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

function listOf(value: unknown, max: number): Unchecked[] {
  return Array.isArray(value)
    ? Array.from(value.slice(0, max), (each) => Object(each) as Unchecked)
    : [];
}

/** As a browser writes it, with whatever could pass for another address escaped. */
export function normalPath(path: string): string {
  const origin = 'http://deployment';
  return new URL(origin + path.replace(/^\/?/, '/')).href.slice(origin.length);
}

function checkPage(data: Unchecked, path: string): PreviewPage {
  return {
    path,
    canGoBack: data.canGoBack === true,
    canGoForward: data.canGoForward === true,
    loaded: data.loaded === true,
    lost: data.lost === true,
    unmarked: data.unmarked === true,
    fault: textOf(data.fault, 64) || undefined,
  };
}

function checkValues(given: unknown): LoggedValue[] | undefined {
  const values = listOf(given, MAX.values).map(({ parent, key, text, size }, index) => ({
    parent: isCount(parent) && parent < index ? parent : undefined,
    key: key === undefined ? undefined : textOf(key, MAX.valueChars),
    text: textOf(text, MAX.valueChars),
    size: isCount(size) ? size : undefined,
  }));
  return values.length > 0 ? values : undefined;
}

function checkLine(data: Unchecked): BrowserLine {
  return {
    level: LEVELS.find((level) => level === data.level) ?? 'log',
    text: textOf(data.text, MAX.lineChars),
    caller: textOf(data.caller, MAX.valueChars) || undefined,
    values: checkValues(data.values),
  };
}

function checkScripts(given: unknown): InlineScript[] {
  return listOf(given, MAX.scripts).flatMap(({ line, text }) =>
    isCount(line) && typeof text === 'string' ? { line, text: text.slice(0, MAX.scriptChars) } : [],
  );
}

export function checkReport(given: unknown): PreviewReport | undefined {
  const data = Object(given) as Unchecked;
  if (data.type === 'line') return { type: 'line', ...checkLine(data) };
  if (typeof data.path !== 'string' || !data.path.startsWith('/')) return undefined;
  const path = normalPath(data.path.slice(0, MAX.pathChars));
  if (data.type === 'page') return { type: 'page', ...checkPage(data, path) };
  return data.type === 'scripts'
    ? { type: 'scripts', path, scripts: checkScripts(data.scripts) }
    : undefined;
}
