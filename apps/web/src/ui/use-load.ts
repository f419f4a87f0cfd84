import { useCallback, useEffect, useRef, useState } from 'react';
import { messageOf } from '../lib/errors.ts';

interface LoadResult<Value> {
  value?: Value;
  error?: string;
}

/** Loads on request, and keeps the last value while the next is on its way. Only the latest counts. */
export function useLoadOnDemand<Value>(
  load: () => Promise<Value>,
): LoadResult<Value> & { refresh: () => void } {
  const [loaded, setLoaded] = useState<LoadResult<Value>>({});
  const latest = useRef(0);
  const refresh = useCallback(() => {
    const turn = ++latest.current;
    void load()
      .then(
        (value) => ({ value }),
        (error: unknown) => ({ error: messageOf(error) }),
      )
      .then((result) => turn === latest.current && setLoaded(result));
  }, [load]);
  return { ...loaded, refresh };
}

/** Loads at once, and again whenever `load` is another function. */
export function useLoad<Value>(
  load: () => Promise<Value>,
): ReturnType<typeof useLoadOnDemand<Value>> {
  const loaded = useLoadOnDemand(load);
  const { refresh } = loaded;
  useEffect(() => refresh(), [refresh]);
  return loaded;
}
