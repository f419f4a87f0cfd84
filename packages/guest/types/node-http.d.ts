declare module 'node:http' {
  import { EventEmitter } from 'node:events';
  import type { AddressInfo, Socket } from 'node:net';
  import { Readable } from 'node:stream';

  export type OutgoingHttpHeader = string | number | readonly string[];
  export type OutgoingHttpHeaders = Record<string, OutgoingHttpHeader | undefined>;
  export type IncomingHttpHeaders = Record<string, string | undefined> & {
    'set-cookie'?: string[];
  };
  export type RequestListener = (req: IncomingMessage, res: ServerResponse) => unknown;

  export class IncomingMessage extends Readable {
    method?: string;
    url?: string;
    statusCode?: number;
    statusMessage?: string;
    httpVersion: string;
    headers: IncomingHttpHeaders;
    readonly headersDistinct: Record<string, string[] | undefined>;
    rawHeaders: string[];
    complete: boolean;
    socket: Socket;
    setTimeout(ms: number, listener?: () => void): this;
  }
  export class OutgoingMessage extends EventEmitter {
    readonly headersSent: boolean;
    readonly writableEnded: boolean;
    readonly writableFinished: boolean;
    readonly destroyed: boolean;
    socket: Socket | null;
    setHeader(name: string, value: OutgoingHttpHeader): this;
    appendHeader(name: string, value: OutgoingHttpHeader): this;
    getHeader(name: string): OutgoingHttpHeader | undefined;
    getHeaders(): OutgoingHttpHeaders;
    getHeaderNames(): string[];
    hasHeader(name: string): boolean;
    removeHeader(name: string): void;
    flushHeaders(): void;
    /** False asks you to wait for `drain`. */
    write(chunk: unknown, encoding?: BufferEncoding | (() => void), callback?: () => void): boolean;
    end(chunk?: unknown, encoding?: BufferEncoding | (() => void), callback?: () => void): this;
    destroy(error?: Error): this;
    setTimeout(ms: number, listener?: () => void): this;
  }
  export class ServerResponse<Request = IncomingMessage> extends OutgoingMessage {
    statusCode: number;
    statusMessage: string;
    readonly req: Request;
    writeHead(status: number, headers?: OutgoingHttpHeaders | string[]): this;
    writeHead(status: number, message: string, headers?: OutgoingHttpHeaders | string[]): this;
  }
  export class ClientRequest extends OutgoingMessage {
    method: string;
    path: string;
  }

  /** The server that listens gets the deployment's requests. Its port is only a name. */
  export class Server<_Request = unknown, _Response = unknown> extends EventEmitter {
    constructor(listener?: RequestListener);
    readonly listening: boolean;
    listen(port?: number | string | { port?: number; host?: string }, callback?: () => void): this;
    listen(port: number | string | undefined, host: string, callback?: () => void): this;
    address(): AddressInfo | null;
    close(callback?: (error?: Error) => void): this;
  }
  export function createServer(listener?: RequestListener): Server;
  export function createServer(options: object, listener?: RequestListener): Server;

  export class Agent {
    constructor(options?: object);
    destroy(): void;
  }
  export interface RequestOptions {
    protocol?: string;
    host?: string;
    hostname?: string;
    port?: number | string;
    path?: string;
    method?: string;
    headers?: OutgoingHttpHeaders;
    auth?: string;
    timeout?: number;
    signal?: AbortSignal;
    agent?: Agent | false;
  }
  type OnResponse = (res: IncomingMessage) => void;
  /** It is sent by `fetch`, and has the same limits. */
  export function request(
    target: string | URL | RequestOptions,
    callback?: OnResponse,
  ): ClientRequest;
  export function request(
    url: string | URL,
    options: RequestOptions,
    callback?: OnResponse,
  ): ClientRequest;
  export const get: typeof request;
  export const METHODS: string[];
  export const STATUS_CODES: Record<number | string, string | undefined>;
}

declare module 'node:https' {
  export { Agent, type RequestOptions, Server, createServer, get, request } from 'node:http';
}

declare module 'node:http2' {
  export { createServer, createServer as createSecureServer } from 'node:http';
  export const constants: Record<string, string | number>;
}

/** A program has no sockets of its own. */
declare module 'node:net' {
  import type { EventEmitter } from 'node:events';

  export interface AddressInfo {
    address: string;
    family: string;
    port: number;
  }
  export interface Socket extends EventEmitter {
    readonly remoteAddress?: string;
    readonly encrypted?: boolean;
    destroy(error?: Error): this;
  }
  export class BlockList {
    addAddress(address: string, family?: string): void;
    addRange(first: string, last: string, family?: string): void;
    addSubnet(network: string, prefix: number, family?: string): void;
    check(address: string, family?: string): boolean;
  }
  export function isIP(text: string): 0 | 4 | 6;
  export function isIPv4(text: string): boolean;
  export function isIPv6(text: string): boolean;
}

declare module 'node:dns/promises' {
  export function lookup(
    name: string,
    family?: 4 | 6,
  ): Promise<{ address: string; family: number }>;
  export function resolve(name: string, type?: string): Promise<unknown[]>;
  export function resolve4(name: string): Promise<string[]>;
  export function resolve6(name: string): Promise<string[]>;
  export function resolveCname(name: string): Promise<string[]>;
  export function resolveNs(name: string): Promise<string[]>;
  export function resolveTxt(name: string): Promise<string[][]>;
  export function resolveMx(name: string): Promise<{ priority: number; exchange: string }[]>;
}

declare module 'node:dns' {
  type Callback<Result> = (error: Error | null, result: Result) => void;
  export const promises: typeof import('node:dns/promises');
  export function lookup(name: string, callback: Callback<string>): void;
  export function resolve4(name: string, callback: Callback<string[]>): void;
  export function resolve6(name: string, callback: Callback<string[]>): void;
  export function resolveTxt(name: string, callback: Callback<string[][]>): void;
}

declare module 'cloudflare:node' {
  import type { Server } from 'node:http';

  type Target = number | { port: number } | Server;
  export function httpServerHandler(target: Target): { fetch(request: Request): Promise<Response> };
  export function handleAsNodeRequest(target: Target, request: Request): Promise<Response>;
}
