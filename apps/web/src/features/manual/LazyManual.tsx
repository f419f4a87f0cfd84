import { type ReactNode, useEffect } from 'react';
import { UNREACHABLE } from '../../lib/errors.ts';
import { notify } from '../../ui/notices.ts';
import { useLoad } from '../../ui/use-load.ts';

const load = (): Promise<typeof import('./Manual.tsx')> => import('./Manual.tsx');

/** Unlike the other dialogs it is too large to preload, so it may be missing when it is wanted. */
export function LazyManual({ onClose }: { onClose: () => void }): ReactNode {
  const { value, error } = useLoad(load);
  useEffect(() => {
    if (error === undefined) return;
    notify(`The manual could not be opened. ${UNREACHABLE}`);
    onClose();
  }, [error, onClose]);
  return value && <value.Manual onClose={onClose} />;
}
