export const UNREACHABLE = 'The server cannot be reached. Check that it is running and try again.';

/** By its words, since they may be inside a longer message. A proxy answers for a server that is away. */
export function isOutage(message: string): boolean {
  return message.includes(UNREACHABLE) || /The server answered 50[234]/.test(message);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
