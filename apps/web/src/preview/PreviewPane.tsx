import './preview.css';
import { Sprout, TimerOff } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { DEPLOY_KEYS } from '../deploy/shortcut.ts';
import { deploy, useDeploy } from '../deploy/store.ts';
import { Placeholder } from '../ui/Placeholder.tsx';
import { AddressBar } from './AddressBar.tsx';
import { PreviewFrames } from './PreviewFrames.tsx';

export function PreviewPane(): ReactNode {
  const url = useDeploy((state) => state.deployment?.url);
  const expired = useDeploy((state) => state.expired);
  const [reloads, setReloads] = useState(0);
  return (
    <section className="pane preview-pane" aria-label="Deployment">
      <AddressBar onReload={() => setReloads(reloads + 1)} />
      {url === undefined ? (
        <Placeholder icon={Sprout} title="Nothing deployed yet">
          <p>
            Press <strong>Build &amp; Deploy</strong> or <kbd>{DEPLOY_KEYS}</kbd> to run this code
            in a sandbox, on a short-lived URL of its own.
          </p>
        </Placeholder>
      ) : expired ? (
        <Placeholder icon={TimerOff} title="This deployment has expired">
          <p>Its URL and stored data are gone. Your code is still here.</p>
          <button type="button" className="text-button" onClick={() => void deploy()}>
            Deploy again
          </button>
        </Placeholder>
      ) : (
        <PreviewFrames url={url} reloads={reloads} />
      )}
    </section>
  );
}
