import './manual-button.css';
import { BookOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { openManual } from '../../state/manual.ts';

/** A narrow header has no room for it, and the More menu has the same command. */
export function ManualButton(): ReactNode {
  return (
    <button
      type="button"
      className="text-button quiet manual-button"
      aria-label="Manual"
      title="Manual"
      onClick={() => openManual()}
    >
      <BookOpen />
      <span>Manual</span>
    </button>
  );
}
