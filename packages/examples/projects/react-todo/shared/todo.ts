// The page and the API both import this, so they cannot drift apart.

export const MAX_TITLE_LENGTH = 120;

export interface Todo {
  id: string;
  title: string;
  done: boolean;
}
