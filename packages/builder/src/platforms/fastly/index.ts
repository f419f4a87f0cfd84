import { FASTLY_MODULES } from '@cloche/guest/fastly';
import { type Diagnostic, FASTLY_MANIFEST, FASTLY_PACKAGE } from '@cloche/protocol/plain';
import type { BuildJob } from '../../job.ts';
import { AbsentError } from '../../packages/package.ts';
import { decodeSource } from '../../project/source-text.ts';
import { type Platform, installed } from '../platform.ts';

/** The variable that holds Fastly's modules. */
const MODULES = installed('fastly');

function usesFastly({ files }: BuildJob, entry: string, code: string): boolean {
  const names = (path: string): boolean =>
    decodeSource(path, files.get(path) ?? new Uint8Array(), 'lenient').includes(
      `"${FASTLY_PACKAGE}"`,
    );
  return (
    files.has(FASTLY_MANIFEST) || code.includes(MODULES) || names('package.json') || names(entry)
  );
}

function provide(specifier: string): string | undefined {
  if (!specifier.startsWith('fastly:')) return undefined;
  const name = specifier.slice('fastly:'.length);
  if (FASTLY_MODULES.some((known) => known === name))
    return `module.exports = ${MODULES}[${JSON.stringify(name)}];`;
  // Fastly's own starter kit has this.
  const hint = /^(experimental|runtime)$/.test(name)
    ? ` For includeBytes, write: import bytes from './file' with { type: 'bytes' }.`
    : '';
  throw new AbsentError(
    `fastly:${name} is not available in Cloche. These are: ${FASTLY_MODULES.join(', ')}.${hint}`,
  );
}

export const fastly: Platform = {
  name: 'fastly',
  open: (job) => ({
    provide,
    async finish({ artifact, entry }) {
      if (artifact?.kind !== 'javascript' || !usesFastly(job, entry, artifact.code))
        return undefined;
      const { readFastlyConfig } = await import('./config.ts');
      const warnings: Diagnostic[] = [];
      return { ...readFastlyConfig({ ...job, envNames: job.envNames ?? [], warnings }), warnings };
    },
  }),
};
