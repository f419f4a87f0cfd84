// Finds what looks like a credential in a visitor's request, by its name or its shape. In doubt, it is one.

const NAME_PARTS =
  /passw|passphrase|passcode|secret|token(?!s)|cookie|credential|signature|session|sessid|authoriz(?!ed)|authentic|api.?key|csrf|xsrf|jwt|assertion|verifier|card.?num|^code$/;
/** These count only as whole words, or `author` and `keyboard` would. */
const NAME_WORDS = new Set(
  'auth oauth bearer pass pwd pw pin otp totp mfa sig sid hmac key cvv cvc ssn'.split(' '),
);
/** A JSON web token, an Authorization value, a private key, and a URL with a password. */
const SHAPES =
  /\beyJ[\w-]{10}|\b(?:Bearer|Basic) [\w+/=.~-]{16}|PRIVATE KEY-----|:\/\/[^\s/:@]{0,64}:[^\s/@]{1,128}@/;

/** It stands for a field's value. */
export const NOT_KEPT = '[not kept]';

export function namesCredential(name: string): boolean {
  const words = name.replace(/(?<=[a-z])(?=[A-Z])/g, ' ').toLowerCase();
  return (
    NAME_PARTS.test(name.toLowerCase()) ||
    words.split(/[^a-z]+/).some((word) => NAME_WORDS.has(word))
  );
}

/** In text of any format: `password=…`, `"token": …`, `<secret>…` or `name="pin"`. */
export function holdsCredential(text: string): boolean {
  if (SHAPES.test(text)) return true;
  for (const [, name = '', after = ''] of text.matchAll(/([\w-]+)([^\w-]{0,3})/g))
    if (/[=:>"']/.test(after) && namesCredential(name)) return true;
  return false;
}

export interface Redacted {
  text: string;
  /** The names of those whose values were taken out. */
  fields: string[];
}

function redactJson(text: string): Redacted | undefined {
  const fields: string[] = [];
  try {
    const whole: unknown = JSON.parse(
      text,
      (name, value: unknown, context?: { source?: string }) => {
        if (value === null || value === '' || typeof value === 'boolean') return value;
        if (namesCredential(name) || (typeof value === 'string' && holdsCredential(value))) {
          fields.push(name);
          return NOT_KEPT;
        }
        // A number keeps all its digits.
        return typeof value === 'number' ? JSON.rawJSON(context?.source ?? String(value)) : value;
      },
    );
    return { text: fields.length > 0 ? JSON.stringify(whole) : text, fields };
  } catch {
    return undefined;
  }
}

function redactForm(text: string): Redacted | undefined {
  if (!/^[\w%.+*~[\]-]+=\S*$/.test(text)) return undefined;
  const fields: string[] = [];
  const pairs = text.split('&').map((pair) => {
    const [[name, value] = ['', '']] = new URLSearchParams(pair);
    // Slack and GitHub send JSON inside a field.
    if (value === '' || !(namesCredential(name) || holdsCredential(value))) return pair;
    fields.push(name);
    return `${pair.split('=', 1)[0]}=${encodeURIComponent(NOT_KEPT)}`;
  });
  return { text: pairs.join('&'), fields };
}

/**
 * JSON and forms lose only the fields in question. They are told by their text, since clients often
 * declare the wrong type. Of any other text with a credential, nothing is left.
 */
export function redactBody(text: string): Redacted | undefined {
  return (
    redactJson(text) ??
    redactForm(text) ??
    (holdsCredential(text) ? undefined : { text, fields: [] })
  );
}
