import { useCallback, useEffect, useRef, useState } from 'react';
import { messageOf } from '../api/http.ts';

interface Fetched<Value> {
  value?: Value;
  error?: string;
}

/** Loads on request, and keeps the last value while the next is on its way. Only the latest counts. */
export function useFetched<Value>(
  load: () => Promise<Value>,
): Fetched<Value> & { refresh: () => void } {
  const [fetched, setFetched] = useState<Fetched<Value>>({});
  const latest = useRef(0);
  const refresh = useCallback(() => {
    const turn = ++latest.current;
    void load()
      .then(
        (value) => ({ value }),
        (error: unknown) => ({ error: messageOf(error) }),
      )
      .then((result) => turn === latest.current && setFetched(result));
  }, [load]);
  return { ...fetched, refresh };
}

/** Loads at once, and again whenever `load` is another function. */
export function useLoaded<Value>(load: () => Promise<Value>): ReturnType<typeof useFetched<Value>> {
  const fetched = useFetched(load);
  const { refresh } = fetched;
  useEffect(() => refresh(), [refresh]);
  return fetched;
}
