import { useVirtualizer } from '@tanstack/react-virtual';
import { Replace, ReplaceAll } from 'lucide-react';
import { type ReactNode, useMemo, useRef, useState } from 'react';
import { nameOf, parentOf } from '../../lib/paths.ts';
import { openFile } from '../../state/project/store.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { reportFailure } from '../../ui/notices.ts';
import { EntryIcon } from '../files/EntryIcon.tsx';
import type { Match, Results } from './matches.ts';
import { replaceMatches } from './store.ts';

const ROW_HEIGHT = 26;

interface Props {
  results: Results;
  /** Whether to show what each match would become. */
  replacing: boolean;
  busy: boolean;
}

interface Row {
  path: string;
  count: number;
  /** A row without one is its file's heading. */
  match?: Match;
}

function Excerpt({ match, replacing }: { match: Match; replacing: boolean }): ReactNode {
  const Found = replacing ? 'del' : 'mark';
  return (
    <span className="code truncate">
      {match.before}
      <Found>{match.text.replaceAll('\n', '↵')}</Found>
      {replacing && <ins>{match.replacement.replaceAll('\n', '↵')}</ins>}
      {match.after}
    </span>
  );
}

export function ResultList({ results, replacing, busy }: Props): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const [folded, setFolded] = useState<ReadonlySet<string>>(new Set());
  const rows = useMemo(
    () =>
      results.files.flatMap(({ path, count, matches }): Row[] => [
        { path, count },
        ...(folded.has(path) ? [] : matches.map((match) => ({ path, count, match }))),
      ]),
    [results, folded],
  );
  // oxlint-disable-next-line react/incompatible-library -- the React Compiler is not in use
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 20,
    useFlushSync: false,
  });

  function cells({ path, count, match }: Row): ReactNode {
    // A place from results that are out of date may be another match's by now.
    const replace = (): unknown => busy || reportFailure(replaceMatches(path, match?.position));
    if (match) {
      const place = `${path}:${match.position.line}`;
      return (
        <>
          <button
            type="button"
            className="search-match"
            title={place}
            onClick={() => openFile(path, match.position)}
          >
            <Excerpt match={match} replacing={replacing} />
          </button>
          <IconButton
            label={`Replace at ${place}`}
            icon={Replace}
            aria-disabled={busy}
            onClick={replace}
          />
        </>
      );
    }
    return (
      <>
        <button
          type="button"
          title={path}
          aria-expanded={!folded.has(path)}
          onClick={() => setFolded(folded.symmetricDifference(new Set([path])))}
        >
          <EntryIcon path={path} kind="file" />
          <strong className="truncate">{nameOf(path)}</strong>
          <span className="muted truncate spacer">{parentOf(path)}</span>
          <span className="muted">{count}</span>
        </button>
        <IconButton
          label={`Replace all in ${path}`}
          icon={ReplaceAll}
          aria-disabled={busy}
          onClick={replace}
        />
      </>
    );
  }

  return (
    <div ref={scroller} className="scroller search-results" aria-busy={busy}>
      <ul aria-label="Results" style={{ height: list.getTotalSize() }}>
        {list.getVirtualItems().map(({ index, start }) => (
          <li key={index} className="search-row" style={{ top: start, height: ROW_HEIGHT }}>
            {cells(rows[index]!)}
          </li>
        ))}
      </ul>
    </div>
  );
}
