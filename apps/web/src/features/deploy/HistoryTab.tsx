import './history.css';
import { History } from 'lucide-react';
import type { ReactNode } from 'react';
import { stopDeployment } from '../../api/owner.ts';
import { countOf, formatDuration, formatTime } from '../../lib/format.ts';
import { toggleDeployOnSave, useDeployOnSave } from '../../state/deploy-on-save.ts';
import { markExpired, showDeployment, useDeploy } from '../../state/deploy.ts';
import { replaceContents } from '../../state/project/edits.ts';
import { useView } from '../../state/view.ts';
import { readSource } from '../../storage/database.ts';
import type { DeploymentRecord } from '../../storage/records.ts';
import { Dropdown } from '../../ui/Dropdown.tsx';
import { Placeholder } from '../../ui/Placeholder.tsx';
import { Scroller } from '../../ui/Scroller.tsx';
import { reportFailure } from '../../ui/notices.ts';
import { useNow } from '../../ui/use-now.ts';
import { Countdown } from './Countdown.tsx';

async function stop(deployment: DeploymentRecord): Promise<void> {
  await stopDeployment(deployment);
  markExpired(deployment.id);
}

async function restore(deployment: DeploymentRecord, earlier?: number): Promise<void> {
  const source = await readSource(deployment.id, earlier);
  if (!source) throw new Error('This browser did not keep the source of that deployment.');
  const time = earlier ?? deployment.source?.at ?? deployment.createdAt;
  replaceContents(source, `Restored the source of ${formatTime(time)}`);
}

function EarlierSources({ deployment }: { deployment: DeploymentRecord }): ReactNode {
  const choices = (deployment.earlier ?? []).map((time, index) => ({
    id: String(time),
    title: `${index === 0 ? 'As first deployed' : 'As updated'}, ${formatTime(time)}`,
    onAction: () => reportFailure(restore(deployment, time)),
  }));
  if (choices.length === 0) return null;
  const groups = [{ heading: 'Restore an earlier source', choices: choices.reverse() }];
  return <Dropdown label="Earlier sources" face="Earlier" groups={groups} />;
}

function view(deployment: DeploymentRecord): void {
  showDeployment(deployment);
  useView.setState({ outputTab: 'preview' });
}

function Row({ deployment, live }: { deployment: DeploymentRecord; live: boolean }): ReactNode {
  const { id, createdAt, stages, updates, source } = deployment;
  const shown = useDeploy((state) => state.deployment?.id === id);
  return (
    <li aria-current={shown}>
      <div className="history-name">
        <span className={live ? 'dot tone-ok' : 'dot muted'} />
        <strong className="truncate">{id}</strong>
        {live ? (
          <Countdown deployment={deployment} />
        ) : (
          <span className="status-text countdown">Ended</span>
        )}
      </div>
      <p className="history-stages">
        {formatTime(createdAt)} ·{' '}
        {updates
          ? `${countOf(updates, 'update')}${source?.updates === updates ? `, the last at ${formatTime(source.at)}` : ''} · `
          : null}
        {stages
          .map(({ name, ms }) => `${name} ${formatDuration(ms)}`.replaceAll(' ', '\u00a0'))
          .join(', ')}
      </p>
      <div className="history-actions">
        {live && !shown && (
          <button type="button" className="text-button small" onClick={() => view(deployment)}>
            Show
          </button>
        )}
        <button
          type="button"
          className="text-button small"
          onClick={() => reportFailure(restore(deployment))}
        >
          Restore this source
        </button>
        <EarlierSources deployment={deployment} />
        {live && (
          <button
            type="button"
            className="text-button small"
            onClick={() => reportFailure(stop(deployment))}
          >
            Stop
          </button>
        )}
      </div>
    </li>
  );
}

export function HistoryTab(): ReactNode {
  const history = useDeploy((state) => state.history);
  const onSave = useDeployOnSave();
  const now = useNow();
  return (
    <div className="pane">
      <div className="pane-bar">
        <label className="history-switch">
          <input type="checkbox" checked={onSave} onChange={toggleDeployOnSave} />
          Deploy on save{' '}
          <span className="muted truncate">updates it a second after you stop typing</span>
        </label>
      </div>
      {history.length === 0 ? (
        <Placeholder icon={History} title="Nothing deployed yet">
          <p>
            Press Build &amp; Deploy. Each deployment is listed here, with the source it was made
            from.
          </p>
        </Placeholder>
      ) : (
        <Scroller label="Deployments of this project">
          <ul className="history">
            {history.map((each) => (
              <Row key={each.id} deployment={each} live={each.expiresAt > now} />
            ))}
          </ul>
        </Scroller>
      )}
    </div>
  );
}
