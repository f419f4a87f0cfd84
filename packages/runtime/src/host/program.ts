import type { Cleaner } from '@cloche/common/text';
import type { NewEvent } from '@cloche/protocol';
import type { Bindings } from '../capabilities/table.ts';
import type { Artifact } from '../guests/table.ts';

/** A deployment, as the runtime needs it from whoever embeds it. */
export interface Program extends Bindings {
  id: string;
  env: Record<string, string>;
  /** From `createCleaner`, with the program's `env`. */
  clean: Cleaner;
  /** Called at deploy, and again whenever the program has to be loaded anew. */
  artifact(): Promise<Artifact>;
  emit: (event: NewEvent) => void;
}
