// The form outlasts a reload. Requests often hold credentials, so it does not outlast the browser's tab.
import { useProject } from '../../state/project/store.ts';
import { readJson, thisTab } from '../../storage/preferences.ts';
import { isObject } from '../../storage/records.ts';
import type { Draft } from './request.ts';

/** It is written at each key press, into a space of a few megabytes. */
const MAX_BODY_CHARS = 256 * 1024;
const BLANK: Draft = { method: 'GET', path: '/', headers: '', body: '', protocols: '' };

export function saveDraft(draft: Draft): void {
  const project = useProject.getState().project?.id;
  const body = draft.body.length > MAX_BODY_CHARS ? '' : draft.body;
  thisTab.setItem('request', JSON.stringify({ project, draft: { ...draft, body } }));
}

/** Another project may be a stranger's, and must not be sent this one's headers by a slip. */
export function readDraft(): Draft {
  const saved = readJson(thisTab, 'request');
  if (!isObject(saved) || saved.project !== useProject.getState().project?.id) return BLANK;
  const { draft } = saved;
  const isWhole =
    isObject(draft) && Object.keys(BLANK).every((key) => typeof draft[key] === 'string');
  return isWhole ? { ...BLANK, ...draft } : BLANK;
}
