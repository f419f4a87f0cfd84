import type { ComponentProps, ReactNode } from 'react';
import { openManual } from '../../state/manual.ts';

export function PlaceLink({
  place,
  children,
  ...rest
}: ComponentProps<'a'> & { place: string }): ReactNode {
  return (
    <a
      {...rest}
      href={`/?manual=${place}`}
      onClick={(event) => {
        // With a modifier, the browser opens a tab or a window.
        if (event.ctrlKey || event.metaKey || event.shiftKey) return;
        event.preventDefault();
        openManual(place);
      }}
    >
      {children}
    </a>
  );
}
