import { Sprout } from 'lucide-react';
import { type ReactNode, Suspense } from 'react';
import { KEYS } from '../../ui/keys.ts';
import { lazyComponent } from '../../ui/lazy.ts';
import { LiveOnly } from '../deploy/LiveOnly.tsx';
import { ManualLink } from '../manual/ManualLink.tsx';

const LivePreview = lazyComponent(async () => (await import('./LivePreview.tsx')).LivePreview);

export function PreviewTab(): ReactNode {
  const hint = (
    <>
      Press <strong>Build &amp; Deploy</strong> or <kbd className="keys">{KEYS.deploy}</kbd> to run
      this code in a sandbox, on a short-lived URL of its own.{' '}
      <ManualLink place="tutorial">Follow the tutorial</ManualLink>
    </>
  );
  return (
    <LiveOnly icon={Sprout} hint={hint}>
      {(deployment) => (
        <Suspense>
          <LivePreview deployment={deployment} />
        </Suspense>
      )}
    </LiveOnly>
  );
}
