import { useState } from 'react';
import { messageOf } from '../api/http.ts';

interface Fetched<Value> {
  value?: Value;
  error?: string;
}

/** Loads on request, and keeps the last value while the next is on its way. */
export function useFetched<Value>(
  load: () => Promise<Value>,
): Fetched<Value> & { refresh: () => void } {
  const [fetched, setFetched] = useState<Fetched<Value>>({});
  function refresh(): void {
    load().then(
      (value) => setFetched({ value }),
      (error: unknown) => setFetched({ error: messageOf(error) }),
    );
  }
  return { ...fetched, refresh };
}
