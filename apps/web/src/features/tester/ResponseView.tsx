import { Download, ScrollText } from 'lucide-react';
import { Fragment, type ReactNode, useMemo, useState } from 'react';
import { formatBytes, formatDuration, statusTone } from '../../lib/format.ts';
import { useDeploy } from '../../state/deploy.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { Scroller } from '../../ui/Scroller.tsx';
import { Segmented } from '../../ui/Segmented.tsx';
import { type BodyFormat, BodyView, formatsOf } from '../../ui/bodies/BodyView.tsx';
import { download } from '../../ui/local-files.ts';
import { showRequestLogs } from '../logs/filter.ts';
import { Transcript } from './Transcript.tsx';
import { SWITCHING_PROTOCOLS } from './exchange.ts';
import { WEBSOCKET } from './request.ts';
import type { SentRequest } from './store.ts';
import { useFollowEnd } from './use-follow-end.ts';

type View = BodyFormat | 'Events' | 'Messages' | 'Headers';

/** Enough of a body that is not whole to tell text from other bytes. */
const SAMPLE_BYTES = 4096;

function viewsOf({ status, bytes, entries, durationMs, incomplete }: SentRequest): View[] {
  if (status === SWITCHING_PROTOCOLS) return ['Messages'];
  if (entries) return ['Events', 'Text', 'Hex'];
  if (durationMs !== undefined && !incomplete) return formatsOf(bytes);
  // Its last character may be cut in two.
  const sample = new TextDecoder().decode(bytes.subarray(0, SAMPLE_BYTES), { stream: true });
  return sample.includes('\0') || sample.includes('\uFFFD') ? ['Hex', 'Text'] : ['Text', 'Hex'];
}

export function ResponseView({ sent }: { sent: SentRequest }): ReactNode {
  const { status, durationMs, headers, bytes, entries = [], incomplete, requestId } = sent;
  const views = useMemo((): View[] => [...viewsOf(sent), 'Headers'], [sent]);
  const [chosen, choose] = useState<View>();
  const view = views.find((each) => each === chosen) ?? views[0] ?? 'Text';
  const hasLogs = useDeploy((state) => state.deployment?.id === sent.deploymentId);
  const isSocket = status === SWITCHING_PROTOCOLS;
  const isOpen = durationMs === undefined;
  const isTranscript = view === 'Events' || view === 'Messages';
  const following = useFollowEnd(isTranscript || (isOpen && view === 'Text'));
  return (
    <>
      <div className="response-bar">
        <output aria-label="Response status" aria-live={isOpen ? 'off' : undefined}>
          <strong className={statusTone(status)}>{status}</strong>
          {isOpen && <span className="live-mark">{isSocket ? 'Open' : 'Streaming'}</span>}
          <span className="status-text">
            {[!isOpen && formatDuration(durationMs), !isSocket && formatBytes(bytes.length)]
              .filter(Boolean)
              .join(' · ')}
          </span>
        </output>
        <Segmented label="Show the response as" options={views} value={view} onChange={choose} />
        {!isSocket && (
          <IconButton
            label="Download the body"
            icon={Download}
            onClick={() => download('response', bytes)}
          />
        )}
        {hasLogs && (
          <IconButton
            label="Show this request's logs"
            icon={ScrollText}
            onClick={() => showRequestLogs(requestId)}
          />
        )}
      </div>
      {sent.draft.method === WEBSOCKET && !isSocket && (
        <p className="form-note tone-warn">No socket was opened. This came back instead.</p>
      )}
      {sent.refusals.length > 0 && (
        <p className="form-note tester-note tone-warn">{sent.refusals.slice(0, 3).join(' ')}</p>
      )}
      {incomplete && (
        <p className="form-note tone-warn">
          {isSocket ? 'The socket was cut off' : 'The body is not whole'}: {incomplete}
        </p>
      )}
      <Scroller key={view} label="Response" {...following}>
        {view === 'Headers' ? (
          <dl className="code header-list">
            {headers.map(([name, value], index) => (
              <Fragment key={index}>
                <dt>{name}</dt>
                <dd>{value}</dd>
              </Fragment>
            ))}
          </dl>
        ) : isTranscript ? (
          <Transcript entries={entries} isOpen={isOpen} />
        ) : isOpen && bytes.length === 0 ? (
          <p className="form-note muted">Nothing of the body has come yet.</p>
        ) : (
          <BodyView bytes={bytes} format={view} />
        )}
      </Scroller>
    </>
  );
}
