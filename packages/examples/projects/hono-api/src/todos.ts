import { env } from 'cloche';

export interface Todo {
  id: number;
  title: string;
  done: boolean;
}

// KV lists keys in text order, so the number is padded.
const keyOf = (id: number): string => `todo:${String(id).padStart(8, '0')}`;

export function findTodo(id: number): Promise<Todo | null> {
  return env.KV.get<Todo>(keyOf(id), 'json');
}

export async function listTodos(): Promise<Todo[]> {
  const { keys } = await env.KV.list({ prefix: 'todo:' });
  const todos = await Promise.all(
    keys.map(({ name }) => env.KV.get<Todo>(name, 'json')),
  );
  return todos.filter((todo) => todo !== null);
}

export async function saveTodo(todo: Todo): Promise<Todo> {
  await env.KV.put(keyOf(todo.id), JSON.stringify(todo));
  return todo;
}

export async function createTodo(title: string): Promise<Todo> {
  return saveTodo({
    id: await env.KV.increment('last-id'),
    title,
    done: false,
  });
}

export function removeTodo(id: number): Promise<void> {
  return env.KV.delete(keyOf(id));
}
