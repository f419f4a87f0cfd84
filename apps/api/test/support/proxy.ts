import { once } from 'node:events';
import { type AddressInfo, connect, createServer } from 'node:net';

/** Gives each connection to the next port in turn, passing over one that refuses. */
export async function startRoundRobin(ports: number[]) {
  let turn = 0;
  const server = createServer((client) => {
    client.on('error', () => {});
    function forward(triesLeft: number) {
      const node = connect(ports[turn++ % ports.length], '127.0.0.1', () => {
        triesLeft = 0;
        client.pipe(node).pipe(client);
        client.once('close', () => node.destroy());
      });
      node.on('error', () => (triesLeft > 0 ? forward(triesLeft - 1) : client.destroy()));
    }
    forward(100);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { port: (server.address() as AddressInfo).port, close: () => void server.close() };
}
