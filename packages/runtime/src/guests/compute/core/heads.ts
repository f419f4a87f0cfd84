// A request or a response without its body, which has a handle of its own.
import type { HeaderList } from '@cloche/protocol';
import type { ModuleMemory } from '../../module/memory.ts';
import type { Context } from './context.ts';
import { Fields } from './fields.ts';

const HTTP_1_1 = 2;

/** What a program has said about caching the response to a request. Times are in seconds. */
export interface CacheOverride {
  pass: boolean;
  ttl?: number;
  staleWhileRevalidate?: number;
  /** Separated by spaces. */
  surrogateKeys?: string;
}

export abstract class Head {
  readonly headers: Fields;
  version = HTTP_1_1;
  /** Whether the program's own Content-Length counts. */
  framesManually = false;

  constructor({ memory }: Context, headers?: HeaderList) {
    this.headers = new Fields(memory, headers);
  }

  discard(): void {
    this.headers.discard();
  }
}

export class RequestHead extends Head {
  method = 'GET';
  /** Absolute, or only a path and a query. */
  uri = '/';
  cacheOverride: CacheOverride | undefined;
  decompressesGzip = false;
  #memory: ModuleMemory;
  #heldBytes = 0;

  constructor(context: Context, headers?: HeaderList) {
    super(context, headers);
    this.#memory = context.memory;
  }

  /** Sets members, and counts their text against the memory limit. */
  update(members: Partial<Pick<RequestHead, 'method' | 'uri' | 'cacheOverride'>>): this {
    const { method, uri, cacheOverride } = Object.assign(this, members);
    this.#hold(method.length + 2 * uri.length + (cacheOverride?.surrogateKeys?.length ?? 0));
    return this;
  }

  override discard(): void {
    super.discard();
    this.#hold(0);
  }

  #hold(bytes: number): void {
    this.#memory.hold(bytes - this.#heldBytes);
    this.#heldBytes = bytes;
  }
}

export class ResponseHead extends Head {
  status = 200;
}
