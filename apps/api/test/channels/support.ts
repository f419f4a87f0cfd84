import { handler } from '../support/client.ts';

/** Reads a feed. `data` grows by each event's, parsed, and `ended` says whether the end was clean. */
export async function openFeed(app, path = '/feed', options = {}) {
  const { request, response } = app.open(path, options);
  request.end();
  const message = await response;
  const feed = { status: message.statusCode, data: [], leave: () => request.destroy(), message };
  let rest = '';
  message.setEncoding('utf8').on('data', (chunk) => {
    const lines = (rest + chunk).split('\n');
    rest = lines.pop();
    for (const line of lines)
      if (line.startsWith('data: ')) feed.data.push(JSON.parse(line.slice(6)));
  });
  message.on('error', () => {});
  const ended = new Promise((resolve) => message.on('close', () => resolve(message.complete)));
  return { ...feed, ended };
}

/** `/feed` sends on what a channel gets, and `/post` posts `count` numbers, or a `text`. */
export const RELAY = handler(`
  const query = Object.fromEntries(url.searchParams);
  const channel = new BroadcastChannel(query.name ?? 'news');
  if (url.pathname === '/post') {
    for (let n = 0; n < (query.count ?? 1); n++)
      channel.postMessage(query.text ?? n);
    if (query.until) await new Promise((resolve) => channel.addEventListener(query.until, resolve));
    return new Response('posted');
  }
  const body = new ReadableStream({
    start(out) {
      const send = (data) => out.enqueue('data: ' + JSON.stringify(data) + '\\n\\n');
      channel.onmessage = ({ data }) => send(data);
      channel.onmessageerror = () => send('lost');
    },
    cancel: () => console.log('left'),
  });
  return new Response(body.pipeThrough(new TextEncoderStream()), { headers: { 'content-type': 'text/event-stream' } });`);

export const upTo = (length: number) => Array.from({ length }, (_, n) => n);
