import './manual.css';
import { ArrowLeft, List } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { openManual, useManual } from '../../state/manual.ts';
import { Dialog } from '../../ui/Dialog.tsx';
import { IconButton } from '../../ui/IconButton.tsx';
import { AS_TYPED } from '../../ui/as-typed.ts';
import { Contents } from './Contents.tsx';
import { Reader } from './Reader.tsx';
import { Results } from './Results.tsx';
import { PAGES } from './pages.ts';
import { search, wordsOf } from './search.ts';

const FIRST_PAGE = 'tutorial';

export function Manual({ onClose }: { onClose: () => void }): ReactNode {
  const { trail } = useManual();
  const [query, setQuery] = useState('');
  /** A narrow window has room for the list or for a page. */
  const [listing, setListing] = useState(false);
  useEffect(
    () =>
      useManual.subscribe(() => {
        setQuery('');
        setListing(false);
      }),
    [],
  );

  const [name, anchor] = (trail.at(-1) ?? FIRST_PAGE).split('#');
  const page = PAGES.find((each) => each.name === name);
  const words = wordsOf(query);
  const results = words.length > 0 ? search(PAGES, words) : undefined;

  return (
    <Dialog title="Manual" className="manual" onClose={onClose}>
      <div className="manual-bar">
        <form
          onSubmit={(event) => {
            event.preventDefault();
            const [best] = results ?? [];
            if (best) openManual(`${best.page.name}#${best.section.anchor}`);
          }}
        >
          <input
            type="search"
            className="control"
            aria-label="Search the manual"
            placeholder="Search the manual"
            maxLength={200}
            {...AS_TYPED}
            value={query}
            onChange={({ target }) => {
              setQuery(target.value);
              setListing(false);
            }}
          />
        </form>
        <IconButton
          label="Back"
          icon={ArrowLeft}
          disabled={trail.length === 0}
          onClick={() => useManual.setState({ trail: trail.slice(0, -1) })}
        />
        <button
          type="button"
          className="text-button small manual-toggle"
          aria-expanded={listing}
          onClick={() => setListing(!listing)}
        >
          <List />
          Pages
        </button>
      </div>
      <div className="manual-body" data-listing={listing}>
        <Contents current={page} />
        {results && <Results results={results} words={words} />}
        <Reader page={page} anchor={anchor} step={trail.length} hidden={results !== undefined} />
      </div>
    </Dialog>
  );
}
