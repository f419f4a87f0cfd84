import './preview.css';
import { Sprout } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { KEYS } from '../../ui/keys.ts';
import { LiveOnly } from '../deploy/LiveOnly.tsx';
import { ScheduleBar } from '../schedules/ScheduleBar.tsx';
import { AddressBar } from './AddressBar.tsx';
import { PreviewFrames } from './PreviewFrames.tsx';

/** The path carries over from one deployment to the next. */
export function PreviewTab(): ReactNode {
  const [{ path, visits }, setPage] = useState({ path: '/', visits: 0 });
  const hint = (
    <>
      Press <strong>Build &amp; Deploy</strong> or <kbd className="keys">{KEYS.deploy}</kbd> to run
      this code in a sandbox, on a short-lived URL of its own.
    </>
  );
  return (
    <LiveOnly icon={Sprout} hint={hint}>
      {({ id, token, url, hasSchedules }) => (
        <div className="pane">
          <AddressBar
            origin={url}
            path={path}
            onGo={(next) => setPage({ path: next, visits: visits + 1 })}
          />
          {hasSchedules && <ScheduleBar key={id} id={id} token={token} />}
          <PreviewFrames url={url + path} reloads={visits} />
        </div>
      )}
    </LiveOnly>
  );
}
