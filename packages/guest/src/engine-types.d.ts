// What SpiderMonkey has beyond TypeScript's libraries.
interface ErrorConstructor {
  /** V8's, which reporting/stacks.ts adds. */
  stackTraceLimit: number;
  captureStackTrace(target: object, constructor?: unknown): void;
}
