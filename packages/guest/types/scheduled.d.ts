interface ScheduledController {
  /** The trigger that is due, as it is written. Empty if the handler has none. */
  readonly cron: string;
  /** When it was due, in milliseconds since 1970. */
  readonly scheduledTime: number;
  /** Has no effect in Cloche, which tries no run again. */
  noRetry(): void;
}

interface ScheduledEvent extends Event, ScheduledController {
  /** Keeps the run going until the promise settles. */
  waitUntil(promise: Promise<unknown>): void;
}

interface GlobalEventMap {
  scheduled: ScheduledEvent;
}

interface ExportedHandler<Environment = Env> {
  /** Runs at the times of `triggers.crons` in wrangler.toml, and when you press Run now. */
  scheduled?(controller: ScheduledController, env: Environment, ctx: ExecutionContext): unknown;
}
