import type { Diagnostic, ErrorBody } from '@cloche/protocol/plain';

export const EXIT_CODES = [
  { code: 1, meaning: 'the project or the client was refused, or a check failed', errors: [] },
  { code: 2, meaning: 'the command line is wrong', errors: ['USAGE'] },
  {
    code: 3,
    meaning: 'the server is unreachable, busy or failing; a retry may work',
    errors: ['UNREACHABLE', 'RATE_LIMITED', 'OVERLOADED', 'INTERNAL', 'STORAGE_FULL'],
  },
  { code: 4, meaning: 'a token is missing or wrong', errors: ['UNAUTHORIZED', 'FORBIDDEN'] },
  {
    code: 5,
    meaning: 'there is no such deployment, share or block, or it has expired',
    errors: ['NOT_FOUND', 'EXPIRED'],
  },
] as { code: number; meaning: string; errors: string[] }[];

/** What ends a command. Its code is the server's, or USAGE or UNREACHABLE. */
export class Failure extends Error {
  readonly code: string;
  readonly diagnostics: Diagnostic[] | undefined;

  static from({ error }: ErrorBody): Failure {
    return new Failure(error.code, error.message, error.diagnostics);
  }

  constructor(code: string, message: string, diagnostics?: Diagnostic[]) {
    super(message);
    this.code = code;
    this.diagnostics = diagnostics;
  }

  /** Whether it may be over at the next try. */
  get passing(): boolean {
    return this.exitCode === 3;
  }

  get exitCode(): number {
    return EXIT_CODES.find(({ errors }) => errors.includes(this.code))?.code ?? 1;
  }
}

/** Any other error is a bug, and is thrown on with its stack. */
export function toFailure(error: unknown): Failure {
  if (error instanceof Failure) return error;
  const { code, syscall, name, message } = error as NodeJS.ErrnoException;
  if (name === 'ClocheError') return new Failure(String(code), message);
  if (syscall) return new Failure('INVALID_REQUEST', message);
  throw error;
}
