import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { CacheStore } from './store.ts';

/** How long others wait for a request that has taken on an insert, in case its node has died. */
const CLAIM_MS = 10_000;
const MAX_CLAIMS = 256;
/** Only for a claim on another node, whose end this one does not hear of. */
const POLL_MS = 20;

/** The claims that this node's requests hold, by deployment and key. Each resolves at its release. */
const claimsHere = new Map<string, PromiseWithResolvers<void>>();

/** One request's claims. A claim is a promise to insert an item, so that others need not fetch it too. */
export class Claims {
  #programId: string;
  #store: CacheStore;
  #holder: string | undefined;
  #held = new Map<string, PromiseWithResolvers<void>>();
  #ended = false;

  constructor(programId: string, store: CacheStore) {
    this.#programId = programId;
    this.#store = store;
  }

  /** False if another request has it. */
  async take(ticket: string): Promise<boolean> {
    if (this.#held.size >= MAX_CLAIMS)
      throw new TypeError(`More than ${MAX_CLAIMS} cache transactions are open`);
    if (!(await this.#store.claim(ticket, this.#name, CLAIM_MS))) return false;
    const [claim, name] = [Promise.withResolvers<void>(), `${this.#programId} ${ticket}`];
    const lapse = setTimeout(claim.resolve, CLAIM_MS).unref();
    this.#held.set(ticket, claim);
    claimsHere.set(name, claim);
    void claim.promise.then(() => {
      clearTimeout(lapse);
      if (claimsHere.get(name) === claim) claimsHere.delete(name);
    });
    if (this.#ended) this.release(ticket);
    return true;
  }

  /** Resolves when the claim has ended, or it is time to look again. */
  async wait(ticket: string): Promise<null> {
    const local = claimsHere.get(`${this.#programId} ${ticket}`);
    if (local) await local.promise;
    else {
      const giveUpAt = Date.now() + CLAIM_MS;
      do await sleep(POLL_MS);
      while (!this.#ended && Date.now() < giveUpAt && (await this.#store.isClaimed(ticket)));
    }
    return null;
  }

  release(ticket: string): void {
    const claim = this.#held.get(ticket);
    if (!claim) return;
    this.#held.delete(ticket);
    this.#store.release(ticket, this.#name).then(
      () => claim.resolve(),
      () => claim.resolve(),
    );
  }

  /** The request is over, so others need not wait for what it never inserted. */
  releaseAll(): void {
    this.#ended = true;
    for (const ticket of this.#held.keys()) this.release(ticket);
  }

  get #name(): string {
    return (this.#holder ??= randomUUID());
  }
}
