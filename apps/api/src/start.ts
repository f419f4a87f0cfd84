import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '@cloche/runtime';
import { buildApp } from './app.ts';
import { type Config, StartupError } from './config/config.ts';
import { type Services, startServices } from './services.ts';
import { SqliteStore } from './store/sqlite/sqlite-store.ts';

const DRAIN_GRACE_MS = 2000;
const IDLE_CHECK_MS = 50;

export interface RunningServer {
  services: Services;
  /** Takes no new connection, lets the requests under way finish, and closes everything. */
  stop(): Promise<void>;
}

export async function startServer(
  config: Config,
  onError: (error: unknown) => void,
): Promise<RunningServer> {
  const services = await startServices(
    config,
    new SqliteStore(config.dataDir, config.limits),
    onError,
  );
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
  services.hosts.port = (server.address() as AddressInfo).port;

  async function stop(): Promise<void> {
    const closed = new Promise((resolve) => server.close(resolve));
    for (const socket of app.websocketServer.clients)
      socket.close(1001, 'The server is restarting');
    // A connection that is kept alive becomes idle only when its request has finished.
    const closeIdle = setInterval(() => server.closeIdleConnections(), IDLE_CHECK_MS);
    const patience = sleep(config.limits.WALL_MS + DRAIN_GRACE_MS, undefined, { ref: false });
    await Promise.race([closed.then(() => services.gateway.drained()), patience]);
    clearInterval(closeIdle);
    server.closeAllConnections();
    for (const socket of app.websocketServer.clients) socket.terminate();
    await app.close();
    await services.close();
  }
  return { services, stop };
}
