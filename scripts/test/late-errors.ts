import type { TestProject } from 'vitest/node';

/**
 * Fails the run if a pooled server reports a fault as it stops. Vitest records such an error, but
 * prints its report without waiting for the last test processes to end.
 */
export function setup({ vitest }: TestProject) {
  process.once('exit', () => {
    const errors = vitest.state.getUnhandledErrors();
    if (process.exitCode || errors.length === 0) return;
    console.error('After the last test:', ...errors);
    process.exitCode = 1;
  });
}
