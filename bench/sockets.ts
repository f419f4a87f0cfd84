import { once } from 'node:events';
import { Agent } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import WebSocket from 'ws';
import { PATH, PROGRAMS } from './programs.ts';
import { check, judge, median, show, times } from './report.ts';
import { memoryMiB, startCloche } from './servers.ts';

const SOCKETS = 200;
const BROADCASTS = 40;
const SETTLE_MS = 3000;

const ROOM = `export default {
  fetch() {
    const [client, socket] = Object.values(new WebSocketPair());
    const room = new BroadcastChannel('room');
    socket.accept();
    socket.onmessage = ({ data }) => { room.postMessage(data); socket.send(data); };
    room.onmessage = ({ data }) => socket.send(data);
    return new Response(null, { status: 101, webSocket: client });
  },
};`;

async function broadcast(sockets: WebSocket[], text: string) {
  const arrivals = sockets.map((socket) => once(socket, 'message'));
  sockets[0].send(text);
  for (const [data] of await Promise.all(arrivals))
    if (String(data) !== text) throw new Error(`Expected "${text}", but got "${data}"`);
}

export async function measureSockets() {
  const server = await startCloche();
  const agent = new Agent({ keepAlive: true });
  const hello = await server.deploy(PROGRAMS.hello.source('Hello'));
  const room = await server.deploy(ROOM);
  const visit = async () => check(await hello.get(PATH, { agent }), 'Hello');
  await times(3000, visit);
  const warm = await times(1000, visit);
  await sleep(SETTLE_MS);
  const before = memoryMiB(server.pid);

  const headers = { host: new URL(room.url).host };
  const sockets = await Array.fromAsync({ length: SOCKETS }, async () => {
    const socket = new WebSocket(`ws://127.0.0.1:${server.port}/`, { headers });
    await once(socket, 'open');
    return socket;
  });
  await sleep(SETTLE_MS);
  const idle = memoryMiB(server.pid);
  const broadcasts = await times(BROADCASTS, (run) => broadcast(sockets, `Message ${run}`));
  await sleep(SETTLE_MS);
  const used = memoryMiB(server.pid);
  for (const socket of sockets) socket.terminate();
  agent.destroy();

  show('a warm request', warm, 'ms');
  show(`a broadcast to ${SOCKETS} sockets`, broadcasts, 'ms');
  show(`each socket, after ${BROADCASTS} broadcasts`, [(used - before) / SOCKETS], 'MiB');
  judge('MiB for each idle socket', (idle - before) / SOCKETS, { most: 2 });
  judge('a broadcast / a warm request', median(broadcasts) / median(warm), { most: SOCKETS });
}
