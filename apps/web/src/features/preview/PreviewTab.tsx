import './preview.css';
import { Sprout } from 'lucide-react';
import type { ReactNode } from 'react';
import { openInPreview, usePreview } from '../../state/preview.ts';
import { KEYS } from '../../ui/keys.ts';
import { LiveOnly } from '../deploy/LiveOnly.tsx';
import { ScheduleBar } from '../schedules/ScheduleBar.tsx';
import { AddressBar } from './AddressBar.tsx';
import { PreviewFrames } from './PreviewFrames.tsx';

export function PreviewTab(): ReactNode {
  const { path, loads } = usePreview();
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
          <AddressBar key={path} origin={url} path={path} onGo={openInPreview} />
          {hasSchedules && <ScheduleBar key={id} id={id} token={token} />}
          <PreviewFrames url={url + path} reloads={loads} />
        </div>
      )}
    </LiveOnly>
  );
}
