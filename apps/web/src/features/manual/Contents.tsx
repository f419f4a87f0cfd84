import { Fragment, type ReactNode } from 'react';
import { PlaceLink } from './PlaceLink.tsx';
import { PAGES, type Page } from './pages.ts';

function reveal(link: HTMLElement | null): void {
  link?.scrollIntoView({ block: 'nearest' });
}

/** Every page, and the sections of the one on show. */
export function Contents({ current }: { current?: Page }): ReactNode {
  return (
    <nav className="manual-contents" aria-label="Pages">
      {PAGES.map((page) => (
        <Fragment key={page.name}>
          {page.part && <h3>{page.part}</h3>}
          <PlaceLink
            place={page.name}
            {...(page === current && { 'aria-current': 'page', ref: reveal })}
          >
            {page.title}
          </PlaceLink>
          {page === current &&
            page.sections
              .filter(({ level }) => level === 2)
              .map(({ anchor, heading }) => (
                <PlaceLink key={anchor} className="manual-section" place={`${page.name}#${anchor}`}>
                  {heading}
                </PlaceLink>
              ))}
        </Fragment>
      ))}
    </nav>
  );
}
