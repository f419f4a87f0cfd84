import type { ReactNode } from 'react';
import { PlaceLink } from './PlaceLink.tsx';
import type { Result } from './search.ts';

function Marked({ text, words }: { text: string; words: string[] }): ReactNode {
  const escaped = words.map((word) => word.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'));
  return text
    .split(new RegExp(`(${escaped.join('|')})`, 'i'))
    .map((part, index) => (index % 2 === 1 ? <mark key={index}>{part}</mark> : part));
}

export function Results({ results, words }: { results: Result[]; words: string[] }): ReactNode {
  return (
    <nav className="manual-results" aria-label="Results">
      <output className={results.length > 0 ? 'for-readers' : 'muted'}>
        {results.length > 0
          ? `Sections found: ${results.length}`
          : 'No section has all of these words. Try fewer.'}
      </output>
      {results.map(({ page, section, excerpt }) => (
        <PlaceLink key={`${page.name}#${section.anchor}`} place={`${page.name}#${section.anchor}`}>
          <strong>
            {section.level > 1 && `${page.title} › `}
            <Marked text={section.heading} words={words} />
          </strong>
          <span className="muted">
            <Marked text={excerpt} words={words} />
          </span>
        </PlaceLink>
      ))}
    </nav>
  );
}
