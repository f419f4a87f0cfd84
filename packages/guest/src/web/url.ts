import { describeClass } from '../reporting/inspect.ts';
import { type ParsedUrl, type SettablePart, parseUrl, setPart } from './url-parsers.ts';
import { URLSearchParams, loadQuery, takeChangedQuery } from './url-search-params.ts';
import { exposeInterface, toUnicode, tooFewArguments } from './webidl.ts';

/** In place of the base, it says that the constructor's first argument is already parsed. */
const PARSED = Symbol('parsed');

function parse(url: unknown, base?: unknown): ParsedUrl | null {
  return parseUrl(toUnicode(url), base === undefined ? undefined : toUnicode(base));
}

function invalid(url: unknown): never {
  const input = String(url);
  throw Object.assign(new TypeError(`${JSON.stringify(input.slice(0, 200))} is not a valid URL`), {
    code: 'ERR_INVALID_URL',
    input,
  });
}

/** https://url.spec.whatwg.org/#url-class */
export class URL {
  #parsed: ParsedUrl;
  #params: URLSearchParams | undefined;

  constructor(url: unknown, base?: unknown) {
    this.#parsed = base === PARSED ? (url as ParsedUrl) : (parse(url, base) ?? invalid(url));
  }

  static parse(url: unknown, base?: unknown): URL | null {
    if (arguments.length < 1) throw tooFewArguments('URL.parse', 1);
    const parsed = parse(url, base);
    return parsed && new URL(parsed, PARSED);
  }

  static canParse(url: unknown, base?: unknown): boolean {
    if (arguments.length < 1) throw tooFewArguments('URL.canParse', 1);
    return parse(url, base) !== null;
  }

  /** Changes to `searchParams` are written only when they are looked at, so that many cost little. */
  #withQuery(): ParsedUrl {
    const query = this.#params && takeChangedQuery(this.#params);
    if (query !== undefined) this.#set('search', query);
    return this.#parsed;
  }

  #set(part: SettablePart, value: unknown): void {
    this.#parsed = setPart(this.#parsed, part, toUnicode(value));
  }

  get href(): string {
    return this.#withQuery().href;
  }
  set href(value: string) {
    this.#parsed = parse(value) ?? invalid(value);
    if (this.#params) loadQuery(this.#params, this.#parsed.search);
  }
  get origin(): string {
    return this.#parsed.origin;
  }
  get protocol(): string {
    return this.#parsed.protocol;
  }
  set protocol(value: string) {
    this.#set('protocol', value);
  }
  get username(): string {
    return this.#parsed.username;
  }
  set username(value: string) {
    this.#set('username', value);
  }
  get password(): string {
    return this.#parsed.password;
  }
  set password(value: string) {
    this.#set('password', value);
  }
  get host(): string {
    return this.#parsed.host;
  }
  set host(value: string) {
    this.#set('host', value);
  }
  get hostname(): string {
    return this.#parsed.hostname;
  }
  set hostname(value: string) {
    this.#set('hostname', value);
  }
  get port(): string {
    return this.#parsed.port;
  }
  set port(value: string) {
    this.#set('port', value);
  }
  get pathname(): string {
    return this.#parsed.pathname;
  }
  set pathname(value: string) {
    this.#set('pathname', value);
  }
  get hash(): string {
    return this.#parsed.hash;
  }
  set hash(value: string) {
    this.#set('hash', value);
  }
  get search(): string {
    return this.#withQuery().search;
  }
  set search(value: string) {
    this.#set('search', value);
    if (this.#params) loadQuery(this.#params, this.#parsed.search);
  }
  get searchParams(): URLSearchParams {
    return (this.#params ??= new URLSearchParams(this.#parsed.search));
  }

  toString(): string {
    return this.#withQuery().href;
  }
  toJSON(): string {
    return this.#withQuery().href;
  }
}

const SHOWN = `href origin protocol username password host hostname port pathname search searchParams hash`;

describeClass(URL, 'URL', (url) =>
  Object.fromEntries(SHOWN.split(' ').map((part) => [part, url[part as keyof URL]])),
);
exposeInterface(URL, { constructor: 1, 'static parse': 1, 'static canParse': 1 });
