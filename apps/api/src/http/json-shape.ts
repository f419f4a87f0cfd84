import { ClocheError } from '@cloche/protocol';

const [QUOTE, BACKSLASH, COMMA, COLON, OPEN_LIST, OPEN_OBJECT, CLOSE_LIST, CLOSE_OBJECT] =
  Buffer.from('"\\,:[{]}');
const MAX_DEPTH = 16;

/**
 * Looks at JSON as it arrives, for what JSON.parse would be slow on or would hide: a great many
 * small values, deep nesting, and a key that occurs twice.
 */
export class JsonShape {
  /** How many keys the text has. A parsed value with fewer has lost one to a repeat. */
  keys = 0;
  #valuesLeft: number;
  #depth = 0;
  #inString = false;
  #escaped = false;

  constructor(maxValues: number) {
    this.#valuesLeft = maxValues;
  }

  add(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at];
      if (this.#escaped) this.#escaped = false;
      else if (byte === QUOTE) this.#inString = !this.#inString;
      else if (this.#inString) this.#escaped = byte === BACKSLASH;
      else if (byte === COLON) this.keys++;
      else if (byte === COMMA) this.#valuesLeft--;
      else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) this.#depth--;
      else if ((byte === OPEN_LIST || byte === OPEN_OBJECT) && ++this.#depth > MAX_DEPTH) {
        throw new ClocheError('INVALID_REQUEST', `The JSON is nested more than ${MAX_DEPTH} deep`);
      }
    }
  }

  get overfull(): boolean {
    return this.#valuesLeft < 0;
  }
}

export function countKeys(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  const members = Object.values(value);
  return members.reduce(
    (sum: number, member) => sum + countKeys(member),
    Array.isArray(value) ? 0 : members.length,
  );
}

/** The first key that one object of valid JSON has twice. */
export function findRepeatedKey(json: string): string | undefined {
  const open: Set<string>[] = [];
  let lastString = '';
  for (let at = 0; at < json.length; at++) {
    const char = json[at];
    if (char === '{') open.push(new Set());
    else if (char === '}') open.pop();
    else if (char === '"') {
      const start = at;
      for (at++; json[at] !== '"'; at++) if (json[at] === '\\') at++;
      lastString = json.slice(start, at + 1);
    } else if (char === ':') {
      const key = JSON.parse(lastString) as string;
      if (open.at(-1)?.has(key)) return key;
      open.at(-1)?.add(key);
    }
  }
  return undefined;
}
