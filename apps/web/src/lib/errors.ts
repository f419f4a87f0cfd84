export const UNREACHABLE = 'The server cannot be reached. Check that it is running and try again.';

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
