import type { Diagnostic, ErrorBody } from './schemas/error.ts';

export const ERROR_STATUS = {
  INVALID_REQUEST: 400,
  UNAUTHORIZED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  EXPIRED: 410,
  TOO_LARGE: 413,
  BUILD_FAILED: 422,
  LANGUAGE_UNAVAILABLE: 422,
  RATE_LIMITED: 429,
  GUEST_EXCEPTION: 500,
  GUEST_TRAP: 500,
  NO_RESPONSE: 500,
  CPU_LIMIT: 500,
  MEMORY_LIMIT: 500,
  INTERNAL: 500,
  OVERLOADED: 503,
  TIME_LIMIT: 504,
  STORAGE_FULL: 507,
} as const;

export type ErrorCode = keyof typeof ERROR_STATUS;

export interface ErrorDetails {
  diagnostics?: Diagnostic[];
  retryAfterSeconds?: number;
  /** The guest's own stack, as opposed to the host's in `stack`. */
  guestStack?: string;
  cause?: unknown;
}

/** A failure whose message is fit to show to the user. Any other error is the host's own fault. */
export class ClocheError extends Error {
  readonly code: ErrorCode;
  readonly details: ErrorDetails;

  constructor(code: ErrorCode, message: string, details: ErrorDetails = {}) {
    super(message, { cause: details.cause });
    this.name = 'ClocheError';
    this.code = code;
    this.details = details;
  }

  get status(): number {
    return ERROR_STATUS[this.code];
  }

  /** The value of `Retry-After`, for the statuses that carry one. */
  get retryAfter(): number | undefined {
    if (this.status !== 429 && this.status !== 503) return undefined;
    return Math.max(1, Math.ceil(this.details.retryAfterSeconds ?? 1));
  }

  toBody(): ErrorBody {
    const { diagnostics } = this.details;
    return {
      error: { code: this.code, message: this.message, ...(diagnostics && { diagnostics }) },
    };
  }
}

export function buildFailed(diagnostics: Diagnostic[]): ClocheError {
  const [first] = diagnostics;
  const where = first ? `${first.file}:${first.line}:${first.column}: ${first.message}` : 'unknown';
  const more = diagnostics.length > 1 ? ` (and ${diagnostics.length - 1} more)` : '';
  return new ClocheError('BUILD_FAILED', `The build failed at ${where}${more}`, { diagnostics });
}
