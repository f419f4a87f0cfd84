import { Repeat } from 'lucide-react';
import type { ReactNode } from 'react';
import { liveDeployment, useDeploy } from '../../state/deploy.ts';
import { askToReplay } from '../../state/replay.ts';
import { Waterfall } from './Waterfall.tsx';
import type { RequestEvent } from './rows.ts';

export function RequestDetails({ request }: { request: RequestEvent }): ReactNode {
  const isLive = useDeploy((state) => liveDeployment(state) !== undefined);
  return (
    <>
      <Waterfall request={request} />
      {isLive && !request.schedule && (
        <button
          type="button"
          className="text-button small log-replay"
          onClick={() => askToReplay(request)}
        >
          <Repeat />
          Replay in the HTTP tab
        </button>
      )}
    </>
  );
}
