import threads from 'unenv/node/worker_threads';
import { unavailable } from './internal/errors.ts';

export default {
  ...threads,
  get BroadcastChannel(): unknown {
    return globalThis.BroadcastChannel;
  },
  MessageChannel,
  MessagePort,
  ...unavailable('worker_threads', 'Worker', 'receiveMessageOnPort'),
  ...unavailable('worker_threads', 'moveMessagePortToContext'),
};
