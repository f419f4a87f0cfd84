import { Ban, type LucideIcon, TimerOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { deploy, useDeploy } from '../../state/deploy.ts';
import type { DeploymentRecord } from '../../storage/records.ts';
import { Placeholder } from '../../ui/Placeholder.tsx';

interface Props {
  icon: LucideIcon;
  /** What a deploy would bring to this pane. */
  hint: ReactNode;
  children: (deployment: DeploymentRecord) => ReactNode;
}

/** For a pane that needs a live deployment. Without one, it offers the way to get one. */
export function LiveOnly({ icon, hint, children }: Props): ReactNode {
  const deployment = useDeploy((state) => state.deployment);
  const expired = useDeploy((state) => state.expired);
  const takedown = useDeploy((state) => state.takedown);
  if (deployment && !expired) return children(deployment);
  if (takedown) {
    return (
      <Placeholder icon={Ban} title="The server's operator ended this deployment">
        <p style={{ overflowWrap: 'anywhere' }}>{takedown}</p>
      </Placeholder>
    );
  }
  return (
    <Placeholder
      icon={expired ? TimerOff : icon}
      title={expired ? 'This deployment has expired' : 'Nothing deployed yet'}
    >
      <p>{expired ? 'Its URL and stored data are gone. Your code is still here.' : hint}</p>
      {expired && (
        <button type="button" className="text-button" onClick={() => void deploy()}>
          Deploy again
        </button>
      )}
    </Placeholder>
  );
}
