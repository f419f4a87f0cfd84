import { ClocheError } from '@cloche/protocol/plain';
import { create } from 'zustand';
import { preferences } from '../storage/preferences.ts';

/** It lasts for this page even where storage is blocked. */
let token = preferences.getItem('accessToken') ?? undefined;

export interface TokenRequest {
  refused: boolean;
  /** With nothing, the user has given up. */
  answer: (typed?: string) => void;
}

export const useTokenRequest = create<TokenRequest | undefined>(() => undefined);

/** The server's own token, if it has asked for one before. */
export function accessToken(): string | undefined {
  return token;
}

/** Asks the user for the server's token for as long as the server refuses. */
export async function withAccessToken<Result>(
  work: (token: string | undefined) => Promise<Result>,
): Promise<Result> {
  for (;;) {
    try {
      return await work(token);
    } catch (error) {
      if (!(error instanceof ClocheError && error.code === 'UNAUTHORIZED')) throw error;
      const typed = await new Promise<string | undefined>((answer) =>
        useTokenRequest.setState({ refused: token !== undefined, answer }, true),
      );
      useTokenRequest.setState(undefined, true);
      if (!typed)
        throw new Error('This server needs an access token. Ask whoever runs it.', {
          cause: error,
        });
      preferences.setItem('accessToken', (token = typed));
    }
  }
}
