import { unavailable } from './internal/errors.ts';

export default {
  ...unavailable('child_process', 'ChildProcess', 'fork', 'spawn', 'spawnSync'),
  ...unavailable('child_process', 'exec', 'execSync', 'execFile', 'execFileSync'),
};
