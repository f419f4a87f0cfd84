// What the extras use of packages that have no types of their own.
declare module 'whatwg-url/lib/url-state-machine.js' {
  type Host = string | number | number[];
  export interface UrlRecord {
    scheme: string;
    username: string;
    password: string;
    host: Host | null;
    port: number | null;
    path: string | string[];
    query: string | null;
    fragment: string | null;
  }
  export function basicURLParse(
    input: string,
    options?: { baseURL?: UrlRecord; url?: UrlRecord; stateOverride?: string },
  ): UrlRecord | null;
  export function serializeURL(url: UrlRecord): string;
  export function serializeURLOrigin(url: UrlRecord): string;
  export function serializePath(url: UrlRecord): string;
  export function serializeHost(host: Host): string;
  export function hasAnOpaquePath(url: UrlRecord): boolean;
  export function cannotHaveAUsernamePasswordPort(url: UrlRecord): boolean;
  export function setTheUsername(url: UrlRecord, username: string): void;
  export function setThePassword(url: UrlRecord, password: string): void;
}

declare module 'whatwg-mimetype/lib/mime-type.js' {
  export default class MIMEType {
    static parse(text: string): MIMEType | null;
    readonly essence: string;
    readonly parameters: Map<string, string>;
    toString(): string;
  }
}
