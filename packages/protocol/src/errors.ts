import { ERROR_STATUS, type ErrorCode } from './error-codes.ts';
import type { Diagnostic, ErrorBody } from './schemas/error.ts';

export interface ErrorDetails {
  diagnostics?: Diagnostic[];
  retryAfterSeconds?: number;
  /** Why the operator ended a deployment. */
  reason?: string;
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
    const { diagnostics, reason } = this.details;
    return {
      error: {
        code: this.code,
        message: this.message,
        ...(diagnostics && { diagnostics }),
        ...(reason && { reason }),
      },
    };
  }
}

/** What an owner is told of a deployment that the operator has ended. */
export function describeTakedown(reason: string): string {
  return `The server's operator ended this deployment: ${reason}`;
}

export function buildFailed(diagnostics: Diagnostic[]): ClocheError {
  const [first] = diagnostics;
  const where = first ? `${first.file}:${first.line}:${first.column}: ${first.message}` : 'unknown';
  const more = diagnostics.length > 1 ? ` (and ${diagnostics.length - 1} more)` : '';
  return new ClocheError('BUILD_FAILED', `The build failed at ${where}${more}`, { diagnostics });
}
