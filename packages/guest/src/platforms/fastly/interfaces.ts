// Makes the layer's classes and functions look and check their arguments as Fastly's built-in ones do.
import { tooFewArguments } from '../../engine-api.ts';

type Method = (this: never, ...args: never[]) => unknown;
type Class = { prototype: object };

/** Members in the order in which they are listed, each with the number of arguments that it needs. */
type Members = Record<string, number>;

interface Shape {
  /** The constructor's `length`. */
  length?: number;
  statics?: Members;
  members?: Members;
  /** Only some of Fastly's classes have a `Symbol.toStringTag`. */
  tagged?: boolean;
}

/** What the layer passes to a constructor that programs may not call. */
export const INTERNAL = Symbol('internal');

export function refuseConstruction(name: string, key?: unknown): void {
  if (key !== INTERNAL) throw new TypeError(`A program cannot construct a ${name} itself`);
}

/** Missing arguments make it throw, or reject if it is async. It cannot be called with `new`. */
export function builtin<Given extends Method>(
  path: string,
  needed: number,
  method: Given,
  owner?: Class,
): Given {
  const name = path.slice(path.lastIndexOf('.') + 1);
  const isAsync = method.constructor.name === 'AsyncFunction';
  const checked = {
    [name](this: unknown, ...args: never[]): unknown {
      if (owner && !Object.prototype.isPrototypeOf.call(owner.prototype, this as object))
        throw new TypeError(`${path} was called on something else`);
      if (args.length >= needed) return method.apply(this as never, args);
      if (isAsync) return Promise.reject(tooFewArguments(path, needed));
      throw tooFewArguments(path, needed);
    },
  }[name];
  return Object.defineProperty(checked, 'length', { value: needed }) as Given;
}

function findMember(holder: object, name: string): PropertyDescriptor {
  return (
    Object.getOwnPropertyDescriptor(holder, name) ??
    findMember(Object.getPrototypeOf(holder) as object, name)
  );
}

export function defineInterface(
  name: string,
  type: Class,
  { length = 0, statics = {}, members = {}, tagged = true }: Shape,
): void {
  function redefine(holder: object, listed: Members, owner?: Class): void {
    for (const [key, needed] of Object.entries(listed)) {
      const member = findMember(holder, key);
      if (member.value)
        member.value = builtin(`${name}.${key}`, needed, member.value as Method, owner);
      // Whatever walks a prototype, such as a logger, reads its getters too.
      const get = Reflect.get(member, 'get');
      if (get)
        member.get = function (this: object): unknown {
          return this === holder ? undefined : get.call(this);
        };
      Reflect.deleteProperty(holder, key);
      Object.defineProperty(holder, key, { ...member, enumerable: true });
    }
  }
  redefine(type, statics);
  redefine(type.prototype, members, type);
  for (const [key, value] of Object.entries({ length, name })) {
    Reflect.deleteProperty(type, key);
    Object.defineProperty(type, key, { value, configurable: true });
  }
  if (tagged)
    Object.defineProperty(type.prototype, Symbol.toStringTag, { value: name, configurable: true });
}
