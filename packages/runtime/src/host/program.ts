import type { Cleaner } from '@cloche/common/text';
import type { NewEvent } from '@cloche/protocol';
import type { Declared, Draw } from '../abi/messages.ts';
import type { Bindings } from '../capabilities/table.ts';
import type { Artifact } from '../guests/table.ts';

/** A deployment, as the runtime needs it from whoever embeds it. */
export interface Program extends Bindings {
  /** Limits are counted by this, so all versions share them. */
  id: string;
  /** Each version has its own code, and so its own snapshot. */
  version: number;
  env: Record<string, string>;
  /** Secrets of earlier versions, which are still masked. */
  formerSecrets?: string[];
  /** From `createCleaner`, with the program's secrets. */
  clean: Cleaner;
  /** Called at deploy, and again whenever the program has to be loaded anew. */
  artifact(): Promise<Artifact>;
  emit: (event: NewEvent) => void;
  /** Is given the random draws of its top-level code, if there were any. */
  onDraws?: (draws: Draw[]) => void;
  /** Is given the schedules that its top-level code has set up, if there are any. */
  onSchedules?: (declared: Declared) => void;
}

/** The name under which a version is kept loaded. */
export function keyOf({ id, version }: Pick<Program, 'id' | 'version'>): string {
  return `${id} ${version}`;
}
