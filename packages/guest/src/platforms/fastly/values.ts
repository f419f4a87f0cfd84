// How the layer reads the arguments that several of Fastly's methods share.
import { Body, type Bytes, Headers, extractBody, readAll } from '../../engine-api.ts';

/** Any `BodyInit`. Only a stream has to be waited for. */
export function toBytes(value: unknown): Bytes | Promise<Bytes> {
  const { source } = extractBody(value);
  return source instanceof ReadableStream ? readAll(source) : (source ?? new Uint8Array());
}

export function toAmount(name: string, given: unknown): number {
  const value = Number(given);
  if (value >= 0 && value < Infinity) return value;
  throw new TypeError(`${name} must be a finite number that is not negative, not ${String(given)}`);
}

export function toChoice<const Choice>(name: string, given: unknown, choices: Choice[]): Choice {
  const found = choices.find(
    (choice) => choice === (typeof choice === 'number' ? Number(given) : given),
  );
  if (found !== undefined) return found;
  throw new TypeError(`${name} must be one of ${choices.join(', ')}, not ${String(given)}`);
}

export function toBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}

export function fromBase64(text: string): Bytes {
  return Uint8Array.from(atob(text), (char) => char.charCodeAt(0));
}

/** What a store gives back: a body with no message around it. */
export class StoredBody extends Body {
  get headers(): Headers {
    return new Headers();
  }
}
