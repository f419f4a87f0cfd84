import type { Address, Policy } from '../../../abi/cache-items.ts';
import type { CachedItem } from '../../../capabilities/cache/operations.ts';
import { type Context, perRequest } from '../core/context.ts';
import type { Content } from './content.ts';

export interface Found {
  item: CachedItem;
  content: Content;
  /** As far as it was known at the look-up. */
  length?: number;
}

/** The tickets of a request's claims, and a count of what may end a wait for one of them. */
export const claimsOf = perRequest(() => ({ tickets: new Set<string>(), changes: 0 }));

export function releaseClaim(context: Context, ticket: string | undefined): void {
  const claims = claimsOf(context);
  claims.changes++;
  if (ticket !== undefined && claims.tickets.delete(ticket))
    context.channel.notify('cache.release', { ticket });
}

/** What a look-up or an insert counts for against the memory limit, without its content. */
export function sizeOf({ key, headers }: Address, given: Partial<Policy> = {}): number {
  const { meta = '', tags = [], vary = [] } = given;
  const texts = [key, meta, ...tags, ...vary, ...headers.flat()];
  return texts.reduce((sum, text) => sum + text.length + 64, 512);
}

/** What a look-up in the cache has learnt. */
export class Entry {
  readonly address: Address;
  /** Whether the program is to insert or update. */
  obliged = false;
  /** The ticket of its claim, which keeps other requests waiting. */
  claim: string | undefined;
  /** The ticket of the claim that it would have needed. */
  blocker: string | undefined;
  /** Set once the program waits for it, and so cannot meet an obligation of its own meanwhile. */
  awaited = false;
  closed = false;
  #context: Context;
  #found: Found | undefined;
  #heldBytes = 0;

  constructor(context: Context, address: Address, found?: Found) {
    this.#context = context;
    this.address = address;
    this.found = found;
  }

  get found(): Found | undefined {
    return this.#found;
  }

  set found(found: Found | undefined) {
    if (!this.closed) this.#keep(found, sizeOf(this.address, found?.item));
  }

  /** Ends the obligation, and gives its claim to the caller. */
  discharge(): string | undefined {
    const { claim } = this;
    this.obliged = false;
    this.claim = undefined;
    return claim;
  }

  /** Lets another request insert. */
  cancel(): void {
    releaseClaim(this.#context, this.discharge());
  }

  discard(): void {
    this.closed = true;
    this.#keep(undefined, 0);
    this.cancel();
  }

  #keep(found: Found | undefined, bytes: number): void {
    this.#context.memory.hold(bytes - this.#heldBytes);
    this.#heldBytes = bytes;
    found?.content.retain();
    this.#found?.content.release();
    this.#found = found;
  }
}
