import type { Archive, Counts } from './archive.ts';

/** What the limits on a whole store count. */
export interface Totals {
  live: number;
  shareBytes: number;
}

/** A store that a backup is restored into. */
export interface Target extends Disposable {
  /** Whether it holds nothing that a backup would carry. */
  isEmpty(): Promise<boolean>;
  totals(): Promise<Totals>;
  /** Whether it knows the name, live or ended for a deployment, and kept or banned for a share. */
  knows(kind: keyof Counts, name: string): Promise<boolean>;
  /** Adds all of the archive, or takes back what it has added and rejects. */
  add(archive: Archive, signal: AbortSignal): Promise<void>;
}
