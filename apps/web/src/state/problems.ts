import type { Diagnostic } from '@cloche/protocol/plain';
import { create } from 'zustand';
import { useDeploy } from './deploy.ts';

interface ProblemState {
  /** From the editor's own checker. They never hold up a deploy. */
  typeErrors: Diagnostic[];
  /** Whether `typeErrors` is behind the files. */
  checking: boolean;
}

export const useProblems = create<ProblemState>(() => ({ typeErrors: [], checking: false }));

export function useProblemCount(): number {
  const fromBuild = useDeploy(({ attempt }) => {
    if (attempt.status === 'failed') return Math.max(1, attempt.diagnostics.length);
    return attempt.status === 'ready' ? attempt.diagnostics.length : 0;
  });
  return fromBuild + useProblems((state) => state.typeErrors.length);
}
