// The `cloudflare:` modules. Packages import some in passing, so what cannot work fails only in use.
import { UNAVAILABLE, type WORKERS_MODULES, type WorkersConfig } from './builder-contract.ts';
import { waitUntil } from './context.ts';
import { WorkerEntrypoint } from './entrypoints.ts';
import { scopedExports } from './scoped.ts';

type Names = typeof WORKERS_MODULES;
type Modules = { [Name in keyof Names]: () => Record<Names[Name][number], unknown> };

/** It can be called, constructed and extended. */
function refusing(message: string): unknown {
  return function (): never {
    throw new Error(message);
  };
}

class NonRetryableError extends Error {
  constructor(message?: string, name = 'NonRetryableError') {
    super(message);
    this.name = name;
  }
}

/** Each is called when its module is first imported. */
export function modulesFor({ mentions }: WorkersConfig): Modules {
  return {
    workers: () => ({
      ...scopedExports(mentions.withEnv ?? false),
      waitUntil,
      WorkerEntrypoint,
      // Every call stays within the program, so an object serves as its own stub.
      RpcTarget: function RpcTarget(): void {},
      RpcStub: function RpcStub(target: object): object {
        return target;
      },
      DurableObject: refusing(UNAVAILABLE.durableObjects),
      WorkflowEntrypoint: refusing(UNAVAILABLE.workflows),
      WorkflowStep: refusing(UNAVAILABLE.workflows),
    }),
    sockets: () => ({ connect: refusing(UNAVAILABLE.sockets) }),
    email: () => ({ EmailMessage: refusing(UNAVAILABLE.email) }),
    workflows: () => ({ NonRetryableError }),
  };
}
