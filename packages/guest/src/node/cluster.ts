// The program is told that it is a worker, since that is the branch in which a server listens.
import EventEmitter from 'node:events';
import { unavailable } from './internal/errors.ts';

export default Object.assign(new EventEmitter(), {
  isPrimary: false,
  isMaster: false,
  isWorker: true,
  worker: Object.assign(new EventEmitter(), { id: 1, process }),
  settings: {},
  SCHED_NONE: 1,
  SCHED_RR: 2,
  ...unavailable('cluster', 'fork', 'disconnect', 'setupPrimary', 'setupMaster', 'Worker'),
});
