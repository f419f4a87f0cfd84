// The host's cache as the extras use it. A request that holds a claim is the one to fill a miss.
import { type Address, type Policy, usableTags } from '@cloche/runtime/abi/cache-items';
import type { Results } from '@cloche/runtime/abi/messages';
import {
  type Bytes,
  call,
  callBlocking,
  callBulk,
  currentRequestContext,
  notify,
  warnOnce,
} from '../../engine-api.ts';

export type Lookup = Results['cache.lookup'] & { body: Bytes };

export function toTags(given: string[]): string[] {
  return usableTags(given, warnOnce);
}

/** The tickets of this request's claims. */
const held = new Set<string>();

function toLookup({ value, data }: { value: Results['cache.lookup']; data: Bytes }): Lookup {
  if (value.claimed) held.add(value.ticket);
  return { ...value, body: data };
}

export async function lookup(address: Address, claim = false): Promise<Lookup> {
  return toLookup(await callBulk('cache.lookup', { ...address, claim }));
}

export function lookupBlocking(address: Address, claim = false): Lookup {
  return toLookup(callBlocking('cache.lookup', { ...address, claim }));
}

/** Until the request that has the claim on what was looked up lets it go. */
export async function waitForClaim({ key }: Address, { ticket }: Lookup): Promise<void> {
  await call('cache.wait', { key, ticket });
}

/** Gives an item, or the claim to insert one. Meanwhile it waits for whoever has that claim. */
export async function transact(address: Address): Promise<Lookup> {
  for (;;) {
    const found = await lookup(address, true);
    if (found.item || found.claimed) return found;
    await waitForClaim(address, found);
  }
}

export function transactBlocking(address: Address): Lookup {
  for (;;) {
    const found = lookupBlocking(address, true);
    if (found.item || found.claimed) return found;
    // It would be waiting for itself.
    if (held.has(found.ticket)) return { ...found, claimed: true };
    callBlocking('cache.wait', { key: address.key, ticket: found.ticket });
  }
}

export function release({ ticket, claimed }: Lookup): void {
  if (claimed && held.delete(ticket)) notify('cache.release', { ticket });
}

export async function insert(address: Address, policy: Policy, body?: Bytes): Promise<void> {
  await callBulk('cache.insert', { ...address, ...policy }, body);
}

/** For work that no caller waits for. A failure goes to the log. */
export function inBackground(work: Promise<unknown>): void {
  currentRequestContext()?.waitUntil(work);
}
