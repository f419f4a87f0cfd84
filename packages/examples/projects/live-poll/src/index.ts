import { env } from 'cloche';
import { Hono } from 'hono';
import { streamSSE } from 'hono/streaming';

const QUESTION = 'What should we plant next?';
const OPTIONS = ['Tomatoes', 'Strawberries', 'Basil', 'Sunflowers'];

const app = new Hono();

app.post('/votes/:option', async (c) => {
  const option = c.req.param('option');
  if (!OPTIONS.includes(option)) return c.notFound();

  const count = { option, votes: await env.KV.increment(option) };
  new BroadcastChannel('votes').postMessage(count);
  return c.json(count);
});

app.get('/results', (c) =>
  streamSSE(c, async (stream) => {
    const send = (event: string, data: unknown): Promise<void> =>
      stream.writeSSE({ event, data: JSON.stringify(data) });
    void send('poll', { question: QUESTION, options: OPTIONS });

    // Listen before reading, so that no vote is missed.
    const channel = new BroadcastChannel('votes');
    channel.onmessage = ({ data }) => send('count', data);
    for (const [option, votes] of await env.KV.get(OPTIONS))
      await send('count', { option, votes: Number(votes) });

    // The feed lasts until the visitor leaves.
    await new Promise<void>((resolve) => stream.onAbort(resolve));
  }),
);

export default app;
