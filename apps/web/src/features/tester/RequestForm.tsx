import { History, LoaderCircle, SquareTerminal } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatDuration, formatTime } from '../../lib/format.ts';
import type { DeploymentRecord } from '../../storage/records.ts';
import { CopyButton } from '../../ui/CopyButton.tsx';
import { Dropdown } from '../../ui/Dropdown.tsx';
import { AS_TYPED } from '../../ui/as-typed.ts';
import { CookieList } from './CookieList.tsx';
import { addCookies } from './jar.ts';
import { METHODS, WEBSOCKET, takesBody, toCurl, toRequest } from './request.ts';
import { editDraft, isSocketOpen, recall, send, stop, useTester } from './store.ts';

function HistoryMenu(): ReactNode {
  const history = useTester((state) => state.history);
  if (history.length === 0) return null;
  const choices = history.map((sent) => ({
    id: sent.requestId,
    title: `${sent.draft.method} ${sent.draft.path}`.slice(0, 200),
    detail: `${sent.status} · ${formatDuration(sent.durationMs ?? 0)} · ${formatTime(sent.sentAt)}`,
    onAction: () => recall(sent),
  }));
  return (
    <Dropdown
      label="History"
      iconOnly
      face={<History />}
      groups={[{ heading: 'Earlier requests', choices }]}
    />
  );
}

export function RequestForm({ deployment }: { deployment: DeploymentRecord }): ReactNode {
  const draft = useTester((state) => state.draft);
  const phase = useTester((state) => state.phase);
  const isConnected = useTester(isSocketOpen);
  const isSocket = draft.method === WEBSOCKET;
  return (
    <form
      className="request-form"
      aria-label="Request"
      data-own-enter
      onSubmit={(event) => {
        event.preventDefault();
        send(deployment);
      }}
    >
      <div className="request-line">
        <select
          className="control"
          aria-label="Method"
          value={draft.method}
          onChange={({ target }) => editDraft({ method: target.value })}
        >
          {[...new Set([...METHODS, draft.method])].map((method) => (
            <option key={method}>{method}</option>
          ))}
        </select>
        <input
          className="control code grow"
          aria-label="Path"
          {...AS_TYPED}
          value={draft.path}
          onChange={({ target }) => editDraft({ path: target.value })}
        />
        {/* Enter in a field presses the first submit button, even one that is not shown. */}
        <button hidden>Send</button>
        <button
          type="button"
          className="text-button small"
          onClick={() => (phase === 'idle' ? send(deployment) : stop())}
        >
          {phase === 'waiting' && <LoaderCircle className="spin" />}
          {phase === 'idle' ? (isSocket ? 'Connect' : 'Send') : isConnected ? 'Close' : 'Stop'}
        </button>
        {!isSocket && (
          <CopyButton
            label="Copy as curl"
            icon={SquareTerminal}
            text={() => toCurl(deployment.url, addCookies(deployment, toRequest(draft)))}
          />
        )}
        <HistoryMenu />
      </div>
      <textarea
        className="control code"
        aria-label="Request headers"
        placeholder="Headers, one a line: Content-Type: application/json"
        rows={2}
        {...AS_TYPED}
        value={draft.headers}
        onChange={({ target }) => editDraft({ headers: target.value })}
      />
      {isSocket && (
        <input
          className="control code"
          aria-label="Subprotocols"
          placeholder="Subprotocols, if any: chat, v2.chat"
          {...AS_TYPED}
          value={draft.protocols}
          onChange={({ target }) => editDraft({ protocols: target.value })}
        />
      )}
      {takesBody(draft.method) && (
        <textarea
          className="control code"
          aria-label="Request body"
          placeholder="Body"
          rows={3}
          {...AS_TYPED}
          value={draft.body}
          onChange={({ target }) => editDraft({ body: target.value })}
        />
      )}
      <CookieList id={deployment.id} />
    </form>
  );
}
