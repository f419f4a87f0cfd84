// What a platform's folder exports. `table.ts` lists them.
import type { Build, BuildJob, BuildSettings } from '../job.ts';
import type { Layer } from '../typescript/layer.ts';

export interface PlatformJob extends BuildJob, BuildSettings {
  /** Whether Cloche builds the files that the platform's configuration expects a build to make. */
  hasFrontEnd?: boolean;
}

/** What a platform adds to a build. Warnings and KV entries join the others; the rest replaces. */
export interface Additions extends Partial<Omit<Build, 'language' | 'artifact' | 'entry'>> {
  /**
   * With this, the guest's `platforms/<name>/index.ts` is loaded before any of the program's code,
   * and its `install` is given this as JSON. `installed(name)` then holds what that returns.
   */
  config?: object;
}

export interface PlatformLayer extends Layer {
  /** Called once the project is bundled. Nothing is returned for one that is not the platform's. */
  finish(build: Build): Additions | undefined | Promise<Additions | undefined>;
}

export interface Platform {
  name: string;
  /** Called for every TypeScript project, so it must be cheap for those of other platforms. */
  open(job: PlatformJob): PlatformLayer | Promise<PlatformLayer>;
}

/** The bundle's variable for what a platform's `install` has returned. */
export function installed(name: string): string {
  return `__cloche_${name}`;
}
