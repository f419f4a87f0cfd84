import { Hono } from 'hono';
import { cors } from 'hono/cors';

/** The peers have no KV, and get a map, which costs them nothing. */
const map = new Map();
const IN_MEMORY = {
  get: async (key) => map.get(key),
  put: async (key, value) => map.set(key, value),
};

const app = new Hono().use(cors());
app.post('/notes', async (c) => c.json(await c.req.json(), 201));
app.get('/api/:name', async (c) => {
  const kv = c.env?.KV ?? IN_MEMORY;
  const name = c.req.param('name');
  const note = JSON.parse((await kv.get(name)) ?? JSON.stringify({ name, tags: ['a', 'b'] }));
  await kv.put(name, JSON.stringify(note));
  return c.json(note);
});

export const api = app.fetch;
