import type { ComponentProps, ReactNode } from 'react';

/** Content that may overflow. It takes the focus, so that the keyboard can scroll it. */
export function Scroller({
  label,
  className = '',
  ...rest
}: ComponentProps<'section'> & { label: string }): ReactNode {
  // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- Safari focuses no scroller by itself
  return <section className={`scroller ${className}`} aria-label={label} tabIndex={0} {...rest} />;
}
