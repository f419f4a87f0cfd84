import type { TestLine, TestSocketLine } from '@cloche/protocol/plain';
import { create } from 'zustand';
import { sendTestRequest } from '../../api/owner.ts';
import { type TestSocket, openTestSocket } from '../../api/test-socket.ts';
import { messageOf } from '../../lib/errors.ts';
import { formatBytes } from '../../lib/format.ts';
import { useProject } from '../../state/project/store.ts';
import type { DeploymentRecord } from '../../storage/records.ts';
import { describeClose, describeOpen } from './socket-notes.ts';
import { type Exchange, ExchangeRecorder, KEPT, SWITCHING_PROTOCOLS } from './exchange.ts';
import { type Draft, WEBSOCKET, toRequest, toSocketRequest } from './request.ts';

const HISTORY = { length: 25, bytes: 64 * 1024 * 1024 };
/** A quick stream is drawn no more often than this. */
const DRAW_MS = 80;
const BROKEN = 'The connection to the server broke.';

export interface SentRequest extends Exchange {
  draft: Draft;
  deploymentId: string;
  sentAt: number;
}

/** Kept only while the page is open, since requests often hold credentials. */
interface TesterState {
  draft: Draft;
  /** The newest first. */
  history: SentRequest[];
  shown?: SentRequest;
  /** `waiting` lasts until the response's head has come. */
  phase: 'idle' | 'waiting' | 'open';
  error?: string;
}

export const useTester = create<TesterState>(() => ({
  draft: { method: 'GET', path: '/', headers: '', body: '', protocols: '' },
  history: [],
  phase: 'idle',
}));

export function isSocketOpen({ phase, shown }: TesterState): boolean {
  return phase === 'open' && shown?.status === SWITCHING_PROTOCOLS;
}

function withinBounds(history: SentRequest[]): SentRequest[] {
  let total = 0;
  return history
    .slice(0, HISTORY.length)
    .filter(({ bytes }) => (total += bytes.buffer.byteLength) <= HISTORY.bytes);
}

/** One request or socket, from its start until it has ended or is given up. */
class Attempt {
  #origin: Pick<SentRequest, 'draft' | 'deploymentId' | 'sentAt'>;
  #over = new AbortController();
  #recorder: ExchangeRecorder | undefined;
  #socket: TestSocket | undefined;
  #isSocketOpen = false;
  #drawing: ReturnType<typeof setTimeout> | undefined;

  constructor(deployment: DeploymentRecord, draft: Draft) {
    this.#origin = { draft, deploymentId: deployment.id, sentAt: Date.now() };
    useTester.setState({ phase: 'waiting', error: undefined });
    this.#run(deployment, draft).catch((error: unknown) =>
      this.#recorder ? this.end(BROKEN) : this.#fail(messageOf(error)),
    );
  }

  sendMessage(message: string): void {
    this.#socket?.send(message);
    this.#recorder?.addMessage('sent', message);
    this.#draw();
  }

  /** An open socket is closed in good order, unless it has been asked once and has not answered. */
  stop(): void {
    if (!this.#isSocketOpen) return this.end('You stopped it.');
    this.#isSocketOpen = false;
    this.#socket?.close();
  }

  end(incomplete?: string, durationMs = Date.now() - this.#origin.sentAt): void {
    if (this.#over.signal.aborted) return;
    this.#over.abort();
    this.#recorder?.end(durationMs, incomplete);
    const shown = this.#draw();
    useTester.setState(({ history }) => ({
      phase: 'idle',
      history: shown ? withinBounds([shown, ...history]) : history,
    }));
  }

  async #run(deployment: DeploymentRecord, draft: Draft): Promise<void> {
    const { signal } = this.#over;
    if (draft.method === WEBSOCKET) {
      const request = toSocketRequest(draft);
      this.#socket = openTestSocket(deployment, request, signal, (line) => this.#take(line));
      await this.#socket.closed;
    } else {
      for await (const line of sendTestRequest(deployment, toRequest(draft), signal))
        this.#take(line);
    }
    throw new Error(BROKEN);
  }

  #take(line: TestLine | TestSocketLine): void {
    if (this.#over.signal.aborted) return;
    if ('error' in line)
      return this.#recorder ? this.end(line.error.message) : this.#fail(line.error.message);
    if ('durationMs' in line) return this.end(line.incomplete, line.durationMs);
    if ('status' in line) {
      this.#recorder = new ExchangeRecorder(line);
      this.#isSocketOpen = line.status === SWITCHING_PROTOCOLS;
      if (this.#isSocketOpen)
        this.#recorder.addEntry(describeOpen(line, toSocketRequest(this.#origin.draft)));
    } else if ('message' in line) this.#recorder?.addMessage('received', line.message);
    else if ('code' in line) this.#recorder?.addEntry(describeClose(line));
    else if (!this.#recorder?.addChunk(line.chunk))
      return this.end(`This tab keeps only the first ${formatBytes(KEPT.bodyBytes)}.`);
    // Not at once even for the head, since most responses are whole a moment later.
    this.#drawing ??= setTimeout(() => this.#draw(), DRAW_MS);
  }

  #fail(error: string): void {
    if (this.#over.signal.aborted) return;
    this.end();
    useTester.setState({ error });
  }

  #draw(): SentRequest | undefined {
    clearTimeout(this.#drawing);
    this.#drawing = undefined;
    const shown = this.#recorder && { ...this.#origin, ...this.#recorder.snapshot() };
    if (shown) useTester.setState({ shown, phase: 'open' });
    return shown;
  }
}

let attempt: Attempt | undefined;

export function editDraft(change: Partial<Draft>): void {
  useTester.setState(({ draft }) => ({ draft: { ...draft, ...change } }));
}

export function recall(sent: SentRequest): void {
  attempt?.end('You went back to an earlier request.');
  useTester.setState({ draft: sent.draft, shown: sent, error: undefined });
}

export function send(deployment: DeploymentRecord): void {
  attempt?.end('You sent another request.');
  attempt = new Attempt(deployment, useTester.getState().draft);
}

export function sendMessage(message: string): void {
  attempt?.sendMessage(message);
}

export function stop(): void {
  attempt?.stop();
}

// Another project may be a stranger's, and must not be sent this one's headers by a slip.
useProject.subscribe(({ openCount }, before) => {
  if (openCount === before.openCount) return;
  attempt?.end();
  useTester.setState(useTester.getInitialState(), true);
});
