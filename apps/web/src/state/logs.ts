// The log of the deployment on show.
import { DEFAULT_LIMITS, type LogEvent } from '@cloche/protocol/plain';
import { create } from 'zustand';
import { type Connection, type LogStream, streamLogs } from '../api/log-socket.ts';
import type { DeploymentRecord } from '../storage/records.ts';
import { withNews } from './deploy-record.ts';
import { changeDeployment } from './deploy-store.ts';
import { markExpired, useDeploy } from './deploy.ts';

/** Events that arrive this close together are drawn together. */
const BATCH_MS = 40;

interface LogState {
  events: LogEvent[];
  connection?: Connection;
}

export const useLogs = create<LogState>(() => ({ events: [] }));

export function clearLogs(): void {
  useLogs.setState({ events: [] });
}

let stream: LogStream | undefined;

export function retryLogs(): void {
  stream?.retry();
}

function collectLogs(deployment: DeploymentRecord): () => void {
  const batch: LogEvent[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  function flush(): void {
    timer = undefined;
    const events = useLogs.getState().events.concat(batch.splice(0));
    useLogs.setState({ events: events.slice(-DEFAULT_LIMITS.LOG_EVENTS) });
  }
  const { stop } = (stream = streamLogs(deployment, {
    onEvent(event) {
      // This is how one hears of an update from elsewhere, or of one whose answer was lost.
      const change = event.type === 'log' && event.change;
      if (change) void changeDeployment(deployment.id, (record) => withNews(record, change));
      batch.push(event);
      timer ??= setTimeout(flush, BATCH_MS);
    },
    onConnection(connection, takedown) {
      useLogs.setState({ connection });
      if (connection === 'ended') markExpired(deployment.id, takedown);
    },
  }));
  return () => {
    stop();
    clearTimeout(timer);
  };
}

/** Keeps the log that of the deployment on show. */
export function followDeploymentLogs(): void {
  let stop: (() => void) | undefined;
  window.addEventListener('online', retryLogs);
  useDeploy.subscribe(({ deployment, expired }, before) => {
    // One that had seemed to be over may have been extended in another tab.
    const isBack = before.expired && !expired && useLogs.getState().connection === 'ended';
    if (deployment?.id === before.deployment?.id && !isBack) return;
    stop?.();
    useLogs.setState({ events: [], connection: expired ? 'ended' : undefined });
    stop = deployment && !expired ? collectLogs(deployment) : undefined;
  });
}
