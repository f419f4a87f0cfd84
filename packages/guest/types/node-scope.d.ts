// What code written for Node expects to have in scope. The build provides the variables, so they are
// no members of the global object.
// oxlint-disable no-explicit-any -- what a module or an event gives is not known
export {};

declare global {
  const __dirname: string;
  const __filename: string;
  const require: { (name: string): any; main?: unknown; resolve(name: string): string };
  const module: { exports: any; parent?: unknown };
  const exports: any;

  interface Process {
    /** No signal ever comes. */
    on(event: string, listener: (...args: any[]) => unknown): this;
    once(event: string, listener: (...args: any[]) => unknown): this;
    off(event: string, listener: (...args: any[]) => unknown): this;
    /** It throws, which ends the request. */
    exit(code?: number): never;
    exitCode?: number;
    readonly pid: number;
    /** Only in a Node server, where it gives zeros. */
    memoryUsage(): Record<'rss' | 'heapTotal' | 'heapUsed' | 'external' | 'arrayBuffers', number>;
  }

  namespace NodeJS {
    interface ErrnoException extends Error {
      errno?: number;
      code?: string;
      path?: string;
      syscall?: string;
    }
    interface ProcessEnv extends Record<string, string | undefined> {}
    type Timeout = ReturnType<typeof setTimeout>;
    type Signals = `SIG${string}`;
  }
}
