import { create } from 'zustand';
import { messageOf } from '../lib/errors.ts';

export interface NoticeSpec {
  message: string;
  /** It goes away by itself. Bad news stays until it is dismissed. */
  brief?: boolean;
  action?: { title: string; run: () => void };
}

export const useNotice = create<NoticeSpec | undefined>(() => undefined);

export function showNotice(notice: NoticeSpec | undefined): void {
  useNotice.setState(notice, true);
}

export function notify(message: string): void {
  showNotice({ message });
}

/** For work started by a click, where nothing else is waiting to hear of a failure. */
export function reportFailure(work: Promise<unknown> | (() => unknown)): void {
  new Promise((resolve) => resolve(typeof work === 'function' ? work() : work)).catch(
    (error: unknown) => notify(messageOf(error)),
  );
}
