import { latestMessages, saveMessage } from './history';

export default {
  async fetch(request) {
    if (request.headers.get('upgrade')?.toLowerCase() !== 'websocket')
      return new Response('Connect with a WebSocket.', { status: 426 });

    const query = new URL(request.url).searchParams;
    const name = query.get('name')?.slice(0, 30) || 'Guest';
    const { 0: client, 1: socket } = new WebSocketPair();
    const send = (message: unknown): void =>
      socket.send(JSON.stringify(message));
    socket.accept();

    // Listen before reading the history, so that nothing is missed.
    const room = new BroadcastChannel('room');
    room.onmessage = ({ data }) => send(data);
    for (const message of await latestMessages()) send(message);

    socket.onmessage = async ({ data }) => {
      if (typeof data !== 'string' || !data.trim()) return;
      const message = await saveMessage(name, data.trim().slice(0, 500));
      room.postMessage(message); // To everyone else.
      send(message);
    };

    return new Response(null, { status: 101, webSocket: client });
  },
} satisfies ExportedHandler;
