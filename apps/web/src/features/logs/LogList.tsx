import './logs.css';
import { useVirtualizer } from '@tanstack/react-virtual';
import { type ReactNode, type UIEvent, useLayoutEffect, useRef } from 'react';
import { useDeploy } from '../../state/deploy.ts';
import { Scroller } from '../../ui/Scroller.tsx';
import { LogRowView } from './LogRowView.tsx';
import { useExpanded } from './filter.ts';
import type { LogRow } from './rows.ts';

const ROW_HEIGHT = 24;

export function LogList({ rows }: { rows: LogRow[] }): ReactNode {
  const scroller = useRef<HTMLElement>(null);
  const following = useRef(true);
  const lastTop = useRef(0);
  // oxlint-disable-next-line react/incompatible-library -- the React Compiler is not in use
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    getItemKey: (index) => rows[index]?.key ?? index,
    estimateSize: () => ROW_HEIGHT,
    overscan: 20,
    useFlushSync: false,
  });
  const height = list.getTotalSize();

  // Whoever scrolled up to an error and has mended it wants to see what the new version does.
  const version = useDeploy(({ deployment }) => `${deployment?.id} ${deployment?.updates ?? 0}`);
  useLayoutEffect(() => {
    following.current = true;
    scroller.current?.scrollTo({ top: scroller.current.scrollHeight });
  }, [version]);

  useLayoutEffect(() => {
    if (following.current) scroller.current?.scrollTo({ top: height });
    following.current ||= height <= (scroller.current?.clientHeight ?? 0);
  }, [height, rows]);

  // Only scrolling up lets go of the end: growing rows move the end away too.
  function onScroll({ currentTarget: { scrollTop, scrollHeight, clientHeight } }: UIEvent): void {
    if (scrollHeight - scrollTop - clientHeight < ROW_HEIGHT) following.current = true;
    else if (scrollTop < lastTop.current) following.current = false;
    lastTop.current = scrollTop;
  }

  // Opening a waterfall makes the list longer, which must not scroll it out of view.
  useLayoutEffect(() => useExpanded.subscribe(() => void (following.current = false)), []);

  return (
    <Scroller
      ref={scroller}
      className="logs"
      role="log"
      aria-live="off"
      label="Logs"
      onScroll={onScroll}
    >
      <div style={{ height }}>
        {list.getVirtualItems().map(({ key, index, start }) => (
          <div
            key={key}
            ref={list.measureElement}
            data-index={index}
            className="log-slot"
            style={{ top: start }}
          >
            {rows[index] && <LogRowView row={rows[index]} />}
          </div>
        ))}
      </div>
    </Scroller>
  );
}
