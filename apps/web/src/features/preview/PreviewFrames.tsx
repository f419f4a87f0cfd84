import './frames.css';
import type { PreviewCommand, PreviewReport } from '@cloche/protocol/plain';
import {
  type ReactNode,
  type Ref,
  type SyntheticEvent,
  useCallback,
  useEffect,
  useEffectEvent,
  useImperativeHandle,
  useRef,
  useState,
} from 'react';
import type { Owner } from '../../api/deployments.ts';
import { getFrameUrl } from '../../api/preview.ts';
import { Placeholder } from '../../ui/Placeholder.tsx';
import { useLoad } from '../../ui/use-load.ts';
import { checkReport } from './reports.ts';

// Deployments are on other origins than the editor, so keeping their own gives them nothing of
// ours. Top navigation stays off: a program must not be able to replace the editor.
const SANDBOX = [
  'allow-scripts allow-same-origin allow-forms allow-popups allow-modals allow-downloads',
  // Many pages refuse a sandboxed tab. The editor's opener policy keeps a new tab from reaching back,
  // but it holds neither over plain HTTP nor in another site's page.
  ...(isSecureContext && window === top ? ['allow-popups-to-escape-sandbox'] : []),
].join(' ');

/** A streaming page may never finish loading, and is worth seeing before it does. */
const LONGEST_WAIT_MS = 3_000;

export interface PreviewHistory {
  traverse(direction: 'back' | 'forward'): void;
}

interface Props {
  deployment: Owner;
  /** It is opened at first, and again whenever `loads` changes. */
  path: string;
  loads: number;
  onReport: (report: PreviewReport) => void;
  ref?: Ref<PreviewHistory>;
}

interface FrameProps extends Props {
  isShown: boolean;
  onReady: () => void;
}

function Frame({
  deployment,
  path,
  loads,
  isShown,
  onReport,
  onReady,
  ref,
}: FrameProps): ReactNode {
  const { id, token } = deployment;
  const ticket = useLoad(useCallback(() => getFrameUrl({ id, token }), [id, token]));
  const [port, setPort] = useState<MessagePort>();
  const element = useRef<HTMLIFrameElement>(null);
  const hasAnswered = useRef(false);
  const send = (command: PreviewCommand): void => port?.postMessage(command);
  useImperativeHandle(ref, () => ({ traverse: (type) => send({ type }) }));

  function connect({ currentTarget }: SyntheticEvent<HTMLIFrameElement>): void {
    const { port1, port2 } = new MessageChannel();
    currentTarget.contentWindow?.postMessage(null, new URL(currentTarget.src).origin, [port2]);
    hasAnswered.current = false;
    setPort(port1);
  }

  const onMessage = useEffectEvent(({ data }: MessageEvent) => {
    hasAnswered.current = true;
    const report = checkReport(data);
    if (report) onReport(report);
    if (report?.type === 'page' && report.loaded) onReady();
  });
  const open = useEffectEvent(() => send({ type: 'open', path }));
  useEffect(() => {
    port?.addEventListener('message', onMessage);
    port?.start();
    open();
    return () => port?.close();
  }, [port]);

  // A frame that has never answered may be the browser's error page, so it is loaded again.
  const seenLoads = useRef(loads);
  const onLoads = useEffectEvent((latest: number) => {
    if (latest === seenLoads.current) return;
    seenLoads.current = latest;
    if (ticket.error) ticket.refresh();
    else if (hasAnswered.current) send({ type: 'open', path });
    else if (port) element.current?.setAttribute('src', element.current.src);
  });
  useEffect(() => onLoads(loads), [loads]);

  if (ticket.error && isShown) {
    return (
      <Placeholder title="The preview could not open">
        <p>{ticket.error}</p>
        <button type="button" className="text-button" onClick={ticket.refresh}>
          Try again
        </button>
      </Placeholder>
    );
  }
  if (!ticket.value) return null;
  return (
    <iframe
      ref={element}
      src={ticket.value}
      title={isShown ? 'Preview' : 'Next page'}
      inert={!isShown}
      sandbox={SANDBOX}
      referrerPolicy="no-referrer"
      onLoad={connect}
    />
  );
}

function ignore(): void {}

/** A new deployment loads behind the one on show, and takes its place when it is ready. */
export function PreviewFrames({
  ref,
  children,
  ...props
}: Props & { children?: ReactNode }): ReactNode {
  const { id, token } = props.deployment;
  const [shown, setShown] = useState<Owner>({ id, token });
  const loading = shown.id !== id;

  useEffect(() => {
    if (!loading) return undefined;
    const wait = setTimeout(() => setShown({ id, token }), LONGEST_WAIT_MS);
    return () => clearTimeout(wait);
  }, [loading, id, token]);

  return (
    <div className="frames" aria-busy={loading}>
      {[
        loading && (
          <Frame
            key={shown.id}
            {...props}
            deployment={shown}
            isShown
            onReport={ignore}
            onReady={ignore}
          />
        ),
        <Frame
          key={id}
          {...props}
          ref={ref}
          isShown={!loading}
          onReady={() => loading && setShown({ id, token })}
        />,
      ]}
      {children}
    </div>
  );
}
