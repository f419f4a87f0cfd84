/**
 * Work that waits, written as a generator: it yields the condition on which it can go on. Unlike an
 * async function it runs within the turn that made that true, and so on the request's clock.
 */
export type Routine<Result = void> = Generator<() => boolean, Result, void>;

/** What `fastly_async_io` can wait for. */
export abstract class AsyncItem {
  /** Whether its next use would not block. Starts whatever I/O that takes. */
  abstract isReady(): boolean;
}

/** The result of work in the background. Each type of handle has its own subclass. */
export class Pending<Result> extends AsyncItem {
  #outcome: { result: Result } | undefined;

  settle(result: Result): void {
    this.#outcome = { result };
  }

  isReady(): boolean {
    return this.#outcome !== undefined;
  }

  *wait(): Routine<Result> {
    while (!this.#outcome) yield () => this.isReady();
    return this.#outcome.result;
  }
}
