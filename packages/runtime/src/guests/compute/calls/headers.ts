// The hostcalls on headers, which requests and responses have alike.
import type { Context } from '../core/context.ts';
import type { Fields } from '../core/fields.ts';
import type { Hostcall, Hostcalls } from '../core/hostcalls.ts';
import type { ListOutput } from '../core/memory.ts';
import { fail } from '../core/status.ts';

type HeaderCall = Extract<keyof Hostcalls<'fastly_http_resp'>, `header_${string}`>;

export const TOKEN = /^[!#$%&'*+.^_`|~\w-]+$/;
const NOT_IN_VALUE = /[^\t -~\x80-\xff]/;
const MAX_VALUE_BYTES = 128 * 1024;

export function readName({ memory }: Context, at: number, length: number): string {
  const name = memory.latin1(at, length);
  return TOKEN.test(name) ? name.toLowerCase() : fail('error');
}

function checkValue(value: string): string {
  return NOT_IN_VALUE.test(value) ? fail('error') : value;
}

export function readValue({ memory }: Context, at: number, length: number): string {
  return checkValue(memory.latin1(at, length, MAX_VALUE_BYTES));
}

export function headerCalls(
  find: (context: Context, handle: number) => Fields,
): Record<HeaderCall, Hostcall> {
  return {
    header_names_get(context, handle: number, ...output: ListOutput) {
      context.memory.giveList(find(context, handle).names, ...output);
    },
    header_value_get(
      context,
      handle: number,
      name: number,
      length: number,
      ...output: [number, number, number]
    ) {
      const [value] = find(context, handle).values(readName(context, name, length));
      context.memory.give(Buffer.from(value ?? fail('inval'), 'latin1'), ...output);
    },
    header_values_get(
      context,
      handle: number,
      name: number,
      length: number,
      ...output: ListOutput
    ) {
      const values = find(context, handle).values(readName(context, name, length));
      context.memory.giveList(values, ...output);
    },
    header_values_set(
      context,
      handle: number,
      name: number,
      length: number,
      at: number,
      size: number,
    ) {
      const fields = find(context, handle);
      const values = context.memory.latin1(at, size, MAX_VALUE_BYTES).split('\0').slice(0, -1);
      fields.set(readName(context, name, length), values.map(checkValue));
    },
    header_insert(context, handle: number, name: number, length: number, at: number, size: number) {
      find(context, handle).set(readName(context, name, length), [readValue(context, at, size)]);
    },
    header_append(context, handle: number, name: number, length: number, at: number, size: number) {
      find(context, handle).append(readName(context, name, length), readValue(context, at, size));
    },
    header_remove(context, handle: number, at: number, length: number) {
      const [fields, name] = [find(context, handle), readName(context, at, length)];
      if (fields.values(name).length === 0) fail('inval');
      fields.set(name, []);
    },
  };
}
