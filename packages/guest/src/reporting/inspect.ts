import './inspect-prelude.ts';
import { format as nodeFormat, formatWithOptions, inspect } from 'node-inspect-extracted';

export { formatWithOptions, inspect };

/** A class with this method decides how the console prints it. */
export const INSPECT = Symbol.for('nodejs.util.inspect.custom');

export function format(values: unknown[]): string {
  const [first] = values;
  return values.length === 1 && typeof first === 'string' ? first : nodeFormat(...values);
}

/** By the method that prints them, which a subclass may replace. */
const described = new WeakMap<object, (instance: never) => object>();

/** The fields of an instance that `describeClass` prints. */
export function fieldsOf(instance: { [INSPECT]: unknown }): object | undefined {
  return described.get(instance[INSPECT] as object)?.(instance as never);
}

/** Gives a class its name in `Object.prototype.toString`, and its fields in the console. */
export function describeClass<Instance extends object>(
  type: { prototype: Instance },
  name: string,
  fields?: (instance: Instance) => object,
): void {
  const hidden = { configurable: true, enumerable: false };
  Object.defineProperty(type, 'name', { ...hidden, value: name });
  Object.defineProperty(type.prototype, Symbol.toStringTag, { ...hidden, value: name });
  if (!fields) return;
  const print = function (this: Instance, depth: number, options: object): string {
    return depth < 0 ? `[${name}]` : `${name} ${inspect(fields(this), { ...options, depth })}`;
  };
  described.set(print, fields);
  Object.defineProperty(type.prototype, INSPECT, { ...hidden, writable: true, value: print });
}
