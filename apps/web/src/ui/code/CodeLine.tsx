import './tokens.css';
import type { ReactNode } from 'react';
import type { Token } from './tokens.ts';

export function CodeLine({ line }: { line: Token[] }): ReactNode {
  return line.map(({ text, scope }, index) =>
    scope ? (
      <span key={index} className={scope}>
        {text}
      </span>
    ) : (
      text
    ),
  );
}
