import './search.css';
import { CaseSensitive, Regex, ReplaceAll, WholeWord, X } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect, useRef } from 'react';
import { countOf } from '../../lib/format.ts';
import { openFile, useProject } from '../../state/project/store.ts';
import { closeSearch, useView } from '../../state/view.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { AS_TYPED } from '../../ui/as-typed.ts';
import { reportFailure } from '../../ui/notices.ts';
import { codeEditor } from '../editor/handle.ts';
import { ResultList } from './ResultList.tsx';
import { MAX_LISTED, type Results, escapePattern } from './matches.ts';
import { changeQuery, followQuery, replaceMatches, useSearch } from './store.ts';

const SWITCHES = [
  ['matchCase', 'Match case', CaseSensitive],
  ['wholeWord', 'Match whole words', WholeWord],
  ['regex', 'Use a regular expression', Regex],
] as const;

function summary({ count, files }: Results): string {
  if (count === 0) return 'No results.';
  const rest = count > MAX_LISTED ? `. The first ${MAX_LISTED} are listed` : '';
  return `${countOf(count, 'result')} in ${countOf(files.length, 'file')}${rest}`;
}

function close(): void {
  closeSearch();
  openFile(useProject.getState().activePath ?? '');
}

export function SearchPane(): ReactNode {
  const { query, results, error, busy } = useSearch();
  const request = useView((state) => state.searchRequest);
  const pane = useRef<HTMLElement>(null);
  const input = useRef<HTMLInputElement>(null);

  useEffect(followQuery, []);
  useEffect(() => {
    const selected = codeEditor.current?.selectedText();
    if (selected && !selected.includes('\n')) {
      const pattern = useSearch.getState().query.regex ? escapePattern(selected) : selected;
      changeQuery({ pattern });
      // React has not drawn it yet, and would drop the selection when it does.
      if (input.current) input.current.value = pattern;
    }
    input.current?.focus();
    input.current?.select();
  }, [request]);

  function onKeyDown(event: KeyboardEvent): void {
    const stops = [
      ...pane.current!.querySelectorAll<HTMLElement>('input, .search-row > :first-child'),
    ];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.nativeEvent.isComposing) return;
    if (event.key === 'Escape') close();
    else if (step) stops[stops.indexOf(event.target as HTMLElement) + step]?.focus();
    else if (event.key === 'Enter' && event.target === input.current) stops[3]?.focus();
    else return;
    event.preventDefault();
  }

  return (
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-element-interactions -- for its controls' keys
    <section ref={pane} className="pane search" aria-label="Search" onKeyDown={onKeyDown}>
      <header className="pane-bar">
        <h2 className="pane-title truncate">Search</h2>
        {SWITCHES.map(([name, label, icon]) => (
          <IconButton
            key={name}
            label={label}
            icon={icon}
            aria-pressed={query[name]}
            onClick={() => changeQuery({ [name]: !query[name] })}
          />
        ))}
        <IconButton label="Back to the files" icon={X} onClick={close} />
      </header>
      <div className="search-form">
        <input
          ref={input}
          className="control code"
          aria-label="Search in files"
          aria-invalid={error !== undefined}
          placeholder="Search in files"
          {...AS_TYPED}
          value={query.pattern}
          onChange={({ target }) => changeQuery({ pattern: target.value })}
        />
        <div>
          <input
            className="control code grow"
            aria-label="Replace with"
            placeholder={query.regex ? 'Replace with, such as $1' : 'Replace with'}
            {...AS_TYPED}
            value={query.replacement}
            onChange={({ target }) => changeQuery({ replacement: target.value })}
          />
          <IconButton
            label="Replace all"
            icon={ReplaceAll}
            aria-disabled={!results?.count}
            onClick={() => error ?? reportFailure(replaceMatches())}
          />
        </div>
        <output className={error ? 'tone-error' : 'muted'} aria-label="Search status">
          {error ?? (results ? summary(results) : busy && 'Searching…')}
        </output>
      </div>
      {results && <ResultList results={results} replacing={query.replacement !== ''} busy={busy} />}
    </section>
  );
}
