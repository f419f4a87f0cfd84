// Tables and amounts, as `cloche admin` prints and reads them.
import { InvalidArgumentError } from 'commander';

const UNIT_SECONDS = { d: 86_400, h: 3600, m: 60, s: 1 };

export interface Column<Row> {
  title: string;
  cell(row: Row): string;
  alignRight?: boolean;
}

/** A cell can neither start a row of its own nor turn the line's direction. */
function asText(cell: string): string {
  return cell.replace(
    /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function formatTable<Row>(columns: Column<Row>[], rows: Row[]): string {
  const padded = columns.map((column) => {
    const cells = [column.title, ...rows.map((row) => asText(column.cell(row)))];
    const width = cells.reduce((widest, cell) => Math.max(widest, cell.length), 0);
    return cells.map((cell) => (column.alignRight ? cell.padStart(width) : cell.padEnd(width)));
  });
  return Array.from({ length: rows.length + 1 }, (_, line) =>
    padded
      .map((cells) => cells[line])
      .join('  ')
      .trimEnd(),
  ).join('\n');
}

export function formatBytes(bytes: number): string {
  const power = [3, 2, 1].find((each) => bytes >= 1024 ** each);
  return power ? `${(bytes / 1024 ** power).toFixed(1)} ${'KMG'[power - 1]}iB` : `${bytes} B`;
}

/** In its largest unit. */
export function formatDuration(ms: number): string {
  const seconds = Math.max(0, ms / 1000);
  const [unit, size] = Object.entries(UNIT_SECONDS).find(([, each]) => seconds >= each) ?? ['s', 1];
  return `${Math.round(seconds / size)}${unit}`;
}

export function formatTime(iso: string): string {
  return `${iso.slice(0, 19).replace('T', ' ')} UTC`;
}

/** Gives seconds. */
export function parseDuration(text: string): number {
  const [, amount, unit] = /^([1-9]\d{0,8}) ?([dhms])$/.exec(text) ?? [];
  if (unit) return Number(amount) * UNIT_SECONDS[unit as keyof typeof UNIT_SECONDS];
  throw new InvalidArgumentError('Give a number and a unit, such as 90s, 30m, 12h or 7d.');
}
