import { useEffect, useState } from 'react';
import type { Todo } from '../shared/todo';

interface Todos {
  /** Missing until the server has answered. */
  todos?: Todo[];
  error: string;
  add: (title: string) => void;
  toggle: (todo: Todo) => void;
  remove: (todo: Todo) => void;
}

async function api(
  method: string,
  path = '',
  body?: Partial<Todo>,
): Promise<Response> {
  const response = await fetch(`/api/todos${path}`, {
    method,
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  });
  if (!response.ok) throw new Error(await response.text());
  return response;
}

const load = async (): Promise<Todo[]> => (await api('GET')).json();

/** The server's list, and the ways to change it. */
export function useTodos(): Todos {
  const [todos, setTodos] = useState<Todo[]>();
  const [error, setError] = useState('');

  useEffect(() => {
    load().then(setTodos, (failure: Error) => setError(failure.message));
  }, []);

  function change(request: Promise<Response>): void {
    setError('');
    request
      .finally(() => load().then(setTodos))
      .catch((failure: Error) => setError(failure.message));
  }

  return {
    todos,
    error,
    add: (title) => change(api('POST', '', { title })),
    toggle: ({ id, done }) => change(api('PATCH', `/${id}`, { done: !done })),
    remove: ({ id }) => change(api('DELETE', `/${id}`)),
  };
}
