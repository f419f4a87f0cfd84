// The standard's own URL parser, for input on which the engine's is wrong. See web/url-parsers.ts.
import * as standard from 'whatwg-url/lib/url-state-machine.js';
import type { ParsedUrl } from '../engine-api.ts';

/** https://url.spec.whatwg.org/#url-class says how each part is read from a record, and set. */
class StandardUrl implements ParsedUrl {
  #url: standard.UrlRecord;

  constructor(url: standard.UrlRecord) {
    this.#url = url;
  }

  #reparse(stateOverride: string, text: string): void {
    standard.basicURLParse(text, { url: this.#url, stateOverride });
  }

  get href(): string {
    return standard.serializeURL(this.#url);
  }
  get origin(): string {
    return standard.serializeURLOrigin(this.#url);
  }
  get protocol(): string {
    return `${this.#url.scheme}:`;
  }
  set protocol(value: string) {
    this.#reparse('scheme start', `${value}:`);
  }
  get username(): string {
    return this.#url.username;
  }
  set username(value: string) {
    if (!standard.cannotHaveAUsernamePasswordPort(this.#url))
      standard.setTheUsername(this.#url, value);
  }
  get password(): string {
    return this.#url.password;
  }
  set password(value: string) {
    if (!standard.cannotHaveAUsernamePasswordPort(this.#url))
      standard.setThePassword(this.#url, value);
  }
  get host(): string {
    return this.port ? `${this.hostname}:${this.port}` : this.hostname;
  }
  set host(value: string) {
    if (!standard.hasAnOpaquePath(this.#url)) this.#reparse('host', value);
  }
  get hostname(): string {
    return this.#url.host === null ? '' : standard.serializeHost(this.#url.host);
  }
  set hostname(value: string) {
    if (!standard.hasAnOpaquePath(this.#url)) this.#reparse('hostname', value);
  }
  get port(): string {
    return String(this.#url.port ?? '');
  }
  set port(value: string) {
    if (standard.cannotHaveAUsernamePasswordPort(this.#url)) return;
    if (value) this.#reparse('port', value);
    else this.#url.port = null;
  }
  get pathname(): string {
    return standard.serializePath(this.#url);
  }
  set pathname(value: string) {
    if (standard.hasAnOpaquePath(this.#url)) return;
    this.#url.path = [];
    this.#reparse('path start', value);
  }
  get search(): string {
    return this.#url.query ? `?${this.#url.query}` : '';
  }
  set search(value: string) {
    this.#url.query = value ? '' : null;
    if (value) this.#reparse('query', value.replace(/^\?/, ''));
  }
  get hash(): string {
    return this.#url.fragment ? `#${this.#url.fragment}` : '';
  }
  set hash(value: string) {
    this.#url.fragment = value ? '' : null;
    if (value) this.#reparse('fragment', value.replace(/^#/, ''));
  }
}

export function parse(input: string, base?: string): ParsedUrl | null {
  const baseURL = base === undefined ? undefined : standard.basicURLParse(base);
  const url = baseURL === null ? null : standard.basicURLParse(input, { baseURL });
  return url && new StandardUrl(url);
}
