import { Hono } from 'hono';
import { cors } from 'hono/cors';
import {
  createTodo,
  findTodo,
  listTodos,
  removeTodo,
  saveTodo,
} from './todos';

const app = new Hono();

app.use(cors());

app.get('/todos', async (c) => c.json(await listTodos()));

app.post('/todos', async (c) => {
  const body = await c.req
    .json<{ title?: unknown } | null>()
    .catch(() => null);
  if (typeof body?.title !== 'string' || body.title === '') {
    return c.json({ error: 'Send JSON with a "title"' }, 400);
  }
  return c.json(await createTodo(body.title), 201);
});

app.patch('/todos/:id', async (c) => {
  const todo = await findTodo(Number(c.req.param('id')));
  if (!todo) return c.notFound();
  const body = await c.req
    .json<{ done?: unknown } | null>()
    .catch(() => null);
  if (typeof body?.done !== 'boolean')
    return c.json({ error: 'Send JSON with "done"' }, 400);
  return c.json(await saveTodo({ ...todo, done: body.done }));
});

app.delete('/todos/:id', async (c) => {
  await removeTodo(Number(c.req.param('id')));
  return c.body(null, 204);
});

app.notFound((c) => c.json({ error: 'Not found' }, 404));

export default app;
