import { type ReactNode, useEffect, useState } from 'react';

// Deployments are on other origins than the editor, so keeping their own gives them nothing of
// ours. Top navigation stays off: a program must not be able to replace the editor.
const SANDBOX =
  'allow-scripts allow-same-origin allow-forms allow-popups allow-modals allow-downloads';

/** A streaming page may never finish loading, and is worth seeing before it does. */
const LONGEST_WAIT_MS = 3_000;

/** The next page loads behind the one on show, and takes its place when it is ready. */
export function PreviewFrames({ url, reloads }: { url: string; reloads: number }): ReactNode {
  const key = `${reloads} ${url}`;
  const [shown, setShown] = useState({ key, url });
  const loading = shown.key !== key;

  useEffect(() => {
    if (!loading) return undefined;
    const wait = setTimeout(() => setShown({ key, url }), LONGEST_WAIT_MS);
    return () => clearTimeout(wait);
  }, [loading, key, url]);

  return (
    <div className="frames" aria-busy={loading}>
      {(loading ? [shown, { key, url }] : [shown]).map((frame) => (
        <iframe
          key={frame.key}
          src={frame.url}
          title={frame === shown ? 'Preview' : 'Next page'}
          inert={frame !== shown}
          sandbox={SANDBOX}
          referrerPolicy="no-referrer"
          onLoad={() => setShown(frame)}
        />
      ))}
    </div>
  );
}
