import type { Pulse } from '../worker/pulse.ts';

/** Silence is counted in checks, so that a pause of the whole process is not taken for it. */
const CHECKS = 15;

/** Calls back when a worker that has started has not beaten for `stuckMs`. Returns the way to stop. */
export function watchPulse(pulse: Pulse, stuckMs: number, onStuck: () => void): () => void {
  let lastBeats = 0;
  let silent = 0;
  const timer = setInterval(() => {
    const beats = pulse.get('beats');
    silent = beats === lastBeats && beats !== 0 ? silent + 1 : 0;
    lastBeats = beats;
    if (silent === CHECKS) onStuck();
  }, stuckMs / CHECKS).unref();
  return () => clearInterval(timer);
}
