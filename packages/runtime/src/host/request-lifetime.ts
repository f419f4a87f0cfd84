import { ClocheError, type Limits, overLimit } from '@cloche/protocol';
import type { Lifetime, Listener } from '../capabilities/capability.ts';
import type { Release } from '../sandbox/admission.ts';
import type { ConnectionKind, Slot } from './connections.ts';

/** For the program's `close` listeners, when the time limit has ended what it listened to. */
const CLOSING_MS = 1000;

export interface LifetimeOwner {
  /** Takes a place among the long-lived connections, or throws the refusal. */
  admit(kind: ConnectionKind): Slot;
  /** Gives the request its budgets anew. */
  renew(): void;
  warn(message: string): void;
  abort(fault: ClocheError): void;
}

/**
 * How long a request may run. That is `WALL_MS`, unless it is held: then it runs for as long as its
 * visitor stays connected, and `WALL_MS` more.
 */
export class RequestLifetime implements Lifetime {
  #limits: Limits;
  #owner: LifetimeOwner;
  #listeners: Set<Listener> | undefined;
  #visitor: 'waiting' | 'connected' | 'gone' = 'waiting';
  #slot: Slot | undefined;
  #endsAt = 0;
  /** The deadline, or while it is held, the next renewal. */
  #timer: NodeJS.Timeout | undefined;
  #closing = false;

  constructor(limits: Limits, owner: LifetimeOwner) {
    this.#limits = limits;
    this.#owner = owner;
    this.#setDeadline(limits.WALL_MS);
  }

  get held(): boolean {
    return this.#slot !== undefined && this.#visitor === 'connected';
  }

  get visitorGone(): boolean {
    return this.#visitor === 'gone';
  }

  listen(listener: Listener): Release {
    (this.#listeners ??= new Set()).add(listener);
    if (this.#visitor === 'connected' && !this.#slot) {
      try {
        this.#hold('stream');
      } catch (refusal) {
        if (!(refusal instanceof ClocheError)) throw refusal;
        this.#owner.warn(`This response will end at the time limit. ${refusal.message}`);
      }
    }
    return () => void this.#listeners?.delete(listener);
  }

  renew(): void {
    if (this.held) this.#owner.renew();
  }

  /** The response is about to begin, and will stay open. Throws if it would be held but may not be. */
  connect(kind: ConnectionKind): void {
    if (kind === 'socket' || this.#listeners?.size) this.#hold(kind);
    this.#visitor = 'connected';
  }

  /** The response is through, or the visitor has left. */
  disconnect(): void {
    if (this.#visitor === 'gone') return;
    if (this.held) {
      this.#slot?.disconnect();
      this.#owner.renew();
      this.#setDeadline(this.#limits.WALL_MS);
    }
    this.#visitor = 'gone';
    for (const listener of this.#listeners ?? []) listener.onVisitorGone?.();
  }

  cutOff(reason: ClocheError | 'shutdown'): void {
    for (const listener of this.#listeners ?? []) listener.onCutOff(reason);
  }

  /** Its instance now keeps this much in memory. */
  resize(bytes: number): void {
    try {
      this.#slot?.resize(bytes);
    } catch (refusal) {
      this.#owner.abort(refusal as ClocheError);
    }
  }

  /** On a busy thread, a message from after the limit can arrive before the timer fires. */
  checkDeadline(): void {
    if (performance.now() > this.#endsAt) this.#timeOut();
  }

  /** The guest has let go of its instance. */
  endGuest(): void {
    this.#slot?.freeMemory();
    this.#listeners = undefined;
  }

  finish(): void {
    this.disconnect();
    clearTimeout(this.#timer);
  }

  #hold(kind: ConnectionKind): void {
    this.#slot = this.#owner.admit(kind);
    this.#endsAt = Infinity;
    clearTimeout(this.#timer);
    this.#timer = setInterval(() => this.#owner.renew(), this.#limits.WALL_MS);
  }

  #setDeadline(ms: number): void {
    clearTimeout(this.#timer);
    this.#endsAt = performance.now() + ms;
    this.#timer = setTimeout(this.#timeOut, ms);
  }

  #timeOut = (): void => {
    const seen = `The request was still running after ${this.#limits.WALL_MS} ms`;
    const fault = new ClocheError('TIME_LIMIT', overLimit(seen, this.#limits, 'WALL_MS'));
    if (this.#closing || !this.visitorGone || !this.#listeners?.size)
      return this.#owner.abort(fault);
    // It may be running only because it still listens, which is no fault.
    this.#closing = true;
    this.#setDeadline(CLOSING_MS);
    this.cutOff(fault);
  };
}
