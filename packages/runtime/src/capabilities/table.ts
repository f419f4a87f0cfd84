import type { Operation } from '../abi/operation.ts';
import { assets } from './assets/index.ts';
import { body } from './body/index.ts';
import { cache } from './cache/index.ts';
import type { MainScope, WorkerScope } from './capability.ts';
import { channel } from './channel/index.ts';
import { compression } from './compression/index.ts';
import { crypto } from './crypto/index.ts';
import { dns } from './dns/index.ts';
import { engine } from './engine/index.ts';
import { fetch } from './fetch/index.ts';
import { intl } from './intl/index.ts';
import { kv } from './kv/index.ts';
import { socket } from './socket/index.ts';

/** Everything that a guest can ask of the host. */
export const CAPABILITIES = {
  assets,
  body,
  cache,
  channel,
  compression,
  crypto,
  dns,
  engine,
  fetch,
  intl,
  kv,
  socket,
};

export type ListedCapability = (typeof CAPABILITIES)[keyof typeof CAPABILITIES];

type Openers<Thread> = Extract<ListedCapability, { thread: Thread }>['open'];

/** All that the capabilities need from a deployment. The embedder has to provide it. */
export type Bindings =
  Openers<'main'> extends (scope: MainScope<infer All>) => unknown ? All : never;

/** All that they need from a loaded program. */
export type CodeNeeds =
  Openers<'worker'> extends (scope: WorkerScope<infer All>) => unknown ? All : never;

export interface ListedOperation {
  name: string;
  operation: Operation;
  capability: ListedCapability;
}

const operations = new Map<string, ListedOperation>();
for (const capability of Object.values(CAPABILITIES)) {
  for (const [name, operation] of Object.entries<Operation>(capability.operations)) {
    if (operations.has(name)) throw new Error(`Two capabilities declare the operation "${name}"`);
    operations.set(name, { name, operation, capability });
  }
}

export const OPERATIONS: ReadonlyMap<string, ListedOperation> = operations;
