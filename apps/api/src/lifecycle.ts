import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { DiskBudget } from '@cloche/builder';
import { messageOf } from '@cloche/common/text';
import type { Logger } from 'pino';
import { buildApp } from './app.ts';
import { type Config, StartupError } from './config/config.ts';
import type { Report } from './http/errors.ts';
import { Observer } from './observe/observer.ts';
import { type Services, cacheFolderOf, startServices } from './services.ts';
import { lockFolder } from './store/folder-lock.ts';
import { openStore } from './store/open-store.ts';

const DRAIN_GRACE_MS = 2000;
const IDLE_CHECK_MS = 50;

export interface RunningServer {
  services: Services;
  port: number;
  /** Fails the readiness check, then takes no new connection, lets the requests under way finish, and closes everything. */
  stop(): Promise<void>;
}

/** Metrics and tracing are loaded only where they are used. */
async function openObserver(config: Config, onError: Report, logger?: Logger): Promise<Observer> {
  const { metricsToken, tracing } = config;
  return new Observer({
    logger,
    metrics: metricsToken ? new (await import('./observe/metrics.ts')).Metrics() : undefined,
    tracing: tracing && new (await import('./observe/tracing.ts')).Tracing(tracing, onError),
  });
}

export async function startServer(
  config: Config,
  onError: Report,
  logger?: Logger,
): Promise<RunningServer> {
  using undo = new DisposableStack();
  undo.defer(lockFolder(config.dataDir));
  const disk = new DiskBudget(cacheFolderOf(config), config.limits);
  const store = await openStore(config, onError, disk);
  const services = await startServices(
    config,
    store,
    disk,
    await openObserver(config, onError, logger),
    onError,
  ).catch(async (error: unknown) => {
    await store.close();
    throw error;
  });
  const app = await buildApp(services);
  const { server } = app;
  try {
    await services.deployer.warmUp();
    await app.listen({ host: config.host, port: config.port }).catch((error: unknown) => {
      throw new StartupError(
        `Cannot listen on ${config.host}:${config.port} (CLOCHE_HOST, CLOCHE_PORT): ${messageOf(error)}`,
      );
    });
  } catch (error) {
    await services.close();
    throw error;
  }
  const { port } = server.address() as AddressInfo;
  services.hosts.usePort(port);
  services.scheduler.start();
  const lock = undo.move();

  async function stop(): Promise<void> {
    services.draining = true;
    const runsThrough = services.scheduler.stop();
    if (config.drainSeconds > 0) await sleep(config.drainSeconds * 1000);
    const closed = new Promise((resolve) => server.close(resolve));
    for (const socket of app.websocketServer.clients)
      socket.close(1001, 'The server is restarting');
    services.runtime.closeConnections();
    // A connection that is kept alive becomes idle only when its request has finished.
    const closeIdle = setInterval(() => server.closeIdleConnections(), IDLE_CHECK_MS);
    const patience = sleep(config.limits.WALL_MS + DRAIN_GRACE_MS, undefined, { ref: false });
    const through = Promise.all([closed, runsThrough]).then(() => services.gateway.drained());
    await Promise.race([through, patience]);
    clearInterval(closeIdle);
    server.closeAllConnections();
    for (const socket of app.websocketServer.clients) socket.terminate();
    await app.close();
    await services.close();
    lock.dispose();
  }
  return { services, port, stop };
}
