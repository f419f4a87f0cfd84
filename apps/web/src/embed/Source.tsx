import type { Content } from '@cloche/protocol/plain';
import { FileBox } from 'lucide-react';
import { type ReactNode, memo } from 'react';
import { imageType, toBase64, toBytes, toText } from '../lib/bytes.ts';
import { formatBytes } from '../lib/format.ts';
import { extensionOf } from '../lib/paths.ts';
import { Placeholder } from '../ui/Placeholder.tsx';
import { Scroller } from '../ui/Scroller.tsx';
import { CodeLine } from '../ui/code/CodeLine.tsx';
import { useTokens } from './use-tokens.ts';

/** With more files, they are in a list that drops down. */
const MAX_TABS = 5;
const MAX_LINES = 5000;
const MAX_CHARS = 256 * 1024;

export interface Place {
  path: string;
  line?: number;
}

/** `scrollIntoView` would scroll the embedding page too. */
function reveal(element: HTMLElement | null): void {
  const scroller = element?.offsetParent;
  if (!element || !scroller) return;
  scroller.scrollTo(
    element.offsetLeft - scroller.clientWidth / 4,
    element.offsetTop - scroller.clientHeight / 3,
  );
}

function Listing({ text, place }: { text: string; place: Place }): ReactNode {
  const start = text.slice(0, MAX_CHARS).replace(/\r?\n$/, '');
  const lines = useTokens(start, extensionOf(place.path));
  return (
    <Scroller label={place.path} className="embed-listing">
      <pre className="code">
        {lines.slice(0, MAX_LINES).map((line, index) => (
          <span
            key={index}
            className="embed-line"
            // A new function for each jump, so that each one scrolls.
            {...(index + 1 === place.line && { 'aria-current': true, ref: (at) => reveal(at) })}
          >
            <CodeLine line={line} />
            {'\n'}
          </span>
        ))}
      </pre>
      {(text.length > MAX_CHARS || lines.length > MAX_LINES) && (
        <p className="form-note muted">This is the start of the file. The editor has all of it.</p>
      )}
    </Scroller>
  );
}

const File = memo(function File({ content, place }: { content: Content; place: Place }): ReactNode {
  if (typeof content === 'string') return <Listing text={content} place={place} />;
  const bytes = toBytes(content);
  const text = toText(bytes);
  if (text !== undefined) return <Listing text={text} place={place} />;
  const type = imageType(bytes);
  return (
    <Placeholder icon={type ? undefined : FileBox}>
      {type && <img src={`data:${type};base64,${toBase64(bytes)}`} alt={place.path} />}
      <p>
        {type ? 'An image' : 'A binary file'} of {formatBytes(bytes.length)}
      </p>
    </Placeholder>
  );
});

interface Props {
  files: Record<string, Content>;
  place: Place;
  onChoose: (path: string) => void;
}

export function Source({ files, place, onChoose }: Props): ReactNode {
  const paths = Object.keys(files);
  return (
    <section className="pane embed-source" aria-label="Code">
      <div className="pane-bar">
        {paths.length > MAX_TABS ? (
          <>
            <select
              className="control"
              aria-label="File"
              value={place.path}
              onChange={({ target }) => onChoose(target.value)}
            >
              {paths.map((path) => (
                <option key={path} value={path}>
                  {path}
                </option>
              ))}
            </select>
            <span className="status-text">{paths.length} files</span>
          </>
        ) : (
          paths.map((path) => (
            <button
              key={path}
              type="button"
              className="tab"
              aria-pressed={path === place.path}
              ref={path === place.path ? reveal : undefined}
              onClick={() => onChoose(path)}
            >
              {path}
            </button>
          ))
        )}
      </div>
      <File key={place.path} content={files[place.path] ?? ''} place={place} />
    </section>
  );
}
