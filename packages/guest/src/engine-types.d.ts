// What SpiderMonkey has beyond TypeScript's libraries.
interface ErrorConstructor {
  captureStackTrace(target: object, constructor?: unknown): void;
}
