// The options of a Request, other than its method, headers, body and signal.
import { toChoice, toText } from './webidl.ts';

export const DEFAULT_OPTIONS = {
  redirect: 'follow',
  cache: 'default',
  credentials: 'same-origin',
  mode: 'cors',
  priority: 'auto',
  duplex: 'half',
  referrer: 'about:client',
  referrerPolicy: '',
  integrity: '',
  keepalive: false,
};
export type Options = typeof DEFAULT_OPTIONS;

const NAMES = Object.keys(DEFAULT_OPTIONS) as (keyof Options)[];
const CHOICES: Partial<Record<keyof Options, string[]>> = {
  redirect: ['follow', 'manual', 'error'],
  cache: ['default', 'no-store', 'reload', 'no-cache', 'force-cache', 'only-if-cached'],
  credentials: ['omit', 'same-origin', 'include'],
  mode: ['cors', 'no-cors', 'same-origin', 'navigate'],
  priority: ['auto', 'high', 'low'],
  // Deno's other choice, which describes a fetch here just as well.
  duplex: ['half', 'full'],
  referrerPolicy: [
    '',
    'no-referrer',
    'no-referrer-when-downgrade',
    'origin',
    'origin-when-cross-origin',
    'same-origin',
    'strict-origin',
    'strict-origin-when-cross-origin',
    'unsafe-url',
  ],
};

/** A relative one stays as it is, since there is no page that it could count from. */
function toReferrer(text: string): string {
  if (text && !URL.canParse(text, 'http://localhost/'))
    throw new TypeError(`The referrer ${JSON.stringify(text)} is not a valid URL`);
  return URL.parse(text)?.href ?? text;
}

function toOption(name: keyof Options, value: unknown): string | boolean {
  const choices = CHOICES[name];
  if (choices) return toChoice(name, value, choices);
  if (name === 'keepalive') return Boolean(value);
  return name === 'referrer' ? toReferrer(toText(value)) : toText(value);
}

/** Gives `base` itself if `init` changes nothing. */
export function toOptions(base: Options, init: Partial<Options>): Options {
  let options = base;
  NAMES.forEach((name) => {
    const value = init[name];
    if (value != null && value !== base[name])
      options = { ...options, [name]: toOption(name, value) };
  });
  return options;
}
