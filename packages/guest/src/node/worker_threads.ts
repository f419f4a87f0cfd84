import threads from 'unenv/node/worker_threads';
import { unavailable } from './internal/errors.ts';

export default {
  ...threads,
  MessageChannel,
  MessagePort,
  ...unavailable('worker_threads', 'Worker', 'BroadcastChannel', 'receiveMessageOnPort'),
  ...unavailable('worker_threads', 'moveMessagePortToContext'),
};
