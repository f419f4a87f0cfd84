import { X } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { IconButton } from './IconButton.tsx';
import { showNotice, useNotice } from './notices.ts';

const BRIEF_MS = 15_000;

export function Notice(): ReactNode {
  const notice = useNotice();
  useEffect(() => {
    const timer = notice?.brief ? setTimeout(() => showNotice(undefined), BRIEF_MS) : undefined;
    return () => clearTimeout(timer);
  }, [notice]);

  if (!notice) return null;
  return (
    <div className="notice" role="alert">
      {notice.message}
      {notice.action && (
        <button type="button" className="text-button small" onClick={notice.action.run}>
          {notice.action.title}
        </button>
      )}
      <IconButton label="Dismiss" icon={X} onClick={() => showNotice(undefined)} />
    </div>
  );
}
