import { inspect } from '../reporting/inspect.ts';

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

function show(value: unknown): string {
  const depth = isObject(value) && !Array.isArray(value) && Object.keys(value).length > 2 ? -1 : 0;
  return inspect(value, { depth, maxArrayLength: 3, breakLength: Infinity });
}

function toColumns(data: object, only?: string[]): [heading: string, cells: string[]][] {
  if (data instanceof Map || data instanceof Set) {
    const values = [...data.values()].map(show);
    const keys: [string, string[]][] =
      data instanceof Map ? [['Key', [...data.keys()].map(show)]] : [];
    return [
      ['(iteration index)', values.map((_, index) => String(index))],
      ...keys,
      ['Values', values],
    ];
  }
  const rows = Object.values(data) as unknown[];
  const names = only ?? [...new Set(rows.filter(isObject).flatMap(Object.keys))];
  const cellsOf = (name: string): string[] =>
    rows.map((row) =>
      isObject(row) && Object.hasOwn(row, name) ? show(Reflect.get(row, name)) : '',
    );
  const columns = names.map((name): [string, string[]] => [name, cellsOf(name)]);
  if (!only && !rows.every(isObject))
    columns.push(['Values', rows.map((row) => (isObject(row) ? '' : show(row)))]);
  return [['(index)', Object.keys(data)], ...columns];
}

/** The table that Node draws. A value that is no collection is given back. */
export function drawTable(data: unknown, only?: string[]): unknown {
  if (!isObject(data)) return data;
  const columns = toColumns(data, only).map(([heading, cells]) => [heading, ...cells]);
  const widths = columns.map((cells) =>
    cells.reduce((width, cell) => Math.max(width, cell.length), 0),
  );
  const rule = (left: string, middle: string, right: string): string =>
    left + widths.map((width) => '─'.repeat(width + 2)).join(middle) + right;
  const [heading, ...body] = (columns[0] ?? []).map(
    (_, row) =>
      `│ ${columns.map((cells, column) => cells[row]?.padEnd(widths[column] ?? 0)).join(' │ ')} │`,
  );
  return [rule('┌', '┬', '┐'), heading, rule('├', '┼', '┤'), ...body, rule('└', '┴', '┘')].join(
    '\n',
  );
}
