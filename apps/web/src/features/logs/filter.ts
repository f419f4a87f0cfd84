import { create } from 'zustand';
import { useDeploy } from '../../state/deploy.ts';
import { useView } from '../../state/view.ts';
import { type LogFilter, NO_FILTER } from './rows.ts';

export const useLogFilter = create<LogFilter>(() => NO_FILTER);

/** What is open: the ids of requests, and the names of logged objects. */
export const useExpanded = create<ReadonlySet<string>>(() => new Set());

export function toggleExpanded(name: string): void {
  const open = new Set(useExpanded.getState());
  if (!open.delete(name)) open.add(name);
  useExpanded.setState(open, true);
}

export function clearFilter(): void {
  useLogFilter.setState(NO_FILTER, true);
}

export function showRequestLogs(requestId: string): void {
  useLogFilter.setState({ ...NO_FILTER, requestId }, true);
  useExpanded.setState((open) => new Set(open).add(requestId), true);
  useView.setState({ consoleTab: 'logs' });
}

useDeploy.subscribe(({ deployment }, before) => {
  if (deployment?.id === before.deployment?.id) return;
  useLogFilter.setState({ requestId: undefined });
  useExpanded.setState(new Set(), true);
});
