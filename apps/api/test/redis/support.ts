import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { DEFAULT_LIMITS } from '@cloche/protocol';
import { onTestFinished } from 'vitest';
import { newDeploymentId } from '../../src/deployments/secrets.ts';
import { RedisStore } from '../../src/store/redis/redis-store.ts';

/** A store for the current test, with the messages that it has logged. */
export async function openRedisStore(url: string, limits = {}) {
  const logged: string[] = [];
  const store = await RedisStore.open(url, { ...DEFAULT_LIMITS, ...limits }, (error) =>
    logged.push(error.message),
  );
  onTestFinished(() => store.close());
  async function deploy() {
    const [id, now] = [newDeploymentId(), Date.now()];
    const record = { id, tokenHash: Uint8Array.of(1), createdAt: now, expiresAt: now + 600_000 };
    await store.deployments.create(
      { ...record, language: 'typescript', env: {}, hasProgram: false, assets: [] },
      { artifact: null, assets: new Map() },
    );
    return id;
  }
  return { store, logged, deploy, isReady: () => store.check().then(() => true) };
}

/** Why a store does not open. */
export const refusalOf = (url: string) =>
  openRedisStore(url).then(
    () => 'it opened',
    ({ message }) => message,
  );

/** Passes connections on to `relay.to`. `relay.onReply` may delay or withhold what comes back. */
export async function startRelay(to: number, listen = createServer) {
  const relay = { to, port: 0, onReply: (chunk, client): unknown => client.write(chunk) };
  const server = listen((client) => {
    const redis = connect(relay.to, '127.0.0.1');
    client.on('error', () => {}).on('close', () => redis.destroy());
    client.pipe(redis);
    const passOn = async () => {
      for await (const chunk of redis) await relay.onReply(chunk, client);
    };
    void passOn()
      .catch(() => {})
      .then(() => client.destroy());
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return Object.assign(relay, { port: server.address().port });
}
