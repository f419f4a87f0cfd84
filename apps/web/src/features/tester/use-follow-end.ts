import { type ComponentProps, useLayoutEffect, useRef } from 'react';

const NEAR_PIXELS = 24;

/** Props that keep a scroller at its end after each render, until the user scrolls away from there. */
export function useFollowEnd(
  enabled: boolean,
): Pick<ComponentProps<'section'>, 'ref' | 'onScroll'> {
  const ref = useRef<HTMLElement>(null);
  const place = useRef({ following: true, top: 0 });
  useLayoutEffect(() => {
    if (enabled && place.current.following)
      ref.current?.scrollTo({ top: ref.current.scrollHeight });
  });
  return {
    ref,
    onScroll({ currentTarget: { scrollTop: top, scrollHeight, clientHeight } }) {
      const isAtEnd = scrollHeight - top - clientHeight < NEAR_PIXELS;
      const { following, top: before } = place.current;
      place.current = { following: isAtEnd || (following && top >= before), top };
    },
  };
}
