import { create } from 'zustand';
import { useDeploy } from '../../state/deploy.ts';
import { useView } from '../../state/view.ts';
import { type LogFilter, NO_FILTER } from './rows.ts';

export const useLogFilter = create<LogFilter>(() => NO_FILTER);

/** The requests whose waterfall is open. */
export const useExpanded = create<ReadonlySet<string>>(() => new Set());

export function toggleExpanded(requestId: string): void {
  const open = new Set(useExpanded.getState());
  if (!open.delete(requestId)) open.add(requestId);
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
  if (deployment === before.deployment) return;
  useLogFilter.setState({ requestId: undefined });
  useExpanded.setState(new Set(), true);
});
