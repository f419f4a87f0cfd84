import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { useSaveError } from '../../state/project/autosave.ts';
import { useProject } from '../../state/project/store.ts';

export function SaveStatus(): ReactNode {
  const dirty = useProject((state) => state.dirty);
  const error = useSaveError();
  if (error !== undefined) {
    return (
      <span className="status-text tone-error" role="alert" title={error}>
        <TriangleAlert />
        <span className="truncate">Not saved: {error}</span>
      </span>
    );
  }
  return (
    <span className="status-text wide-only" title="Projects are kept in this browser">
      {dirty ? 'Saving…' : 'Saved'}
    </span>
  );
}
