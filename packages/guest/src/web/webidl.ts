// What WebIDL gives every interface: https://webidl.spec.whatwg.org/#js-interfaces

const NO_MEMBERS = Object.freeze(Object.create(null) as object);
const LANGUAGE_MEMBERS = ['constructor', 'length', 'name', 'prototype'];

/**
 * Makes the members of a class enumerable. `lengths` has the number of required arguments of the
 * constructor and of each method that also takes optional ones.
 */
export function exposeInterface(
  type: { prototype: object },
  lengths: Record<string, number> = {},
): void {
  for (const holder of [type, type.prototype]) {
    for (const name of Object.getOwnPropertyNames(holder)) {
      if (holder === type ? LANGUAGE_MEMBERS.includes(name) : name === 'constructor') continue;
      Object.defineProperty(holder, name, { enumerable: true });
    }
  }
  for (const [name, value] of Object.entries(lengths)) {
    const holder = name.startsWith('static ') ? type : type.prototype;
    Object.defineProperty(Reflect.get(holder, name.replace('static ', '')), 'length', { value });
  }
}

/** Puts the members of a base class that programs should not see on the class that extends it. */
export function includeMixin(type: { prototype: object }, mixin: { prototype: object }): void {
  const members = Object.getOwnPropertyDescriptors(mixin.prototype);
  Reflect.deleteProperty(members, 'constructor');
  Object.defineProperties(type.prototype, members);
  Object.setPrototypeOf(type.prototype, Object.prototype);
}

export function defineConstants(type: { prototype: object }, values: Record<string, number>): void {
  for (const [name, value] of Object.entries(values)) {
    Object.defineProperty(type, name, { value, enumerable: true });
    Object.defineProperty(type.prototype, name, { value, enumerable: true });
  }
}

export function tooFewArguments(what: string, needed: number): TypeError {
  return new TypeError(`${what} needs ${needed === 1 ? 'an argument' : `${needed} arguments`}`);
}

/** Unlike `String`, it refuses a symbol. */
export function toText(value: unknown): string {
  return `${value as string}`;
}

/** A USVString: text without lone surrogates. */
export function toUnicode(value: unknown): string {
  return `${value as string}`.toWellFormed();
}

export function toChoice(name: string, value: unknown, choices: readonly string[]): string {
  const text = toText(value);
  if (choices.includes(text)) return text;
  throw new TypeError(
    `${name} must be one of ${choices.map((choice) => `"${choice}"`).join(', ')}, not "${text}"`,
  );
}

/** Read its members by name, since they may be inherited or be getters. */
export function toDictionary<Members extends object>(
  what: string,
  value: Members | null | undefined,
): Partial<Members> {
  if (value == null) return NO_MEMBERS;
  if (typeof value === 'object' || typeof value === 'function') return value;
  throw new TypeError(`The options of ${what} must be an object, not a ${typeof value}`);
}

export function isObject(value: unknown): value is object {
  return typeof value === 'object' ? value !== null : typeof value === 'function';
}
