// Reads Rust's "v0" symbols, which begin with `_R`, as paths without their generic arguments.

/** A symbol is the program's own text, and its back references can repeat without end. */
const MAX_STEPS = 500;
const BASE_62 = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
/** By their letters, from a to z. */
const BASIC_TYPES =
  'i8 bool char f64 str f32 ? u8 isize usize ? i32 u32 i128 u128 _ ? ? i16 u16 () ... ? i64 u64 !'.split(
    ' ',
  );

class Unreadable extends Error {}

class SymbolReader {
  #text: string;
  #at = 0;
  #steps = 0;

  constructor(text: string) {
    this.#text = text;
  }

  /** A path or a type. Their tags do not overlap. */
  read(): string {
    if (++this.#steps > MAX_STEPS) throw new Unreadable();
    const tag = this.#take(/^\w/);
    if (tag >= 'a') return BASIC_TYPES[tag.charCodeAt(0) - 'a'.charCodeAt(0)] ?? '?';
    switch (tag) {
      case 'C':
        return this.#name();
      case 'N': {
        const isClosure = this.#take(/^\w/) === 'C';
        const [parent, name] = [this.read(), this.#name()];
        return `${parent}::${isClosure ? '{{closure}}' : name}`;
      }
      case 'M':
      case 'X':
        // The module that has the `impl`.
        this.#take(/^(s[^\W_]*_)?/);
        this.read();
        return tag === 'M' ? this.read() : `<${this.read()} as ${this.read()}>`;
      case 'Y':
        return `<${this.read()} as ${this.read()}>`;
      case 'I':
        return this.#list()[0] ?? '';
      case 'T':
        return `(${this.#list().join(', ')})`;
      case 'S':
        return `[${this.read()}]`;
      case 'R':
      case 'Q':
        this.#take(/^(L[^\W_]*_)?/);
        return `&${tag === 'Q' ? 'mut ' : ''}${this.read()}`;
      case 'L':
      case 'K':
        this.#take(/^[^\W_]*_/);
        return '_';
      case 'B':
        return this.#backReference();
      default:
        throw new Unreadable();
    }
  }

  #take(pattern: RegExp): string {
    const [found] = pattern.exec(this.#text.slice(this.#at)) ?? [];
    if (found === undefined) throw new Unreadable();
    this.#at += found.length;
    return found;
  }

  #name(): string {
    this.#take(/^(s[^\W_]*_)?u?/);
    const length = parseInt(this.#take(/^(0|\d+_?)/));
    return this.#text.slice(this.#at, (this.#at += length));
  }

  #list(): string[] {
    const items: string[] = [];
    while (!this.#take(/^E?/)) items.push(this.read());
    return items;
  }

  #backReference(): string {
    const digits = this.#take(/^[^\W_]*_/).slice(0, -1);
    const after = this.#at;
    this.#at = digits
      ? Array.from(digits).reduce((sum, digit) => sum * 62 + BASE_62.indexOf(digit), 0) + 1
      : 0;
    const text = this.read();
    this.#at = after;
    return text;
  }
}

/** A symbol with a rarer kind of type in it stays as it is. */
export function demangleV0(symbol: string): string {
  try {
    return new SymbolReader(symbol.slice('_R'.length)).read();
  } catch (error) {
    if (error instanceof Unreadable) return symbol;
    throw error;
  }
}
