import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from './IconButton.tsx';
import { notify, useNotice } from './notices.ts';

export function Notice(): ReactNode {
  const message = useNotice();
  if (!message) return null;
  return (
    <div className="notice" role="alert">
      {message}
      <IconButton label="Dismiss" icon={X} onClick={() => notify(undefined)} />
    </div>
  );
}
