import type { LoggedValue } from '@cloche/protocol/plain';
import { ChevronRight } from 'lucide-react';
import { type ReactNode, Suspense } from 'react';
import { lazyComponent } from '../../ui/lazy.ts';
import { toggleExpanded, useExpanded } from './filter.ts';

const ValueTree = lazyComponent(async () => (await import('./ValueTree.tsx')).ValueTree);

/** As many as the style sheet shows of a text that is folded. */
const FOLDED_LINES = 6;

interface Props {
  seq: number;
  text: string;
  values: LoggedValue[];
  children: ReactNode;
}

/** A line with objects in it. A long text is folded, so that the tree opens within sight. */
export function Expandable({ seq, text, values, children }: Props): ReactNode {
  const [tree, whole] = [`tree ${seq}`, `text ${seq}`];
  const isOpen = useExpanded((open) => open.has(tree));
  const isWhole = useExpanded((open) => open.has(whole));
  const lines = text.split('\n').length;
  const isLong = lines > FOLDED_LINES * 2;
  return (
    <div className="log-objects" data-folded={isLong && !isWhole}>
      <button
        type="button"
        className="log-expand"
        aria-label="Expand the objects"
        aria-expanded={isOpen}
        onClick={() => toggleExpanded(tree)}
      >
        <ChevronRight />
      </button>
      {children}
      {isLong && (
        <button type="button" className="text-link muted" onClick={() => toggleExpanded(whole)}>
          {isWhole ? 'Fold the text' : `Show all ${lines} lines`}
        </button>
      )}
      <Suspense>{isOpen && <ValueTree name={tree} values={values} />}</Suspense>
    </div>
  );
}
