import { join } from 'node:path';
import { Builder, type DiskBudget, chooseClang } from '@cloche/builder';
import { type ResetChoice, Runtime, chooseResetPath } from '@cloche/runtime';
import { AssetServer } from './assets/asset-server.ts';
import { type Config, StartupError } from './config/config.ts';
import { Components } from './deployments/components.ts';
import { Deployer } from './deployments/deployer.ts';
import { EventLog } from './deployments/event-log.ts';
import { Registry } from './deployments/registry.ts';
import { isDeploymentId } from './deployments/secrets.ts';
import { Updater } from './deployments/updater.ts';
import { Gateway } from './gateway/gateway.ts';
import type { Report } from './http/errors.ts';
import { Hosts } from './http/hosts.ts';
import type { Observer } from './observe/observer.ts';
import { Scheduler } from './schedules/scheduler.ts';
import type { Store } from './store/store.ts';

/** The address that a deployment sees when another one fetches it. */
const LOCAL_CLIENT = '127.0.0.1';

/** Everything behind the routes. */
export interface Services {
  config: Config;
  hosts: Hosts;
  store: Store;
  runtime: Runtime;
  reset: ResetChoice;
  log: EventLog;
  registry: Registry;
  builder: Builder;
  deployer: Deployer;
  updater: Updater;
  components: Components;
  gateway: Gateway;
  scheduler: Scheduler;
  observer: Observer;
  onError: Report;
  /** Set once the server has been told to stop. */
  draining: boolean;
  /** Also closes the store. */
  close(): Promise<void>;
}

export function cacheFolderOf({ dataDir }: Config): string {
  return join(dataDir, 'cache');
}

export async function startServices(
  config: Config,
  store: Store,
  disk: DiskBudget,
  observer: Observer,
  onError: Report,
): Promise<Services> {
  const { limits, workers, egressAllow, dnsServer } = config;
  const memoryBytes = config.instanceMemoryBytes;
  const reset = chooseResetPath(config.reset);
  if (config.reset && reset.path !== config.reset)
    throw new StartupError(`CLOCHE_RESET=${config.reset} does not work here: ${reset.reason}`);
  const clang = config.clang ? await chooseClang(config.clang) : undefined;
  if (clang?.status.reason)
    throw new StartupError(
      `CLOCHE_CLANG=${config.clang} does not work here: ${clang.status.reason}`,
    );
  const runtime = await Runtime.start({
    reset: reset.path,
    limits,
    workers,
    memoryBytes,
    egressAllow,
    dnsServer,
    rateLimiter: store.rateLimiter,
    onError,
  });
  const cacheFolder = cacheFolderOf(config);
  const onCrash = (detail: string): void => onError(new Error(`A build process failed: ${detail}`));
  const builder = new Builder({
    limits,
    cacheFolder,
    disk,
    registry: config.npmRegistry,
    jsrRegistry: config.jsrRegistry,
    clang,
    onCrash,
  });
  const components = new Components(join(cacheFolder, 'components'), builder);
  const hosts = new Hosts(config);
  const log = new EventLog(store, limits, onError);
  const assets = new AssetServer(store.deployments);
  const registry = new Registry({
    limits,
    store,
    runtime,
    log,
    assets,
    onEnd: (id, version) => components.forget(id, version),
    onError,
  });
  const buildSlots = Math.max(2, Math.floor(workers / 2));
  const parts = { limits, runtime, store, registry, log, metrics: observer.metrics };
  const deployer = new Deployer({ ...parts, buildSlots, builder });
  const updater = new Updater(parts, deployer);
  const gateway = new Gateway({
    limits,
    hosts,
    registry,
    runtime,
    assets,
    blocks: store.blocks,
    log,
    sharedLog: store.shared,
    observer,
    onError,
  });
  const scheduler = new Scheduler({ store, runtime, registry, hosts, log, onError });
  observer.metrics?.watch({ runtime, deployer, store });

  runtime.localRoute = (url) => {
    const id = hosts.deploymentAt(url);
    if (id === undefined || !isDeploymentId(id)) return undefined;
    const target = new URL(hosts.deploymentOrigin(id) + url.pathname + url.search);
    return (request, caller) =>
      gateway.answer(id, { ...request, caller, url: target, clientAddress: LOCAL_CLIENT });
  };

  async function close(): Promise<void> {
    builder.close();
    await Promise.all([registry.close(), runtime.close()]);
    await log.flushAll();
    await Promise.all([store.close(), observer.close()]);
  }
  return {
    config,
    hosts,
    store,
    runtime,
    reset,
    log,
    registry,
    builder,
    deployer,
    updater,
    components,
    gateway,
    scheduler,
    observer,
    onError,
    draining: false,
    close,
  };
}
