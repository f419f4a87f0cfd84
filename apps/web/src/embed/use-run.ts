import { ClocheError, type Diagnostic, type Project } from '@cloche/protocol/plain';
import { useEffect, useState } from 'react';
import { type Deployed, createDeployment } from '../api/deployments.ts';
import { messageOf } from '../lib/errors.ts';

export type Run =
  | { status: 'idle' | 'building' | 'expired' }
  /** The server wants its access token. An embed never asks for it: any site could draw the same form. */
  | { status: 'locked' }
  | { status: 'live'; deployment: Deployed; expiresAt: number }
  | { status: 'failed'; message: string; diagnostics: Diagnostic[] };

async function deploy({ files, language }: Project): Promise<Run> {
  try {
    const deployment = await createDeployment(
      { files, language },
      { accessToken: undefined, signal: new AbortController().signal, onStage() {} },
    );
    const expiresAt = Date.parse(deployment.expiresAt) + deployment.clockOffsetMs;
    return { status: 'live', deployment, expiresAt };
  } catch (error) {
    const refusal = error instanceof ClocheError ? error : undefined;
    if (refusal?.code === 'UNAUTHORIZED') return { status: 'locked' };
    const diagnostics = refusal?.details.diagnostics ?? [];
    return { status: 'failed', message: messageOf(error), diagnostics };
  }
}

export function useRun(project: Project, locked: boolean): [Run, start: () => void] {
  const [run, setRun] = useState<Run>({ status: locked ? 'locked' : 'idle' });

  useEffect(() => {
    if (run.status !== 'live') return undefined;
    // One long timer would be late by as long as the device has slept.
    const timer = setInterval(() => {
      if (Date.now() >= run.expiresAt) setRun({ status: 'expired' });
    }, 1000);
    return () => clearInterval(timer);
  }, [run]);

  function start(): void {
    setRun({ status: 'building' });
    void deploy(project).then(setRun);
  }
  return [run, start];
}
