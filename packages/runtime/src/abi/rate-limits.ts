// Fastly's edge rate limits. Counts and penalties are entries of the deployment's cache, so they
// share its bound.

/** The seconds over which a rate can be asked for, and a count. */
export const RATE_WINDOWS = [1, 10, 60];
export const COUNT_DURATIONS = [10, 20, 30, 40, 50, 60];
export const MAX_PENALTY_MINUTES = 60;
export const MAX_COUNT = 2 ** 32 - 1;

export function counterSpace(name: string): string {
  return `rate ${name}`;
}

export function penaltySpace(name: string): string {
  return `penalty ${name}`;
}
