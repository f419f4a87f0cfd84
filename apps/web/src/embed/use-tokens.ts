import { useEffect, useState } from 'react';
import type { Token } from '../ui/code/tokens.ts';

const LONGEST_MS = 10_000;

/**
 * Plain lines at first, and coloured ones once a worker has them. An odd file can keep a grammar busy
 * for minutes or overflow its stack, and then it stays plain.
 */
export function useTokens(text: string, language: string): Token[][] {
  const [coloured, setColoured] = useState<{ text: string; lines: Token[][] }>();
  useEffect(() => {
    const worker = new Worker(new URL('./tokens.worker.ts', import.meta.url), { type: 'module' });
    const deadline = setTimeout(() => worker.terminate(), LONGEST_MS);
    worker.addEventListener('message', ({ data }: MessageEvent<Token[][]>) =>
      setColoured({ text, lines: data }),
    );
    worker.addEventListener('error', (event) => event.preventDefault());
    worker.postMessage({ text, language }, []);
    return () => {
      clearTimeout(deadline);
      worker.terminate();
    };
  }, [text, language]);
  if (coloured?.text === text) return coloured.lines;
  return text.split(/\r\n?|\n/).map((line) => [{ text: line }]);
}
