import { type ReactNode, useEffect, useRef } from 'react';
import { Placeholder } from '../../ui/Placeholder.tsx';
import { Scroller } from '../../ui/Scroller.tsx';
import { Article } from './Article.tsx';
import type { Page } from './pages.ts';

/** How far each step of the trail was scrolled, for Back and for opening the manual again. */
const offsets: number[] = [];

interface Props {
  page: Page | undefined;
  anchor: string | undefined;
  /** Its position in the trail. */
  step: number;
  hidden: boolean;
}

export function Reader({ page, anchor, step, hidden }: Props): ReactNode {
  const scroller = useRef<HTMLElement>(null);
  const shownStep = useRef(step);

  useEffect(() => {
    const element = scroller.current;
    if (!element || hidden) return undefined;
    offsets.length = step + 1;
    const offset = offsets[step];
    const headings = [...element.querySelectorAll<HTMLElement>('[data-anchor]')];
    const heading = headings.find(({ dataset }) => dataset.anchor === anchor);
    // The link that was followed is gone, and would take the focus with it.
    if (shownStep.current !== step) (heading ?? headings[0])?.focus({ preventScroll: true });
    shownStep.current = step;

    function scroll(): void {
      if (offset === undefined && heading) heading.scrollIntoView();
      else element?.scrollTo(0, offset ?? 0);
    }
    // The dialog may not be open yet, and a picture moves what is below it when it arrives.
    const frame = requestAnimationFrame(scroll);
    element.addEventListener('load', scroll, true);
    return () => {
      cancelAnimationFrame(frame);
      element.removeEventListener('load', scroll, true);
    };
  }, [page, anchor, step, hidden]);

  return (
    <Scroller
      ref={scroller}
      label="Page"
      className="manual-page"
      hidden={hidden}
      onScroll={({ currentTarget }) => {
        if (currentTarget.checkVisibility()) offsets[step] = currentTarget.scrollTop;
      }}
    >
      {page ? (
        <Article page={page} />
      ) : (
        <Placeholder title="The manual has no such page">
          <p>Choose one from the list, or search for it.</p>
        </Placeholder>
      )}
    </Scroller>
  );
}
