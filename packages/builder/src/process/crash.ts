// Why a build process gave no answer, and whose fault that is.
import { CompilerStopped } from '../diagnostics.ts';

export interface Crash {
  /** For the operator. It may name the server's paths. */
  crash: string;
  /** Whether it ran out of memory or stack. In a fresh process, only the project can cause that. */
  exhausted: boolean;
}

/** How a process ends itself when it runs out. Any other signal came from outside. */
const EXHAUSTION_SIGNALS = ['SIGABRT', 'SIGSEGV', 'SIGBUS', 'SIGILL', 'SIGTRAP'];
/** esbuild is a process of its own, and tells of its end only in words. */
const ESBUILD_ENDED = /^The service (was stopped|is no longer running)/;

export function crashOfExit(status: number | null, signal: string | null): Crash {
  return {
    crash: `The build process ended with ${signal ?? `status ${status}`}`,
    exhausted: EXHAUSTION_SIGNALS.includes(signal ?? ''),
  };
}

export function crashOfError(error: unknown): Crash {
  const exhausted =
    error instanceof CompilerStopped ||
    error instanceof RangeError ||
    (error instanceof Error &&
      (ESBUILD_ENDED.test(error.message) ||
        (error as NodeJS.ErrnoException).code === 'ERR_MEMORY_ALLOCATION_FAILED'));
  return { crash: String(error), exhausted };
}
