// Hands a logged request to the HTTP tab, whose code may not have loaded yet.
import type { LogEvent } from '@cloche/protocol/plain';
import { create } from 'zustand';
import { useView } from './view.ts';

export type LoggedRequest = Extract<LogEvent, { type: 'request' }>;

/** The tab takes it from here. */
export const useReplay = create<LoggedRequest | undefined>(() => undefined);

export function askToReplay(request: LoggedRequest): void {
  useReplay.setState(request, true);
  useView.setState({ outputTab: 'http' });
}
