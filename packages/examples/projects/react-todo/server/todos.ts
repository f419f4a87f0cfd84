import { env } from 'cloche';
import type { Todo } from '../shared/todo';

const FIRST_STEPS = [
  'Tick this one off',
  'Reload the page: the list is kept',
  'Find these in the KV tab',
];

export function find(id: string): Promise<Todo | null> {
  return env.KV.get<Todo>(`todo:${id}`, 'json');
}

export async function save(todo: Todo): Promise<Todo> {
  await env.KV.put(`todo:${todo.id}`, JSON.stringify(todo));
  return todo;
}

export function remove(id: string): Promise<void> {
  return env.KV.delete(`todo:${id}`);
}

export async function add(title: string): Promise<Todo> {
  // The counter is atomic, and the zeros keep KV's keys in order.
  const id = String(await env.KV.increment('last-id')).padStart(4, '0');
  return save({ id, title, done: false });
}

export async function list(): Promise<Todo[]> {
  if ((await env.KV.increment('visits')) === 1) {
    for (const title of FIRST_STEPS) await add(title);
  }
  const { keys } = await env.KV.list({ prefix: 'todo:' });
  const todos = await Promise.all(
    keys.map(({ name }) => env.KV.get<Todo>(name, 'json')),
  );
  return todos.filter((todo) => todo !== null);
}
