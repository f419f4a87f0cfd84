// Stands in for the `ws` package, which needs the bytes of a connection. Those stay in the host.
import { WebSocketServer } from './internal/ws/server.ts';
import { WebSocket, createWebSocketStream } from './internal/ws/socket.ts';

export default Object.assign(WebSocket, {
  WebSocket,
  WebSocketServer,
  Server: WebSocketServer,
  createWebSocketStream,
});
