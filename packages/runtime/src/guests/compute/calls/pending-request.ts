import { Pending, type Routine } from '../core/async-item.ts';
import type { ResponseHead } from '../core/heads.ts';
import type { Sent } from '../core/send.ts';

/** By their numbers. */
export const EDIT_TARGETS = ['any', 'response', 'error'] as const;

/** A change to the headers of a response that has yet to come. */
export interface HeaderEdit {
  target: (typeof EDIT_TARGETS)[number];
  name: string;
  values: string[];
  keepsOthers: boolean;
}

/** A request that is on its way to a backend. */
export class PendingRequest extends Pending<Sent> {
  readonly edits: HeaderEdit[] = [];
  #sent: Sent | undefined;
  #isDiscarded = false;

  override settle(sent: Sent): void {
    super.settle((this.#sent = sent));
    if (this.#isDiscarded) this.discard();
  }

  *result(): Routine<Sent> {
    const sent = yield* this.wait();
    if (!('error' in sent)) this.applyEdits(sent.head, 'response');
    return sent;
  }

  applyEdits({ headers }: ResponseHead, outcome: 'response' | 'error'): void {
    for (const { target, name, values, keepsOthers } of this.edits)
      if (target === 'any' || target === outcome)
        headers.set(name, keepsOthers ? [...headers.values(name), ...values] : values);
  }

  /** The request still goes out, but its response is not read. */
  discard(): void {
    this.#isDiscarded = true;
    if (!this.#sent || 'error' in this.#sent) return;
    this.#sent.head.discard();
    this.#sent.body.discard();
  }
}
