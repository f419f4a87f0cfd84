import { type IncomingMessage, request as httpRequest } from 'node:http';
import { connect } from 'node:net';
import { buffer, text } from 'node:stream/consumers';

/** Starts a request to loopback under the URL's own Host, since Node may not resolve *.localhost. */
export function open(url, { method = 'GET', headers = {}, path, port, agent = false } = {}) {
  const target = new URL(url);
  const request = httpRequest({
    host: '127.0.0.1',
    port: port ?? target.port,
    path: path ?? target.pathname + target.search,
    method,
    agent,
    headers: Array.isArray(headers)
      ? ['host', target.host, ...headers.flat()]
      : { host: target.host, ...headers },
  });
  const response = new Promise<IncomingMessage>((resolve, reject) =>
    request.on('response', resolve).on('error', reject),
  );
  response.catch(() => {});
  return { request, response };
}

export async function send(url, options = {}) {
  const { request, response } = open(url, options);
  request.end(options.body);
  const message = await response;
  const bytes = await buffer(message);
  return {
    status: message.statusCode,
    headers: message.headers,
    fault: message.headers['x-cloche-error'],
    bytes,
    text: bytes.toString(),
    json: parseIfJson(bytes.toString()),
  };
}

function parseIfJson(body: string) {
  try {
    return JSON.parse(body);
  } catch {
    return undefined;
  }
}

/** Everything the server sends for these exact bytes, until it closes. */
export function wire(url, lines: string[]) {
  const { port, host } = new URL(url);
  const socket = connect(Number(port), '127.0.0.1').setEncoding('latin1');
  const [first, ...rest] = lines;
  socket.write(
    [first, `Host: ${host}`, 'Connection: close', ...rest, '', ''].join('\r\n'),
    'latin1',
  );
  return text(socket);
}
