// The API. It runs on the server, and the page in src/ calls it.
import { Hono } from 'hono';
import { MAX_TITLE_LENGTH, type Todo } from '../shared/todo';
import * as todos from './todos';

const app = new Hono().basePath('/api/todos');

app.get('/', async (c) => c.json(await todos.list()));

app.post('/', async (c) => {
  const body = await c.req.json<Partial<Todo>>().catch(() => null);
  const title = typeof body?.title === 'string' ? body.title.trim() : '';
  if (!title || title.length > MAX_TITLE_LENGTH) {
    return c.text(`A title has 1 to ${MAX_TITLE_LENGTH} characters.`, 400);
  }
  return c.json(await todos.add(title), 201);
});

app.patch('/:id', async (c) => {
  const body = await c.req.json<Partial<Todo>>().catch(() => null);
  if (typeof body?.done !== 'boolean') {
    return c.text('Send "done" as true or false.', 400);
  }
  const todo = await todos.find(c.req.param('id'));
  if (!todo) return c.text('That to-do has been deleted.', 404);
  return c.json(await todos.save({ ...todo, done: body.done }));
});

app.delete('/:id', async (c) => {
  await todos.remove(c.req.param('id'));
  return c.body(null, 204);
});

export default app;
