import type { TestLine, TestSocketLine } from '@cloche/protocol/plain';
import { create } from 'zustand';
import { sendTestRequest } from '../../api/owner.ts';
import { whenReachable } from '../../api/reachability.ts';
import { type TestSocket, openTestSocket } from '../../api/test-socket.ts';
import { isOutage, messageOf } from '../../lib/errors.ts';
import { formatBytes } from '../../lib/format.ts';
import { useProject } from '../../state/project/store.ts';
import type { LoggedRequest } from '../../state/replay.ts';
import type { DeploymentRecord } from '../../storage/records.ts';
import { describeClose, describeOpen } from './socket-notes.ts';
import { type Exchange, ExchangeRecorder, KEPT, SWITCHING_PROTOCOLS } from './exchange.ts';
import { addCookies, keepCookies } from './jar.ts';
import { toReplayed } from './replayed.ts';
import { type Draft, WEBSOCKET, toRequest, toSocketRequest } from './request.ts';
import { readDraft, saveDraft } from './saved-draft.ts';

const HISTORY = { length: 25, bytes: 64 * 1024 * 1024 };
/** A quick stream is drawn no more often than this. */
const DRAW_MS = 80;
const BROKEN = 'The connection to the server broke.';

export interface SentRequest extends Exchange {
  draft: Draft;
  deploymentId: string;
  sentAt: number;
  /** A sentence on each cookie of the response that was not kept. */
  refusals: string[];
}

/** The history lasts only while the page is open, since requests often hold credentials. */
interface TesterState {
  draft: Draft;
  /** The newest first. */
  history: SentRequest[];
  shown?: SentRequest;
  /** `waiting` lasts until the response's head has come. */
  phase: 'idle' | 'waiting' | 'open';
  error?: string;
  /** What the log lacked of the request that is being replayed. */
  note?: string;
}

export const useTester = create<TesterState>(() => ({
  draft: readDraft(),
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
  #origin: Pick<SentRequest, 'draft' | 'deploymentId' | 'sentAt' | 'refusals'>;
  #deployment: DeploymentRecord;
  #over = new AbortController();
  #recorder: ExchangeRecorder | undefined;
  #socket: TestSocket | undefined;
  #isSocketOpen = false;
  #drawing: ReturnType<typeof setTimeout> | undefined;

  constructor(deployment: DeploymentRecord, draft: Draft) {
    this.#origin = { draft, deploymentId: deployment.id, sentAt: Date.now(), refusals: [] };
    this.#deployment = deployment;
    useTester.setState({ phase: 'waiting', error: undefined, note: undefined });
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
      const request = addCookies(deployment, toSocketRequest(draft));
      this.#socket = openTestSocket(deployment, request, signal, (line) => this.#take(line));
      await this.#socket.closed;
    } else {
      const request = addCookies(deployment, toRequest(draft));
      for await (const line of sendTestRequest(deployment, request, signal)) this.#take(line);
    }
    throw new Error(BROKEN);
  }

  #take(line: TestLine | TestSocketLine): void {
    if (this.#over.signal.aborted) return;
    if ('error' in line)
      return this.#recorder ? this.end(line.error.message) : this.#fail(line.error.message);
    if ('durationMs' in line) return this.end(line.incomplete, line.durationMs);
    if ('status' in line) {
      const { path } = toRequest(this.#origin.draft);
      this.#origin.refusals = keepCookies(this.#deployment, path, line.headers);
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
    if (isOutage(error))
      void whenReachable().then(() =>
        useTester.setState((now) => (now.error === error ? { error: undefined } : now)),
      );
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
  useTester.setState({ draft: sent.draft, shown: sent, error: undefined, note: undefined });
}

export function send(deployment: DeploymentRecord): void {
  attempt?.end('You sent another request.');
  attempt = new Attempt(deployment, useTester.getState().draft);
}

/** One that this tab sent is known whole, with all that the log leaves out. */
export function replay(deployment: DeploymentRecord, logged: LoggedRequest): void {
  attempt?.end('You replayed another request.');
  const own = useTester.getState().history.find((sent) => sent.requestId === logged.requestId);
  const { draft, note, needsEditing } = own ? { draft: own.draft } : toReplayed(logged);
  useTester.setState({ draft, shown: undefined, error: undefined });
  if (!needsEditing) send(deployment);
  useTester.setState({ note });
}

export function sendMessage(message: string): void {
  attempt?.sendMessage(message);
}

export function stop(): void {
  attempt?.stop();
}

useTester.subscribe(({ draft }, before) => draft !== before.draft && saveDraft(draft));

useProject.subscribe(({ openCount }, before) => {
  if (openCount === before.openCount) return;
  attempt?.end();
  useTester.setState({ draft: readDraft(), history: [], phase: 'idle' }, true);
});
