import type { ReactNode } from 'react';
import { openManual } from '../../state/manual.ts';

/** For an empty pane, to the part of the manual that says how to fill it. */
export function ManualLink({ place, children }: { place: string; children: string }): ReactNode {
  return (
    <button type="button" className="text-link" onClick={() => openManual(place)}>
      {children}
    </button>
  );
}
