import './tester.css';
import { Send } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { liveDeployment, useDeploy } from '../../state/deploy.ts';
import { useReplay } from '../../state/replay.ts';
import { Placeholder } from '../../ui/Placeholder.tsx';
import { LiveOnly } from '../deploy/LiveOnly.tsx';
import { MessageForm } from './MessageForm.tsx';
import { RequestForm } from './RequestForm.tsx';
import { ResponseView } from './ResponseView.tsx';
import { WEBSOCKET } from './request.ts';
import { isSocketOpen, replay, useTester } from './store.ts';

export function TesterTab(): ReactNode {
  const shown = useTester((state) => state.shown);
  const isWaiting = useTester((state) => state.phase === 'waiting');
  const isOpen = useTester(isSocketOpen);
  const isSocket = useTester((state) => state.draft.method === WEBSOCKET);
  const error = useTester((state) => state.error);
  const note = useTester((state) => state.note);
  const logged = useReplay();
  useEffect(() => {
    const [asked, live] = [useReplay.getState(), liveDeployment(useDeploy.getState())];
    useReplay.setState(undefined, true);
    if (logged && asked && live) replay(live, asked);
  }, [logged]);
  return (
    <LiveOnly
      icon={Send}
      hint="Press Build & Deploy, and then send your program any request from here."
    >
      {(deployment) => (
        <div className="pane">
          <RequestForm deployment={deployment} />
          {note && <output className="form-note tester-note tone-warn">{note}</output>}
          {error && (
            <p className="form-note tone-error" role="alert">
              {error}
            </p>
          )}
          <div className="response" aria-busy={isWaiting}>
            {shown ? (
              <ResponseView key={shown.requestId} sent={shown} />
            ) : (
              <Placeholder>
                <p>
                  {isSocket
                    ? 'Press Connect to see the messages here.'
                    : 'Press Send to see the response here.'}
                </p>
              </Placeholder>
            )}
          </div>
          {(isSocket || isOpen) && <MessageForm isOpen={isOpen} />}
        </div>
      )}
    </LiveOnly>
  );
}
