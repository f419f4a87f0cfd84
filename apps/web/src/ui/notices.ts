import { create } from 'zustand';
import { messageOf } from '../api/http.ts';

export const useNotice = create<string | undefined>(() => undefined);

export function notify(message: string | undefined): void {
  useNotice.setState(message, true);
}

/** For work started by a click, where nothing else is waiting to hear of a failure. */
export function reportFailure(work: Promise<unknown>): void {
  work.catch((error: unknown) => notify(messageOf(error)));
}
