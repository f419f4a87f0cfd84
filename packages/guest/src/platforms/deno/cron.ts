import { addCron, checkOptions } from '../../engine-api.ts';

type Field = number | { exact?: number | number[]; start?: number; end?: number; every?: number };

const FIELDS = ['minute', 'hour', 'dayOfMonth', 'month', 'dayOfWeek'] as const;

type Schedule = Partial<Record<(typeof FIELDS)[number], Field>>;

function fieldText(field: Field = {}): string {
  if (typeof field === 'number') return String(field);
  const { exact, start, end, every } = field;
  if (exact !== undefined) return String(exact);
  if (start === undefined && end !== undefined) throw new TypeError('A cron range needs a start');
  const range = start === undefined ? '*' : end === undefined ? String(start) : `${start}-${end}`;
  const step = every ?? (start !== undefined && end === undefined ? 1 : undefined);
  return step === undefined ? range : `${range}/${step}`;
}

/** What is finer than the finest field given is at its start, so `{ hour: 3 }` runs once a day. */
function toExpression(schedule: Schedule): string {
  const finest = FIELDS.findIndex((name) => schedule[name] !== undefined);
  const starts = finest === FIELDS.indexOf('dayOfWeek') ? [0, 0] : [0, 0, 1];
  return FIELDS.map((name, index) =>
    fieldText(index < finest ? starts[index] : schedule[name]),
  ).join(' ');
}

export function cron(
  name: unknown,
  schedule: string | Schedule,
  ...rest: unknown[]
): Promise<void> {
  const handler = rest.find((each) => typeof each === 'function');
  if (typeof name !== 'string' || !name || !schedule || !handler)
    throw new TypeError('Deno.cron takes a name, a schedule and a function');
  checkOptions(
    'Deno.cron',
    rest.find((each) => typeof each === 'object'),
  );
  addCron(
    name,
    typeof schedule === 'string' ? schedule : toExpression(schedule),
    handler as () => unknown,
  );
  return Promise.resolve();
}
