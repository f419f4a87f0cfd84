// How the layer reads the arguments that several of Fastly's methods share.
import { Body, type Bytes, Headers, extractBody, readAll } from '../../engine-api.ts';

const CHARS_AT_ONCE = 8192;

/** Any `BodyInit`. Only a stream has to be waited for. */
export function toBytes(value: unknown): Bytes | Promise<Bytes> {
  const { source } = extractBody(value);
  return source instanceof ReadableStream ? readAll(source) : (source ?? new Uint8Array());
}

export function toAmount(name: string, given: unknown, most = Number.MAX_VALUE): number {
  const value = Number(given);
  if (value >= 0 && value <= most) return value;
  if (value > most && value < Infinity)
    throw new TypeError(`${name} must be at most ${most}, not ${value}`);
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
  let binary = '';
  for (let at = 0; at < bytes.length; at += CHARS_AT_ONCE)
    binary += String.fromCharCode.apply(null, bytes.subarray(at, at + CHARS_AT_ONCE) as never);
  return btoa(binary);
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

/** The members that Fastly's entries have of it. */
export const BODY_MEMBERS = { body: 0, bodyUsed: 0, arrayBuffer: 0, json: 0, text: 0 };
