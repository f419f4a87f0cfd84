// The page. It runs in the browser, and calls the API in server/index.ts.
import type { ReactNode } from 'react';
import { MAX_TITLE_LENGTH } from '../shared/todo';
import { useTodos } from './use-todos';

export function App(): ReactNode {
  const { todos, error, add, toggle, remove } = useTodos();
  const left = todos?.filter((todo) => !todo.done).length ?? 0;

  return (
    <main>
      <header>
        <h1>To do</h1>
        {todos && <output>{left ? `${left} left` : 'All done'}</output>}
        <p>A React page, with a Hono API that keeps the list in KV.</p>
      </header>

      <section>
        <form action={(form) => add(form.get('title') as string)}>
          <input
            name="title"
            aria-label="New to-do"
            placeholder="What needs doing?"
            autoComplete="off"
            maxLength={MAX_TITLE_LENGTH}
            required
          />
          <button>Add</button>
        </form>
        {error && <p role="alert">{error}</p>}
        <ul>
          {todos?.map((todo) => (
            <li key={todo.id}>
              <label>
                <input
                  type="checkbox"
                  checked={todo.done}
                  onChange={() => toggle(todo)}
                />
                <span>{todo.title}</span>
              </label>
              <button
                aria-label={`Delete ${todo.title}`}
                onClick={() => remove(todo)}
              >
                ×
              </button>
            </li>
          ))}
        </ul>
      </section>

      <footer>
        The page is <code>src/App.tsx</code>, and the API is{' '}
        <code>server/index.ts</code>. Change either, and press Update.
      </footer>
    </main>
  );
}
