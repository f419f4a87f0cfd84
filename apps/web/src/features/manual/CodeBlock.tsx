import { Fragment, type ReactNode } from 'react';
import { CopyButton } from '../../ui/CopyButton.tsx';
import { Scroller } from '../../ui/Scroller.tsx';
import { CodeLine } from '../../ui/code/CodeLine.tsx';
import { tokenize } from '../../ui/code/tokens.ts';

/** A Mermaid sequence diagram, as a list of its messages. Mermaid is larger than the whole manual. */
function Sequence({ text }: { text: string }): ReactNode {
  const names = new Map(
    [...text.matchAll(/participant (\w+) as (.*)/g)].map(([, id, name]) => [id, name]),
  );
  const steps = text.matchAll(/^\s*(?:(\w+)-+>>(\w+)|Note over [\w,]+): (.*)/gm);
  return (
    <ul className="manual-sequence">
      {[...steps].map(([, from, to, message = ''], index) => (
        <li key={index}>
          <strong>{from && `${names.get(from) ?? from} → ${names.get(to) ?? to}`}</strong>
          <span className={from ? undefined : 'muted'}>{message.replaceAll('<br>', ' ')}</span>
        </li>
      ))}
    </ul>
  );
}

interface Props {
  label: string;
  text: string;
  language: string;
}

export function CodeBlock({ label, text, language }: Props): ReactNode {
  if (language === 'mermaid' && text.startsWith('sequenceDiagram')) return <Sequence text={text} />;
  return (
    <div className="manual-code">
      <Scroller label={label}>
        <pre>
          <code>
            {tokenize(text, language).map((line, index) => (
              <Fragment key={index}>
                {index > 0 && '\n'}
                <CodeLine line={line} />
              </Fragment>
            ))}
          </code>
        </pre>
      </Scroller>
      <CopyButton label="Copy the code" text={text} />
    </div>
  );
}
