import type { ReactNode } from 'react';
import { openFile } from '../../state/project/store.ts';
import { linkFrames } from './frames.ts';

export function BrowserBadge(): ReactNode {
  return (
    <span className="log-browser" title="From the page in the preview">
      browser
    </span>
  );
}

/** Where in the project a page logged a line. */
export function Caller({
  place,
  isFile,
}: {
  place: string;
  isFile: (path: string) => boolean;
}): ReactNode {
  const target = linkFrames(` at ${place}`, isFile).find((piece) => piece.target)?.target;
  if (!target) return null;
  return (
    <button
      type="button"
      className="text-link log-caller truncate"
      title={place}
      onClick={() => openFile(target.file, target)}
    >
      {target.file.replace(/.*\//, '')}:{target.line}
    </button>
  );
}
