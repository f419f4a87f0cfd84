import { create } from 'zustand';
import { messageOf } from '../../lib/errors.ts';
import { countOf } from '../../lib/format.ts';
import { rewriteFiles } from '../../state/project/rewrites.ts';
import { type Position, currentProject, useProject } from '../../state/project/store.ts';
import type { Query, Results } from './matches.ts';
import { run } from './run.ts';

const TYPING_PAUSE_MS = 120;

interface SearchState {
  query: Query;
  results?: Results;
  error?: string;
  /** Whether the results are behind the query or the files. */
  busy: boolean;
}

export const useSearch = create<SearchState>(() => ({
  query: { pattern: '', replacement: '', matchCase: false, wholeWord: false, regex: false },
  busy: false,
}));

export function changeQuery(patch: Partial<Query>): void {
  useSearch.setState(({ query }) => ({ query: { ...query, ...patch } }));
}

/** Binary files are left out. */
function projectTexts(): Map<string, string> {
  return new Map(
    Object.entries(currentProject().files)
      .filter((entry): entry is [string, string] => typeof entry[1] === 'string')
      .sort(([a], [b]) => a.localeCompare(b)),
  );
}

/** Keeps the results up to date, until the function that it gives is called. */
export function followQuery(): () => void {
  let latest = new AbortController();

  function refresh(): void {
    latest.abort();
    const { signal } = (latest = new AbortController());
    const { query } = useSearch.getState();
    const show = (results?: Results, error?: string): void => {
      if (!signal.aborted) useSearch.setState({ results, error, busy: false });
    };
    if (query.pattern === '') return show();
    useSearch.setState({ busy: true });
    setTimeout(() => {
      if (signal.aborted) return;
      run('search', [projectTexts(), query], signal).then(show, (error: unknown) =>
        show(undefined, messageOf(error)),
      );
    }, TYPING_PAUSE_MS);
  }

  refresh();
  const stops = [
    useSearch.subscribe(({ query }, before) => query !== before.query && refresh()),
    useProject.subscribe(
      ({ project }, before) => project?.files !== before.project?.files && refresh(),
    ),
    () => latest.abort(),
  ];
  return () => stops.forEach((stop) => stop());
}

/** In every file, in the one at `path`, or at one place in that. */
export async function replaceMatches(path?: string, only?: Position): Promise<void> {
  const { query } = useSearch.getState();
  if (query.pattern === '') return;
  const searched = new Map([...projectTexts()].filter(([each]) => (path ?? each) === each));
  const replaced = await run('replace', [searched, query, only]);
  if (!replaced || replaced.count === 0) return;
  const { texts, count } = replaced;
  const { files } = currentProject();
  const changed = [...texts.keys()].find((each) => files[each] !== searched.get(each));
  if (changed) throw new Error(`Nothing was replaced, since ${changed} changed meanwhile.`);
  const where = texts.size === 1 ? [...texts.keys()][0] : countOf(texts.size, 'file');
  rewriteFiles(texts, `Replaced ${countOf(count, 'result')} in ${where}`);
}
