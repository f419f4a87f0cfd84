import { preferences } from '../storage/preferences.ts';

let token = preferences.getItem('accessToken') ?? undefined;

/** The server's own token, if it asks for one. It lasts for this page even where storage is blocked. */
export const accessToken = {
  get: (): string | undefined => token,
  set(value: string): void {
    token = value;
    preferences.setItem('accessToken', value);
  },
};
