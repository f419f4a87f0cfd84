// Where the manual is open. It keeps its place while it is closed.
import { create } from 'zustand';
import { openDialog } from './view.ts';

/** The places that have been read, the current one last. */
export const useManual = create<{ trail: string[] }>(() => ({ trail: [] }));

/** A place is a page of `docs/` without its extension, perhaps with an anchor: `guest-api#kv`. */
export function openManual(place?: string): void {
  if (place) useManual.setState(({ trail }) => ({ trail: [...trail, place] }));
  openDialog('manual');
}

/** The manual's own links have this form, so that they also open in a new tab. */
export function openLinkedManual(): void {
  const page = new URLSearchParams(location.search).get('manual');
  if (page === null) return;
  openManual(page + location.hash);
  history.replaceState(null, '', location.pathname);
}
