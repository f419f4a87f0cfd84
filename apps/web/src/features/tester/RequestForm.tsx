import { History, LoaderCircle, SquareTerminal } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatDuration, formatTime } from '../../lib/format.ts';
import type { DeploymentRecord } from '../../storage/records.ts';
import { CopyButton } from '../../ui/CopyButton.tsx';
import { Dropdown } from '../../ui/Dropdown.tsx';
import { AS_TYPED } from '../../ui/as-typed.ts';
import { METHODS, takesBody, toCurl, toRequest } from './request.ts';
import { editDraft, recall, send, useTester } from './store.ts';

function HistoryMenu(): ReactNode {
  const history = useTester((state) => state.history);
  if (history.length === 0) return null;
  const choices = history.map((sent) => ({
    id: sent.requestId,
    title: `${sent.draft.method} ${sent.draft.path}`.slice(0, 200),
    detail: `${sent.status} · ${formatDuration(sent.durationMs)} · ${formatTime(sent.sentAt)}`,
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
  const sending = useTester((state) => state.sending);
  return (
    <form
      className="request-form"
      aria-label="Request"
      onSubmit={(event) => {
        event.preventDefault();
        void send(deployment);
      }}
    >
      <div className="request-line">
        <select
          className="control"
          aria-label="Method"
          value={draft.method}
          onChange={({ target }) => editDraft({ method: target.value })}
        >
          {METHODS.map((method) => (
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
        <button className="text-button small">
          {sending && <LoaderCircle className="spin" />}Send
        </button>
        <CopyButton
          label="Copy as curl"
          icon={SquareTerminal}
          text={() => toCurl(deployment.url, toRequest(draft))}
        />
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
    </form>
  );
}
