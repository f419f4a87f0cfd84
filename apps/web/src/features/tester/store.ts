import type { TestResponse } from '@cloche/protocol/plain';
import { create } from 'zustand';
import { sendTestRequest } from '../../api/owner.ts';
import { type Bytes, toBytes } from '../../lib/bytes.ts';
import { messageOf } from '../../lib/errors.ts';
import { useProject } from '../../state/project/store.ts';
import type { DeploymentRecord } from '../../storage/records.ts';
import { type Draft, toRequest } from './request.ts';

const HISTORY_LENGTH = 25;

export interface SentRequest extends Omit<TestResponse, 'body'> {
  draft: Draft;
  deploymentId: string;
  sentAt: number;
  bytes: Bytes;
}

/** Kept only while the page is open, since requests often hold credentials. */
interface TesterState {
  draft: Draft;
  /** The newest first. */
  history: SentRequest[];
  shown?: SentRequest;
  sending: boolean;
  error?: string;
}

export const useTester = create<TesterState>(() => ({
  draft: { method: 'GET', path: '/', headers: '', body: '' },
  history: [],
  sending: false,
}));

let running: AbortController | undefined;

export function editDraft(change: Partial<Draft>): void {
  useTester.setState(({ draft }) => ({ draft: { ...draft, ...change } }));
}

export function recall(sent: SentRequest): void {
  useTester.setState({ draft: sent.draft, shown: sent, error: undefined });
}

export async function send(deployment: DeploymentRecord): Promise<void> {
  running?.abort();
  running = new AbortController();
  const { signal } = running;
  const { draft } = useTester.getState();
  useTester.setState({ sending: true, error: undefined });
  try {
    const { body, ...response } = await sendTestRequest(deployment, toRequest(draft), signal);
    const shown = {
      ...response,
      draft,
      deploymentId: deployment.id,
      sentAt: Date.now(),
      bytes: toBytes(body),
    };
    useTester.setState(({ history }) => ({
      shown,
      sending: false,
      history: [shown, ...history].slice(0, HISTORY_LENGTH),
    }));
  } catch (error) {
    if (!signal.aborted) useTester.setState({ sending: false, error: messageOf(error) });
  }
}

// Another project may be a stranger's, and must not be sent this one's headers by a slip.
useProject.subscribe(({ openCount }, before) => {
  if (openCount === before.openCount) return;
  running?.abort();
  useTester.setState(useTester.getInitialState(), true);
});
