import { tokenize } from '../ui/code/tokens.ts';

addEventListener('message', ({ data }: MessageEvent<{ text: string; language: string }>) =>
  postMessage(tokenize(data.text, data.language)),
);
