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
import type { SentRequest } from './store.ts';

export function ResponseView({ sent }: { sent: SentRequest }): ReactNode {
  const { status, durationMs, headers, bytes, incomplete, requestId, deploymentId } = sent;
  const formats = useMemo(() => formatsOf(bytes), [bytes]);
  const [view, setView] = useState<BodyFormat | 'Headers'>(formats[0] ?? 'Text');
  const hasLogs = useDeploy((state) => state.deployment?.id === deploymentId);
  return (
    <>
      <div className="response-bar">
        <output aria-label="Response status">
          <strong className={statusTone(status)}>{status}</strong>
          <span className="status-text">
            {formatDuration(durationMs)} · {formatBytes(bytes.length)}
          </span>
        </output>
        <Segmented
          label="Show the response as"
          options={[...formats, 'Headers']}
          value={view}
          onChange={setView}
        />
        <IconButton
          label="Download the body"
          icon={Download}
          onClick={() => download('response', bytes)}
        />
        {hasLogs && (
          <IconButton
            label="Show this request's logs"
            icon={ScrollText}
            onClick={() => showRequestLogs(requestId)}
          />
        )}
      </div>
      {incomplete && <p className="form-note tone-warn">The body is not whole: {incomplete}</p>}
      <Scroller label="Response">
        {view === 'Headers' ? (
          <dl className="code header-list">
            {headers.map(([name, value], index) => (
              <Fragment key={index}>
                <dt>{name}</dt>
                <dd>{value}</dd>
              </Fragment>
            ))}
          </dl>
        ) : (
          <BodyView bytes={bytes} format={view} />
        )}
      </Scroller>
    </>
  );
}
